package probe

import (
	"slices"
	"strings"

	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/eval"
	"schemelint/analysis/internal/state"
	"schemelint/parser/datum"
)

type stepKind uint8

const (
	// earlier is code that runs before the target.
	earlier stepKind = iota
	// later is a form after the procedure that holds the target, whose definitions that can see.
	later
	// unfinished is a later form that itself holds the target, so that it cannot be run.
	unfinished
	// entry is the start of a procedure's body, which any code may call at any time. It has no form.
	entry
	// arrival is the start of a library or a loaded script, before which other files may have run.
	arrival
	// own is the target or an operand of it.
	own
)

// step is one event on the way to the target.
type step struct {
	kind stepKind
	form core.Expr
	// depth is the number of procedure bodies around the step; for an entry, including its own.
	depth int
	// top is the index of the top-level form that the step is or lies in.
	top int
	// admits is set for a test, and tells whether a value of it leads to the target.
	admits func(datum.Value) bool
	// parameters are the variables of an entry.
	parameters []*core.Binding
	// binds marks the bindings of a parameterize around the target, which all later steps can see.
	binds bool
	// procedures means that the form only defines procedures, and so does nothing when it runs.
	procedures bool

	summary *summary
	// reentrant means that the step may capture a continuation that later code calls.
	reentrant bool
	chosen    bool
}

// history is what may happen before the target is evaluated, in order.
type history struct {
	program *core.Program
	account *state.Account
	units   []*core.Unit
	// unit holds the target.
	unit  *core.Unit
	order order
	// crossed lists the forms on the way to the target that have operands beside it, and target is set
	// where it has several of its own. Their order may matter.
	crossed []core.Expr
	target  core.Expr
	// split is the call that stands for the target once its operands have their values.
	split *core.Call
	// forms are the top-level forms of the units. Those from firstOwn on are in the program's file.
	forms    []core.Expr
	firstOwn int
	steps    []*step
	// locals gives the depth of each local variable that is in scope at the target.
	locals map[*core.Binding]int
	// procedures holds the variables that always stand for one procedure, with their definitions.
	procedures map[*core.Binding]*step
	// arguments and result are made-up variables that receive the target's operands and its value.
	arguments []*core.Binding
	result    *core.Binding

	top, depth int
	spare      []step
	// remaining holds the rest of each block entered since the last entry, from the form that was entered.
	remaining [][]core.Expr
	// inPlace is a lambda on the path whose body runs once, right where it stands.
	inPlace core.Expr
}

// newHistory returns nil if the target is not in the program.
func newHistory(program *core.Program, account *state.Account, target core.Expr, o order) *history {
	h := &history{program: program, units: eval.Instantiation(program.Units), firstOwn: -1, locals: map[*core.Binding]int{}}
	h.account, h.order = account, o
	var path []core.Expr
	start := 0
	for _, unit := range h.units {
		if unit.Body == nil {
			continue
		}
		if unit.Program == program && h.firstOwn < 0 {
			h.firstOwn = len(h.forms)
		}
		if unit.Program == program && path == nil {
			var index int
			if index, path = locate(unit.Body.Forms, target); path != nil {
				h.top, h.remaining = len(h.forms)+index, [][]core.Expr{unit.Body.Forms[index:]}
				h.unit, start = unit, len(h.forms)
			}
		}
		h.forms = append(h.forms, unit.Body.Forms...)
	}
	if path == nil {
		return nil
	}
	h.steps, h.procedures = make([]*step, 0, len(h.forms)), make(map[*core.Binding]*step, len(h.forms))
	for i, form := range h.forms[:h.top+1] {
		if i == start && i > 0 && account.IsShared(h.unit) {
			h.steps = append(h.steps, &step{kind: arrival, top: i})
		}
		if i < h.top {
			h.add(earlier, form).top = i
		}
	}
	for i := len(path) - 1; i > 0; i-- {
		h.descend(path[i], path[i-1])
	}
	h.addTarget(target)
	return h
}

