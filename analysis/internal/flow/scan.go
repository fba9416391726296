package flow

import (
	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/flow/domain"
	"schemelint/analysis/internal/flow/model"
	"schemelint/analysis/internal/library"
	"schemelint/analysis/internal/state"
	"schemelint/parser/datum"
)

// Before code is interpreted it is scanned once, to give each variable a slot in a frame and to
// learn which variables a closure can reach. An object in such a variable may change at any call of
// unknown code, unless the closures only read it:
//
//	(define xs (list 1))
//	(define (size) (length xs))      ; xs is captured
//	(define (grow!) (extend xs 2))   ; and now it leaks

// builtinOf returns the built-in procedure that a binding holds, or nil.
func (r *resolver) builtinOf(binding *core.Binding) *model.Builtin {
	e := binding.Entry
	if e == nil || e.Kind != library.Procedure {
		return nil
	}
	if !r.variables.isOwn(binding) {
		return r.lookUpBuiltin(binding)
	}
	cached := &r.variables.builtins[binding.Serial]
	if *cached == nil {
		*cached = r.lookUpBuiltin(binding)
	}
	return *cached
}

// lookUpBuiltin also notes the powers of the built-in, which the program is seen to use.
func (r *resolver) lookUpBuiltin(binding *core.Binding) *model.Builtin {
	b := r.builtins.Of(binding.Entry)
	r.powers |= b.Powers
	r.reentrant = r.reentrant || model.CapturesContinuation(b.Entry) || b.Powers&state.Suspends != 0
	if binding.Assigned || r.account.Rebinds(binding) {
		return nil
	}
	return b
}

// variable is what the analysis keeps for a binding.
type variable struct {
	// depth is that of the variable's frame, 0 for a global; level also counts handler forms.
	depth, level int32
	// slot is the place in that frame. For a global it is the value itself.
	slot int32
	// assigned variables hold a cell.
	assigned bool
	// rebound means that code outside the forms may assign it at any time, so that it is never known.
	rebound bool
	// captured means that code which runs at an unknown time names the variable, and leaks that
	// such code may change or pass on its value.
	captured, leaks bool
	// pending means that the scan has not reached the definition.
	pending bool
	// called is a call whose operator it is. otherUses counts the references that are neither in a call of
	// that length, nor passed on in a recursion.
	otherUses int32
	called    *core.Call
	// layout is that of a local's frame.
	layout *body
	// scanned is the layout of a global's Init.
	scanned *body
	// invariant is what holds of a global at any time, once it has been asked for.
	invariant *invariant
	// reader and toucher are the latest steps of the trace to have a global among their Reads and Touches.
	reader, toucher *Step
}

// body is what the analysis keeps for a clause of a lambda, or a top-level form.
type body struct {
	depth, slots, size int32
	// active counts its calls in progress, and branchDepth is that of the analyzer at the latest of them.
	active, branchDepth int32
	exploring           bool
	// imported is its lambda, where that is a global of another program.
	imported *core.Lambda
	summary  domain.Summary
	// builder is set where it may build a dotted list, and callsBack where it calls a parameter.
	builder   *builder
	callsBack bool
	// accumulates means that the parameter at accumulator is one, and dotted is set if its list is.
	accumulates bool
	accumulator int
	dotted      *builder
}

// resolver holds what the scan has found out about a program's variables and lambdas.
type resolver struct {
	variables variableTable
	lambdas   map[*core.Lambda][]body
	builders  []*builder
	// assignments caches assignedIn.
	assignments map[*core.Program]map[*core.Binding]bool
	// reentrant means that the program may capture a continuation and enter it again.
	reentrant bool
	// powers are those of the built-ins that it names.
	powers state.Powers
	// account tells what code outside its forms may change.
	account *state.Account

	builtins     model.Cache
	variableSlab slab[variable]
	bodySlab     slab[body]
}

func (r *resolver) reset(program *core.Program) {
	r.variables.reset(program)
	r.variableSlab.reset()
	r.bodySlab.reset()
	r.lambdas = make(map[*core.Lambda][]body, len(program.Bindings)/3)
	r.reentrant, r.powers, r.builders, r.assignments = false, 0, nil, nil
}

