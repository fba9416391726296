package ide

import (
	"fmt"
	"slices"

	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/expand/syntax"
	"schemelint/analysis/internal/ide/locate"
	"schemelint/internal/diag"
	"schemelint/internal/source"
	"schemelint/parser"
)

// The expander does not look into a template, or the operands of an opaque macro. To find what
//
//	(syntax-rules () ((_ a b) (let ((saved a)) (set! a b) (set! b saved))))
//
// binds, the rest of its top-level form is blanked out in a scratch copy, so that the let is ordinary
// code at the same offsets. The question is then put to that copy.

// unexpandedLocal is a variable that is bound in unexpanded text, in the copy where that is code.
type unexpandedLocal struct {
	*document
	original *document
	// top is the original's top-level form, and path leads from there to the cursor.
	top  *parser.Node
	path []*parser.Node
}

// unexpandedLocalAt returns nil unless the name at offset is such a variable.
func (d *document) unexpandedLocalAt(offset int32) (found *unexpandedLocal) {
	r := d.referenceAt(offset)
	if r == nil || isResolved(r) {
		return nil
	}
	top := locate.TopForm(d.programs[0], d.tree, r.Span)
	path := locate.NodesOver(d.tree, r.Span.Start)
	if top == nil {
		return nil
	}
	const mostTrials = 6
	path = path[slices.Index(path, top):]
	forms := slices.DeleteFunc(slices.Clone(path), func(n *parser.Node) bool { return !d.mentionsKeyword(n) })
	for _, form := range forms[:min(len(forms), mostTrials)] {
		scratch := d.snapshot.Scratch(map[string]string{d.file.Path: d.isolate(form, top)})
		trial, err := open(d.ctx, scratch, d.file.Path)
		if err != nil {
			return nil
		}
		inner := trial.referenceAt(offset)
		if inner == nil {
			continue
		}
		if kind := inner.Binding.Kind; (kind == core.Local || kind == core.Parameter) && !inner.Binding.Generated {
			found = &unexpandedLocal{trial, d, top, path}
		}
		if isResolved(inner) {
			break
		}
	}
	return found
}

// mentionsKeyword reports whether a node looks like a use of syntax, and was not expanded.
func (d *document) mentionsKeyword(n *parser.Node) bool {
	if locate.Head(n) == "" || !locate.HasParentheses(n) {
		return false
	}
	r := d.referenceAt(n.Children[0].Start)
	return r != nil && !isResolved(r) && r.Binding.IsSyntax()
}

// isolate returns the file's text with blanks for all of top but form, and for the form's ellipses.
func (d *document) isolate(form, top *parser.Node) string {
	text := []byte(d.file.Text)
	blank := func(start, end int32) {
		for i := start; i < end; i++ {
			if text[i] != '\n' && text[i] != '\r' {
				text[i] = ' '
			}
		}
	}
	blank(top.Start, form.Start)
	blank(form.End, top.End)
	var visit func(n *parser.Node)
	visit = func(n *parser.Node) {
		for i := range n.Children {
			part := &n.Children[i]
			visit(part)
			if i == 0 {
				continue
			}
			before := &n.Children[i-1]
			switch isEllipsis := locate.Spelling(part) == "..."; {
			case isEllipsis && before.Kind == parser.Symbol && d.isResolvedAt(before.Start) && !d.mentionsKeyword(n):
				blank(before.Start, part.End) // (let (binding ... (x 1)) x)
			case isEllipsis:
				blank(part.Start, part.End)
			case n.Kind == parser.Dotted && i == len(n.Children)-1 && d.isResolvedAt(part.Start):
				blank(before.End, part.Start) // (let ((x 1)) . body)
			}
		}
	}
	visit(form)
	return string(text)
}

// isResolvedAt is true, in a template, of pattern variables and of what is unquoted.
func (d *document) isResolvedAt(offset int32) bool {
	r := d.referenceAt(offset)
	return r != nil && isResolved(r)
}

// names lists the variable's occurrences in the original.
func (l *unexpandedLocal) names(offset int32) (names []Name) {
	for _, name := range l.highlights(offset) {
		if name.Span.File = l.original.file; !l.original.isResolvedAt(name.Span.Start) {
			names = append(names, name)
		}
	}
	return names
}

func (l *unexpandedLocal) definitions(offset int32) (spans []source.Span) {
	for _, name := range l.names(offset) {
		if name.Binds {
			spans = append(spans, name.Span)
		}
	}
	return spans
}

func (l *unexpandedLocal) prepareRename(offset int32) (source.Span, error) {
	r, err := l.planRename(offset, "rename")
	if err != nil {
		return source.Span{}, err
	}
	if quotesAround(l.path) > 0 {
		return source.Span{}, r.doubt(r.cursor, "it is quoted, and whatever takes it for code may count on its name")
	}
	return l.original.span(r.cursor.Start, r.cursor.End), nil
}

func (l *unexpandedLocal) rename(offset int32, text string) ([]diag.Edit, error) {
	old, err := l.prepareRename(offset)
	if err != nil {
		return nil, err
	}
	edits, err := l.document.rename(offset, text)
	if err != nil || len(edits) == 0 {
		return nil, err
	}
	name, _ := identifier(text, l.tree.Dialect)
	// The copy lacks the pattern variables, and whatever else the macro binds.
	for _, n := range symbolsIn(l.top) {
		if span, r := l.original.spanOf(n), l.original.referenceAt(n.Start); locate.Spelling(n) == name && (r == nil || !r.Binding.TopLevel()) {
			return nil, fmt.Errorf("cannot rename %s to %s: the macro may confuse it with the %[2]s at %s", old.Text(), text, source.Place(span))
		}
	}
	for i := range edits {
		edits[i].Span.File = l.original.file
	}
	return slices.DeleteFunc(edits, func(edit diag.Edit) bool { return l.original.isResolvedAt(edit.Span.Start) }), nil
}

func symbolsIn(n *parser.Node) (symbols []*parser.Node) {
	syntax.WalkIdentifiers(n, func(id, _ *parser.Node) { symbols = append(symbols, id) })
	return symbols
}
