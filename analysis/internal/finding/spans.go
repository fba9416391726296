package finding

import "schemelint/internal/source"

// Spans yields every place that a finding shows or would change.
func (f *Finding) Spans(yield func(source.Span) bool) {
	more := yield(f.Span)
	for _, related := range f.Related {
		more = more && yield(related.Span)
	}
	for _, fix := range f.Fixes {
		for _, edit := range fix.Edits {
			more = more && yield(edit.Span)
		}
	}
}