// release keeps only the memory, and what is known of built-ins.
func (r *resolver) release() {
	r.variableSlab.reset()
	r.bodySlab.reset()
	table := variableTable{own: zeroed(r.variables.own, 0), builtins: zeroed(r.variables.builtins, 0)}
	*r = resolver{variables: table, builtins: r.builtins, variableSlab: r.variableSlab, bodySlab: r.bodySlab}
}

// scanner scans one body.
type scanner struct {
	*resolver
	body  *body
	level int32
	// lambda has the body, and consesOntoItself means that it passes its own result to cons.
	lambda           *core.Lambda
	consesOntoItself bool
}

// scanForm scans a top-level form, or the Init of another program's global.
func (r *resolver) scanForm(e core.Expr) *body {
	s := scanner{resolver: r, body: &r.bodySlab.take(1)[0], level: 1}
	s.body.depth = 1
	s.scan(e)
	return s.body
}

// scanForms scans top-level forms and returns their layouts.
func (r *resolver) scanForms(forms []core.Expr) []*body {
	bodies := make([]*body, len(forms))
	for i, form := range forms {
		switch form := form.(type) {
		case *core.Define:
			bodies[i] = r.scanForm(form.Value)
			eachBinding(&form.Init, func(b *core.Binding) {
				v := r.global(b)
				if v.pending = false; b.Init == form.Value {
					v.scanned = bodies[i]
				}
			})
		case *core.Record:
			bodies[i] = r.scanForm(nil)
			eachRecordBinding(form, func(b *core.Binding) { r.global(b).pending = false })
		default:
			bodies[i] = r.scanForm(form)
		}
	}
	return bodies
}

// exposeVariables allows for unknown code that assigns the globals which the forms define as data:
//
//	(define x '())
//	(eval '(set! x '(1)) (interaction-environment))
func (r *resolver) exposeVariables(forms []core.Expr) {
	for _, form := range forms {
		if define, ok := form.(*core.Define); ok {
			if _, procedure := define.Value.(*core.Lambda); !procedure {
				eachBinding(&define.Init, func(b *core.Binding) {
					v := r.global(b)
					v.assigned, v.captured = true, true
				})
			}
		}
	}
}

func (r *resolver) newVariable(b *core.Binding) *variable {
	v := &r.variableSlab.take(1)[0]
	v.assigned = b.Assigned
	v.captured, v.leaks = b.Exposed || b.Exported, b.Exposed || b.Exported
	r.variables.set(b, v)
	return v
}

// global returns the variable of a top-level binding of any unit.
func (r *resolver) global(b *core.Binding) *variable {
	v := r.variables.get(b)
	if v == nil {
		v = r.newVariable(b)
		v.pending = true
		v.rebound = r.account.Rebinds(b)
		v.assigned, v.captured = v.assigned || v.rebound || isSetting(b), v.captured || v.rebound
	}
	return v
}

// isSetting reports whether an exported global starts as a placeholder that other files are free to
// replace, as (define-public current-hook #f) does.
func isSetting(b *core.Binding) bool {
	init, ok := b.Init.(*core.Const)
	if !ok || !b.Exported || b.Unit == nil || !state.HasOpenTopLevel(b.Unit) {
		return false
	}
	switch d := init.Value.(type) {
	case bool, datum.EmptyList, *datum.Symbol:
		return true
	case int64:
		return d == 0 || d == -1
	case *datum.String:
		return d.Len() == 0
	case *datum.Vector:
		return len(d.Items) == 0
	}
	return false
}

func eachBinding(init *core.Init, f func(*core.Binding)) {
	if init.Binding != nil {
		f(init.Binding)
	} else if init.Values != nil {
		eachFormal(init.Values, f)
	}
}

func eachFormal(formals *core.Formals, f func(*core.Binding)) {
	for _, b := range formals.Required {
		f(b)
	}
	if formals.Rest != nil {
		f(formals.Rest)
	}
}

func eachRecordBinding(r *core.Record, f func(*core.Binding)) {
	visit := func(bindings ...*core.Binding) {
		for _, b := range bindings {
			if b != nil {
				f(b)
			}
		}
	}
	visit(r.Type, r.Constructor, r.Predicate)
	for i := range r.Fields {
		visit(r.Fields[i].Accessor, r.Fields[i].Modifier)
	}
}

func (s *scanner) declare(b *core.Binding) { s.declared(b) }

func (s *scanner) declared(b *core.Binding) *variable {
	v := s.newVariable(b)
	v.layout, v.depth, v.level, v.slot = s.body, s.body.depth, s.level, s.body.slots
	s.body.slots++
	return v
}

