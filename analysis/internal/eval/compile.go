package eval

// The compiler makes one pass over a form, and emits instructions in the order in which they run.
// Slots are allocated like a stack: a form is compiled into a slot, and may use every slot from
// there up. The compiler keeps the links that lead to whatever is emitted next, and the arms of a
// conditional simply pool theirs.

import (
	"math"
	"slices"

	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/prim"
	"schemelint/internal/dialect"
	"schemelint/parser"
	"schemelint/parser/datum"
)

// compiler compiles one top-level form for one machine.
type compiler struct {
	m *machine
	// embedded is the definition that is being compiled, or nil for the user's code.
	embedded *definition
	// outer is where names that have no binding are looked up, or nil.
	outer *core.Unit

	// function is the innermost of the functions being compiled.
	function  *function
	functions []*function
	clause    *code
	// size counts the parts of the clause.
	size int
	// links are the pointers that must lead to the next instruction.
	links  []**instruction
	locals map[*core.Binding]local
	// settled holds the variables of blocks that need no cell: see findSettled.
	settled map[*core.Binding]bool
	loops   map[*core.Binding]*loop
	// simple holds some answers of isSimple, and examined counts the forms that it has looked into.
	simple   map[core.Expr]bool
	examined int
}

// target is where a form's value goes: to the caller, or else into the first free slot.
type target struct {
	slot int
	tail bool
}

func into(slot int) target { return target{slot: slot} }

func (m *machine) newCompiler() *compiler {
	return &compiler{
		m:       m,
		locals:  map[*core.Binding]local{},
		settled: map[*core.Binding]bool{},
		loops:   map[*core.Binding]*loop{},
		simple:  map[core.Expr]bool{},
	}
}

// compile is thunk for a caller outside any execution, where running out of budget cannot panic.
func (m *machine) compile(forms ...core.Expr) (thunk *closure, err *Error) {
	defer func() {
		switch failure := recover().(type) {
		case nil:
		case *Error:
			if err = failure; err.Kind == OutOfMemory {
				err.Message += ", and the code is too large to compile within it"
			}
			if len(forms) > 0 {
				err.Span = forms[len(forms)-1].Where().Span
			}
		default:
			panic(failure)
		}
	}()
	return m.newCompiler().thunk(forms...), nil
}

// thunk compiles forms into a procedure that evaluates them in order, and returns the last value.
func (c *compiler) thunk(forms ...core.Expr) *closure {
	body := &core.Block{Forms: forms}
	c.findSettled(body)
	c.function, c.clause = &function{}, &code{}
	c.functions = []*function{c.function}
	c.links = []**instruction{&c.clause.entry}
	if len(forms) > 0 && c.site(forms[len(forms)-1]) == nil {
		c.compile(body, target{firstArgument, true})
	} else {
		// The user's last form is no tail call, so that there is always a place to blame.
		c.compile(body, into(firstArgument))
		c.deliver(operand{slot: firstArgument}, target{firstArgument, true})
	}
	return &closure{code: c.clause}
}

// charge counts parts of the code against the evaluation's budget.
func (c *compiler) charge(parts int) {
	const bytesPerPart = 64
	if c.size += parts; c.embedded == nil {
		c.m.spend(parts, parts*bytesPerPart)
	}
}

func (c *compiler) emit(in *instruction) *instruction {
	c.charge(1)
	for _, link := range c.links {
		*link = in
	}
	c.links = append(c.links[:0], &in.next)
	c.need(in.slot + 1)
	return in
}

// need makes the frame at least so many slots long.
func (c *compiler) need(slots int) { c.clause.size = max(c.clause.size, slots) }

// site returns what an error in e is blamed on: nil, to blame the user's call that led here.
func (c *compiler) site(e core.Expr) core.Expr {
	if file := e.Where().File; file == nil || file.Text == "" { // code made from data has no text
		return nil
	}
	return e
}

func (c *compiler) deliver(o operand, to target) {
	switch {
	case to.tail:
		c.emit(&instruction{op: opReturn, slot: to.slot, operand: o})
		c.links = c.links[:0]
	case o.compute != nil || o.slot != to.slot:
		c.emit(&instruction{op: opMove, slot: to.slot, operand: o})
	}
}

// evaluate returns an operand for e, first emitting code that uses slots from free up if need be.
func (c *compiler) evaluate(e core.Expr, free int) operand {
	if c.isSimple(e) {
		return c.operand(e)
	}
	c.compile(e, into(free))
	return operand{slot: free}
}