// locate finds the form that holds the target, and the path from the target up to it.
func locate(forms []core.Expr, target core.Expr) (index int, path []core.Expr) {
	// A macro or an include can put code into a form whose text does not cover it.
	for _, covering := range []bool{true, false} {
		for i, form := range forms {
			if form.Where().Contains(target.Where().Span) != covering {
				continue
			}
			if path := pathUp(target, form); path != nil {
				return i, path
			}
		}
	}
	return 0, nil
}

func pathUp(target, root core.Expr) (path []core.Expr) {
	if root == target {
		return []core.Expr{target}
	}
	core.Walk(root, func(e core.Expr) bool {
		if e != root && path == nil {
			path = pathUp(target, e)
		}
		return e == root
	})
	if path == nil {
		return nil
	}
	return append(path, root)
}

func (h *history) add(kind stepKind, form core.Expr) *step {
	if len(h.spare) == 0 {
		h.spare = make([]step, len(h.forms)+16)
	}
	s := &h.spare[0]
	*s = step{kind: kind, form: form, depth: h.depth, top: h.top, procedures: definesProcedures(form)}
	h.steps, h.spare = append(h.steps, s), h.spare[1:]
	if s.procedures {
		for b := range definedBy(form) {
			h.procedures[b] = s
		}
	}
	return s
}

// addAll adds forms whose values are not bound to variables.
func (h *history) addAll(forms ...core.Expr) {
	for _, form := range forms {
		switch form.(type) {
		case *core.Const, *core.Ref, *core.Lambda: // they do nothing
		default:
			h.add(earlier, form)
		}
	}
}

func (h *history) declare(variables ...*core.Binding) {
	for _, b := range variables {
		h.locals[b] = h.depth
	}
}

func (h *history) bind(kind stepKind, init core.Init) {
	define := &core.Define{Place: init.Value.Where(), Init: init}
	h.declare(slices.Collect(definedBy(define))...)
	h.add(kind, define)
}

// descend adds what happens between the start of parent and the start of its child.
func (h *history) descend(parent, child core.Expr) {
	switch e := parent.(type) {
	case *core.Block:
		h.declare(e.Bindings...)
		h.addAll(before(e.Forms, child)...)
		h.remaining = append(h.remaining, e.Forms[slices.Index(e.Forms, child):])
	case *core.Let:
		inits := e.Inits
		if e.Unordered {
			inits = arranged(h.order, e, inits)
			h.cross(e)
		}
		for _, init := range inits {
			if init.Value == child {
				break
			}
			h.bind(earlier, init)
		}
	case *core.If:
		if child != e.Test {
			h.add(earlier, e.Test).admits = func(v datum.Value) bool { return (v != false) == (child == e.Then) }
		}
	case *core.Or:
		for _, alternative := range before(e.Exprs, child) {
			h.add(earlier, alternative).admits = func(v datum.Value) bool { return v == false }
		}
	case *core.Case:
		if child != e.Key {
			h.add(earlier, e.Key).admits = func(key datum.Value) bool { return h.selected(e, key) == child }
		}
	case *core.Call:
		h.descendCall(e, child)
	case *core.Prim:
		h.descendPrim(e, child)
	case *core.Lambda:
		if e != h.inPlace {
			h.enter(e)
		}
	}
}

func (h *history) cross(form core.Expr) {
	if isOpen(form) {
		h.crossed = append(h.crossed, form)
	}
}

// operandsBefore returns the operands of a form that the history evaluates before one of them.
func (h *history) operandsBefore(form core.Expr, child core.Expr) []core.Expr {
	operands := operandsOf(form)
	if slices.ContainsFunc(operands, func(e core.Expr) bool { return e != child && !isInert(e) }) {
		h.crossed = append(h.crossed, form)
	}
	return before(arranged(h.order, form, operands), child)
}

func before(exprs []core.Expr, child core.Expr) []core.Expr {
	return exprs[:slices.Index(exprs, child)]
}

func (h *history) selected(e *core.Case, key datum.Value) core.Expr {
	for _, clause := range e.Clauses {
		if eval.Selects(h.program.Dialect, clause, key) {
			return clause.Body
		}
	}
	return e.Else
}