// use notes a reference, and whether it only reads the object that the variable holds.
func (s *scanner) use(b *core.Binding, reads bool) *variable {
	if b.Kind == core.Builtin || b.Kind == core.Free {
		s.builtinOf(b)
		return nil
	}
	v := s.variables.get(b)
	if v == nil {
		if b.Kind != core.Global {
			return nil
		}
		v = s.global(b)
	}
	v.otherUses++
	if s.level > max(v.level, 1) {
		v.captured = true
		v.leaks = v.leaks || !reads || v.pending
	}
	return v
}

func (s *scanner) scanAll(exprs []core.Expr) {
	for _, e := range exprs {
		s.scan(e)
	}
}

func (s *scanner) scan(e core.Expr) {
	s.body.size++
	switch e := e.(type) {
	case *core.Ref:
		s.use(e.Binding, false)
	case *core.Call:
		s.scanCall(e)
	case *core.If:
		s.scan(e.Test)
		s.scan(e.Then)
		s.scan(e.Else)
	case *core.Let:
		for i := range e.Inits {
			s.scan(e.Inits[i].Value)
			eachBinding(&e.Inits[i], s.declare)
		}
		s.scan(e.Body)
	case *core.Block:
		for _, b := range e.Bindings {
			if b.Kind != core.Global {
				s.declared(b).pending = true
			}
		}
		s.scanAll(e.Forms)
		s.findDottedAccumulators(e)
	case *core.Define:
		s.scan(e.Value)
		eachBinding(&e.Init, s.defined)
	case *core.Record:
		eachRecordBinding(e, s.defined)
	case *core.Lambda:
		s.scanLambda(e)
	case *core.Or:
		s.scanAll(e.Exprs)
	case *core.Case:
		s.scan(e.Key)
		for i := range e.Clauses {
			s.scan(e.Clauses[i].Body)
		}
		s.scan(e.Else)
	case *core.Set:
		s.scan(e.Value)
		if v := s.use(e.Target.Binding, false); v != nil {
			v.assigned = true
		}
	case *core.Prim:
		level := s.level
		if e.Op == core.OpHandled || e.Op == core.OpExpectError {
			s.level++
		}
		s.scanAll(e.Args)
		s.level = level
	}
}

// defined notes a definition that is not itself a top-level form.
func (s *scanner) defined(b *core.Binding) {
	if v := s.use(b, true); v != nil {
		v.pending = false
		v.assigned = v.assigned || v.depth == 0
	}
}

// calleeOf returns the built-in that a call names, or nil.
func (r *resolver) calleeOf(e *core.Call) *model.Builtin {
	if ref, ok := e.Proc.(*core.Ref); ok {
		return r.builtinOf(ref.Binding)
	}
	return nil
}

func (s *scanner) scanCall(e *core.Call) {
	s.scan(e.Proc)
	callee := s.calleeOf(e)
	for i, arg := range e.Args {
		if ref, ok := arg.(*core.Ref); ok {
			s.body.size++
			if v := s.use(ref.Binding, callee != nil && callee.OnlyReads(i)); v != nil && callee == nil && s.keepsParameter(e, i, ref) {
				v.otherUses--
			}
		} else {
			s.scan(arg)
			if callee == nil {
				s.noteAccumulation(e, i)
			}
		}
	}
	if callee == nil {
		s.noteCallback(e)
	} else if len(e.Args) == 2 && callee.Standard == "cons" && s.callsItself(e.Args[1]) {
		s.consesOntoItself = true
	}
}

func (s *scanner) scanLambda(e *core.Lambda) {
	bodies := s.bodySlab.take(len(e.Clauses))
	s.lambdas[e] = bodies
	for i := range e.Clauses {
		clause := &e.Clauses[i]
		inner := scanner{resolver: s.resolver, body: &bodies[i], level: s.level + 1, lambda: e}
		inner.body.depth = s.body.depth + 1
		eachFormal(&clause.Formals, inner.declare)
		for _, params := range [...][]core.Optional{clause.Optional, clause.Keys} {
			for _, p := range params {
				inner.scan(p.Default)
				inner.declare(p.Binding)
			}
		}
		inner.scan(clause.Body)
		if inner.consesOntoItself && len(e.Clauses) == 1 {
			inner.noteBuilder(clause.Body)
		}
		s.body.size += inner.body.size
	}
}