// compile emits the code for e. A nil e is unspecified.
func (c *compiler) compile(e core.Expr, to target) {
	switch {
	case c.isSimple(e):
		c.deliver(c.operand(e), to)
	case c.isWatched(e):
		c.compileForm(e, into(to.slot))
		observe, slot := c.m.options.Observe, to.slot
		c.deliver(computed(func(f frame) value { observe(e, f[slot]); return f[slot] }), to)
	default:
		c.compileForm(e, to)
	}
}

func (c *compiler) isWatched(e core.Expr) bool {
	return c.m.options.Watch != nil && c.site(e) != nil && c.m.options.Watch(e)
}

func (c *compiler) compileForm(e core.Expr, to target) {
	switch e := e.(type) {
	case *core.If:
		c.branch(c.evaluate(c.test(e.Test), to.slot), func() { c.compile(e.Then, to) }, func() { c.compile(e.Else, to) })
	case *core.Or:
		c.compileOr(e, to)
	case *core.Case:
		c.compileCase(e, to)
	case *core.Let:
		c.compileLet(e, to)
	case *core.Block:
		c.compileBlock(e, to)
	case *core.Define:
		c.compileDefine(e, to)
	case *core.Set:
		c.deliver(c.assignment(e, c.evaluate(c.single(e.Value), to.slot)), to)
	case *core.Record:
		c.compileRecord(e, to)
	case *core.Call:
		if l := c.loopCalledBy(e); l != nil {
			c.compileJump(l, e, to.slot)
		} else {
			c.compileCall(e, e.Proc, c.operandsOf(e), to)
		}
	case *core.Prim:
		c.compilePrim(e, to)
	default:
		c.deliver(c.leaf(e), to)
	}
}

func (c *compiler) branch(test operand, then, otherwise func()) {
	joins := c.when(test, then)
	otherwise()
	c.join(joins)
}

// join pools links with the current ones. Copying the fewer keeps a long chain from being quadratic.
func (c *compiler) join(links []**instruction) {
	if len(links) > len(c.links) {
		c.links, links = links, c.links
	}
	c.links = append(c.links, links...)
}

// when emits an arm that runs if test is true, and returns the links out of it. What is emitted
// next runs if test is false.
func (c *compiler) when(test operand, arm func()) []**instruction {
	in := c.emit(&instruction{op: opBranch, operand: test})
	arm()
	joins := c.links
	c.links = []**instruction{&in.otherwise}
	return joins
}

func (c *compiler) compileOr(e *core.Or, to target) {
	var joins []**instruction
	last, found := len(e.Exprs)-1, operand{slot: to.slot}
	for _, alternative := range e.Exprs[:last] {
		c.compile(c.single(alternative), into(to.slot))
		joins = append(joins, c.when(found, func() { c.deliver(found, to) })...)
	}
	c.compile(e.Exprs[last], to)
	c.join(joins)
}

func (c *compiler) compileCase(e *core.Case, to target) {
	var joins []**instruction
	key, meter := to.slot, c.m.meter
	c.compile(e.Key, into(key))
	for _, clause := range e.Clauses {
		c.charge(len(clause.Data))
		matches := computed(func(f frame) value { return selects(meter, clause, f[key]) })
		joins = append(joins, c.when(matches, func() { c.compile(clause.Body, to) })...)
	}
	c.compile(e.Else, to)
	c.join(joins)
}

// Selects reports whether a key matches a clause of case in a system.
func Selects(system parser.Dialect, clause core.CaseClause, key datum.Value) bool {
	meter := prim.NewMeter(&prim.Allowance{Steps: math.MaxInt64, Bytes: math.MaxInt64}) // the clause bounds the work
	meter.Profile = dialect.Of(system)
	return selects(meter, clause, key)
}

func selects(meter *prim.Meter, clause core.CaseClause, key value) bool {
	return slices.ContainsFunc(clause.Data, func(d *core.Const) bool {
		if !meter.Profile.Traits.CaseUsesEqual {
			return prim.Eqv(d.Value, key)
		}
		same, err := prim.Lookup("equal?").Call(meter, []value{d.Value, key})
		check(err)
		return same == true
	})
}

// compileAbove compiles a body while the slots from the target's up to free hold variables.
func (c *compiler) compileAbove(body core.Expr, free int, to target) {
	if to.tail {
		c.compile(body, target{free, true})
	} else {
		c.deliver(c.evaluate(body, free), to)
	}
}

func (c *compiler) compileLet(e *core.Let, to target) {
	free := to.slot
	for _, init := range e.Inits {
		if init.Binding != nil && c.embedded == nil {
			init.Value = c.single(init.Value)
		}
		c.compile(init.Value, into(free))
		for _, b := range c.receive(init, e, free) {
			c.bind(b, free)
			free++
		}
	}
	c.compileAbove(e.Body, free, to)
}

