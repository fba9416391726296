// Package flow finds out what is known of each expression's value, and which calls must fail.
//
// It runs a program once, from top to bottom, over abstract values. Each run-time value has one
// node (value.go), which holds its possible types, its bounds and, for a pair or vector, its
// contents. Variables name nodes, so whatever a test or a store teaches holds for every alias. Both
// arms of an undecided conditional are run in turn on the same nodes, undone, and merged (trail.go).
//
// A lambda is explored where it is made: its body is run on unknown arguments, at an unknown later
// time, and undone. That finds the faults that every call would meet, and leaves a summary. A call
// that passes something informative is also followed into the body, on a small supply of fuel
// (call.go). Loops are calls, so they are unrolled for as long as their tests are decided. A fault
// met on every path of a followed call is a fault of that call. When the fuel runs out, the attempt
// is undone and the summary stands in.
//
// Exploring a lambda trusts the private objects that it reads to stay as they are. If one changes
// later, its site is noted and the program is run again without that trust (heap.go).
package flow

import (
	"context"
	"maps"
	"slices"
	"sync"

	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/library"
	"schemelint/internal/source"
)

// Result is what the analysis of one program found.
type Result struct {
	Faults []*Fault
}

// Limits on work. Running into one only makes a value unknown.
const (
	// callFuel is the number of forms that one followed call may evaluate, strayFuel how many
	// remain once its way is undecided, and fixFuel the like for another unit's definition.
	callFuel, strayFuel, fixFuel = 2000, 40, 200
	// Followed calls and walks along lists draw on one allowance, which grows with the program.
	firstAllowance, allowancePerForm = 200_000, 12
	// maxWalk is how far along a list the analysis goes without drawing on the allowance.
	maxWalk = 32
	// maxItems is the length of the longest list or vector that is computed element by element.
	maxItems = 1024
	// maxDoubts limits the nesting of the undecided operands of or.
	maxDoubts = 200
	// maxCallDepth ends a chain such as (apply apply ...) on cyclic data.
	maxCallDepth = 1000
	// maxPrivate is about the most pairs that a private list leads to, and so bounds the cost of
	// sharing it in a branch that is then undone.
	maxPrivate = 2 * maxItems
)

// analyzer is the state of one run over a program.
type analyzer struct {
	stores
	// lambdas, with variables, holds what the scan found.
	lambdas map[*core.Lambda][]body
	// reentrant means that the program may capture a continuation and enter it again.
	reentrant bool
	// reflective means that it may evaluate data as code at its own top level.
	reflective bool

	lessons

	region
	unit *core.Unit
	// floor is the first node of the innermost branch.
	floor val
	epochs
	clock int32
	exit  exit
	// depth is the number of calls in use, and fixing the number of globals being fixed.
	depth, fixing int
	allowance     int

	faults []*Fault
	query  *query
}

// stores are the parts of an analyzer whose memory serves one program after another.
type stores struct {
	nodes    []node
	frames   []frame
	slots    []val
	trail    []change
	changes  []change
	changed  []val
	disputes []dispute
	work     []val
	calls    []*call
	builtins map[*library.Entry]*builtin

	variables    variableTable
	variableSlab slab[variable]
	bodySlab     slab[body]
}

// lessons are the sites at which an earlier run assumed too much.
type lessons struct {
	// volatile sites make objects that are shared from the start; with cautious, all sites do.
	volatile map[core.Expr]bool
	cautious bool
	// spoiled literals are changed by the program.
	spoiled map[core.Expr]bool
	// unordered calls have operands whose effects depend on their order.
	unordered map[core.Expr]bool
}

// region is the part of the state that an explored lambda has to itself.
type region struct {
	frame val
	// Nodes before regionStart were made outside the lambda. Those before sealed may be read at
	// an unknown time, and those before frozen in an unknown order.
	regionStart, sealed, frozen val
	effects                     effects
	// inlining means that a call is being followed, for as long as the fuel lasts.
	inlining bool
	fuel     int
	// doubts counts the enclosing undecided conditionals, and macroBranch is the macro use that
	// made the innermost generated one.
	doubts      int32
	macroBranch source.Span
}

