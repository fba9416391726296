package main

import (
	"fmt"
	"math/rand/v2"
	"slices"

	"schemelint/internal/source"
	"schemelint/parser"
)

// A slip removes or doubles one byte of a token of some kind.
type slip struct {
	name string
	kind parser.TokenKind
	// growth is -1 to remove the token's last byte, and 1 to double it.
	growth int32
}

// tally counts the trials of one slip.
type tally struct {
	trials int
	// single: one error. contained: every list outside the guess is as it was. near: the error or
	// the bracket that it supplies is within a line of the slip.
	single, contained, near int
	guessLines              []int
}

// measureRecovery plants one slip at a time in each file, and compares the tree with the true one.
func measureRecovery(samples []sample) error {
	const trialsPerFile = 3
	random := rand.New(rand.NewPCG(1, 1))
	for _, s := range []slip{
		{"missing )", parser.TokenClose, -1},
		{"extra )", parser.TokenClose, 1},
		{"missing (", parser.TokenOpen, -1},
		{"extra (", parser.TokenOpen, 1},
		{`missing "`, parser.TokenString, -1},
	} {
		var t tally
		for _, file := range samples {
			sites := s.sites(file.tree.Source)
			for range min(trialsPerFile, len(sites)) {
				t.try(file, s, sites[random.IntN(len(sites))])
			}
		}
		if t.trials == 0 {
			continue
		}
		slices.Sort(t.guessLines)
		fmt.Printf("%-10s %5d trials: one error %s, within a line %s, rest of file intact %s, median guess %d lines\n",
			s.name, t.trials, percent(t.single, t.trials), percent(t.near, t.trials), percent(t.contained, t.trials),
			t.guessLines[t.trials/2])
	}
	return nil
}

func (s slip) sites(text string) (offsets []int32) {
	for t := range parser.Tokens(text, parser.Auto) {
		if t.Kind == s.kind && (t.End-t.Start == 1 || text[t.Start] == '"') {
			offsets = append(offsets, t.End-1)
		}
	}
	return offsets
}

func (t *tally) try(file sample, s slip, at int32) {
	text := file.tree.Source[:at] + file.tree.Source[at+1:]
	if s.growth > 0 {
		text = file.tree.Source[:at+1] + file.tree.Source[at:]
	}
	tree, lines := parser.Parse(text, parser.Options{}), source.NewMapper(text)
	t.trials++
	if len(tree.Errors) == 1 {
		t.single++
	}
	guessed, places := 0, unclosedEnds(tree.Forms)
	for _, e := range tree.Errors {
		guessed += lines.Line(e.GuessEnd) - lines.Line(e.GuessStart) + 1
		places = append(places, e.Start)
	}
	t.guessLines = append(t.guessLines, guessed)
	if slices.ContainsFunc(places, func(p int32) bool { d := lines.Line(p) - lines.Line(at); return -1 <= d && d <= 1 }) {
		t.near++
	}
	shift := func(offset int32) int32 {
		if offset > at {
			return offset + s.growth
		}
		return offset
	}
	want := skeleton(file.tree.Forms, -1, tree.Errors, shift)
	got := skeleton(tree.Forms, -1, tree.Errors, func(offset int32) int32 { return offset })
	if slices.Equal(want, got) {
		t.contained++
	} else if *verbose {
		fmt.Printf("%s:%d: %s: %+v\n", file.path, lines.Line(at)+1, s.name, tree.Errors)
	}
}

func unclosedEnds(nodes []parser.Node) (ends []int32) {
	for _, n := range nodes {
		if n.Flags&parser.Unclosed != 0 {
			ends = append(ends, n.End)
		}
		ends = append(ends, unclosedEnds(n.Children)...)
	}
	return ends
}

// skeleton lists where each node that starts outside the guesses starts, and where its parent does.
func skeleton(nodes []parser.Node, parent int32, errs []parser.Error, shift func(int32) int32) (links [][2]int32) {
	for _, n := range nodes {
		start := shift(n.Start)
		if !slices.ContainsFunc(errs, func(e parser.Error) bool { return e.GuessStart <= start && start <= e.GuessEnd }) {
			links = append(links, [2]int32{start, parent})
		}
		links = append(links, skeleton(n.Children, start, errs, shift)...)
	}
	return links
}
