package report

import (
	"fmt"
	"unicode/utf16"
)

// lineHashes returns the primaryLocationLineHash of each line, by which GitHub follows an alert
// from one commit to the next. Its upload action works the value out too, and warns of each one
// that differs, so this is its function: a polynomial over the next hundred UTF-16 units that are
// not blank, and then a count that tells equal hashes apart.
func lineHashes(text string) []string {
	const (
		width     = 100
		base      = 37
		endOfFile = 0xFFFF
	)
	var units []uint16
	starts := []int{0}
	previous := rune(0)
	for _, r := range text {
		switch {
		case r == ' ' || r == '\t':
		case r == '\n' && previous == '\r':
		case r == '\n' || r == '\r':
			units = append(units, '\n')
			starts = append(starts, len(units))
		default:
			units = utf16.AppendRune(units, r)
		}
		previous = r
	}
	units = append(append(units, endOfFile), make([]uint16, width)...)

	seen := map[uint64]int{}
	return convert(starts, func(start int) string {
		var hash uint64
		for _, unit := range units[start : start+width] {
			hash = hash*base + uint64(unit)
		}
		seen[hash]++
		return fmt.Sprintf("%x:%d", hash, seen[hash])
	})
}
