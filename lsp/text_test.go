package lsp

import (
	"slices"
	"strings"
	"unicode/utf16"
)

// The tests count lines and UTF-16 units by themselves, so that they check the server's mapper.

func breaksLine(text string, i int) bool {
	return text[i] == '\n' || text[i] == '\r' && !strings.HasPrefix(text[i:], "\r\n")
}

func positionOf(text string, offset int) (p position) {
	for i, r := range text[:offset] {
		if p.Character += utf16.RuneLen(r); breaksLine(text, i) {
			p = position{Line: p.Line + 1}
		}
	}
	return p
}

func offsetOf(text string, want position) int {
	var p position
	for i, r := range text {
		if p.Line == want.Line && (p.Character >= want.Character || r == '\r' || r == '\n') {
			return i
		}
		if p.Character += utf16.RuneLen(r); breaksLine(text, i) {
			p = position{Line: p.Line + 1}
		}
	}
	return len(text)
}

func (r span) of(text string) string { return text[offsetOf(text, r.Start):offsetOf(text, r.End)] }

type textEdit struct {
	Range   span
	NewText string
}

func apply(text string, edits ...textEdit) string {
	edits = slices.Clone(edits)
	slices.SortStableFunc(edits, func(a, b textEdit) int { return offsetOf(text, a.Range.Start) - offsetOf(text, b.Range.Start) })
	var b strings.Builder
	at := 0
	for _, edit := range edits {
		// Edits that overlap make this slice panic, and so fail the test.
		b.WriteString(text[at:offsetOf(text, edit.Range.Start)] + edit.NewText)
		at = offsetOf(text, edit.Range.End)
	}
	return b.String() + text[at:]
}
