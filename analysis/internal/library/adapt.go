package library

import (
	"cmp"
	"slices"
)

// inherit completes an entry that a dialect's notes restate with what its model knows.
func (e *Entry) inherit(model *Entry) {
	if model == nil || model.Kind != e.Kind {
		return
	}
	e.Standard = cmp.Or(e.Standard, model.Standard)
	e.Doc = cmp.Or(e.Doc, model.Doc)
	e.Reuses = e.Reuses || model.Reuses
}

// adapt returns what is known of a dumped binding that behaves as model. Its arities are the
// dump's; a binding that is promised to conform has the model's too.
func adapt(dumped, model *Entry, conforms bool) *Entry {
	if model == nil || dumped.Kind != model.Kind && model.Kind == Syntax {
		return dumped
	}
	e := *model
	e.Name = dumped.Name
	if dumped.Kind != Procedure || len(dumped.Arities) == 0 {
		return &e // a macro that stands for a procedure, or one that does not tell its arity
	}
	if e.Range != Unrelated {
		return &e
	}
	e.Arities, e.Keys, e.KeysFrom = dumped.Arities, dumped.Keys, dumped.KeysFrom
	if conforms && len(model.Arities) > 0 {
		e.Arities = unite(dumped.Arities, model.Arities)
	}
	e.Params = fitParams(model.Params, e.positional())
	return &e
}

// fitParams returns params with as many added or dropped at the end as the arity asks for.
func fitParams(params []Param, a Arity) []Param {
	if len(params) == 0 || a == arityOf(params) {
		return params
	}
	params = widenParams(params, a)
	if a.Max != Many && len(params) > a.Max {
		params = params[:a.Max]
	}
	return params
}

// positional returns the counts of arguments that may stand before any keywords.
func (e *Entry) positional() Arity {
	counts := hull(e.Arities)
	if e.Keys != nil {
		counts.Max = e.KeysFrom
	}
	return counts
}

// hull returns the narrowest arity that covers sorted arities.
func hull(arities []Arity) Arity {
	return Arity{arities[0].Min, arities[len(arities)-1].Max}
}

// unite returns the counts that either list accepts, sorted and without overlaps.
func unite(a, b []Arity) []Arity {
	all := slices.Concat(a, b)
	slices.SortFunc(all, func(x, y Arity) int { return x.Min - y.Min })
	united := all[:1]
	for _, next := range all[1:] {
		switch last := &united[len(united)-1]; {
		case last.Max == Many:
		case next.Min > last.Max+1:
			united = append(united, next)
		case next.Max == Many || next.Max > last.Max:
			last.Max = next.Max
		}
	}
	return united
}

// subsumes reports whether e behaves as other, and accepts every call that it does.
func (e *Entry) subsumes(other *Entry) bool {
	if e.Kind == Syntax {
		return e.Form != "" && e.Form == other.Form
	}
	if e.Standard == "" || e.Standard != other.Standard || len(e.Arities) == 0 {
		return false
	}
	if other.Range == Extended && e.Range != Extended {
		return false
	}
	return slices.Equal(unite(e.Arities, other.Arities), e.Arities)
}
