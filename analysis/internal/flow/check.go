package flow

import (
	"errors"
	"fmt"
	"math"

	"schemelint/analysis/internal/library"
	"schemelint/analysis/internal/prim"
	"schemelint/parser"
)

// check holds a call to its entry in the built-in table. It returns the first fault, or else learns
// that the arguments are as the entry demands.
func (a *analyzer) check(c *call) *Fault {
	b := c.builtin
	switch {
	case !b.Accepts(len(c.args)):
		return a.wrongArity(c)
	case len(b.Params) == 0:
		return nil
	case b.ranged != nil:
		return a.checkConversion(c)
	case b.positional:
		if f := a.checkPositions(c); f != nil {
			return f
		}
	}
	for i, v := range c.args {
		p := b.param(i, len(c.args))
		if p == nil || b.plain && a.at(v).may(p.Type) {
			continue
		}
		if f := a.checkArgument(c, i, p); f != nil {
			return f
		}
	}
	a.learnArguments(c)
	return nil
}

func (a *analyzer) learnArguments(c *call) {
	for i, v := range c.args {
		p := c.builtin.param(i, len(c.args))
		if p != nil && !p.IfReached && p.Type != library.Any && (p.Type&library.Proc == 0 || a.unit.Dialect != parser.Gauche) {
			if a.restrict(v, accepted(p)) && c.builtin.keepsLength && needsProper(c, i, p) && a.at(v).is(library.List) {
				a.learnEnds(v, proper)
			}
		}
	}
}

func needsProper(c *call, i int, p *library.Param) bool {
	return p.Proper || p.ProperIfAlone && i == len(c.args)-1
}

// accepted returns the types that a parameter takes. A program's own record may derive from one of
// the system's, as conditions do.
func accepted(p *library.Param) library.Type {
	if p.Type&library.Other != 0 {
		return p.Type | library.Record
	}
	return p.Type
}

func (a *analyzer) checkArgument(c *call, i int, p *library.Param) *Fault {
	f := a.breaks(c, i, p)
	if f == nil || !p.IfReached {
		return f
	}
	reached := sometimes
	if i == 0 {
		reached = a.occupancy(c)
	}
	if reached == always {
		return f
	}
	if reached == sometimes {
		f.Message += ", so the call fails if it gets as far as using it"
		a.warn(c.site, f)
	}
	return nil
}

// breaks returns the way in which argument i breaks what its parameter demands, or nil.
func (a *analyzer) breaks(c *call, i int, p *library.Param) *Fault {
	v := c.args[i]
	n := *a.at(v)
	if needsProper(c, i, p) && p.Type&library.Pair != 0 && n.types != library.Any {
		if !n.may(p.Type &^ library.List) {
			if s := a.shapeOf(v); s.ends&proper == 0 {
				return a.improperList(c, i, &s, c.builtin.Name)
			}
		}
	}
	switch {
	case !n.may(accepted(p)) && (p.Type&library.Proc == 0 || a.checksOperator(&n)):
		return a.wrongType(c, i, p.Type.Phrase())
	case p.Mutated && n.kind == literal:
		return a.changesLiteral(c, i)
	case p.Role == library.Divisor || c.builtin.name == "/" && len(c.args) == 1:
		if k, exact := n.integer(); exact && k == 0 {
			return a.dividesByZero(c, i)
		}
	case p.Role == library.Count && n.hi < 0 && n.types&p.Type == library.Integer:
		return a.wrongType(c, i, "0 or more")
	case p.Calls != library.NotKnown && n.refuses(p.CallCount(len(c.args))):
		return a.wrongCallback(c, i, p.CallCount(len(c.args)))
	case p.Element != library.Any:
		return a.checkAllElements(c, i, p)
	case p.Bounds != nil && !fits(&n, p.Type, p.Bounds):
		return a.wrongType(c, i, demand(p.Type, p.Bounds))
	}
	return nil
}

// fits reports whether a value may be of the types, and within the limits if an exact integer.
func fits(n *node, t library.Type, limits *library.Bounds) bool {
	if limits != nil && (n.hi < limits.Min && n.hi != -large || n.lo > int64(min(limits.Max, math.MaxInt64))) {
		t &^= library.Integer
	}
	return n.may(t)
}

func demand(t library.Type, limits *library.Bounds) string {
	if limits == nil || t != library.Integer {
		return t.Phrase()
	}
	return fmt.Sprintf("an exact integer from %d to %d", limits.Min, limits.Max)
}

// checkAllElements checks the elements of a list that the procedure reads in full.
func (a *analyzer) checkAllElements(c *call, i int, p *library.Param) *Fault {
	if p.IfReached || c.builtin.positional || !a.at(c.args[i]).isList() {
		return nil
	}
	for at, item := range a.elements(c.args[i], maxItems) {
		if item != never && !fits(a.at(item), p.Element, p.Bounds) {
			return a.wrongElement(ElementType, c, i, int64(at), item, demand(p.Element, p.Bounds))
		}
	}
	return nil
}

// checksOperator reports whether the dialect is certain to refuse a call of the value.
func (a *analyzer) checksOperator(n *node) bool {
	// Gauche applies any object that has a method for it, and ships some for collections.
	return a.unit.Dialect != parser.Gauche || n.is(library.Number|library.Boolean|library.Null)
}

// refusedByPrimitive turns the evaluator's refusal of constant arguments into a fault, where the
// program keeps to a report and so has no more lenient implementation in mind.
func (a *analyzer) refusedByPrimitive(c *call, err error) *Fault {
	var refusal *prim.Error
	if d := a.unit.Dialect; d != parser.Auto && d != parser.R7RS || !errors.As(err, &refusal) || refusal.Argument < 0 {
		return nil
	}
	p := c.builtin.param(refusal.Argument, len(c.args))
	if p == nil || p.IfReached || !a.all(c.args, library.Number) {
		return nil
	}
	switch {
	case refusal.Fault == prim.DivisionByZero && p.Role == library.Divisor:
		return a.dividesByZero(c, refusal.Argument)
	case refusal.Fault == prim.WrongType && p.Type == library.Integer|library.Flonum:
		return a.wrongType(c, refusal.Argument, "an integer")
	case refusal.Fault == prim.OutOfRange && c.builtin.name == "integer->char":
		return a.wrongType(c, refusal.Argument, "a Unicode scalar value")
	}
	return nil
}
