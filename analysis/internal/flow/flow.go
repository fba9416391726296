// Package flow finds out what is known of each expression's value, and which calls must fail.
//
// It is an abstract interpreter. It runs a program once, from top to bottom, over abstract values,
// and keeps only control and variables for itself. The other jobs are packages below it, each of
// which imports only those listed before it:
//
//	domain    the abstract values and the heap that holds them
//	describe  values in words
//	fault     faults as data, with their messages
//	model     what calls of built-ins demand and yield
//	triage    which faults are worth reporting, and which may be meant
//
// Both arms of an undecided conditional are run in turn on the same heap, undone, and joined
// (branch.go).
//
// A lambda is explored where it is made: its body is run on unknown arguments, at an unknown later
// time, and undone (closure.go). That finds the faults that every call would meet, and leaves a
// summary. A call that passes something informative is also followed into the body, on a small
// supply of fuel (follow.go). A fault met on every path of a followed call is a fault of that call:
//
//	(define (f x) (car 5))   ; found by exploring f
//	(define (g x) (car x))
//	(g 5)                    ; found by following the call
//
// Loops are calls, so they are unrolled for as long as their tests are decided. When the fuel runs
// out, the attempt is undone and the summary stands in.
//
// Exploring a lambda assumes that the private objects which it reads stay as they are. If one
// changes later, its site is noted and the program is run again without that assumption.
//
// For an editor a run also records what each top-level form takes from the others, so that after an
// edit most of them need not be run again (trace.go). Whatever else one form leaves behind for the next
// must show in that trace.
package flow

import (
	"context"
	"slices"
	"sync"

	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/finding"
	"schemelint/analysis/internal/flow/domain"
	"schemelint/analysis/internal/flow/fault"
	"schemelint/analysis/internal/flow/model"
	"schemelint/analysis/internal/flow/triage"
	"schemelint/analysis/internal/state"
	"schemelint/internal/dialect"
	"schemelint/internal/source"
)

// Result is what the analysis of one program found.
type Result struct {
	Faults []*fault.Fault
	// Unchecked is the top-level form at which the analysis ran into MaxValues and stopped, or nil.
	Unchecked core.Expr
}

// MaxValues bounds the memory of a run. The values of a procedure's body are freed at its end, so
// only a vast amount of top-level code comes near it.
const MaxValues = 1 << 19

// Limits on work. Running into one only makes a value unknown.
const (
	// callFuel is the number of forms that one followed call may evaluate, undecidedFuel how many
	// remain once its way is undecided, and invariantFuel the like for a global's definition.
	callFuel, undecidedFuel, invariantFuel = 2000, 40, 200
	// Followed calls and walks along lists draw on one budget, which grows with the program.
	firstBudget, budgetPerForm = 200_000, 12
	// maxBranchDepth limits the nesting of the undecided operands of or.
	maxBranchDepth = 200
	// maxCallDepth ends a chain such as (apply apply ...) on cyclic data.
	maxCallDepth = 1000
)

// analyzer is the state of one run over a program. Its memory serves one run after another.
type analyzer struct {
	heap     domain.Heap
	resolver resolver
	models   model.Models

	frames []frame
	slots  []domain.Value
	// calls is a stack, of which depth are in use.
	calls []*model.Call
	depth int

	control
	exit exit
	unit *core.Unit
	// invariantDepth is the number of globals whose invariants are being computed.
	invariantDepth int
	// unordered calls have operands whose effects depend on their order.
	unordered domain.Sites

	faults []*fault.Fault
	query  *query
	trace  *Trace
	// form is the top-level form being run, and full means that it has run into MaxValues.
	form core.Expr
	full bool
}

// control is the part of the state that an explored lambda has to itself.
type control struct {
	frame domain.Value
	// following means that a call is being followed, for as long as the fuel lasts.
	following bool
	fuel      int
	// branchDepth counts the enclosing undecided conditionals, and macroBranch is the macro use
	// that made the innermost generated one.
	branchDepth int32
	macroBranch source.Span
}

var spareAnalyzers = sync.Pool{New: func() any { return new(analyzer) }}

// Analyze interprets a program over abstract values. If ctx is cancelled, the result is partial.
// The account tells what other code may change; with nil, no other file is known.
func Analyze(ctx context.Context, program *core.Program, account *state.Account) *Result {
	return AnalyzeTraced(ctx, program, account, nil)
}

// AnalyzeTraced is Analyze, and fills in a trace unless that is nil.
func AnalyzeTraced(ctx context.Context, program *core.Program, account *state.Account, trace *Trace) *Result {
	result := analyze(ctx, program, account, nil, trace)
	if len(result.Faults) == 0 {
		return result
	}
	var forms []core.Expr
	for _, unit := range program.Units {
		forms = append(forms, formsOf(unit)...)
	}
	result.Faults = triage.Filter(forms, result.Faults)
	return result
}