var spareStores = sync.Pool{New: func() any { return &stores{builtins: map[*library.Entry]*builtin{}} }}

// Analyze interprets a program over abstract values. If ctx is cancelled, the result is partial.
func Analyze(ctx context.Context, program *core.Program) *Result {
	return &Result{Faults: judge(program, analyze(ctx, program, nil))}
}

// analyze runs the program until a run keeps to its own assumptions, and returns that run's faults.
func analyze(ctx context.Context, program *core.Program, q *query) []*Fault {
	const cautiousRun, lastRun = 3, 4
	memory := spareStores.Get().(*stores)
	defer spareStores.Put(memory)
	var learnt lessons
	var carried []*Fault
	for attempt := 1; ; attempt++ {
		learnt.cautious = attempt >= cautiousRun
		a := &analyzer{stores: *memory, lessons: learnt, query: q}
		a.spoiled = maps.Clone(learnt.spoiled)
		volatile := len(learnt.volatile)
		a.runProgram(ctx, program)
		*memory, learnt.volatile, learnt.unordered = a.stores, a.volatile, a.unordered
		switch {
		case attempt == lastRun:
		case len(a.volatile) > volatile:
			continue
		case len(a.spoiled) > len(learnt.spoiled):
			// The next run will not look into these literals, and so may miss how they are changed.
			learnt.spoiled = a.spoiled
			carried = append(carried, slices.DeleteFunc(a.faults, func(f *Fault) bool { return f.Kind != MutatedLiteral })...)
			continue
		}
		return append(a.faults, carried...)
	}
}

func (a *analyzer) runProgram(ctx context.Context, program *core.Program) {
	a.variables.reset(program)
	a.variableSlab.reset()
	a.bodySlab.reset()
	a.lambdas = make(map[*core.Lambda][]body, len(program.Bindings)/3)
	a.nodes = append(a.nodes[:0], node{})
	a.frames, a.slots = append(a.frames[:0], frame{}), a.slots[:0]
	a.trail, a.changes = a.trail[:0], a.changes[:0]
	a.allowance = firstAllowance
	if a.query != nil {
		a.query.facts = nil
	}
	forms, layouts := make([][]core.Expr, len(program.Units)), make([][]*body, len(program.Units))
	for i, unit := range program.Units {
		forms[i] = formsOf(unit)
		layouts[i] = a.scanForms(forms[i])
	}
	for i, unit := range program.Units {
		if a.unit = unit; a.reflective && hasOpenTopLevel(unit) {
			a.exposeVariables(forms[i])
		}
		a.havoc()
		for j, layout := range layouts[i] {
			if ctx.Err() != nil || !a.runForm(forms[i][j], layout) {
				return
			}
		}
	}
}

// formsOf returns a unit's top-level forms, and then the code of its procedural macros.
func formsOf(unit *core.Unit) []core.Expr {
	var forms []core.Expr
	if unit.Body != nil {
		forms = slices.Clip(unit.Body.Forms)
	}
	for _, code := range unit.Transformers {
		forms = append(forms, code)
	}
	return forms
}

// runForm runs a top-level form, and reports whether to go on to the next.
func (a *analyzer) runForm(form core.Expr, layout *body) bool {
	a.allowance += allowancePerForm * int(layout.size)
	a.enter(layout, globalFrame)
	if a.eval(form) == never {
		// The later forms are checked all the same.
		a.havoc()
		if define, ok := form.(*core.Define); ok {
			eachBinding(&define.Init, func(b *core.Binding) { a.bind(b, a.unknown()) })
		}
	}
	return a.query == nil || len(a.query.facts) == 0
}

// spend draws on the allowance, and reports whether it was enough.
func (a *analyzer) spend(steps int) bool {
	if steps > a.allowance {
		return false
	}
	a.allowance -= steps
	return true
}
