package flow

import "schemelint/analysis/internal/flow/fault"

// The faults of a Result.
type (
	Fault = fault.Fault
	Kind  = fault.Kind
)

// The kinds of fault.
const (
	DottedListWithoutEnd   = fault.DottedListWithoutEnd
	CircularListWithoutEnd = fault.CircularListWithoutEnd
	StartAfterEnd          = fault.StartAfterEnd
	IndexOutOfRange        = fault.IndexOutOfRange
	IndexNotExactInteger   = fault.IndexNotExactInteger
	ElementType            = fault.ElementType
	Arity                  = fault.Arity
	ArgumentType           = fault.ArgumentType
	NotAProcedure          = fault.NotAProcedure
	DivisionByZero         = fault.DivisionByZero
	UseBeforeInit          = fault.UseBeforeInit
	MutatedLiteral         = fault.MutatedLiteral
	ElementOutsideRange    = fault.ElementOutsideRange
	ExtendedCall           = fault.ExtendedCall
)
