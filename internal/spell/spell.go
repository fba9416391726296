// Package spell finds the name that a misspelt one was meant to be.
//
// The distance between two names is the number of insertions, deletions, substitutions and swaps
// of neighbours that turn one into the other, without regard to ASCII case.
package spell

import (
	"fmt"
	"iter"
	"slices"
	"strings"
)

// maxLength bounds the quadratic work of one comparison; nobody mistypes a longer name.
const maxLength = 80

// Nearest returns the candidate that name is most likely a slip for, if any is close: one edit
// away for a name of up to five bytes, and two for a longer one. Ties go to the first in
// alphabetical order, so the order of the candidates does not matter.
func Nearest(name string, candidates iter.Seq[string]) (string, bool) {
	switch {
	case len(name) < 3:
		return nearestWithin(name, candidates, 0)
	case len(name) < 6:
		return nearestWithin(name, candidates, 1)
	default:
		return nearestWithin(name, candidates, 2)
	}
}

// Closest is Nearest for a small, closed set of names, where a looser match is still a good guess.
func Closest(name string, valid []string) (string, bool) {
	if near, ok := nearestWithin(name, slices.Values(valid), max(2, len(name)/3)); ok {
		return near, true
	}
	for _, candidate := range valid {
		if len(name) >= 3 && (strings.Contains(candidate, name) || strings.Contains(name, candidate)) {
			return candidate, true
		}
	}
	return "", false
}

// Unknown returns the error for a name that is not one of a closed set, with the likely remedy.
func Unknown(kind, name string, valid []string) error {
	if near, ok := Closest(name, valid); ok {
		return fmt.Errorf("unknown %s %q; did you mean %q?", kind, name, near)
	}
	return fmt.Errorf("unknown %s %q; choose from %s", kind, name, strings.Join(valid, ", "))
}

func nearestWithin(name string, candidates iter.Seq[string], limit int) (best string, found bool) {
	if len(name) > maxLength {
		return "", false
	}
	var rows table
	for candidate := range candidates {
		if candidate == name || max(len(name)-len(candidate), len(candidate)-len(name)) > limit {
			continue
		}
		d := rows.distance(candidate, name, limit)
		if d < limit || d == limit && (!found || candidate < best) {
			best, found, limit = candidate, true, d
		}
	}
	return best, found
}

// table holds the last three rows of the dynamic programme.
type table [3][maxLength + 1]int

// distance returns the edit distance, or some greater number than limit where it exceeds that.
func (t *table) distance(a, b string, limit int) int {
	older, previous, current := &t[0], &t[1], &t[2]
	for j := range len(b) + 1 {
		previous[j] = j
	}
	for i := 1; i <= len(a); i++ {
		current[0] = i
		least := i
		for j := 1; j <= len(b); j++ {
			d := min(previous[j], current[j-1], previous[j-1]) + 1
			if same(a[i-1], b[j-1]) {
				d = previous[j-1]
			} else if i > 1 && j > 1 && same(a[i-1], b[j-2]) && same(a[i-2], b[j-1]) {
				d = min(d, older[j-2]+1)
			}
			current[j], least = d, min(least, d)
		}
		if least > limit {
			return least
		}
		older, previous, current = previous, current, older
	}
	return previous[len(b)]
}

func same(a, b byte) bool {
	return a == b || a|0x20 == b|0x20 && 'a' <= a|0x20 && a|0x20 <= 'z'
}

// Edit is how one name differs from another by a single slip of the fingers.
type Edit uint8

// The edits, from the least to the most telling of a slip.
const (
	// Other is no single edit of letters. So it is between x1 and x2, or item and item?.
	Other Edit = iota
	// Plural is a final s.
	Plural
	// Replaced is one letter for another.
	Replaced
	// Added is one more or one fewer.
	Added
	// Swapped is two neighbours in the wrong order, or one doubled.
	Swapped
)

// EditBetween tells how two names differ.
func EditBetween(a, b string) Edit {
	if len(a) > len(b) {
		a, b = b, a
	}
	at := 0
	for at < len(a) && a[at] == b[at] {
		at++
	}
	switch longer := len(b) - len(a); {
	case longer > 1 || at == len(b):
	case longer == 0 && at+1 < len(a) && a[at] == b[at+1] && a[at+1] == b[at] && a[at+2:] == b[at+2:]:
		if isLetter(a[at]) || isLetter(b[at]) {
			return Swapped
		}
	case !isLetter(b[at]):
	case longer == 0 && isLetter(a[at]) && a[at+1:] == b[at+1:]:
		return Replaced
	case longer == 0 || a[at:] != b[at+1:]:
	case at > 0 && b[at] == b[at-1]:
		return Swapped
	case at == len(a) && b[at] == 's':
		return Plural
	default:
		return Added
	}
	return Other
}

func isLetter(c byte) bool { return c >= 'a' && c <= 'z' }

// InOtherStyle reports whether two names join the same words in different ways, as max-size, max_size and
// maxSize do. Names that differ by case alone are often both meant.
func InOtherStyle(a, b string) bool {
	i, j := 0, 0
	for i < len(a) && j < len(b) {
		switch {
		case same(a[i], b[j]):
			i, j = i+1, j+1
		case i > 0 && (a[i] == '-' || a[i] == '_'):
			i++
		case j > 0 && (b[j] == '-' || b[j] == '_'):
			j++
		default:
			return false
		}
	}
	return i == len(a) && j == len(b) && !strings.EqualFold(a, b)
}
