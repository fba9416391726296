// Package rewrite applies edits to texts in memory, so that their result can be tried.
package rewrite

import (
	"cmp"
	"slices"
	"sort"
	"strings"

	"schemelint/internal/diag"
	"schemelint/internal/source"
)

// Edits holds sorted edits by path.
type Edits map[string][]shiftedEdit

// shiftedEdit is an edit, with how far it and those before it move the text that follows.
type shiftedEdit struct {
	diag.Edit
	shift int32
}

// New takes edits that are sorted within each file, and do not overlap.
func New(edits []diag.Edit) Edits {
	w := Edits{}
	for _, edit := range edits {
		path, shift := edit.Span.File.Path, int32(len(edit.NewText))-(edit.Span.End-edit.Span.Start)
		if earlier := w[path]; len(earlier) > 0 {
			shift += earlier[len(earlier)-1].shift
		}
		w[path] = append(w[path], shiftedEdit{edit, shift})
	}
	return w
}

func (w Edits) text(path string) string {
	var b strings.Builder
	old, at := w[path][0].Span.File.Text, int32(0)
	for _, edit := range w[path] {
		b.WriteString(old[at:edit.Span.Start])
		b.WriteString(edit.NewText)
		at = edit.Span.End
	}
	return b.String() + old[at:]
}

// Moved returns where an offset of the old text is in the new one.
func (w Edits) Moved(path string, offset int32) int32 {
	edits := w[path]
	if i := sort.Search(len(edits), func(i int) bool { return edits[i].Span.Start >= offset }); i > 0 {
		return offset + edits[i-1].shift
	}
	return offset
}

// Texts returns the new text of each edited file, by path.
func (w Edits) Texts() map[string]string {
	texts := map[string]string{}
	for path := range w {
		texts[path] = w.text(path)
	}
	return texts
}

// Compose returns the edits of one file that do what first does, and then second does to the result.
// Each list is sorted, and has no overlaps.
func Compose(first, second []diag.Edit) []diag.Edit {
	if len(first) == 0 {
		return second
	}
	file := first[0].Span.File
	middle := New(first).text(file.Path)
	// A change covers a part of the middle text. Each of the two rounds made it longer by some bytes.
	type change struct {
		start, end, grown int32
		later             []diag.Edit
	}
	var changes []change
	for _, edit := range New(first)[file.Path] {
		end, length := edit.Span.End+edit.shift, int32(len(edit.NewText))
		changes = append(changes, change{start: end - length, end: end, grown: length - (edit.Span.End - edit.Span.Start)})
	}
	for _, edit := range second {
		changes = append(changes, change{start: edit.Span.Start, end: edit.Span.End, later: []diag.Edit{edit}})
	}
	slices.SortStableFunc(changes, func(a, b change) int { return cmp.Compare(a.start, b.start) })
	var edits []diag.Edit
	for shift := int32(0); len(changes) > 0; {
		c := changes[0]
		for changes = changes[1:]; len(changes) > 0 && changes[0].start <= c.end; changes = changes[1:] {
			c.end, c.grown, c.later = max(c.end, changes[0].end), c.grown+changes[0].grown, append(c.later, changes[0].later...)
		}
		text, at := "", c.start
		for _, edit := range c.later {
			text, at = text+middle[at:edit.Span.Start]+edit.NewText, edit.Span.End
		}
		span := source.Span{File: file, Start: c.start - shift, End: c.end - shift - c.grown}
		edits, shift = append(edits, diag.Edit{Span: span, NewText: text + middle[at:c.end]}), shift+c.grown
	}
	return edits
}
