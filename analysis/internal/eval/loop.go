package eval

// A named let or a do whose name is only called in tail position needs no closure and no frame. Its
// variables are slots of the frame around it, and each call is a jump:
//
//	(let next ((i 0)) (when (< i n) (display i) (next (+ i 1))))
//
// Each turn still has variables of its own, since a closure or a continuation copies the slots, and a
// variable that is assigned gets a new cell.

import "schemelint/analysis/internal/core"

// loop is a procedure that a block defines and calls at once.
type loop struct {
	name   *core.Binding
	clause *core.Clause
	start  *core.Call
	// otherUses counts the references to its name that are no jumps.
	otherUses int
	// slot is that of its first variable, and jumps are the calls that were compiled so far.
	slot  int
	jumps []*instruction
}

// loopOf returns the loop that a block has the form of, or nil.
func loopOf(e *core.Block) *loop {
	if len(e.Bindings) != 1 || len(e.Forms) != 2 {
		return nil
	}
	name := e.Bindings[0]
	define, _ := e.Forms[0].(*core.Define)
	start, _ := e.Forms[1].(*core.Call)
	if define == nil || start == nil || define.Binding != name || name.Assigned || name.Kind == core.Global {
		return nil
	}
	lambda, _ := define.Value.(*core.Lambda)
	if lambda == nil || len(lambda.Clauses) != 1 {
		return nil
	}
	l := &loop{name: name, clause: &lambda.Clauses[0], start: start}
	if l.clause.Rest != nil || len(l.clause.Optional)+len(l.clause.Keys) > 0 || !l.isCalledBy(start) {
		return nil
	}
	l.otherUses = -1 - l.tailCalls(l.clause.Body) // findSettled adds all references
	return l
}

func (l *loop) isCalledBy(call *core.Call) bool {
	operator, ok := call.Proc.(*core.Ref)
	return ok && operator.Binding == l.name && len(call.Args) == len(l.clause.Required)
}

func (l *loop) tailCalls(e core.Expr) (count int) {
	switch e := e.(type) {
	case *core.Call:
		if l.isCalledBy(e) {
			return 1
		}
	case *core.If:
		return l.tailCalls(e.Then) + l.tailCalls(e.Else)
	case *core.Or:
		return l.tailCalls(e.Exprs[len(e.Exprs)-1])
	case *core.Let:
		return l.tailCalls(e.Body)
	case *core.Block:
		if len(e.Forms) > 0 {
			return l.tailCalls(e.Forms[len(e.Forms)-1])
		}
	case *core.Case:
		for _, clause := range e.Clauses {
			count += l.tailCalls(clause.Body)
		}
		return count + l.tailCalls(e.Else)
	}
	return 0
}

// loopNamed returns the loop whose calls are jumps, or nil.
func (c *compiler) loopNamed(name *core.Binding) *loop {
	if l := c.loops[name]; l != nil && l.otherUses == 0 {
		return l
	}
	return nil
}

func (c *compiler) loopCalledBy(call *core.Call) *loop {
	if operator, ok := call.Proc.(*core.Ref); ok {
		return c.loopNamed(operator.Binding)
	}
	return nil
}

func (c *compiler) compileLoop(l *loop, to target) {
	l.slot = to.slot
	for i, arg := range c.operandsOf(l.start) {
		c.compile(arg, into(l.slot+i))
	}
	var entry *instruction
	c.links = append(c.links, &entry)
	before := c.size
	for i, b := range l.clause.Required {
		c.bind(b, l.slot+i)
	}
	free := l.slot + len(l.clause.Required)
	c.need(free + 1)
	c.compileAbove(l.clause.Body, free, to)
	entry = c.chargedIfLong(entry, c.size-before, free)
	for _, jump := range l.jumps {
		jump.next = entry
	}
}

func (c *compiler) compileJump(l *loop, e *core.Call, free int) {
	args := c.evaluateAll(c.operandsOf(e), free)
	jump := &instruction{op: opJump, slot: free + len(args), operand: operand{slot: l.slot}, operands: args, at: c.site(e)}
	c.emit(jump)
	c.need(jump.slot + len(args))
	c.links, l.jumps = c.links[:0], append(l.jumps, jump)
}
