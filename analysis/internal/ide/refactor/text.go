package refactor

import (
	"cmp"
	"errors"
	"slices"
	"strings"

	"schemelint/analysis/internal/format"
	"schemelint/analysis/internal/ide"
	"schemelint/analysis/internal/ide/locate"
	"schemelint/analysis/internal/ide/rewrite"
	"schemelint/analysis/internal/imports"
	"schemelint/internal/diag"
	"schemelint/internal/source"
	"schemelint/parser"
)

// selected lists the sibling nodes that a selection covers exactly, but for blanks and comments. A
// cursor selects the form whose opening parenthesis it is on.
func (f *file) selected(selection source.Span) []*parser.Node {
	if selection.Start == selection.End {
		if path := locate.NodesOver(f.tree, selection.Start); len(path) > 0 {
			if n := path[len(path)-1]; n.Start == selection.Start && locate.HasParentheses(n) {
				return []*parser.Node{n}
			}
		}
		return nil
	}
	nodes := locate.FormsWithin(f.tree.Forms, selection.Start, selection.End)
	if len(nodes) == 0 {
		return nil
	}
	whole := parser.Parse(selection.Text(), parser.Options{Dialect: f.tree.Dialect})
	first, last := nodes[0], nodes[len(nodes)-1]
	if len(whole.Errors) > 0 || len(whole.Forms) != len(nodes) || f.parent(first) != f.parent(last) {
		return nil
	}
	return nodes
}

// parent returns the list that holds a node, or nil.
func (f *file) parent(n *parser.Node) *parser.Node {
	path := locate.NodesOver(f.tree, n.Start)
	if at := slices.Index(path, n); at > 0 {
		return path[at-1]
	}
	return nil
}

func (f *file) newline() string { return source.LineEnd(f.source.Text) }

// replace keeps the new text from running into its neighbours, as it would in (f(g)x).
func replace(span source.Span, text string) diag.Edit {
	const delimiters = " \t\r\n()[]"
	all := span.File.Text
	if span.Start > 0 && !strings.ContainsAny(all[span.Start-1:span.Start], delimiters+"'`,@") && !strings.HasPrefix(text, "(") {
		text = " " + text
	}
	if int(span.End) < len(all) && !strings.ContainsAny(all[span.End:span.End+1], delimiters) && !strings.HasSuffix(text, ")") {
		text += " "
	}
	return diag.Edit{Span: span, NewText: text}
}

// spliced returns the text of a span after edits, which are sorted and lie in it.
func spliced(span source.Span, edits ...diag.Edit) string {
	var b strings.Builder
	at := span.Start
	for _, edit := range edits {
		b.WriteString(span.File.Text[at:edit.Span.Start] + edit.NewText)
		at = edit.Span.End
	}
	return b.String() + span.File.Text[at:span.End]
}

// strandedComments returns, a line each, the comments of a span that lie in none of its kept parts.
func (f *file) strandedComments(span source.Span, kept ...source.Span) (lines string) {
	for _, c := range f.tree.Comments {
		comment := f.span(c.Start, c.End)
		if span.Contains(comment) && !slices.ContainsFunc(kept, func(part source.Span) bool { return part.Contains(comment) }) {
			lines += strings.TrimRight(comment.Text(), "\r\n") + f.newline()
		}
	}
	return lines
}

// startWithComments returns the start of the comment lines right above a node, or else of the node.
// Those at the head of the file are about the file.
func (f *file) startWithComments(n *parser.Node) int32 {
	text, start := f.source.Text, n.Start
	for i := locate.CommentBefore(f.tree, start); i >= 0; i-- {
		c := f.tree.Comments[i]
		if c.End > start || text[c.Start] != ';' || !locate.NextLine(text[c.End:start]) || !locate.StartsLine(text, c.Start) {
			break
		}
		if start = c.Start; start == 0 {
			return n.Start
		}
	}
	return start
}

// insertAbove puts a form before a node and its comments, and then a number of line breaks.
func (f *file) insertAbove(n *parser.Node, form string, breaks int) diag.Edit {
	at := f.span(f.startWithComments(n), f.startWithComments(n))
	return diag.Edit{Span: at, NewText: form + strings.Repeat(f.newline(), breaks-1) + imports.LineBreakTo(at)}
}

// placesForDefinition lists the nodes before which a top-level definition that a span needs may go.
func (f *file) placesForDefinition(span source.Span) ([]*parser.Node, error) {
	top := locate.TopForm(f.program, f.tree, span)
	if top == nil {
		return nil, errors.New("there is no place for a definition here")
	}
	if keyword := f.keyword(top); keyword == "meta" || keyword == "define-for-syntax" {
		return nil, errors.New("the code runs while macros are expanded, and a plain definition would come too late")
	}
	// In an R6RS library the definitions must come before the first expression.
	for _, e := range f.unitAt(span).Body.Forms {
		if at := e.Where().Span; !isDefinition(e) && at.File == f.source && at.End <= top.Start {
			if first := locate.TopForm(f.program, f.tree, at); first != nil {
				return []*parser.Node{top, first}, nil
			}
		}
	}
	return []*parser.Node{top}, nil
}

// indented adds the indentation of the new lines to sorted edits of this file. A top-level form that
// was in the project's style is kept in it; in any other, the old lines stay as they are.
func (f *file) indented(edits []diag.Edit) []diag.Edit {
	path, change := f.source.Path, rewrite.New(edits)
	style, middle := ide.Style(f.snapshot, path), &source.File{Path: path, Text: change.Texts()[path]}
	var regions []source.Span
	for _, edit := range edits {
		region := source.Span{File: middle, Start: change.Moved(path, edit.Span.Start)}
		region.End = region.Start + int32(len(strings.TrimRight(edit.NewText, " \t\r\n")))
		if top := f.styledForm(style, edit.Span); top != nil {
			region.Start, region.End = change.Moved(path, top.Start), max(region.End, change.Moved(path, top.End))
		}
		firstLine := strings.IndexAny(region.Text(), "\r\n")
		if firstLine < 0 {
			continue
		}
		region.Start += int32(firstLine + len(f.newline()))
		if last := len(regions) - 1; last >= 0 && region.Start <= regions[last].End {
			regions[last].End = max(regions[last].End, region.End)
		} else {
			regions = append(regions, region)
		}
	}
	var blanks []diag.Edit
	tree := parser.Parse(middle.Text, parser.Options{Dialect: f.tree.Dialect})
	for _, region := range regions {
		changes, _ := style.Edits(tree, region.Start, region.End) // The trial reports a text that cannot be read.
		for _, c := range changes {
			blanks = append(blanks, diag.Edit{Span: source.Span{File: middle, Start: c.Start, End: c.End}, NewText: c.NewText})
		}
	}
	return rewrite.Compose(edits, blanks)
}

// styledForm returns the top-level form around a span if formatting would leave it as it is.
func (f *file) styledForm(style format.Options, span source.Span) *parser.Node {
	top := locate.TopForm(f.program, f.tree, span)
	if top == nil {
		return nil
	}
	if changes, err := style.Edits(f.tree, top.Start, top.End); err != nil || len(changes) > 0 {
		return nil
	}
	return top
}

func sortEdits(edits []diag.Edit) {
	slices.SortStableFunc(edits, func(a, b diag.Edit) int {
		return cmp.Or(strings.Compare(a.Span.File.Path, b.Span.File.Path), cmp.Compare(a.Span.Start, b.Span.Start), cmp.Compare(a.Span.End, b.Span.End))
	})
}