// analyze runs the program until a run keeps to its own assumptions, and returns that run's faults.
func analyze(ctx context.Context, program *core.Program, account *state.Account, q *query, trace *Trace) *Result {
	// Each run may refute further assumptions, so the third makes none about objects.
	const cautiousRun, lastRun = 3, 4
	a := spareAnalyzers.Get().(*analyzer)
	defer a.release()
	if account == nil {
		account = state.Of(program, nil)
	}
	a.unordered, a.resolver.account = nil, account
	var known domain.Mutations
	var carried []*fault.Fault
	for attempt := 1; ; attempt++ {
		known.AllVolatile = attempt >= cautiousRun
		a.reset(program, known, q)
		a.trace = trace
		trace.start(attempt)
		a.runProgram(ctx, program)
		found := a.heap.Mutations
		switch {
		case a.full && len(a.faults) > 0 && !known.AllVolatile:
			// The code that was not run may refute any assumption.
			attempt = cautiousRun - 1
			continue
		case a.full:
			return &Result{Faults: a.faults, Unchecked: a.form}
		case attempt == lastRun:
		case len(found.Volatile) > len(known.Volatile):
			// The literals are left for the next run to find: this one may have run dead code.
			known.Volatile = found.Volatile
			continue
		case len(found.Mutated) > len(known.Mutated) && a.heap.TrustedMutated():
			// The next run will not look into these literals, and so may miss how they are changed.
			known.Mutated = found.Mutated
			carried = append(carried, slices.DeleteFunc(a.faults, func(f *fault.Fault) bool { return f.Rule != finding.MutatedLiteral })...)
			continue
		}
		return &Result{Faults: append(a.faults, carried...)}
	}
}

// reset prepares for a run. It keeps the memory, and the calls that are known to be unordered.
func (a *analyzer) reset(program *core.Program, known domain.Mutations, q *query) {
	*a = analyzer{
		heap: a.heap, resolver: a.resolver, unordered: a.unordered, query: q,
		frames: append(a.frames[:0], frame{}), slots: a.slots[:0], calls: a.calls,
	}
	a.heap.Reset(known, firstBudget)
	a.resolver.reset(program)
	a.models = model.New(&a.heap, a)
	if q != nil {
		q.facts = nil
	}
}

// release returns the analyzer's memory to the pool, where it must keep no program or snapshot alive.
func (a *analyzer) release() {
	a.heap.Discard()
	a.resolver.release()
	*a = analyzer{heap: a.heap, resolver: a.resolver, frames: a.frames, slots: a.slots}
	spareAnalyzers.Put(a)
}

func (a *analyzer) runProgram(ctx context.Context, program *core.Program) {
	forms, layouts := make([][]core.Expr, len(program.Units)), make([][]*body, len(program.Units))
	for i, unit := range program.Units {
		forms[i] = formsOf(unit)
		layouts[i] = a.scanTraced(forms[i])
	}
	a.adoptScan()
	a.models.Printers = a.resolver.account.HasPrinters()
	for i, unit := range program.Units {
		a.unit, a.models.Profile = unit, dialect.Of(unit.Dialect)
		if a.resolver.powers&state.Reflects != 0 && (unit.Name == "" || state.HasOpenTopLevel(unit)) {
			a.resolver.exposeVariables(forms[i])
		}
		a.heap.Havoc()
		for j, layout := range layouts[i] {
			if ctx.Err() != nil || !a.runTraced(forms[i][j], layout) {
				return
			}
		}
	}
	if a.trace != nil {
		a.finishTrace(program)
	}
}

// scanLate scans code of another program, once it turns out to be needed.
func (a *analyzer) scanLate(e core.Expr) *body {
	layout := a.resolver.scanForm(e)
	a.adoptScan()
	return layout
}

func (a *analyzer) adoptScan() {
	a.heap.Reentrant, a.models.Resizable = a.resolver.reentrant, a.resolver.powers&state.Resizes != 0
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
	a.heap.Budget += budgetPerForm * int(layout.size)
	a.form = form
	a.enter(layout, domain.GlobalFrame)
	if a.eval(form) == domain.None {
		// After (define x (error "to do")), the later forms are checked all the same.
		a.heap.Havoc()
		if define, ok := form.(*core.Define); ok {
			eachBinding(&define.Init, func(b *core.Binding) { a.bind(b, a.heap.Unknown()) })
		}
	}
	return !a.full && a.query.count() == 0
}
