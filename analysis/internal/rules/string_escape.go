package rules

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"schemelint/analysis/internal/finding"
	"schemelint/internal/diag"
	"schemelint/internal/dialect"
	"schemelint/internal/source"
	"schemelint/parser"
)

var stringEscape = &Rule{
	Name:     string(finding.StringEscape),
	Severity: diag.Warning,
	Summary:  "An escape in a string that the file's system lacks",
	Doc:      text("string-escape.md"),
	Bad: `(define-module (greeting) #:export (text))
(define text "it\'s")`,
	Good: `(define-module (greeting) #:export (text))
(define text "it's")`,
}

// ChecksEscapes reports whether StringEscapes has to look at the strings in a tree.
func ChecksEscapes(tree *parser.Tree, d parser.Dialect) bool {
	profile := dialect.Of(d)
	return !profile.Portable && (tree.Dialect != d || profile.Lexical.AnyEscape) && len(tree.Errors) == 0
}

// StringEscapes returns the findings of that rule for a tree, which may have been read more leniently than
// the dialect would.
func StringEscapes(file *source.File, tree *parser.Tree, d parser.Dialect) (found []finding.Finding) {
	profile := dialect.Of(d)
	if !ChecksEscapes(tree, d) {
		return nil
	}
	// The report's escapes stand for those of a reader that takes any.
	outcome, strict := "cannot read this file", d
	if profile.Lexical.AnyEscape {
		outcome, strict = "drops the backslash", parser.R7RS
	}
	for at := 0; ; {
		i := strings.IndexByte(file.Text[at:], '\\')
		if i < 0 {
			return found
		}
		at += i + 1
		literal := leafAt(tree.Forms, int32(at-1))
		if literal == nil || literal.Kind != parser.String || file.Text[literal.Start] != '"' {
			continue
		}
		at = max(at, int(literal.End))
		for _, e := range parser.Parse(file.Text[literal.Start:literal.End], parser.Options{Dialect: strict}).Errors {
			span := source.Span{File: file, Start: literal.Start + e.Start, End: literal.Start + e.End}
			f := describeEscape(span, profile.Title, outcome)
			// "\$Id\$" keeps a version control system from filling in the string.
			if profile.Lexical.AnyEscape && strings.ContainsAny(span.Text(), "$;#") {
				f.Certainty = finding.Advisory
			}
			found = stringEscape.add(found, f)
		}
	}
}

func describeEscape(span source.Span, system, outcome string) finding.Finding {
	escape := span.Text()
	return finding.Finding{
		Span: span, Message: fmt.Sprintf("%s has no escape for %q after a backslash, and %s", system, escape[1:], outcome),
		Help: `remove the backslash, or write \\ for one that is meant`,
		Fixes: []diag.Fix{
			{Title: "Remove the backslash", Edits: []diag.Edit{{Span: span, NewText: escape[1:]}}},
			{Title: "Double the backslash", Edits: []diag.Edit{{Span: span, NewText: `\` + escape}}},
		},
	}
}

// leafAt returns the innermost node at an offset, or nil between the top-level forms.
func leafAt(nodes []parser.Node, offset int32) (leaf *parser.Node) {
	for {
		i, _ := slices.BinarySearchFunc(nodes, offset+1, func(n parser.Node, end int32) int { return cmp.Compare(n.End, end) })
		if i == len(nodes) || nodes[i].Start > offset {
			return leaf
		}
		leaf, nodes = &nodes[i], nodes[i].Children
	}
}
