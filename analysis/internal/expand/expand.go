// Package expand turns syntax trees into core forms in which every name is resolved.
//
// The packages below it hold the parts that stand alone: scope (identifiers and hygiene), syntax
// (trees), pattern (matching and templates), transform, importset, unknown (names without a binding)
// and budget. This one has the forms, and all the findings.
//
// A body, like a top level, takes two passes. The first expands only the heads of its forms, to
// find what they define. The second expands the rest, with all those names in scope (body.go).
// Derived forms such as cond and do are translated directly, not by macros, which keeps their
// places and messages exact.
//
// The code of a procedural macro is expanded like any other, and then run in a sandbox (run.go, and
// package transform). A macro that cannot be run makes its use opaque: the names in it
// count as used, it may define others, and nothing in it is an error (opaque.go, presume.go). What it
// may define is told from the macro's definition (summary.go).
//
// For an editor it also records what each top-level form does to its unit (ledger.go), so that after an
// edit most of them can be left out (omit.go). Whatever else one form leaves behind for the next must
// show in that ledger.
package expand

import (
	"context"
	"slices"

	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/expand/budget"
	"schemelint/analysis/internal/expand/pattern"
	"schemelint/analysis/internal/expand/syntax"
	"schemelint/internal/dialect"
	"schemelint/internal/source"
	"schemelint/parser"
	"schemelint/parser/datum"
)

type node = parser.Node

// expander translates the forms of one program. It stands on a resolver, that on a reporter, and
// that on a builder; none of them can call what stands on it.
type expander struct {
	resolver
	patterns  pattern.Engine
	summaries summarizer
	running   running

	// including lists the files whose includes led to the one being expanded.
	including []*source.File
	includes  includeCache
	// refusedInclude means that a limit on includes has been reported.
	refusedInclude bool
	// inStandIn means that the metered form has used a stand-in macro.
	inStandIn bool

	// declared holds the libraries and modules of this file by name.
	declared map[string]*declaredLibrary
	// entered lists the libraries being expanded, each imported by the one before.
	entered []*topLevel
	// conditions counts the cond-expand clauses and loads around the form.
	conditions int
	// variant is set if this expansion is one. With lacksLibraries, no (library ...) requirement holds.
	variant        *core.Variant
	lacksLibraries bool
	// foreignFiles and foreignNames hold what clauses for other implementations include and spell.
	foreignFiles []*source.File
	foreignNames map[*datum.Symbol]bool
	// presumed holds the texts that presume has expanded.
	presumed map[source.Span]bool
	// maybeAssigned holds variables that code we cannot expand may assign, as an opaque (inc! n) does.
	maybeAssigned []*core.Binding
	// missingKeywords remembers what missingKeyword has found.
	missingKeywords map[*datum.Symbol]*core.Binding
	// exprs is a stack on which lists are built.
	exprs []core.Expr
}

// File expands a parsed file, with the files that it includes. If ctx is cancelled the result
// is incomplete.
func File(ctx context.Context, file *source.File, tree *parser.Tree, options Options) *core.Program {
	x := newExpander(ctx, file, options)
	if options.Index {
		defer x.gatherReferences()()
	}
	program := x.expandFile(tree)
	x.expandVariants(ctx)
	return program
}

func (x *expander) expandFile(tree *parser.Tree) *core.Program {
	x.outermost = tree.Forms
	x.findLibraries(tree.Forms)
	outside := x.newScript(wholeFile(x.file))
	x.top = outside
	syntax.Each(x.beforeEnd(tree.Forms), func(form *node) { x.scan(&x.top.body, form) })
	for _, top := range x.tops {
		if top != outside {
			x.finish(top)
		}
	}
	x.finish(outside)
	x.conclude()
	if x.ledger != nil {
		x.closeLedger()
	}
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
	x := &expander{includes: includeCache{}}
	x.options, x.ledger, x.profile = options, options.Ledger, dialect.Of(options.Dialect)
	x.file, x.traits = file, &x.profile.Traits
	x.program = &core.Program{File: file, Dialect: options.Dialect}
	x.declared, x.presumed = map[string]*declaredLibrary{}, map[source.Span]bool{}
	x.foreignNames, x.missingKeywords = map[*datum.Symbol]bool{}, map[*datum.Symbol]*core.Binding{}
	x.meter = budget.New(ctx, len(file.Text))
	x.knowsGrammar = func() bool { return !x.top.guessedSyntax && !x.inStandIn && x.assumedCalls == 0 }
	x.running = newRunning()
	x.summaries = summarizer{locals: &x.locals, definitions: map[*core.Binding]*node{}, own: map[*macro]*summary{}}
	x.patterns = pattern.Engine{Meter: &x.meter, SameIdentifier: x.matchesLiteral}
	return x
}

// conclude settles what depends on the whole program.
func (x *expander) conclude() {
	for _, b := range x.maybeAssigned {
		if !b.HoldsProcedure() {
			b.Assigned = true
		}
	}
	x.settleForeign()
	x.blankParameters()
	for _, top := range x.tops {
		// The specifications point into the tree, which importers would keep alive.
		top.frozen, top.exports.specs, top.scanned = true, nil, nil
	}
}

// finish runs the second pass over a unit, and settles its exports and unbound names.
func (x *expander) finish(top *topLevel) {
	if top.finished {
		return
	}
	top.finished = true
	outer := x.top
	x.top = top
	x.markForeignDefinitions()
	top.unit.Body = x.finishBody(&top.body, core.Place{Span: top.unit.Span, Generated: true})
	top.position = len(top.body.items) + 1
	x.keepHelpers(top)
	top.scanned, top.body = top.body.items, body{top: top}
	x.noteDynamicDefinitions()
	x.checkRedefinedImports()
	x.noteComputedExports()
	x.finishExports()
	x.allowForHost()
	x.finishUnbound()
	x.program.Units = append(x.program.Units, top.unit)
	x.top = outer
}
