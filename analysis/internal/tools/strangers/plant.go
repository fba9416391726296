package main

import (
	"context"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"

	"schemelint/internal/diag"
	"schemelint/internal/source"
	"schemelint/parser"
	"schemelint/parser/datum"
)

// shortestName leaves out x and n, of which any misspelling is simply another name.
const shortestName = 3

type tally struct{ planted, found, byLikeness int }

// plant misspells one use of a parameter in each of some files, one file at a time.
func (p *project) plant(ctx context.Context, random *rand.Rand) (t tally) {
	for _, i := range random.Perm(len(p.Files)) {
		file := p.Files[i]
		tree := parser.Parse(file.Text, parser.Options{})
		uses := parameterUses(tree.Forms, nil)
		if t.planted == *plants || len(uses) == 0 || len(tree.Errors) > 0 || p.isUnsupported(file) {
			continue
		}
		use := uses[random.IntN(len(uses))]
		wrong := misspell(random, file.Text[use.Start:use.End], tree)
		if wrong == "" {
			continue
		}
		planted := p.snapshot.Scratch(map[string]string{file.Path: file.Text[:use.Start] + wrong + file.Text[use.End:]})
		findings, _ := planted.Diagnostics(ctx, file.Path)
		t.planted++
		if slices.ContainsFunc(findings, func(d diag.Diagnostic) bool { return warnsOfName(d) && d.Span.Start == use.Start }) {
			t.found++
			if openNames(ctx, planted, file.Path)[use.Start] != "" {
				t.byLikeness++
			}
		} else if *misses {
			fmt.Print(p.line(source.Span{File: file, Start: use.Start}, "missed "+wrong))
		}
	}
	return t
}

// isUnsupported reports whether a file has the hint for another language, or a slightly known system.
func (p *project) isUnsupported(file *source.File) bool {
	return slices.ContainsFunc(p.Diagnostics, func(d diag.Diagnostic) bool {
		return d.Span.File.Path == file.Path && d.Rule == "syntax" && d.Severity == diag.Hint
	})
}

// parameterUses goes by the tree alone, so that it also finds those that the expander cannot see.
// It leaves out data, templates, and the places where a name is bound again.
func parameterUses(forms []parser.Node, parameters []*datum.Symbol) (uses []*parser.Node) {
	for i := range forms {
		n := &forms[i]
		if name, ok := n.Value.(*datum.Symbol); ok && slices.Contains(parameters, name) && len(name.Name()) >= shortestName {
			uses = append(uses, n)
		}
		if n.Kind != parser.List || len(n.Children) == 0 {
			continue
		}
		operator, _ := n.Children[0].Value.(*datum.Symbol)
		switch operands := n.Children[1:]; {
		case operator == nil || len(operands) == 0:
			uses = append(uses, parameterUses(n.Children, parameters)...)
		case slices.Contains([]string{"quote", "quasiquote", "syntax", "quasisyntax", "syntax-rules", "define-syntax-rule"}, operator.Name()):
		case operator.Name() == "lambda":
			uses = append(uses, inBody(operands[0].Children, operands[1:], parameters)...)
		case operator.Name() == "define" && len(operands[0].Children) > 0:
			uses = append(uses, inBody(operands[0].Children[1:], operands[1:], parameters)...)
		default:
			uses = append(uses, parameterUses(n.Children, withoutRebound(parameters, operator.Name(), operands))...)
		}
	}
	return uses
}

func inBody(formals, body []parser.Node, parameters []*datum.Symbol) []*parser.Node {
	for i := range formals {
		if name, ok := formals[i].Value.(*datum.Symbol); ok {
			parameters = append(slices.Clip(parameters), name)
		}
	}
	return parameterUses(body, parameters)
}

// withoutRebound drops the names that a form such as let binds, since (let ((lsit list)) ...) is legal.
func withoutRebound(parameters []*datum.Symbol, operator string, operands []parser.Node) []*datum.Symbol {
	if !strings.Contains(operator, "let") && !slices.Contains([]string{"do", "receive", "define", "guard"}, operator) {
		return parameters
	}
	binders := []parser.Node{operands[0]}
	for _, list := range operands[:min(2, len(operands))] {
		for _, binding := range list.Children {
			binders = append(append(binders, binding), binding.Children[:min(1, len(binding.Children))]...)
		}
		if list.Kind != parser.Symbol {
			break
		}
	}
	return slices.DeleteFunc(slices.Clone(parameters), func(name *datum.Symbol) bool {
		return slices.ContainsFunc(binders, func(n parser.Node) bool { return spells(&n, name) })
	})
}

func spells(n *parser.Node, name *datum.Symbol) bool { return n.Value == datum.Value(name) }

// misspell swaps, drops, doubles or replaces a letter, to make a word that the text does not have.
func misspell(random *rand.Rand, name string, tree *parser.Tree) string {
	words := strings.FieldsFunc(tree.Source, func(r rune) bool { return r <= ' ' || strings.ContainsRune("()[]'`,\"", r) })
	for range 20 {
		at := random.IntN(len(name))
		if name[at] < 'a' || name[at] > 'z' {
			continue
		}
		before, letter, after := name[:at], name[at:at+1], name[at+1:]
		wrong := []string{before + after, before + letter + letter + after, before + string(rune('a'+random.IntN(26))) + after, name}[random.IntN(4)]
		if wrong == name && after != "" {
			wrong = before + after[:1] + letter + after[1:]
		}
		if !slices.Contains(words, wrong) {
			return wrong
		}
	}
	return ""
}
