package state

import (
	"cmp"
	"reflect"
	"slices"

	"schemelint/parser/datum"
)

// Outlast reports whether a file keeps its facts when a part of it that had the facts before comes to have
// those after. Any of the three may be nil.
func (f *Facts) Outlast(before, after *Facts) bool {
	// Which strings are names of files depends on the rest: (for-each load files).
	return f != nil && len(f.loads) == 0 && before.Equal(after)
}

// Equal reports whether two texts have the same facts. Nil facts equal none.
func (f *Facts) Equal(other *Facts) bool {
	return f != nil && other != nil && (f == other || reflect.DeepEqual(f.sorted(), other.sorted()))
}

// sorted puts in order what was gathered from maps.
func (f *Facts) sorted() Facts {
	sorted := *f
	for _, names := range [...]*[]*datum.Symbol{&sorted.calls, &sorted.inProcedures.unknown, &sorted.atTopLevel.unknown} {
		*names = slices.SortedFunc(slices.Values(*names), func(a, b *datum.Symbol) int { return cmp.Compare(a.Name(), b.Name()) })
	}
	return sorted
}
