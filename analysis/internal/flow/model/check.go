package model

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"schemelint/analysis/internal/finding"
	"schemelint/analysis/internal/flow/domain"
	"schemelint/analysis/internal/flow/fault"
	"schemelint/analysis/internal/library"
	"schemelint/analysis/internal/prim"
	"schemelint/parser/datum"
)

// check holds a call to its entry in the built-in table. It returns the first fault, or else learns
// that the arguments are as the entry demands.
func (m *Models) check(c *Call) *fault.Fault {
	b := c.Builtin
	m.measureInBytes(c)
	switch {
	case !b.Accepts(len(c.Args)):
		return m.Blame(c).WrongArity()
	case b.Keys != nil:
		if f := m.checkKeywords(c); f != nil {
			return f
		}
	}
	switch {
	case len(b.Params) == 0:
		return nil
	case b.ranged != nil:
		if f := m.checkConversion(c); f != nil && (b.Range == library.Extended || !m.overlooks(c, 0)) {
			return f
		}
		return nil
	case b.positional:
		if f := m.checkPositions(c); f != nil {
			return f
		}
	}
	for i, v := range c.Args {
		p := b.param(i, len(c.Args))
		if p == nil {
			continue
		}
		if b.plain && m.heap.At(v).May(p.Type) {
			continue
		}
		if f := m.checkArgument(c, i, p); f != nil {
			return f
		}
	}
	m.learnArguments(c)
	return nil
}

// learnArguments narrows the arguments of a call to what it demands. Had it failed, the code after
// it would not run:
//
//	(car x)
//	(vector-ref x 0)   ; x is a pair here
func (m *Models) learnArguments(c *Call) {
	for i, v := range c.Args {
		p := c.Builtin.param(i, len(c.Args))
		if p == nil || p.IfReached || p.Type == library.Any {
			continue
		}
		if p.Type&library.Proc != 0 && m.Profile.Types.ApplicableObjects {
			// What was called need not be a procedure.
			continue
		}
		if m.heap.Restrict(v, accepted(p)) && c.Builtin.keepsLength && needsProper(c, i, p) && m.heap.At(v).Is(library.List) {
			m.heap.LearnEnds(v, domain.Proper)
		}
	}
}

func needsProper(c *Call, i int, p *library.Param) bool {
	alone := p.ProperIfAlone && i == len(c.Args)-1
	return p.Proper || alone
}

// accepted returns the types that a parameter takes. A program's own record may derive from one of
// the system's, as conditions do, and a project may have its own copy of a library of hash tables.
func accepted(p *library.Param) library.Type {
	if p.Type&(library.Other|library.HashTable) != 0 {
		return p.Type | library.Record
	}
	return p.Type
}

// checkArgument returns the fault of argument i, if it is certain. One that the procedure need not
// use is a fault only if it does: (map 5 '()) is harmless and (map 5 '(1)) is not.
func (m *Models) checkArgument(c *Call, i int, p *library.Param) *fault.Fault {
	f := m.argumentFault(c, i, p)
	if f != nil && m.overlooks(c, i) {
		return nil
	}
	if f != nil && m.mayMendList(c, i, f) {
		m.interp.Warn(c.Site, f, finding.Unspecified)
		return nil
	}
	if f == nil || !p.IfReached {
		return f
	}
	reached := domain.Maybe
	if i == 0 {
		reached = m.allNonEmpty(c)
	}
	if reached == domain.Yes {
		return f
	}
	if reached == domain.Maybe {
		m.interp.Warn(c.Site, f, finding.OnSomePaths)
	}
	return nil
}

// mayMendList reports whether a callback could give list i a proper end before the walk gets there:
//
//	(map (lambda (x) (set-cdr! xs '())) xs)
func (m *Models) mayMendList(c *Call, i int, f *fault.Fault) bool {
	improper := f.Rule == finding.DottedListWithoutEnd || f.Rule == finding.CircularListWithoutEnd
	if !improper || c.Builtin.Effect != library.Applies || !m.heap.At(c.Args[i]).Is(library.Pair) || !m.heap.SharesPairs(c.Args[i]) {
		return false
	}
	for at, v := range c.Args {
		if p := c.Builtin.param(at, len(c.Args)); p != nil && p.Calls != library.NotKnown {
			s := m.summaryOf(v, p.CallCount(len(c.Args)))
			return s == nil || s.Effects&(domain.Writes|domain.Havocs) != 0
		}
	}
	return false
}

// overlooks reports whether the system's procedure may never look at argument i. One that walks
// several lists may stop at an empty one first.
func (m *Models) overlooks(c *Call, i int) bool {
	departures := prim.DeparturesOf(m.Profile, c.Builtin.Name)
	oneOfSeveralLists := departures.Lenient && c.Builtin.Effect == library.Applies && i > 0 && len(c.Args) > 2
	alone := departures.UncheckedAlone && len(c.Args) == 1
	return departures.Unchecked || alone || oneOfSeveralLists
}

// measureInBytes replaces each literal string beyond ASCII by a string of as many elements as it has
// bytes, in a system where (string-ref "é" 1) is in range.
func (m *Models) measureInBytes(c *Call) {
	if !m.Profile.Semantics().StringsAreBytes {
		return
	}
	for i, v := range c.Args {
		n := m.heap.At(v)
		if s, ok := n.Ref.(*datum.String); ok && n.Kind == domain.Literal && len(s.String()) != s.Len() {
			size := m.heap.Integer(domain.Exactly(int64(len(s.String()))))
			c.Args[i] = m.heap.Add(domain.Node{Types: library.String, Size: size, Origin: c.ExprOf(i)})
		}
	}
}

