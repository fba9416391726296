package expand

import (
	"slices"

	"schemelint/analysis/internal/core"
	"schemelint/parser/datum"
)

// What is asked of a finished ledger.

// Settle completes a ledger: only then is a Quiet form sure to be so. That takes a walk over all the code,
// and is not worth while for a file that nobody edits. Whoever reads the forms must call it first.
func (l *Ledger) Settle() { l.settled.Do(l.settle) }

func (l *Ledger) settle() {
	ambiguous := make([]bool, len(l.names))
	for i := range l.names {
		known := &l.names[i]
		name := known.name
		isOuter := name.outer != nil && !name.unbound
		// What car means depends on the place in (define old car) (define (car x) ...).
		ambiguous[i] = name.rival != nil || (name.definition != nil && (isOuter || name.definition.earlier != nil))
		known.isBuiltin = isOuter && name.outer.Unit == name.top.unit
		for j := 0; isOuter && j < len(name.top.imports.Sets); j++ {
			if !name.top.imports.Sets[j].Find(known.symbol).Missing() {
				known.providers = append(known.providers, j)
			}
		}
	}
	for _, f := range l.Forms {
		// Whether (define a 1) (import (only (rnrs) define)) uses the import depends on the pass.
		isImportedLater := func(use nameUse) bool {
			providers := l.names[use.name].providers
			return len(providers) > 0 && providers[len(providers)-1] >= int(f.imports)
		}
		if slices.ContainsFunc(f.uses, func(use nameUse) bool { return ambiguous[use.name] || isImportedLater(use) }) {
			f.raise(Marking)
		}
		if f.Omitted == nil {
			l.survey(f)
		}
	}
}

// survey adds what a form's code shows.
func (l *Ledger) survey(f *Form) {
	hasOpaque := false
	visit := func(e core.Expr) bool {
		switch e := e.(type) {
		case *core.Ref:
			if e.Binding.Kind == core.Free && !e.Generated {
				f.Unknown = append(f.Unknown, e.Binding.Name)
			}
		case *core.Opaque:
			hasOpaque = true
		case *core.Set:
			if b := e.Target.Binding; b.Kind == core.Global && b.Unit.Program != l.tops[f.unit].unit.Program {
				f.raise(Marking)
			}
		}
		return true
	}
	for _, code := range f.Code {
		core.Walk(code, visit)
	}
	for _, use := range f.uses {
		if known := &l.names[use.name]; hasOpaque && known.name.definition == nil && known.name.outer != nil && known.name.outer.Kind == core.Free {
			f.Unknown = append(f.Unknown, known.symbol)
		}
	}
}

// Names yields the top-level names that a form looks up. It may yield one twice.
func (l *Ledger) Names(f *Form, yield func(*datum.Symbol)) {
	for _, use := range f.uses {
		yield(l.names[use.name].symbol)
	}
}

// SharesUnit reports whether two forms of a ledger stand in the same unit.
func (f *Form) SharesUnit(other *Form) bool { return f.unit == other.unit }

// SameUnits reports whether the units of a later expansion of the file are alike, but for their definitions.
// They may have come to use an opaque macro.
func (l *Ledger) SameUnits(other *Ledger) bool {
	return slices.EqualFunc(l.tops, other.tops, func(a, b *topLevel) bool {
		u, v := a.unit, b.unit
		return u.Name == v.Name && u.Open == v.Open && u.Incomplete == v.Incomplete && u.OpenExports == v.OpenExports &&
			(v.Guessed || !u.Guessed) && len(a.imports.Sets) == len(b.imports.Sets)
	})
}

// Differences yields the names that only one of two expansions of a file defines, or that have other
// flags. It may yield one twice.
func (l *Ledger) Differences(other *Ledger, yield func(*datum.Symbol)) {
	for i := range min(len(l.tops), len(other.tops)) {
		compareNames(l.tops[i], other.tops[i], yield)
		compareNames(other.tops[i], l.tops[i], yield)
	}
}

func compareNames(a, b *topLevel, differs func(*datum.Symbol)) {
	for symbol, name := range a.names.All {
		switch other := b.names.Get(symbol); {
		case name.definition != nil:
			if other == nil || other.definition == nil || !isAlike(name.definition.binding, other.definition.binding) {
				differs(symbol)
			}
		case other != nil && name.outer != nil && other.outer != nil && !isAlike(name.outer, other.outer):
			differs(symbol)
		}
	}
}

func isAlike(a, b *core.Binding) bool {
	return a.Kind == b.Kind && a.Entry == b.Entry && a.Assigned == b.Assigned && a.Exposed == b.Exposed && a.Exported == b.Exported
}
