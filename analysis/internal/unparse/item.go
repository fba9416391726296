package unparse

import (
	"cmp"
	"slices"
	"sort"

	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/expand/syntax"
	"schemelint/internal/source"
	"schemelint/parser"
)

// item is a form at the top level of a unit: the piece that is either expanded or kept.
type item struct {
	span source.Span
	// forms is what it expanded to, in unit.
	forms []core.Expr
	unit  *core.Unit
	// macros lists the macros that are defined in it.
	macros []*core.Binding
	// included holds, for an include, the items of each file that takes its place.
	included []document

	docs      []doc
	fragments []fragment
	kept      bool
	// reason says why it is kept, if it has code that one would expect to see expanded.
	reason string
}

// document is a file with its items in order.
type document struct {
	file  *source.File
	items []*item
}

// placed is something that stands at a place in the source.
type placed[T any] struct {
	span  source.Span
	order int
	value T
}

// index finds things by the span that they lie in.
type index[T any] map[*source.File][]placed[T]

func (x index[T]) add(span source.Span, value T) {
	x[span.File] = append(x[span.File], placed[T]{span, len(x[span.File]), value})
}

func (x index[T]) sort() {
	for _, entries := range x {
		slices.SortStableFunc(entries, func(a, b placed[T]) int { return cmp.Compare(a.span.Start, b.span.Start) })
	}
}

// within returns the entries that start inside a span, in the order of the source.
func (x index[T]) within(span source.Span) []placed[T] {
	entries := x[span.File]
	from := func(offset int32) int {
		return sort.Search(len(entries), func(i int) bool { return entries[i].span.Start >= offset })
	}
	return entries[from(span.Start):from(span.End)]
}

type unitForm struct {
	unit *core.Unit
	expr core.Expr
}

// splitter divides files into items.
type splitter struct {
	dialect  parser.Dialect
	forms    index[unitForm]
	macros   index[*core.Binding]
	includes index[core.Include]
	// declarations holds the imports and the units, which leave no core form.
	declarations index[struct{}]
	// inclusions counts the times that each file is read.
	inclusions map[*source.File]int
	all        []*item
}

func newSplitter(program *core.Program) *splitter {
	s := &splitter{
		dialect: program.Dialect, forms: index[unitForm]{}, macros: index[*core.Binding]{},
		includes: index[core.Include]{}, declarations: index[struct{}]{}, inclusions: map[*source.File]int{program.File: 1},
	}
	for _, unit := range program.Units {
		for _, e := range unit.Body.Forms {
			s.forms.add(e.Where().Span, unitForm{unit, e})
		}
		for _, imported := range unit.Imports {
			s.declarations.add(imported.Form, struct{}{})
		}
		if unit.Name != "" {
			s.declarations.add(unit.Span, struct{}{})
		}
	}
	for _, b := range program.Bindings {
		if b.Kind == core.Macro {
			s.macros.add(b.Span, b)
		}
	}
	for _, include := range program.Includes {
		s.includes.add(include.Span, include)
		s.inclusions[include.File]++
	}
	s.forms.sort()
	s.macros.sort()
	s.includes.sort()
	s.declarations.sort()
	return s
}

func (s *splitter) split(file *source.File) document {
	d := document{file: file}
	s.splitForms(&d, parser.Parse(file.Text, parser.Options{Dialect: s.dialect}).Forms, false)
	return d
}

// splitForms makes an item of each node, but looks inside those that only group other forms.
func (s *splitter) splitForms(d *document, nodes []parser.Node, clauses bool) {
	for i := range nodes {
		n := &nodes[i]
		span := source.Span{File: d.file, Start: n.Start, End: n.End}
		head := ""
		if n.Kind == parser.List && len(n.Children) > 0 {
			head = syntax.Spelling(&n.Children[0])
		}
		forms := s.forms.within(span)
		isOneForm := len(forms) > 0 && forms[0].span == span
		if n.Kind == parser.List && !isOneForm && (clauses || isGroup(head)) {
			s.splitForms(d, n.Children, head == "cond-expand")
			continue
		}
		it := s.newItem(span, head)
		d.items, s.all = append(d.items, it), append(s.all, it)
	}
}

func isGroup(head string) bool {
	switch head {
	case "define-library", "library", "module", "define-module", "begin", "cond-expand", "eval-when":
		return true
	}
	return false
}

func (s *splitter) newItem(span source.Span, head string) *item {
	it := &item{span: span}
	forms := slices.Clone(s.forms.within(span))
	slices.SortFunc(forms, func(a, b placed[unitForm]) int { return cmp.Compare(a.order, b.order) })
	for _, f := range forms {
		it.forms, it.unit = append(it.forms, f.value.expr), f.value.unit
	}
	for _, m := range s.macros.within(span) {
		it.macros = append(it.macros, m.value)
	}
	includes := s.includes.within(span)
	canInline := head == "include" && len(forms) == 0 && len(includes) > 0 &&
		!slices.ContainsFunc(includes, func(in placed[core.Include]) bool { return in.value.File == nil || s.inclusions[in.value.File] > 1 })
	switch {
	case canInline:
		for _, in := range includes {
			it.included = append(it.included, s.split(in.value.File))
		}
	case len(includes) > 0, len(s.declarations.within(span)) > 0, len(forms) == 0 && len(it.macros) == 0:
		it.kept = true
	}
	return it
}
