package ide

import "strings"

// grade tells how well a name matches what was typed. A lesser one is better.
type grade uint8

const (
	exactMatch grade = iota
	prefixMatch
	// partMatch has the typed text somewhere inside.
	partMatch
	// scatteredMatch has the typed characters in order, as list->vector has lvec.
	scatteredMatch
	noMatch
)

// gradeOf ignores the case of ASCII letters, except for an exact match.
func gradeOf(name, typed string) grade {
	if name == typed {
		return exactMatch
	}
	matched, reached := 0, 0
	for ; reached < len(name) && matched < len(typed); reached++ {
		if lower(name[reached]) == lower(typed[matched]) {
			matched++
		}
	}
	switch {
	case matched < len(typed):
		return noMatch
	case reached == len(typed):
		return prefixMatch
	case strings.Contains(strings.ToLower(name), strings.ToLower(typed)):
		return partMatch
	}
	return scatteredMatch
}

func lower(c byte) byte {
	if 'A' <= c && c <= 'Z' {
		return c + 'a' - 'A'
	}
	return c
}
