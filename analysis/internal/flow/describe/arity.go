package describe

import (
	"fmt"
	"strings"

	"schemelint/analysis/internal/library"
)

// Counts spells out arities, as in "1, 3 or at least 5".
func Counts(arities []library.Arity) string {
	var parts []string
	for _, arity := range arities {
		switch arity.Max {
		case library.Many:
			parts = append(parts, fmt.Sprintf("at least %d", arity.Min))
		case arity.Min:
			parts = append(parts, fmt.Sprint(arity.Min))
		case arity.Min + 1:
			parts = append(parts, fmt.Sprint(arity.Min), fmt.Sprint(arity.Max))
		default:
			parts = append(parts, fmt.Sprintf("%d to %d", arity.Min, arity.Max))
		}
	}
	if len(parts) < 2 {
		return strings.Join(parts, "")
	}
	return strings.Join(parts[:len(parts)-1], ", ") + " or " + parts[len(parts)-1]
}

// Arguments spells out arities with their noun, as in "1 or 2 arguments".
func Arguments(arities []library.Arity) string {
	switch count := Counts(arities); count {
	case "":
		return "no number of arguments"
	case "1", "at least 1":
		return count + " argument"
	case "at least 0":
		return "any number of arguments"
	default:
		return count + " arguments"
	}
}