// argumentFault returns the way in which argument i breaks what its parameter demands, or nil.
func (m *Models) argumentFault(c *Call, i int, p *library.Param) *fault.Fault {
	v := c.Args[i]
	n := *m.heap.At(v)
	if needsProper(c, i, p) && p.Type&library.Pair != 0 && n.Types != library.Any {
		if !n.May(p.Type &^ library.List) {
			if s := m.heap.ShapeOf(v); s.Ends&domain.Proper == 0 {
				return m.Blame(c).ImproperList(i, &s, c.Builtin.Name)
			}
		}
	}
	typeEnforced := p.Type&library.Proc == 0 || m.ChecksOperator(&n)
	switch {
	case !n.May(accepted(p)) && typeEnforced:
		return m.Blame(c).WrongType(i, p.Phrase())
	case p.Mutated && n.Kind == domain.Literal:
		m.heap.MarkMutated(v)
		// An empty string or vector has nothing to change: (vector-fill! #() 0) is harmless.
		if n.Types == library.Pair || m.heap.KnownSize(&n).Hi != 0 {
			return m.Blame(c).ChangesLiteral(i)
		}
	case p.Role == library.Divisor, c.Builtin.name == "/" && len(c.Args) == 1:
		if k, exact := n.Integer(); exact && k == 0 && !m.mayDivideInexactly(c, i) {
			return m.Blame(c).DividesByZero(i)
		}
	case p.Role == library.Count && n.Hi < 0 && n.Types&p.Type == library.Integer:
		return m.Blame(c).WrongType(i, "0 or more")
	case p.Calls != library.NotKnown && n.Refuses(p.CallCount(len(c.Args))):
		return m.Blame(c).WrongCallback(i, p.CallCount(len(c.Args)))
	case p.Element != library.Any:
		return m.checkAllElements(c, i, p)
	case p.Bounds != nil && !fits(&n, p.Type, p.Bounds):
		return m.Blame(c).WrongType(i, demand(p.Type, p.Bounds))
	}
	return nil
}

// mayDivideInexactly reports whether the divisor at i may divide an inexact number, in a system
// where (/ 2.0 0) is an infinity.
func (m *Models) mayDivideInexactly(c *Call, i int) bool {
	inexact := func(v domain.Value) bool { return m.heap.At(v).May(library.Flonum | library.Complex) }
	allowed := c.Builtin.name == "/" || !m.Profile.Portable // a system may extend that to mod and its kin
	return allowed && m.Profile.Semantics().InexactOverZero && slices.ContainsFunc(c.Args[:i], inexact)
}

// fits reports whether a value may be of the types, and within the limits if an exact integer.
func fits(n *domain.Node, t library.Type, limits *library.Bounds) bool {
	if limits == nil {
		return n.May(t)
	}
	// A bound of -large stands for any number below it, so it proves nothing about a lower limit.
	below := n.Hi < limits.Min && n.Hi != -domain.Large
	if below || n.Lo > int64(min(limits.Max, math.MaxInt64)) {
		t &^= library.Integer
	}
	return n.May(t)
}

func demand(t library.Type, limits *library.Bounds) string {
	if limits == nil || t != library.Integer {
		return t.Phrase()
	}
	return fmt.Sprintf("an exact integer from %d to %d", limits.Min, limits.Max)
}

// checkAllElements checks the elements of a list that the procedure reads in full.
func (m *Models) checkAllElements(c *Call, i int, p *library.Param) *fault.Fault {
	if p.IfReached || c.Builtin.positional || !m.heap.At(c.Args[i]).IsList() {
		return nil
	}
	for at, item := range m.heap.Elements(c.Args[i], domain.MaxItems) {
		if item != domain.None && !fits(m.heap.At(item), p.Element, p.Bounds) {
			return m.Blame(c).WrongElement(finding.ElementType, i, int64(at), item, demand(p.Element, p.Bounds))
		}
	}
	return nil
}

// ChecksOperator reports whether the dialect is certain to refuse a call of the value.
func (m *Models) ChecksOperator(n *domain.Node) bool {
	// Where objects are applicable, ("abc" 0) may have a method. Nobody gives one to (5 0).
	return !m.Profile.Types.ApplicableObjects || n.Is(library.Number|library.Boolean|library.Null)
}

// refusedByPrimitive turns the evaluator's refusal of constant arguments into a fault, where the
// program keeps to a report and so has no more lenient implementation in mind.
func (m *Models) refusedByPrimitive(c *Call, err error) *fault.Fault {
	var refusal *prim.Error
	if !m.Profile.Traits.StrictArithmetic || !errors.As(err, &refusal) || refusal.Argument < 0 {
		return nil
	}
	p := c.Builtin.param(refusal.Argument, len(c.Args))
	if p == nil || p.IfReached || !m.heap.All(c.Args, library.Number) {
		return nil
	}
	switch {
	case refusal.Fault == prim.DivisionByZero && p.Role == library.Divisor:
		return m.Blame(c).DividesByZero(refusal.Argument)
	case refusal.Fault == prim.WrongType && p.Type == library.Integer|library.Flonum:
		return m.Blame(c).WrongType(refusal.Argument, "an integer")
	case refusal.Fault == prim.OutOfRange && c.Builtin.name == "integer->char":
		return m.Blame(c).WrongType(refusal.Argument, "a Unicode scalar value")
	}
	return nil
}
