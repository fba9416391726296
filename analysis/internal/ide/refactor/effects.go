package refactor

import (
	"regexp"
	"slices"

	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/library"
	"schemelint/parser/datum"
)

// effect is what evaluating an expression may do besides yielding its value.
type effect uint8

const (
	// readsVariable is only of variables that something assigns.
	readsVariable effect = 1 << iota
	setsVariable
	readsData
	changesData
	// external is input, output, and the raising of an exception.
	external
	// allocates makes an object that eq? can tell from the next one.
	allocates
	// mayFail is any call of a built-in, in a program that handles exceptions. In another, an argument
	// of the wrong type is a fault whose moment nothing depends on.
	mayFail

	acts     = setsVariable | changesData | external
	anything = ^effect(0)
)

// commutes reports whether two evaluations may swap places.
func (a effect) commutes(b effect) bool { return !a.disturbs(b) && !b.disturbs(a) }

func (a effect) disturbs(b effect) bool {
	both := func(mine, theirs effect) bool { return a&mine != 0 && b&theirs != 0 }
	return both(setsVariable, readsVariable|setsVariable) || both(changesData, readsData|changesData) || both(external|mayFail, acts)
}

// atoms are the values that have no parts to change, and no identity that matters.
const atoms = library.Boolean | library.Null | library.Symbol | library.Char | library.Number | library.Keyword | library.EOF

func yieldsAtom(entry *library.Entry) bool { return entry.Result.Void || entry.Result.Type&^atoms == 0 }

// survey adds up effects. It enters each procedure once, which also ends recursion.
type survey struct {
	*file
	found   effect
	entered map[*core.Lambda]bool
	pending []core.Expr
}

func (f *file) effectOf(exprs ...core.Expr) effect {
	s := survey{file: f, entered: map[*core.Lambda]bool{}, pending: slices.Clone(exprs)}
	for i := 0; i < len(s.pending) && s.found != anything; i++ {
		core.Walk(s.pending[i], s.visit)
	}
	return s.found
}

func (s *survey) visit(e core.Expr) bool {
	switch e := e.(type) {
	case *core.Ref:
		if s.mayChange(e.Binding) {
			s.found |= readsVariable
		}
	case *core.Set:
		s.found |= setsVariable
	case *core.Lambda, *core.Record:
		s.found |= allocates
		return false
	case *core.Call:
		s.call(e.Proc, e)
	case *core.Prim:
		s.primitive(e)
	case *core.Opaque:
		s.found = anything
	}
	return true
}

func (s *survey) primitive(e *core.Prim) {
	switch e.Op {
	case core.OpCons, core.OpSplice, core.OpVector, core.OpDelay, core.OpDelayForce:
		s.found |= allocates | readsData
	default:
		s.found = anything
	}
}

func (f *file) mayChange(b *core.Binding) bool {
	return b.Assigned || b.Kind == core.Free || f.state().Rebinds(b)
}

// callee follows names to the procedure that e yields: a Lambda, or the Ref of a built-in or of a record's procedure.
func (f *file) callee(e core.Expr) core.Expr {
	const longestChain = 8
	for range longestChain {
		ref, ok := e.(*core.Ref)
		if !ok {
			return e
		}
		if f.mayChange(ref.Binding) {
			break
		}
		if _, isRecord := ref.Binding.Init.(*core.Record); isRecord || ref.Binding.Entry != nil {
			return ref
		}
		e = ref.Binding.Init
	}
	return nil
}

// call notes a call of proc. The Call is nil where a built-in makes it, with unknown arguments.
func (s *survey) call(proc core.Expr, call *core.Call) {
	switch callee := s.callee(proc).(type) {
	case *core.Lambda:
		if !s.entered[callee] {
			s.entered[callee], s.pending = true, append(s.pending, children(callee)...)
		}
		if slices.ContainsFunc(callee.Clauses, func(c core.Clause) bool { return c.Rest != nil }) {
			s.found |= allocates
		}
	case *core.Ref:
		if s.forms().catches {
			s.found |= mayFail
		}
		if record, ok := callee.Binding.Init.(*core.Record); ok {
			s.found |= recordEffect(record, callee.Binding)
		} else {
			s.builtin(callee.Binding.Entry, call)
		}
	default:
		s.found = anything
	}
}

