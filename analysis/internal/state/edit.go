package state

import (
	"cmp"
	"reflect"
	"slices"

	"schemelint/parser/datum"
)

// Outlast reports whether a file keeps its facts, but for its calls, when a part of it that had the facts
// before comes to have those after. Any of the three may be nil.
func (f *Facts) Outlast(before, after *Facts) bool {
	// Which strings are names of files depends on the rest: (for-each load files).
	return f != nil && len(f.loads) == 0 && before != nil && after != nil && reflect.DeepEqual(before.changes(), after.changes())
}

// changes leaves out the calls, and puts in order what was gathered from maps.
func (f *Facts) changes() Facts {
	sorted := *f
	sorted.calls = nil
	for _, names := range [...]*[]*datum.Symbol{&sorted.inProcedures.unknown, &sorted.atTopLevel.unknown} {
		*names = slices.SortedFunc(slices.Values(*names), func(a, b *datum.Symbol) int { return cmp.Compare(a.Name(), b.Name()) })
	}
	return sorted
}
