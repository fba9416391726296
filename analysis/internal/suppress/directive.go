package suppress

import (
	"slices"
	"sort"
	"strings"

	"schemelint/analysis/internal/rules"
	"schemelint/internal/source"
	"schemelint/parser"
)

const (
	marker     = "schemelint:"
	ignoreForm = "ignore"
	ignoreFile = "ignore-file"
	blanks     = " \t\f"
)

// extent is a range of bytes, end exclusive.
type extent struct{ start, end int32 }

// word is a part of a directive.
type word struct {
	extent
	text string
}

// directive is a suppression comment.
type directive struct {
	// extent runs from the semicolon before the marker to the end of the line.
	extent
	ownLine bool
	verb    word
	names   []word
	// covers is where the findings that it silences start.
	covers extent
}

func directives(tree *parser.Tree) []directive {
	var found []directive
	for _, comment := range tree.Comments {
		if d, ok := parseDirective(tree, comment); ok {
			found = append(found, d)
		}
	}
	return found
}

func parseDirective(tree *parser.Tree, comment parser.Comment) (d directive, ok bool) {
	text := tree.Source
	body := strings.TrimRight(text[comment.Start:comment.End], "\r\n")
	if !strings.HasPrefix(body, ";") {
		return d, false
	}
	before, _, found := strings.Cut(body, marker)
	lead := strings.TrimRight(before, blanks)
	if !found || !strings.HasSuffix(lead, ";") {
		return d, false
	}
	remark := strings.TrimRight(lead, ";")
	line := source.LineStart(text, comment.Start)
	d.ownLine = strings.TrimLeft(text[line:comment.Start], blanks) == ""
	if d.ownLine && remark != "" {
		return d, false // A line of code that was commented out, along with its directive.
	}
	d.extent = extent{comment.Start + int32(len(remark)), comment.Start + int32(len(body))}
	d.verb = nextWord(text[:d.end], comment.Start+int32(len(before)+len(marker)))
	if d.verb.text != ignoreForm && d.verb.text != ignoreFile {
		// Prose such as "; schemelint: a linter" is no directive, but "schemelint:ignor" is a slip.
		return d, d.verb.text != "" && text[d.verb.start-1] == ':'
	}
	d.names = ruleList(text[:d.end], d.verb.end)
	switch {
	case d.verb.text == ignoreFile:
		d.covers = extent{0, int32(len(text)) + 1}
	case d.ownLine:
		d.covers = nextForm(tree.Forms, d.end)
	default:
		d.covers = extent{line, max(d.end, endOfFormsFrom(tree.Forms, line, d.start))}
	}
	return d, true
}

// ruleList reads names up to the end of text, or to the reason that may follow them.
func ruleList(text string, at int32) []word {
	var names []word
	for expected := true; ; {
		name := nextWord(text, at)
		if name.text == "" || name.text[0] == '-' || !expected && !isRule(name.text) {
			return names
		}
		names = append(names, name)
		rest, comma := strings.CutPrefix(strings.TrimLeft(text[name.end:], blanks), ",")
		at, expected = int32(len(text)-len(rest)), comma
	}
}

func nextWord(text string, at int32) word {
	rest := strings.TrimLeft(text[at:], blanks)
	start := int32(len(text) - len(rest))
	if end := strings.IndexAny(rest, blanks+",;:.()"); end >= 0 {
		rest = rest[:end]
	}
	return word{extent{start, start + int32(len(rest))}, rest}
}

func isRule(name string) bool {
	return slices.ContainsFunc(rules.All(), func(rule *rules.Rule) bool { return rule.Name == name })
}

// firstFrom returns the index of the first node that starts at or after offset.
func firstFrom(nodes []parser.Node, offset int32) int {
	return sort.Search(len(nodes), func(i int) bool { return nodes[i].Start >= offset })
}

// nextForm returns the extent of the form after offset in the innermost list around it, if any.
func nextForm(nodes []parser.Node, offset int32) extent {
	for {
		i := firstFrom(nodes, offset)
		switch {
		case i > 0 && nodes[i-1].End > offset:
			nodes = nodes[i-1].Children
		case i < len(nodes):
			return extent{nodes[i].Start, nodes[i].End}
		default:
			return extent{}
		}
	}
}

// endOfFormsFrom returns the last end of the forms that start between from and to, or 0.
func endOfFormsFrom(nodes []parser.Node, from, to int32) int32 {
	for {
		i := firstFrom(nodes, to)
		if i == 0 {
			return 0
		}
		if nodes[i-1].Start >= from {
			return nodes[i-1].End
		}
		nodes = nodes[i-1].Children
	}
}

// lineEnd returns where the line around offset ends, and the line break that follows, if any.
func lineEnd(text string, offset int32) (end int32, lineBreak string) {
	length := strings.IndexAny(text[offset:], "\r\n")
	if length < 0 {
		return int32(len(text)), ""
	}
	end = offset + int32(length)
	if strings.HasPrefix(text[end:], "\r\n") {
		return end, "\r\n"
	}
	return end, text[end : end+1]
}
