package library

import (
	"slices"
	"strings"

	"schemelint/internal/dialect"
)

// widen changes a copy of a typed entry to accept all that an implementation does.
func widen(e *Entry, types *dialect.Types) {
	if types.SRFI274 && e.Range == Original {
		e.Range = Extended
	}
	if types.KeywordsAreSymbols && e.TrueOnlyOf&Symbol != 0 {
		e.TrueOnlyOf |= Keyword
	}
	if types.PackedAreBytevectors && e.TrueOnlyOf == Bytevector {
		e.TrueOnlyOf = packed
	}
	for i := range e.Params {
		if p := &e.Params[i]; isUnchecked(e, i, types) {
			p.Type, p.Proper, p.ProperIfAlone = Any, false, false
		} else {
			widenType(p, e.Range, types)
		}
	}
}

// isUnchecked reports whether the implementation takes any value for a procedure's parameter.
func isUnchecked(e *Entry, i int, types *dialect.Types) bool {
	among := func(names string) bool { return slices.Contains(strings.Fields(names), e.Name) }
	displayed := types.WriteStringDisplays && e.Name == "write-string" && i == 0
	endsAnywhere := e.Params[i].Type == List && types.OnlyListCheckers != "" && !among(types.OnlyListCheckers)
	return displayed || endsAnywhere || among(types.Unchecked)
}

func widenType(p *Param, contract Range, types *dialect.Types) {
	// The bounds of SRFI 274's procedures follow its contract in every system.
	end := p.Role == End && contract == Unrelated
	optionalStart := p.Role == Start && p.Optional && contract == Unrelated
	switch {
	case types.ApplicableObjects && p.Type&Proc != 0:
		p.Type = Any
	case types.IndexPlaceholders && (end || optionalStart):
		p.Type, p.Role = p.Type|False|Other, Plain
	case types.FalseEnd && end:
		p.Type |= False
	case types.KeywordsAreSymbols && p.Type&Symbol != 0:
		p.Type |= Keyword
	case types.GenericArithmetic && p.Type&Number != 0:
		p.Type |= Record | Other
	}
	if types.PackedAreBytevectors && p.Type&packed != 0 {
		p.Type |= packed
	}
}
