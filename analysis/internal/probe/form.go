package probe

// This file answers small questions about core forms.

import (
	"iter"
	"slices"

	"schemelint/analysis/internal/core"
)

// definedBy yields the variables that a definition initializes, and none for any other form.
func definedBy(form core.Expr) iter.Seq[*core.Binding] {
	return func(yield func(*core.Binding) bool) {
		if d, ok := form.(*core.Define); ok && d.Binding != nil {
			yield(d.Binding)
			return
		}
		for _, b := range severalDefinedBy(form) {
			if b != nil && !yield(b) {
				return
			}
		}
	}
}

func severalDefinedBy(form core.Expr) []*core.Binding {
	switch e := form.(type) {
	case *core.Define:
		return append(slices.Clone(e.Values.Required), e.Values.Rest)
	case *core.Record:
		variables := []*core.Binding{e.Type, e.Constructor, e.Predicate}
		for _, field := range e.Fields {
			variables = append(variables, field.Accessor, field.Modifier)
		}
		return variables
	}
	return nil
}

func parametersOf(clause *core.Clause) []*core.Binding {
	variables := append(slices.Clone(clause.Required), clause.Rest)
	for _, p := range slices.Concat(clause.Optional, clause.Keys) {
		variables = append(variables, p.Binding)
	}
	return slices.DeleteFunc(variables, func(b *core.Binding) bool { return b == nil })
}

// definesProcedures reports whether a form does nothing but give variables their only value, and
// that a procedure or a record type.
func definesProcedures(form core.Expr) bool {
	switch e := form.(type) {
	case *core.Define:
		return e.Binding != nil && e.Binding.Init == e.Value && isFixedProcedure(e.Binding)
	case *core.Record:
		return !slices.ContainsFunc(severalDefinedBy(e), func(b *core.Binding) bool { return b != nil && b.Assigned })
	}
	return false
}

func isFixedProcedure(b *core.Binding) bool {
	switch b.Init.(type) {
	case *core.Lambda, *core.Record:
		return !b.Assigned
	}
	return false
}

// yieldsLambda reports whether a form defines a variable as a lambda, perhaps inside let forms.
func yieldsLambda(form core.Expr) bool {
	switch e := form.(type) {
	case *core.Define:
		return yieldsLambda(e.Value)
	case *core.Let:
		return yieldsLambda(e.Body)
	case *core.Block:
		return len(e.Forms) > 0 && yieldsLambda(e.Forms[len(e.Forms)-1])
	case *core.Lambda:
		return true
	}
	return false
}

// standardOf returns the standard name of the built-in that an expression names, or "".
func standardOf(e core.Expr) string {
	if ref, ok := e.(*core.Ref); ok && ref.Binding.Kind == core.Builtin {
		return ref.Binding.Entry.Standard
	}
	return ""
}

// isKnownProcedure reports whether the summary of an expression covers all that calling it does.
func isKnownProcedure(e core.Expr) bool {
	if ref, ok := e.(*core.Ref); ok {
		return isFixedProcedure(ref.Binding) || ref.Binding.Kind == core.Builtin && !ref.Binding.Assigned
	}
	_, ok := e.(*core.Lambda)
	return ok
}

// onlyClause returns the clause of a lambda that has just one, without optional parameters.
func onlyClause(e core.Expr) *core.Clause {
	lambda, ok := e.(*core.Lambda)
	if !ok || len(lambda.Clauses) != 1 || len(lambda.Clauses[0].Optional)+len(lambda.Clauses[0].Keys) > 0 {
		return nil
	}
	return &lambda.Clauses[0]
}

// plainClause is onlyClause for a lambda of exactly so many parameters.
func plainClause(e core.Expr, count int) *core.Clause {
	if clause := onlyClause(e); clause != nil && len(clause.Required) == count && clause.Rest == nil {
		return clause
	}
	return nil
}