// receive spreads the values in a slot over one slot for each variable, and returns the variables.
func (c *compiler) receive(init core.Init, form core.Expr, slot int) []*core.Binding {
	if init.Binding != nil {
		return []*core.Binding{init.Binding}
	}
	variables, required := init.Values.Required, len(init.Values.Required)
	wanted := arity{required, required}
	if init.Values.Rest != nil {
		variables, wanted.most = append(slices.Clip(variables), init.Values.Rest), many
	}
	m, at := c.m, c.site(form)
	c.need(slot + len(variables))
	c.deliver(computed(func(f frame) value {
		m.at = at
		values := unpackValues(f[slot])
		if !wanted.accepts(len(values)) {
			panic(fault(Arity, "wrong number of values: %d, where the variables take %v", len(values), wanted))
		}
		copy(f[slot:], values[:required])
		if wanted.most == many {
			f[slot+required] = m.list(values[required:])
		}
		return f[slot]
	}), into(slot))
	return variables
}

func (c *compiler) compileBlock(e *core.Block, to target) {
	if len(e.Bindings) == 1 {
		if l := c.loopNamed(e.Bindings[0]); l != nil {
			c.compileLoop(l, to)
			return
		}
	}
	free := to.slot
	for _, b := range e.Bindings {
		if b.Kind != core.Global {
			c.declare(b, free)
			free++
		}
	}
	var last core.Expr
	for i, form := range e.Forms {
		if last = form; i < len(e.Forms)-1 {
			c.compile(form, into(free))
		}
	}
	c.compileAbove(last, free, to)
}

func (c *compiler) compileDefine(e *core.Define, to target) {
	if lambda, ok := e.Value.(*core.Lambda); ok && e.Binding != nil && !c.isWatched(lambda) {
		c.initialize(e.Binding, c.lambda(lambda, e.Binding), to.slot)
	} else {
		c.compile(e.Value, into(to.slot))
		variables := c.receive(e.Init, e, to.slot)
		for i, b := range variables {
			c.initialize(b, operand{slot: to.slot + i}, to.slot+len(variables))
		}
	}
	c.compile(nil, to)
}

func (c *compiler) compileCall(e, procedure core.Expr, args []core.Expr, to target) {
	if direct := c.directCallee(procedure, len(args)); direct != nil {
		c.deliver(c.directCall(e, direct, c.evaluateAll(args, to.slot)), to)
		return
	}
	if g := c.builtinCallee(procedure); g != nil && g.screen != nil {
		c.compileScreened(e, g, args, to)
		return
	}
	parts := append([]core.Expr{procedure}, args...)
	call := &instruction{count: len(args), at: c.site(e)}
	last := c.lastComplex(parts)
	for i, part := range parts {
		if i <= last {
			c.compile(part, into(to.slot+procedureSlot+i))
		} else {
			call.operands = append(call.operands, c.operand(part))
		}
	}
	c.emitCall(call, to)
}

func (c *compiler) emitCall(call *instruction, to target) {
	if call.op, call.slot = opCall, to.slot; to.tail {
		call.op = opTailCall
	}
	c.emit(call)
	c.need(to.slot + firstArgument + call.count)
	c.deliver(operand{slot: to.slot}, to)
}

// evaluateAll returns operands for expressions, such that they are evaluated from left to right.
func (c *compiler) evaluateAll(exprs []core.Expr, free int) []operand {
	operands := make([]operand, len(exprs))
	last := c.lastComplex(exprs)
	for i, e := range exprs {
		if i > last || c.isTimeless(e) {
			operands[i] = c.operand(e)
			continue
		}
		c.compile(e, into(free))
		operands[i] = operand{slot: free}
		free++
	}
	return operands
}

// lastComplex returns the index of the last expression that is no operand, or -1.
func (c *compiler) lastComplex(exprs []core.Expr) int {
	last := len(exprs) - 1
	for last >= 0 && c.isSimple(exprs[last]) {
		last--
	}
	return last
}

// primProcedures names the built-in procedure that performs each operation.
var primProcedures = [...]string{
	core.OpCons:         "%cons*",
	core.OpSplice:       "append",
	core.OpVector:       "list->vector",
	core.OpDelay:        "%delay",
	core.OpDelayForce:   "%delay-force",
	core.OpParameterize: "%parameterize",
	core.OpGuard:        "%guard",
}

func (c *compiler) compilePrim(e *core.Prim, to target) {
	switch e.Op {
	case core.OpExpectError, core.OpHandled:
		c.compile(e.Args[0], to)
	case core.OpUnknown:
		c.compileUnknown(e, to)
	default:
		c.compileCall(e, Builtin(primProcedures[e.Op]), e.Args, to)
	}
}
