package report

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"schemelint/cmd/schemelint/internal/fix"
	"schemelint/internal/diag"
)

// Tally counts the findings in words, such as "2 errors, 1 warning".
func (r Report) Tally() string {
	var counts [diag.Error + 1]int
	for _, finding := range r.Findings {
		counts[finding.Severity]++
	}
	var parts []string
	for severity := diag.Error; severity > diag.Off; severity-- {
		if counts[severity] > 0 {
			parts = append(parts, r.paint(styleOf(severity), diag.Count(counts[severity], severity.String())))
		}
	}
	return cmp.Or(strings.Join(parts, ", "), "no findings")
}

// Fixable counts the findings that have a safe fix.
func (r Report) Fixable() int {
	n := 0
	for _, finding := range r.Findings {
		if fix.Safe(finding) != nil {
			n++
		}
	}
	return n
}

// Statistics returns a table of the findings of each rule and severity, the commonest first.
func (r Report) Statistics() string {
	type row struct {
		rule     string
		severity diag.Severity
	}
	counts := map[row]int{}
	for _, finding := range r.Findings {
		counts[row{finding.Rule, finding.Severity}]++
	}
	var table strings.Builder
	for _, k := range slices.SortedFunc(maps.Keys(counts), func(a, b row) int {
		return cmp.Or(cmp.Compare(counts[b], counts[a]), cmp.Compare(b.severity, a.severity), cmp.Compare(a.rule, b.rule))
	}) {
		fmt.Fprintf(&table, "%5d  %s  %s\n", counts[k], r.paint(styleOf(k.severity), fmt.Sprintf("%-7s", k.severity)), k.rule)
	}
	return table.String()
}
