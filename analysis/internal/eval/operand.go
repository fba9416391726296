package eval

import (
	"fmt"
	"slices"

	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/library"
	"schemelint/analysis/internal/prim"
	"schemelint/internal/diag"
	"schemelint/parser/datum"
)

func computed(compute func(frame) value) operand { return operand{compute: compute} }

func constant(v value) operand { return computed(func(frame) value { return v }) }

// isSimple reports whether e can be an operand.
func (c *compiler) isSimple(e core.Expr) bool {
	if e == nil {
		return true
	}
	if c.isWatched(e) {
		return false
	}
	switch e.(type) {
	case *core.Const, *core.Ref, *core.Lambda, *core.Opaque:
		return true
	}
	simple, known := c.simple[e]
	if !known {
		// An answer that was quick to find is quicker to find again than to keep.
		const quick = 6
		start := c.examined
		c.examined++
		if simple = c.hasSimpleParts(e); c.examined-start > quick {
			c.simple[e] = simple
		}
	}
	return simple
}

func (c *compiler) hasSimpleParts(e core.Expr) bool {
	switch e := e.(type) {
	case *core.If:
		return c.isSimple(e.Test) && c.isSimple(e.Then) && c.isSimple(e.Else)
	case *core.Or:
		return c.lastComplex(e.Exprs) < 0
	case *core.Set:
		return c.isSimple(e.Value)
	case *core.Call:
		return c.directCallee(e.Proc, len(e.Args)) != nil && c.lastComplex(e.Args) < 0
	case *core.Prim:
		p, args := c.syntaxOperator(e)
		return p != nil && c.lastComplex(args) < 0
	}
	return false
}

// isTimeless reports whether it makes no difference when e is evaluated.
func (c *compiler) isTimeless(e core.Expr) bool {
	if ref, ok := e.(*core.Ref); ok {
		place, isLocal := c.locals[ref.Binding]
		return isLocal && !place.inCell && c.isSimple(e)
	}
	return is[*core.Const](e) && c.isSimple(e)
}

// operand compiles a simple expression.
func (c *compiler) operand(e core.Expr) operand {
	c.charge(1)
	switch e := e.(type) {
	case *core.If:
		test, then, otherwise := c.operand(c.test(e.Test)), c.operand(e.Then), c.operand(e.Else)
		return computed(func(f frame) value {
			if isFalse(test.in(f)) {
				return otherwise.in(f)
			}
			return then.in(f)
		})
	case *core.Or:
		alternatives := c.evaluateAll(e.Exprs, 0)
		return computed(func(f frame) value {
			for _, alternative := range alternatives {
				if v := alternative.in(f); !isFalse(v) {
					return v
				}
			}
			return false
		})
	case *core.Set:
		return c.assignment(e, c.operand(c.single(e.Value)))
	case *core.Call:
		return c.directCall(e, c.directCallee(e.Proc, len(e.Args)), c.evaluateAll(c.operandsOf(e), 0))
	case *core.Prim:
		p, args := c.syntaxOperator(e)
		return c.directCall(e, syntaxNative(p), c.evaluateAll(args, 0))
	}
	return c.leaf(e)
}

// leaf compiles an expression that evaluates no other.
func (c *compiler) leaf(e core.Expr) operand {
	switch e := e.(type) {
	case nil:
		return constant(datum.Unspecified)
	case *core.Const:
		c.m.meter.Protect(e.Value)
		return constant(c.m.literal(e.Value))
	case *core.Ref:
		return c.reference(e)
	case *core.Lambda:
		return c.lambda(e, nil)
	case *core.Opaque:
		return c.refusal(e, e.Reason)
	}
	panic(fmt.Sprintf("unknown core form %T", e))
}

// refusal returns an operand that ends the evaluation.
func (c *compiler) refusal(e core.Expr, reason string) operand {
	m, at := c.m, c.site(e)
	return computed(func(frame) value {
		m.at = at
		panic(unsupported(reason))
	})
}

// builtinCallee returns the built-in that an operator always names, or nil.
func (c *compiler) builtinCallee(operator core.Expr) *global {
	ref, ok := operator.(*core.Ref)
	if !ok || c.standardName(ref.Binding) == "" || c.isWatched(ref) {
		return nil
	}
	if g := c.global(ref.Binding); g.binding == nil {
		return g
	}
	return nil
}

// directCallee returns the built-in that an operator names if an operand can call it, or nil.
func (c *compiler) directCallee(operator core.Expr, count int) value {
	g := c.builtinCallee(operator)
	if g == nil {
		return nil
	}
	if entry := operator.(*core.Ref).Binding.Entry; entry != nil && c.embedded == nil {
		if refusal := refuseCount(entry, unwrapped(g.standard), count); refusal != nil {
			return refusal
		}
	}
	return g.direct
}

// refuseCount returns a procedure that fails, if an entry or its implementation takes no call with
// so many arguments. The entry alone decides whether the program is at fault: it may be a
// dialect's, and accept more or less than the standard procedure.
func refuseCount(entry *library.Entry, implementation string, count int) *native {
	fail := func(failure any) *native {
		return &native{arity: arity{0, many}, run: func(*machine, []value) value { panic(failure) }}
	}
	if !entry.Accepts(count) {
		var arities []arity
		for _, a := range entry.Arities {
			arities = append(arities, arity{a.Min, a.Max})
		}
		return fail(arityFault(entry.Name, arities, count))
	}
	if !isImplemented(implementation, count) {
		return fail(unsupported("the evaluator lacks " + entry.Name + " with " + diag.Count(count, "argument")))
	}
	return nil
}

// isImplemented reports whether a built-in can be called with so many arguments, without loading it.
func isImplemented(standard string, count int) bool {
	if procedure := firstOrder(standard); procedure != nil {
		return accepts(aritiesOf(procedure), count)
	}
	if module, _ := splitName(standard); module != standardModule {
		return true // it refuses for itself: see code.partial
	}
	model := library.Standard(standard)
	return model == nil || model.Accepts(count) || standard == "eval" && count == 1
}

// directCall returns the operand that calls a primitive or a native.
func (c *compiler) directCall(e core.Expr, callee value, args []operand) operand {
	site := &callSite{m: c.m, at: c.site(e)}
	switch callee := callee.(type) {
	case *native:
		site.native = callee
	case *prim.Primitive:
		site.primitive = callee
		if inlined := site.inline(args); inlined != nil {
			return computed(inlined)
		}
	}
	args = slices.Clip(args)
	return computed(func(f frame) value {
		m := site.m
		start := len(m.arguments)
		for _, arg := range args {
			v := arg.in(f)
			m.arguments = append(m.arguments, v)
		}
		return site.callFrom(start)
	})
}

// callSite is a call of a known primitive or native.
type callSite struct {
	m         *machine
	at        core.Expr
	primitive *prim.Primitive
	native    *native
}

// call is the general case, to which an inlined primitive falls back.
func (s *callSite) call(args ...value) value {
	start := len(s.m.arguments)
	s.m.arguments = append(s.m.arguments, args...)
	return s.callFrom(start)
}

// callFrom pops the machine's arguments from start on, and calls with them.
func (s *callSite) callFrom(start int) (result value) {
	m := s.m
	m.at = s.at
	if s.native != nil {
		result = m.callNative(s.native, m.arguments[start:])
	} else {
		result = m.callPrimitive(s.primitive, m.arguments[start:])
	}
	m.arguments = m.arguments[:start]
	return result
}
