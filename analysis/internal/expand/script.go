package expand

import (
	"slices"

	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/expand/importset"
	"schemelint/analysis/internal/finding"
	"schemelint/analysis/internal/library"
	"schemelint/internal/dialect"
	"schemelint/parser"
	"schemelint/parser/datum"
)

// hostedNames is how many names a script must take from elsewhere to count as part of an
// application, rather than as a whole program with a slip or two.
const hostedNames = 3

// allowForHost weakens what is assumed of the built-ins in a script that is not self-contained.
// The other scripts may have redefined them, and the application may run on a laxer Scheme.
func (r *resolver) allowForHost() {
	top := r.top
	if !top.unit.Script || r.options.Run {
		return
	}
	if r.traits.AnyHost {
		r.excuseEmptyLists()
	}
	if len(top.unknown.Uses()) == 0 {
		return
	}
	outside := map[*datum.Symbol]bool{}
	for _, use := range top.unknown.Uses() {
		outside[use.Name] = true
	}
	hosted := len(outside) >= hostedNames && r.options.Dialect != parser.R7RS && r.options.Dialect != parser.R6RS
	for symbol, name := range top.names.All {
		b := name.outer
		if b == nil || name.via != nil || !b.Used || b.Kind != core.Builtin || b.IsSyntax() || b.Entry.Range != library.Unrelated {
			continue
		}
		standard := library.Standard(b.Entry.Standard)
		if standard == nil || !importset.IsReport(standard.Library) {
			unknownHost := hosted && r.options.Dialect == parser.Auto
			// No import asked for it, so an application's script may mean another of that name.
			b.Assigned = b.Assigned || unknownHost || r.anotherScriptDefines(symbol)
		} else if hosted {
			b.Entry = widest(b.Entry)
		}
	}
	if hosted {
		r.excuseEmptyLists()
	}
}

// widest returns the most lenient version of a standard procedure among the common ones.
func widest(entry *library.Entry) *library.Entry {
	for _, profile := range dialect.Dialects() {
		if !profile.Traits.TypicalHost {
			continue
		}
		other := library.Default(parser.Dialect(profile.ID())).Lookup(entry.Name)
		if other != nil && other.Standard == entry.Standard && acceptsMore(other, entry) {
			entry = other
		}
	}
	return entry
}

func acceptsMore(a, b *library.Entry) bool {
	const compared = 8
	more := false
	for count := range compared {
		if b.Accepts(count) && !a.Accepts(count) {
			return false
		}
		more = more || a.Accepts(count) != b.Accepts(count)
	}
	return more
}

func (r *resolver) excuseEmptyLists() {
	const compared = 1000
	lists := r.top.emptyLists[:min(len(r.top.emptyLists), compared)]
	certainty := finding.Tolerated
	if len(lists) > 1 {
		certainty = finding.Advisory // It is a habit, from a system that allows it.
	}
	for i := range r.program.Problems {
		if problem := &r.program.Problems[i]; slices.Contains(lists, problem.Span) {
			problem.Certainty = certainty
		}
	}
}
