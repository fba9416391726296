// Package expand turns syntax trees into core forms in which every name is resolved.
//
// Hygiene is by renaming. Each use of a macro replaces the identifiers of its template with
// fresh aliases, which remember the scope of the macro's definition. A binding form binds the
// alias itself, so it captures none of the user's names; an alias that nothing binds means what
// its original means in the remembered scope (see ident.go).
//
// A body, like a top level, takes two passes. The first expands only the heads of its forms, to
// find what they define. The second expands the rest, with all those names in scope (body.go).
// Derived forms such as cond and do are translated directly, not by macros, which keeps their
// places and messages exact.
//
// No code is ever run. A macro that would have to be run makes its use opaque: the names in it
// count as used, it may define others, and nothing in it is called wrong (opaque.go).
package expand

import (
	"context"
	"slices"

	"schemelint/analysis/internal/core"
	"schemelint/internal/source"
	"schemelint/parser"
	"schemelint/parser/datum"
)

type node = parser.Node

// expander holds the state of the expansion of one program.
type expander struct {
	ctx     context.Context
	options Options
	program *core.Program
	// file holds the form being expanded: the program's own, or one that it includes.
	file *source.File
	// including lists the files whose includes led to file.
	including []*source.File

	lexical
	budget
	slabs

	tops []*topLevel
	// declared holds the libraries and modules of this file by name.
	declared map[string]*declaredLibrary
	// entered lists the libraries being expanded, each imported by the one before.
	entered []*topLevel
	// conditions counts the cond-expand clauses and loads around the form.
	conditions int
	seenFiles  map[*source.File]bool
	// foreignFiles and foreignNames hold what clauses for other implementations include and spell.
	foreignFiles []*source.File
	foreignNames map[*datum.Symbol]bool
	// suspects are variables that code we cannot expand may assign.
	suspects []*core.Binding
	// nodes and exprs are stacks on which lists are built.
	nodes []node
	exprs []core.Expr
	// slots and cursors are reused by each macro use.
	slots, cursors []capture
}

// File expands a parsed file, with the files that it includes. If ctx is cancelled the result
// is incomplete.
func File(ctx context.Context, file *source.File, tree *parser.Tree, options Options) *core.Program {
	x := newExpander(ctx, file, options)
	if options.Index {
		defer x.gatherReferences()()
	}
	x.findLibraries(tree.Forms)
	outside := x.newScript(wholeFile(file))
	x.top = outside
	each(x.beforeEnd(tree.Forms), func(form *node) { x.scan(&x.top.body, form) })
	for _, top := range x.tops {
		if top != outside {
			x.finish(top)
		}
	}
	x.finish(outside)
	x.conclude()
	return x.program
}

// beforeEnd cuts the forms at #!eof, where Chez Scheme and CHICKEN stop reading a file.
func (x *expander) beforeEnd(forms []node) []node {
	end := slices.IndexFunc(forms, func(form node) bool { return form.Value == datum.Special("#!eof") })
	if end < 0 || x.options.Run {
		return forms
	}
	x.top.unit.Incomplete = true
	return forms[:end]
}

func newExpander(ctx context.Context, file *source.File, options Options) *expander {
	x := &expander{ctx: ctx, options: options, file: file}
	x.program = &core.Program{File: file, Dialect: options.Dialect}
	x.declared = map[string]*declaredLibrary{}
	x.seenFiles = map[*source.File]bool{file: true}
	x.foreignNames = map[*datum.Symbol]bool{}
	x.budget = newBudget(len(file.Text))
	return x
}

// conclude settles what depends on the whole program.
func (x *expander) conclude() {
	for _, b := range x.suspects {
		if !holdsProcedure(b) {
			b.Assigned = true
		}
	}
	x.settleForeign()
	x.blankParameters()
	for _, top := range x.tops {
		// The specifications point into the tree, which importers would keep alive.
		top.frozen, top.exports.specs = true, nil
	}
}

func holdsProcedure(b *core.Binding) bool {
	switch b.Init.(type) {
	case *core.Lambda, *core.Record:
		return true
	}
	return false
}

func (x *expander) span(n *node) source.Span {
	return source.Span{File: x.file, Start: n.Start, End: n.End}
}

func (x *expander) place(n *node) core.Place {
	return core.Place{Span: x.span(n), Generated: generated(n)}
}

// madeAt is the place of a form that the translation of n needs, and that nobody wrote.
func (x *expander) madeAt(n *node) core.Place {
	return core.Place{Span: x.span(n), Generated: true}
}

func generated(n *node) bool { return n.Flags&parser.Generated != 0 }
