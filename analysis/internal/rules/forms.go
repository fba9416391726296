package rules

// Questions about core forms that several rules ask.

import (
	"slices"

	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/library"
)

// builtinOf returns the built-in that an expression names, or nil.
func builtinOf(e core.Expr) *library.Entry {
	if ref, ok := e.(*core.Ref); ok && !ref.Binding.Assigned {
		return ref.Binding.Entry
	}
	return nil
}

// procedureOf returns the Lambda that a variable always holds, or nil.
func procedureOf(b *core.Binding) *core.Lambda {
	if lambda, ok := b.Init.(*core.Lambda); ok && !b.Assigned {
		return lambda
	}
	return nil
}

// recordOf returns the record type of which a variable is the name or a procedure, or nil.
func recordOf(b *core.Binding) *core.Record {
	if record, ok := b.Init.(*core.Record); ok && !b.Assigned {
		return record
	}
	return nil
}

// namesProcedure reports whether a variable always holds a procedure.
func namesProcedure(b *core.Binding) bool {
	if record := recordOf(b); record != nil {
		return record.Type != b
	}
	return procedureOf(b) != nil || (b.Entry != nil && b.Entry.Kind == library.Procedure && !b.Assigned)
}

// isPureCall reports whether a call does nothing but yield its value, whatever its operands do. It
// knows built-ins and the procedures of records.
func isPureCall(call *core.Call) bool {
	entry := builtinOf(call.Proc)
	if entry == nil {
		ref, ok := call.Proc.(*core.Ref)
		return ok && isPureRecordProcedure(ref.Binding)
	}
	if entry.Result.Type == library.None || entry.Result.Void {
		return false
	}
	if entry.Effect != library.Applies {
		return entry.Effect == library.Pure
	}
	if len(call.Args) == 2 && (entry.Standard == "member" || entry.Standard == "assoc") {
		return true
	}
	for i, arg := range call.Args {
		param, passed := entry.Param(i, len(call.Args)), builtinOf(arg)
		mayBeCalled := param == nil || param.Type&library.Proc != 0
		if mayBeCalled && (passed == nil || passed.Effect != library.Pure) {
			return false
		}
	}
	return true
}

func isPureRecordProcedure(b *core.Binding) bool {
	record := recordOf(b)
	if record == nil {
		return false
	}
	isAccessor := slices.ContainsFunc(record.Fields, func(f core.Field) bool { return f.Accessor == b })
	return isAccessor || b == record.Predicate || (b == record.Constructor && !record.Custom)
}

// purity finds out whether expressions are free of effects. It looks into the user's procedures, and
// gives up after a number of forms.
type purity struct {
	looked  int
	entered []*core.Lambda
}

func isPure(e core.Expr) bool { return new(purity).holds(e) }

func (p *purity) holds(e core.Expr) bool {
	const most = 300
	pure := true
	core.Walk(e, func(e core.Expr) bool {
		if p.looked++; p.looked > most || !pure {
			pure = false
			return false
		}
		switch e := e.(type) {
		case *core.Set, *core.Opaque:
			pure = false
		case *core.Prim:
			pure = e.Op == core.OpCons || e.Op == core.OpSplice || e.Op == core.OpVector
		case *core.Call:
			pure = isPureCall(e) || p.holdsOfCallee(e.Proc)
		}
		return pure
	})
	return pure
}

func (p *purity) holdsOfCallee(proc core.Expr) bool {
	ref, ok := proc.(*core.Ref)
	if !ok || procedureOf(ref.Binding) == nil {
		return false
	}
	lambda := procedureOf(ref.Binding)
	if slices.Contains(p.entered, lambda) {
		return true
	}
	p.entered = append(p.entered, lambda)
	return p.holds(lambda)
}

// isSame reports whether the user wrote one expression twice, with the same bindings.
func isSame(a, b core.Expr) bool {
	switch a := a.(type) {
	case *core.Ref:
		b, ok := b.(*core.Ref)
		return ok && a.Binding == b.Binding && !a.Generated && !b.Generated
	case *core.Const:
		b, ok := b.(*core.Const)
		return ok && a.Syntax != nil && b.Syntax != nil && !a.Generated && !b.Generated && a.Text() == b.Text()
	case *core.Call:
		b, ok := b.(*core.Call)
		return ok && len(a.Args) == len(b.Args) && isSame(a.Proc, b.Proc) && slices.EqualFunc(a.Args, b.Args, isSame)
	case *core.Set:
		b, ok := b.(*core.Set)
		return ok && isSame(a.Target, b.Target) && isSame(a.Value, b.Value)
	case *core.Or:
		b, ok := b.(*core.Or)
		return ok && slices.EqualFunc(a.Exprs, b.Exprs, isSame)
	case *core.If:
		b, ok := b.(*core.If)
		return ok && isAnd(a) && isAnd(b) && isSame(a.Test, b.Test) && isSame(a.Then, b.Then)
	}
	return false
}

// isAnd reports whether an If is a link of an and.
func isAnd(e *core.If) bool {
	otherwise, ok := e.Else.(*core.Const)
	return ok && otherwise.Generated && otherwise.Value == false
}

// mentions reports whether an expression has a variable that passes a test.
func mentions(e core.Expr, wanted func(*core.Binding) bool) (found bool) {
	core.Walk(e, func(e core.Expr) bool {
		if ref, ok := e.(*core.Ref); ok && wanted(ref.Binding) {
			found = true
		}
		return !found
	})
	return found
}
