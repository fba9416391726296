package source

import (
	"slices"
	"strings"
	"sync"
	"unicode/utf16"
	"unicode/utf8"
)

// Unit is what a column counts.
type Unit uint8

// The units of a column.
const (
	CodePoints Unit = iota
	UTF8
	UTF16
)

// Position is a place in a text. Both numbers start at 0.
type Position struct{ Line, Column int }

// Mapper converts between byte offsets and positions. A line ends at LF, CRLF or CR. Whatever lies
// outside the text is clamped, never refused. It is safe for concurrent use.
type Mapper struct {
	text string
	// starts holds the offset of each line.
	starts []int32
	// marks makes columns cheap on very long lines. It is built when one is first met.
	marks     []mark
	marksOnce sync.Once
}

// A mark counts the units in the text before an offset, which is about a multiple of markSpacing.
type mark struct {
	offset int
	before [UTF16 + 1]int
}

const markSpacing = 1024

// NewMapper indexes the lines of a text.
func NewMapper(text string) *Mapper {
	starts := make([]int32, 1, strings.Count(text, "\n")+1)
	hasCR := strings.IndexByte(text, '\r') >= 0
	for at := 0; ; {
		var i int
		if hasCR {
			i = strings.IndexAny(text[at:], "\r\n")
		} else {
			i = strings.IndexByte(text[at:], '\n')
		}
		if i < 0 {
			return &Mapper{text: text, starts: starts}
		}
		if at += i + 1; strings.HasPrefix(text[at-1:], "\r\n") {
			at++
		}
		starts = append(starts, int32(at))
	}
}

// LineCount returns the number of lines. A final line end starts one more, which is empty.
func (m *Mapper) LineCount() int { return len(m.starts) }

// Line returns the line that holds an offset.
func (m *Mapper) Line(offset int32) int {
	line, exact := slices.BinarySearch(m.starts, max(offset, 0))
	if exact {
		return line
	}
	return line - 1
}

// LineSpan returns the offsets at which a line starts and ends, without its line end.
func (m *Mapper) LineSpan(line int) (start, end int32) {
	line = min(max(line, 0), len(m.starts)-1)
	start = m.starts[line]
	if line+1 == len(m.starts) {
		return start, int32(len(m.text))
	}
	return start, start + int32(len(strings.TrimRight(m.text[start:m.starts[line+1]], "\r\n")))
}

// LineText returns a line without its line end.
func (m *Mapper) LineText(line int) string {
	start, end := m.LineSpan(line)
	return m.text[start:end]
}

// Position returns the position of an offset, or of the character that it lies inside.
func (m *Mapper) Position(offset int32, unit Unit) Position {
	line := m.Line(offset)
	start, end := m.LineSpan(line)
	from, to := int(start), m.characterStart(int(min(max(offset, start), end)), int(start))
	if to-from <= markSpacing {
		return Position{line, count(m.text[from:to], unit)}
	}
	return Position{line, m.unitsBefore(to, unit) - m.unitsBefore(from, unit)}
}

// Offset returns the offset of a position. A column past the end of its line is the end of that
// line, a line past the last is the end of the text, and a column inside a character is its start.
func (m *Mapper) Offset(p Position, unit Unit) int32 {
	if p.Line < 0 {
		return 0
	}
	if p.Line >= len(m.starts) {
		return int32(len(m.text))
	}
	start, end := m.LineSpan(p.Line)
	at, left := int(start), p.Column
	for at < int(end) {
		r, size := utf8.DecodeRuneInString(m.text[at:])
		if left -= width(r, size, unit); left < 0 {
			break
		}
		at += size
	}
	return int32(at)
}

func (m *Mapper) characterStart(offset, lineStart int) int {
	for offset > lineStart && offset < len(m.text) && !utf8.RuneStart(m.text[offset]) {
		offset--
	}
	return offset
}

func (m *Mapper) unitsBefore(offset int, unit Unit) int {
	m.marksOnce.Do(m.placeMarks)
	nearest := m.marks[offset/markSpacing]
	return nearest.before[unit] + count(m.text[nearest.offset:offset], unit)
}

func (m *Mapper) placeMarks() {
	var next mark
	for at := 0; at <= len(m.text); at += markSpacing {
		offset := m.characterStart(at, next.offset)
		for unit := range next.before {
			next.before[unit] += count(m.text[next.offset:offset], Unit(unit))
		}
		next.offset = offset
		m.marks = append(m.marks, next)
	}
}

func count(text string, unit Unit) (units int) {
	if unit == UTF8 {
		return len(text)
	}
	for _, r := range text {
		units += width(r, 0, unit)
	}
	return units
}

// width returns the units in a character that takes size bytes.
func width(r rune, size int, unit Unit) int {
	switch unit {
	case UTF8:
		return size
	case UTF16:
		return utf16.RuneLen(r)
	default:
		return 1
	}
}

// LineStart returns where the line around an offset starts.
func LineStart(text string, offset int32) int32 {
	return int32(strings.LastIndexAny(text[:offset], "\r\n") + 1)
}

// LineEnd returns the line end that a text uses.
func LineEnd(text string) string {
	switch i := strings.IndexAny(text, "\r\n"); {
	case i < 0 || text[i] == '\n':
		return "\n"
	case strings.HasPrefix(text[i:], "\r\n"):
		return "\r\n"
	}
	return "\r"
}
