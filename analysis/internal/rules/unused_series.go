package rules

// Some unused names are there to be read by people: the rows of a table of constants or of foreign
// procedures, and a step that is taken for its effect.

import (
	"cmp"
	"slices"

	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/library"
	"schemelint/internal/source"
)

// siblings holds the variables of each top level and of each scope, in the order of the text.
type siblings map[siblingKey][]*core.Binding

type siblingKey struct {
	file *source.File
	unit *core.Unit
	// end is that of a local's scope.
	end int32
}

func siblingKeyOf(b *core.Binding) siblingKey {
	if b.TopLevel() {
		return siblingKey{b.Span.File, b.Unit, 0}
	}
	return siblingKey{b.Span.File, b.Unit, b.Scope.End}
}

// siblingsOf gathers those of the bindings that stand at some spans.
func siblingsOf(bindings []*core.Binding, wanted map[source.Span]bool) siblings {
	all := siblings{}
	for _, b := range bindings {
		if wanted[b.Span] {
			all[siblingKeyOf(b)] = nil
		}
	}
	for _, b := range bindings {
		if group, ok := all[siblingKeyOf(b)]; ok && b.Init != nil {
			all[siblingKeyOf(b)] = append(group, b)
		}
	}
	for _, group := range all {
		slices.SortStableFunc(group, compareStarts)
	}
	return all
}

func compareStarts(a, b *core.Binding) int { return cmp.Compare(a.Span.Start, b.Span.Start) }

// hasPurpose reports whether an unused variable is a row of a table, or one of several steps and
// has an effect, as flags has in (let* ((flags (read-u8 p)) (size (read-u8 p))) size).
func (s siblings) hasPurpose(b *core.Binding) bool {
	const shortestTable = 4
	group := s[siblingKeyOf(b)]
	at, found := slices.BinarySearchFunc(group, b, compareStarts)
	if !found {
		return false
	}
	if len(group) > 1 && (&effects{unit: b.Unit, seen: map[*core.Binding]bool{}}).in(b.Init) {
		return true
	}
	shape := shapeOf(b)
	if shape == (rowShape{}) || (shape.operator == "" && !b.TopLevel()) {
		return false
	}
	rows := 1
	for i := at - 1; i >= 0 && rows < shortestTable && shapeOf(group[i]) == shape; i-- {
		rows++
	}
	for i := at + 1; i < len(group) && rows < shortestTable && shapeOf(group[i]) == shape; i++ {
		rows++
	}
	return rows == shortestTable
}

// rowShape is what the rows of one table have in common. It is zero for a definition that is no row.
type rowShape struct {
	isConstant, isProcedure bool
	operator                string
}

// shapeOf knows (define a 1), (define a (foreign "a")) and (define (a x) (vector-ref x 1)).
func shapeOf(b *core.Binding) rowShape {
	place := b.Init.Where()
	// The texts are compared, since a definition that is left out of an excerpt has its earlier Init.
	isWritten := !place.Generated || (place.File != nil && place.Text() == b.Form.Text())
	if lambda, ok := b.Init.(*core.Lambda); ok && len(lambda.Clauses) == 1 && isWritten {
		if call, ok := lambda.Clauses[0].Body.(*core.Call); ok && !slices.ContainsFunc(call.Args, isComputed) {
			return rowShape{isProcedure: true, operator: keywordOf(call.Span).Text()}
		}
		return rowShape{}
	}
	if !isComputed(b.Init) {
		return rowShape{isConstant: true}
	}
	switch b.Init.(type) {
	case *core.Let, *core.Block, *core.If:
		if !place.Generated {
			return rowShape{}
		}
	case *core.Record:
		return rowShape{}
	}
	if place.File == nil {
		return rowShape{}
	}
	return rowShape{operator: keywordOf(place.Span).Text()}
}

// isComputed is false for a literal, a name, and arithmetic on those, as in (ash 1 4).
func isComputed(e core.Expr) bool {
	switch e := e.(type) {
	case *core.Const, *core.Ref:
		return false
	case *core.Call:
		proc, ok := e.Proc.(*core.Ref)
		isArithmetic := ok && proc.Binding.Entry != nil && proc.Binding.Entry.Result.Type&^library.Number == 0
		return !isArithmetic || slices.ContainsFunc(e.Args, isComputed)
	}
	return true
}

// effects looks for an assignment, a mutation, input or output, or code that is not in sight, also in the procedures that are called.
type effects struct {
	unit  *core.Unit
	seen  map[*core.Binding]bool
	steps int
}

func (f *effects) in(root core.Expr) (found bool) {
	const maxSteps = 500
	core.Walk(root, func(e core.Expr) bool {
		switch e := e.(type) {
		case *core.Lambda:
			return false
		case *core.Set, *core.Opaque:
			found = true
		case *core.Call:
			if proc, ok := e.Proc.(*core.Ref); ok {
				found = found || f.inCallOf(latest(proc.Binding, f.unit.Program))
			}
		}
		f.steps++
		return !found && f.steps < maxSteps
	})
	return found
}

func (f *effects) inCallOf(b *core.Binding) bool {
	if b.Entry != nil {
		isUndescribed := b.Entry.Effect == library.Unknown && !b.Entry.Annotated
		return b.Entry.Effect == library.Mutates || b.Entry.Effect == library.External || b.Entry.Result.Void || isUndescribed
	}
	lambda, ok := b.Init.(*core.Lambda)
	if !ok {
		// What a macro or a call made may be a foreign procedure, and so may one that is not in sight.
		_, ofRecord := b.Init.(*core.Record)
		return isUnknown(b) || (b.Init != nil && b.TopLevel() && !ofRecord && isComputed(b.Init))
	}
	if f.seen[b] {
		return false
	}
	f.seen[b] = true
	return slices.ContainsFunc(lambda.Clauses, func(c core.Clause) bool { return f.in(c.Body) })
}
