package suppress

import (
	"slices"
	"strings"

	"schemelint/internal/diag"
	"schemelint/internal/source"
	"schemelint/parser"
)

// Here returns the fix that silences a finding with a comment, where one can be placed.
// tree is that of the finding's file.
func Here(tree *parser.Tree, finding diag.Diagnostic) (diag.Fix, bool) {
	at, text, ok := insertion(tree, finding.Span.Start, finding.Rule)
	if !ok || finding.Rule == unusedRule {
		return diag.Fix{}, false
	}
	edit := diag.Edit{Span: extent{at, at}.in(finding.Span.File), NewText: text}
	return diag.Fix{Title: "Suppress " + finding.Rule + " here", Edits: []diag.Edit{edit}}, true
}

func insertion(tree *parser.Tree, offset int32, rule string) (at int32, text string, ok bool) {
	comment := "; " + marker + ignoreForm + " " + rule
	end, lineBreak := lineEnd(tree.Source, offset)
	for _, d := range directives(tree) {
		if d.end == end {
			if d.verb.text != ignoreForm || len(d.names) == 0 {
				return 0, "", false
			}
			return d.names[len(d.names)-1].end, ", " + rule, true
		}
	}
	if !insideText(tree, end) {
		return end, " " + comment, true
	}
	// The line ends inside a string or a block comment, so the comment goes above the form.
	if insideText(tree, offset) {
		return 0, "", false
	}
	before := tree.Source[source.LineStart(tree.Source, offset):offset]
	indent := before[:len(before)-len(strings.TrimLeft(before, blanks))]
	if indent != before {
		comment = lineBreak + indent + comment
	}
	return offset, comment + lineBreak + indent, true
}

// insideText reports whether offset lies strictly within an atom, or a comment other than a line comment.
func insideText(tree *parser.Tree, offset int32) bool {
	if slices.ContainsFunc(tree.Comments, func(c parser.Comment) bool {
		return c.Start < offset && offset < c.End && tree.Source[c.Start] != ';'
	}) {
		return true
	}
	for nodes := tree.Forms; ; {
		i := firstFrom(nodes, offset)
		if i == 0 || nodes[i-1].End <= offset {
			return false
		}
		switch node := &nodes[i-1]; node.Kind {
		case parser.List, parser.Dotted, parser.Vector, parser.Label:
			nodes = node.Children
		default:
			return true
		}
	}
}
