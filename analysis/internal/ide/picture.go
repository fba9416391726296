package ide

// The picture of a range sets the list out in columns, under their indexes, and underlines what
// the range selects. A circular list gets an arrow back to where its cycle starts, and a line
// for each lap:
//
//	index    0  1  2
//	list   ( a  b  c ─┐
//	            ↑─────┘
//	lap 1          ━    index 2
//	lap 2       ━━━━    indexes 3–4
//	lap 3       ━       index 5
//
// Of a long list only the columns near the ends of the list, the cycle and the range are drawn.

import (
	"fmt"
	"math/big"
	"slices"
	"strconv"
	"strings"

	"github.com/mattn/go-runewidth"
)

const (
	allColumns = 12
	cellWidth  = 12
	mostLaps   = 4
)

// listView is what is known of a list.
type listView struct {
	// pairs counts the distinct pairs, of which the last cycle repeat. tail is empty unless dotted.
	pairs, cycle int
	tail         string
	element      func(position int) string
}

// selection is a range. Without an end it goes on as far as the list does.
type selection struct{ start, end *big.Int }

// stroke is one line of the picture: the positions from first to last, with words at both sides.
type stroke struct {
	label, note string
	first, last int
}

func bigInt(n int) *big.Int { return big.NewInt(int64(n)) }

func plus(n *big.Int, more int) *big.Int { return new(big.Int).Add(n, bigInt(more)) }

// atMost converts a number that may be huge.
func atMost(n *big.Int, limit int) int {
	if n.Cmp(bigInt(limit)) > 0 {
		return limit
	}
	return int(n.Int64())
}

// digits prints a number, of a huge one only both ends.
func digits(n *big.Int) string {
	const kept = 5
	text := n.String()
	if len(text) > 3*kept {
		return text[:kept] + "…" + text[len(text)-kept:]
	}
	return text
}

func indexes(first, last *big.Int) string {
	if first.Cmp(last) == 0 {
		return "index " + digits(first)
	}
	return "indexes " + digits(first) + "–" + digits(last)
}

// strokes returns the lines for a range with 0 <= start < end.
func (l listView) strokes(s selection) []stroke {
	if l.cycle > 0 {
		return l.laps(s)
	}
	end := s.end
	if end == nil {
		end = bigInt(l.pairs)
	}
	line := stroke{label: "range", first: atMost(s.start, l.pairs), last: atMost(end, l.pairs) - 1}
	switch {
	case line.first > line.last:
		return nil
	case end.Cmp(bigInt(l.pairs)) > 0:
		line.note = "and " + digits(plus(end, -l.pairs)) + " more, past the end"
	}
	return []stroke{line}
}

// lapOf returns the lap, counted from 0, that an index falls in, and its position in the list.
func (l listView) lapOf(index *big.Int) (*big.Int, int) {
	if index.Cmp(bigInt(l.pairs)) < 0 {
		return new(big.Int), int(index.Int64())
	}
	prefix := l.pairs - l.cycle
	lap, rest := new(big.Int).DivMod(plus(index, -prefix), bigInt(l.cycle), new(big.Int))
	return lap, prefix + int(rest.Int64())
}

func (l listView) laps(s selection) []stroke {
	var lines []stroke
	for index := s.start; s.end == nil || index.Cmp(s.end) < 0; {
		lap, first := l.lapOf(index)
		if len(lines) == 2 {
			if s.end == nil {
				return append(lines, stroke{label: "⋮", note: "without end", last: -1})
			}
			lastLap, last := l.lapOf(plus(s.end, -1))
			if left := new(big.Int).Sub(lastLap, lap); left.Cmp(bigInt(mostLaps-2)) >= 0 {
				lines = append(lines, stroke{label: "⋮", note: digits(left) + " more laps", last: -1})
				lap, index = lastLap, plus(s.end, -1-(last-first))
			}
		}
		count := l.pairs - first
		if s.end != nil {
			count = atMost(new(big.Int).Sub(s.end, index), count)
		}
		lines = append(lines, stroke{
			label: "lap " + digits(plus(lap, 1)), note: indexes(index, plus(index, count-1)),
			first: first, last: first + count - 1,
		})
		index = plus(index, count)
	}
	return lines
}

// column is an element, or a gap that stands for several.
type column struct {
	index, text string
	position    int
	left, width int
}

func (l listView) columns(lines []stroke) []column {
	positions := []int{0, 1, l.pairs - l.cycle, l.pairs - 1}
	for _, line := range lines {
		positions = append(positions, line.first-1, line.first, line.first+1, line.last-1, line.last, line.last+1)
	}
	for i := 0; l.pairs <= allColumns && i < l.pairs; i++ {
		positions = append(positions, i)
	}
	positions = slices.DeleteFunc(positions, func(at int) bool { return at < 0 || at >= l.pairs })
	slices.Sort(positions)

	var columns []column
	left, next := 0, 0
	add := func(position int, index, text string) {
		width := max(len(index), runewidth.StringWidth(text))
		columns = append(columns, column{index: index, text: text, position: position, left: left, width: width})
		left += width + 2
	}
	for _, at := range slices.Compact(positions) {
		if at == next+1 {
			add(next, strconv.Itoa(next), l.element(next))
		} else if at > next {
			add(next, "", "…")
		}
		add(at, strconv.Itoa(at), l.element(at))
		next = at + 1
	}
	return columns
}

// draw returns the picture of a list with at least one pair. The selection is nil where the
// range is unknown, empty or no range at all.
func (l listView) draw(s *selection) string {
	var lines []stroke
	if s != nil {
		lines = l.strokes(*s)
	}
	columns := l.columns(lines)
	width := columns[len(columns)-1].left + columns[len(columns)-1].width
	margin := len("index")
	for _, line := range lines {
		margin = max(margin, runewidth.StringWidth(line.label))
	}
	var rows []string
	row := func(label, opening, text string) {
		rows = append(rows, strings.TrimRight(runewidth.FillRight(label, margin)+"  "+opening+" "+text, " "))
	}
	var numbers, elements []string
	for _, c := range columns {
		numbers, elements = append(numbers, runewidth.FillRight(c.index, c.width)), append(elements, runewidth.FillRight(c.text, c.width))
	}
	row("index", " ", strings.Join(numbers, "  "))
	row("list", "(", strings.Join(elements, "  ")+l.closing())
	if l.cycle > 0 {
		left, _ := extent(columns, l.pairs-l.cycle, l.pairs-1)
		row("", " ", strings.Repeat(" ", left)+"↑"+strings.Repeat("─", width-left+1)+"┘")
	}
	for _, line := range lines {
		left, right := extent(columns, line.first, line.last)
		row(line.label, " ", strings.Repeat(" ", left)+strings.Repeat("━", right-left)+strings.Repeat(" ", width-right+4)+line.note)
	}
	return strings.Join(rows, "\n")
}

func (l listView) closing() string {
	switch {
	case l.cycle > 0:
		return " ─┐"
	case l.tail != "":
		return fmt.Sprintf(" . %s )", l.tail)
	}
	return " )"
}

// extent returns where the columns of the positions from first to last start and end.
func extent(columns []column, first, last int) (left, right int) {
	for _, c := range columns {
		if c.position == first && first <= last {
			left = c.left
		}
		if first <= c.position && c.position <= last {
			right = c.left + c.width
		}
	}
	return left, right
}
