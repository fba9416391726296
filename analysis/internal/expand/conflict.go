package expand

import (
	"fmt"

	"schemelint/analysis/internal/finding"
	"schemelint/internal/diag"
	"schemelint/parser/datum"
)

func (r *resolver) reportConflict(name *topName) {
	via, rival := name.via, name.rival
	name.rival = nil
	// Only the reports forbid it. Elsewhere the later import wins, which is often the intent.
	inLaxUnit := !name.top.sealed && !r.traits.WarnsOfImportConflicts
	inLaxSystem := !r.profile.Portable && !r.traits.R6RSMacros
	if inLaxUnit || inLaxSystem || rival.Conditional || via.Conditional || name.top.replaces(name.outer.Name) {
		return
	}
	symbol := name.outer.Name.Name()
	r.report(finding.Finding{
		Rule: finding.ImportConflict, Span: rival.Span,
		Message: fmt.Sprintf("%s is imported from both %s and %s, with different meanings", symbol, via.Library, rival.Library),
		Help:    fmt.Sprintf("leave %s out of one import, or rename it", symbol),
		Related: []diag.Related{{Span: via.Span, Message: "the other import"}},
	})
}

// replaces reports whether an imported library is meant to override the name, as Guile's
// #:replace says. A built-in module's list is not in the tables, so it may be.
func (top *topLevel) replaces(name *datum.Symbol) bool {
	for _, set := range top.imports.Sets {
		if set.Find(name).Missing() {
			continue
		}
		if set.Unit == nil {
			if !top.sealed {
				return true
			}
		} else if other, ok := set.Unit.Names.(*topLevel); ok && other.exports.replacing[name] {
			return true
		}
	}
	return false
}
