package importset

import (
	"slices"
	"strings"

	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/library"
	"schemelint/internal/dialect"
	"schemelint/parser"
	"schemelint/parser/datum"
)

// List is all that a unit imports.
type List struct {
	Dialect parser.Dialect
	Sets    []*Set
	// Defaults is the dialect's environment, where the unit sees it.
	Defaults *library.Library
	// Guessing means that the system is not known, so that any cond-expand clause may be the one taken.
	// Contested are the names that the clauses not taken define.
	Guessing  bool
	Contested []*datum.Symbol
}

// Lookup looks a name up in the imports and then in the default environment. With mark, every
// import that provides the name counts as used. Rival is an import that conflicts with via.
func (l *List) Lookup(name *datum.Symbol, mark bool) (found Export, via, rival *core.Import) {
	elsewhere := false
	var otherwise Export
	for _, set := range l.Sets {
		candidate := set.find(name, mark)
		if candidate.Missing() {
			continue
		}
		if mark {
			set.Decl.Used = true
		}
		switch {
		case set.Foreign:
			elsewhere, otherwise = true, candidate
		case !found.Known() && (via == nil || candidate.Known()):
			found, via = candidate, set.Decl
		case !candidate.Known():
		default:
			better, agree := l.reconcile(found, candidate)
			if !agree {
				return Export{listed: true}, via, set.Decl
			}
			if better {
				found, via = candidate, set.Decl
			}
		}
	}
	if via != nil && via.Conditional && l.isContested(name, found, otherwise) {
		return Export{listed: true}, via, nil
	}
	if via == nil && l.Defaults != nil {
		found.Entry = l.Defaults.Lookup(name.Name())
	}
	found.listed = found.listed || elsewhere
	return found, via, nil
}

// isContested reports whether a variable would be another one if another clause had been chosen:
//
//	(cond-expand ((library (srfi 28)) (import (srfi 28))) (else (begin (define (format to text) ...))))
func (l *List) isContested(name *datum.Symbol, chosen, otherwise Export) bool {
	isSyntax := (chosen.Binding != nil && chosen.Binding.IsSyntax()) || (chosen.Entry != nil && chosen.Entry.Kind == library.Syntax)
	if !l.Guessing || isSyntax {
		return false
	}
	a, b := chosen.builtin(), otherwise.builtin()
	sameStandard := a != nil && b != nil && (a == b || (a.Standard != "" && a.Standard == b.Standard))
	sameBinding := chosen.Binding != nil && chosen.Binding == otherwise.Binding
	return slices.Contains(l.Contested, name) || (otherwise.Known() && !sameStandard && !sameBinding)
}

// reconcile compares two imports of one name. Better means that the later is the one to use.
func (l *List) reconcile(earlier, later Export) (better, agree bool) {
	a, b := earlier.builtin(), later.builtin()
	if a == nil || b == nil {
		return false, earlier.Binding == later.Binding
	}
	// Built-in libraries share or extend each other's bindings: (import (scheme base) (srfi 1)) has map twice.
	switch {
	case a == b, a.Range == library.Extended:
		return false, true
	case b.Range == library.Extended:
		return true, true
	}
	profile := dialect.Of(l.Dialect)
	isBase := IsReport(a.Library) || (profile.Traits.BareModules && a.Library == profile.Libraries.Core)
	laterReportWins := isBase && l.Dialect != parser.R6RS
	return !IsReport(b.Library) || laterReportWins, true
}

// IsReport reports whether a library's name is one that R6RS or R7RS reserves.
func IsReport(name string) bool {
	return strings.HasPrefix(name, "(scheme ") || strings.HasPrefix(name, "(rnrs")
}

// MayImport reports whether an import whose exports are unknown may bind the name.
func (l *List) MayImport(name *datum.Symbol) bool {
	return slices.ContainsFunc(l.Sets, func(s *Set) bool { return s.Opaque() && !s.Foreign && s.Original(name) != nil })
}

// Closed reports whether no import may well bind more names than we know. A default environment
// always may, as it grows from release to release.
func (l *List) Closed() bool {
	return l.Defaults == nil && !slices.ContainsFunc(l.Sets, (*Set).PartlyKnown)
}

// HasLanguage reports whether some import is of a library that has the basic keywords.
func (l *List) HasLanguage() bool {
	lambda := datum.Intern("lambda")
	return slices.ContainsFunc(l.Sets, func(s *Set) bool {
		inSource := s.Unit != nil && s.Unit.Exports[lambda] != nil
		inTable := s.Builtin != nil && s.Builtin.Lookup("lambda") != nil
		return !s.Foreign && (inSource || inTable)
	})
}