func (h *history) descendCall(e *core.Call, child core.Expr) {
	if child == e.Proc {
		if clause := plainClause(child, len(e.Args)); clause != nil {
			h.inPlace = child
			h.cross(e)
			for i, parameter := range arranged(h.order, e, clause.Required) {
				h.bind(earlier, core.Init{Binding: parameter, Value: arranged(h.order, e, e.Args)[i]})
			}
		} else {
			h.addAll(h.operandsBefore(e, child)...)
		}
		return
	}
	if standardOf(e.Proc) == "call-with-values" && len(e.Args) == 2 && child == e.Args[1] {
		if clause := onlyClause(child); clause != nil {
			h.inPlace = child
			h.bind(earlier, core.Init{Values: &clause.Formals, Value: &core.Call{Place: e.Args[0].Where(), Proc: e.Args[0]}})
			return
		}
	}
	// SRFI 64's helpers call each of their thunks once, in order.
	isTest := strings.HasPrefix(standardOf(e.Proc), "%test-")
	operands := before(e.Args, child)
	if !isTest {
		operands = h.operandsBefore(e, child)
	}
	for _, arg := range operands {
		if thunk := plainClause(arg, 0); isTest && thunk != nil {
			arg = thunk.Body
		}
		h.addAll(arg)
	}
	if isTest && plainClause(child, 0) != nil {
		h.inPlace = child
	}
}

func (h *history) descendPrim(e *core.Prim, child core.Expr) {
	switch {
	case e.Op == core.OpGuard && child == e.Args[0]:
		h.inPlace = child
	case e.Op == core.OpParameterize && child == e.Args[0]:
		h.inPlace = child
		h.add(earlier, &core.Call{Place: e.Place, Proc: eval.Builtin("%parameterize!"), Args: e.Args[1:]}).binds = true
	case e.Op == core.OpUnknown:
		h.enter(&core.Lambda{Place: e.Place}) // it may evaluate its operands at any time
	case buildsQuasiquote(e):
		h.addAll(h.operandsBefore(e, child)...)
	default:
		h.addAll(before(e.Args, child)...)
	}
}

// enter steps into a procedure's body. Other code may run both before and after the later definitions.
func (h *history) enter(e *core.Lambda) {
	h.steps = append(h.steps, &step{kind: entry, depth: h.depth + 1, top: h.top})
	for _, forms := range slices.Backward(h.remaining) {
		if s := h.add(later, forms[0]); !s.procedures {
			s.kind = unfinished
		}
		for _, form := range forms[1:] {
			h.add(later, form)
		}
	}
	h.remaining = nil
	h.depth++
	start := &step{kind: entry, depth: h.depth, top: h.top}
	for i := range e.Clauses {
		start.parameters = append(start.parameters, parametersOf(&e.Clauses[i])...)
	}
	h.declare(start.parameters...)
	h.steps = append(h.steps, start)
}

// addTarget splits a call into its operands, so that those which can be known are, whatever the others do.
func (h *history) addTarget(target core.Expr) {
	if call, ok := target.(*core.Call); ok {
		split := &core.Call{Place: call.Place, Proc: call.Proc, Args: slices.Clone(call.Args)}
		var parts []*core.Expr
		if ref, ok := call.Proc.(*core.Ref); !ok || ref.Binding.Assigned {
			parts = append(parts, &split.Proc)
		}
		for i := range split.Args {
			parts = append(parts, &split.Args[i])
		}
		for _, part := range arranged(h.order, call, parts) {
			*part = h.capture(*part)
		}
		for _, arg := range split.Args {
			h.arguments = append(h.arguments, arg.(*core.Ref).Binding)
		}
		if isOpen(call) {
			h.target = call
		}
		h.split, target = split, split
	}
	h.result = h.capture(target).Binding
}

// capture adds a step that gives the value of e to a new variable, and returns a reference to that.
func (h *history) capture(e core.Expr) *core.Ref {
	b := &core.Binding{Name: datum.Intern("the value"), Generated: true, Span: e.Where().Span}
	h.bind(own, core.Init{Binding: b, Value: e})
	return &core.Ref{Place: e.Where(), Binding: b}
}
