package refactor

import (
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/expand/syntax"
	"schemelint/analysis/internal/ide/locate"
	"schemelint/analysis/internal/imports"
	"schemelint/internal/diag"
	"schemelint/internal/dialect"
	"schemelint/internal/source"
	"schemelint/parser"
)

func (f *file) addExport(selection source.Span) plan {
	r := f.referenceAt(selection)
	if r == nil || r.Role != core.Binds || !r.Binding.TopLevel() || r.Binding.Exported || r.Binding.Unit.Name == "" {
		return plan{}
	}
	b, unit := r.Binding, r.Binding.Unit
	return plan{"Export " + r.Span.Text() + " from " + unit.Name, func() ([]diag.Edit, error) {
		switch {
		case unit.Exports[b.Name] != nil:
			return nil, fmt.Errorf("%s exports something else by that name", unit.Name)
		case b.Assigned && dialect.Of(unit.Dialect).Traits.StrictSyntax:
			return nil, errors.New("R6RS does not let a library export a variable that it assigns")
		}
		ways, err := f.waysToExport(unit, r.Span.Text())
		if err != nil {
			return nil, err
		}
		return f.firstProved(ways, func(next *file) error {
			at := slices.IndexFunc(next.program.Units, func(u *core.Unit) bool { return u.Name == unit.Name })
			if at < 0 || next.program.Units[at].Exports[b.Name] == nil {
				return fmt.Errorf("the exports of %s are not written in a way that can be added to", unit.Name)
			}
			return f.checkImporters(b, next)
		})
	}}
}

// waysToExport lists the edits that may add a name to a unit's exports, those to a present list first.
func (f *file) waysToExport(unit *core.Unit, name string) (ways [][]diag.Edit, err error) {
	tree, err := f.snapshot.TreeOf(f.ctx, unit.NameSpan.File)
	if err != nil {
		return nil, err
	}
	spanOf := func(n *parser.Node) source.Span {
		return source.Span{File: unit.NameSpan.File, Start: n.Start, End: n.End}
	}
	path := locate.NodesOver(tree, unit.NameSpan.Start)
	at := slices.Index(path, locate.NodeAt(tree, unit.NameSpan))
	if at < 1 {
		return nil, fmt.Errorf("a macro declares %s", unit.Name)
	}
	parts, newline := path[at-1].Children, source.LineEnd(tree.Source)
	for i := 2; i < len(parts); i++ {
		isOption := syntax.Marker(&parts[i-1]) == "export" || locate.Spelling(&parts[i-1]) == ":export"
		isInterface := i == 2 && locate.Head(path[at-1]) == "module"
		if parts[i].Kind == parser.List && (isOption || isInterface || locate.Head(&parts[i]) == "export") {
			ways = append(ways, []diag.Edit{appendTo(spanOf(&parts[i]), &parts[i], name)})
		}
	}
	for i := range tree.Forms {
		if n := &tree.Forms[i]; locate.Head(n) == "export" && locate.UnitAround(f.program, spanOf(n)) == unit {
			ways = append(ways, []diag.Edit{appendTo(spanOf(n), n, name)})
		}
	}
	slices.Reverse(ways)
	if dialect.Of(unit.Dialect).Traits.DefinePublic && locate.Head(path[at-1]) == "define-module" {
		return append(ways, []diag.Edit{imports.InsertAfter(spanOf(&parts[len(parts)-1]), newline+"  #:export ("+name+")")}), nil
	}
	return append(ways, []diag.Edit{imports.InsertAfter(unit.NameSpan, newline+"  (export "+name+")")}), nil
}

// appendTo adds a word to a list, on a line of its own if the last one has one.
func appendTo(span source.Span, list *parser.Node, word string) diag.Edit {
	if len(list.Children) == 0 {
		span.End--
		return imports.InsertAfter(span, word)
	}
	last := &list.Children[len(list.Children)-1]
	span.Start, span.End = last.Start, last.End
	if locate.StartsLine(span.File.Text, last.Start) {
		return imports.InsertAfter(span, imports.LineBreakTo(span)+word)
	}
	return imports.InsertAfter(span, " "+word)
}

// checkImporters refuses a new export that would meet another binding of its name in a file that gets it.
func (f *file) checkImporters(b *core.Binding, next *file) error {
	name := b.Name.Name()
	others, err := f.others(func(text string) bool { return strings.Contains(text, name) })
	if err != nil {
		return err
	}
	for _, user := range append(others, f) {
		after, err := user.in(next.snapshot)
		if err != nil {
			return err
		}
		for i, unit := range user.program.Units[:min(len(user.program.Units), len(after.program.Units))] {
			getsAll := slices.ContainsFunc(unit.Imports, func(im *core.Import) bool { return im.Library == b.Unit.Name && im.Modifiers == 0 })
			was, is := unit.Names.Lookup(b.Name), after.program.Units[i].Names.Lookup(b.Name)
			if was != nil && was.Kind != core.Free && (getsAll || is == nil || identity(was) != identity(is)) {
				return fmt.Errorf("%s imports %s, and has another %s", filepath.Base(user.program.File.Path), b.Unit.Name, name)
			}
		}
		if err := checkNoNewFault(user.program, after.program); err != nil {
			return err
		}
	}
	return nil
}
