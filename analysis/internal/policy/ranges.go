package policy

import (
	"cmp"
	"slices"

	"schemelint/internal/source"
)

// ranges are sorted, disjoint spans of one file.
type ranges []source.Span

func newRanges(spans []source.Span) (joined ranges) {
	slices.SortFunc(spans, func(a, b source.Span) int { return cmp.Compare(a.Start, b.Start) })
	for _, span := range spans {
		if last := len(joined) - 1; last >= 0 && span.Start <= joined[last].End {
			joined[last].End = max(joined[last].End, span.End)
		} else {
			joined = append(joined, span)
		}
	}
	return joined
}

func (r ranges) touch(span source.Span) bool {
	i, _ := slices.BinarySearchFunc(r, span.Start+1, func(s source.Span, end int32) int { return cmp.Compare(s.End, end) })
	return i < len(r) && r[i].Start < span.End
}