func recordEffect(record *core.Record, b *core.Binding) effect {
	switch {
	case b == record.Predicate:
		return 0
	case b == record.Constructor && !record.Custom:
		return allocates
	}
	for _, field := range record.Fields {
		switch b {
		case field.Modifier:
			return changesData
		case field.Accessor:
			return readsData
		}
	}
	return anything
}

// selectors yield a part of their argument, where another procedure might yield a new object.
var selectors = regexp.MustCompile(`^(c[ad]+r|(vector|list)-ref|list-tail|drop|last|last-pair|first|second|third|ass(q|v|oc)|mem(q|v|ber))$`)

func (s *survey) builtin(entry *library.Entry, call *core.Call) {
	if entry.Result.Type == library.None && !entry.Result.Void {
		s.found |= external
		return
	}
	if !yieldsAtom(entry) && !selectors.MatchString(entry.Standard) {
		s.found |= allocates
	}
	takesData := len(entry.Params) == 0 || slices.ContainsFunc(entry.Params, func(p library.Param) bool { return p.Type&^atoms != 0 })
	isTypeTest := entry.TrueOnlyOf != library.None && entry.TrueOnlyOf == entry.TrueOfAll
	if takesData && !isTypeTest && !comparesIdentity(entry) {
		s.found |= readsData
	}
	if entry.Effect == library.Mutates || slices.ContainsFunc(entry.Params, func(p library.Param) bool { return p.Mutated }) {
		s.found |= changesData
	}
	switch {
	case entry.Effect == library.Unknown, entry.Effect == library.Applies && (call == nil || len(entry.Params) == 0):
		s.found = anything
	case entry.Effect == library.External:
		s.found |= external
	case entry.Effect == library.Applies:
		for i, arg := range call.Args {
			if p := entry.Param(i, len(call.Args)); p == nil || p.Type != library.Any && p.Type&library.Proc != 0 {
				s.call(arg, nil)
			}
		}
	}
}

func comparesIdentity(entry *library.Entry) bool {
	return entry.Standard == "eq?" || entry.Standard == "eqv?"
}

// ends lists the expressions that may give e its value, through the procedures that it calls last.
func (f *file) ends(e core.Expr) (ends []core.Expr, entered map[core.Expr]bool) {
	entered = map[core.Expr]bool{}
	for pending := []core.Expr{e}; len(pending) > 0; pending = pending[1:] {
		e := pending[0]
		var callee *core.Lambda
		if call, ok := e.(*core.Call); ok {
			callee, _ = f.callee(call.Proc).(*core.Lambda)
		}
		switch parts := results(e); {
		case len(parts) > 0:
			pending = append(pending, parts...)
			if or, ok := e.(*core.Or); ok {
				ends = append(ends, or)
			}
		case callee == nil:
			ends = append(ends, e)
		case !entered[callee]:
			entered[callee] = true
			for i := range callee.Clauses {
				pending = append(pending, callee.Clauses[i].Body)
			}
		}
	}
	return ends, entered
}

// yieldsOneValue reports whether e is sure to yield exactly one value, if it returns.
func (f *file) yieldsOneValue(e core.Expr) bool {
	ends, _ := f.ends(e)
	return !slices.ContainsFunc(ends, func(end core.Expr) bool {
		switch end := end.(type) {
		case *core.Call:
			callee, ok := f.callee(end.Proc).(*core.Ref)
			if !ok || callee.Binding.Entry == nil {
				return !ok
			}
			entry := callee.Binding.Entry
			isDescribed := entry.Effect != library.Unknown || entry.Result.Type != library.Any
			return entry.Result.Multiple || !isDescribed
		case *core.Prim:
			return f.effectOf(&core.Prim{Op: end.Op}) == anything
		case *core.Opaque:
			return true
		}
		return false
	})
}

// mayYieldObject reports whether the value of e may be other than an atom.
func (f *file) mayYieldObject(e core.Expr) bool {
	ends, _ := f.ends(e)
	return slices.ContainsFunc(ends, func(end core.Expr) bool {
		if c, ok := end.(*core.Const); ok {
			return isObject(c.Value)
		}
		entry := builtinOf(end)
		return entry == nil || !yieldsAtom(entry)
	})
}

func isObject(value datum.Value) bool {
	switch value.(type) {
	case *datum.Pair, *datum.Vector, *datum.String, *datum.Packed:
		return true
	}
	return false
}
