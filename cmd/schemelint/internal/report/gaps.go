package report

import (
	"fmt"
	"strings"

	"schemelint/analysis"
	"schemelint/internal/diag"
)

// Gaps gives a line to each cause for which files were checked only in part.
func Gaps(gaps []analysis.Gap) string {
	var text strings.Builder
	for _, gap := range gaps {
		line := fmt.Sprintf("%s partly unchecked: %s", diag.Count(len(gap.Hints), "file"), gap.Cause)
		if gap.Remedy != "" {
			line += "; " + gap.Remedy
		}
		text.WriteString(Printable(line) + ".\n")
	}
	return text.String()
}
