package report

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"
	"sync"

	"schemelint/internal/diag"
)

// A workflow command has one set of escapes for its message and a wider one for its properties.
var (
	githubData = sync.OnceValue(func() *strings.Replacer {
		return strings.NewReplacer("%", "%25", "\r", "%0D", "\n", "%0A")
	})
	githubProperty = sync.OnceValue(func() *strings.Replacer {
		return strings.NewReplacer("%", "%25", "\r", "%0D", "\n", "%0A", ":", "%3A", ",", "%2C")
	})
)

// maxAnnotations is how many errors of a step GitHub shows on the code, and how many warnings and
// notices. It takes the first ones, and the rest are only in the log.
const maxAnnotations = 10

// annotate writes every finding, and first those that GitHub is to show.
func (w *writer) annotate() {
	shown, rest := w.chooseAnnotations(maxAnnotations)
	if len(rest) > 0 {
		shown, rest = w.chooseAnnotations(maxAnnotations - 1) // this notice takes a hint's place
		fmt.Fprintf(w.out, "::notice title=schemelint::GitHub shows %d annotations of each kind. Only this step's log has %s: %s\n",
			maxAnnotations, diag.Count(len(rest), "further finding"), countByRule(rest))
	}
	for _, finding := range slices.Concat(shown, rest) {
		w.github(finding)
	}
}

// chooseAnnotations picks as many findings of each severity as GitHub shows. They are spread over
// rules and files, so that one fault, repeated, hides no other.
func (w *writer) chooseAnnotations(maxHints int) (shown, rest []diag.Diagnostic) {
	type group struct {
		severity   diag.Severity
		rule, file string
	}
	// A candidate knows how many of its severity and rule precede it in its file, and in all.
	type candidate struct{ index, inFile, inAll int }
	counts := map[group]int{}
	candidates := make([]candidate, len(w.Findings))
	for i, finding := range w.Findings {
		inFile, inAll := group{finding.Severity, finding.Rule, w.file(finding.Span).name}, group{finding.Severity, finding.Rule, ""}
		candidates[i] = candidate{i, counts[inFile], counts[inAll]}
		counts[inFile]++
		counts[inAll]++
	}
	slices.SortStableFunc(candidates, func(a, b candidate) int { return cmp.Or(a.inFile-b.inFile, a.inAll-b.inAll) })

	room := map[diag.Severity]int{diag.Error: maxAnnotations, diag.Warning: maxAnnotations, diag.Hint: maxHints}
	chosen := make([]bool, len(w.Findings))
	for _, c := range candidates {
		severity := w.Findings[c.index].Severity
		chosen[c.index] = room[severity] > 0
		room[severity]--
	}
	for i, finding := range w.Findings {
		if chosen[i] {
			shown = append(shown, finding)
		} else {
			rest = append(rest, finding)
		}
	}
	return shown, rest
}

// countByRule gives "2 arity, 1 syntax".
func countByRule(findings []diag.Diagnostic) string {
	counts := map[string]int{}
	for _, finding := range findings {
		counts[finding.Rule]++
	}
	count := func(rule string) string { return fmt.Sprintf("%d %s", counts[rule], rule) }
	return strings.Join(convert(slices.Sorted(maps.Keys(counts)), count), ", ")
}

func (w *writer) github(finding diag.Diagnostic) {
	command := [...]string{diag.Hint: "notice", diag.Warning: "warning", diag.Error: "error"}[finding.Severity]
	name, start, end := w.locate(finding.Span)
	properties := fmt.Sprintf("file=%s,line=%d,endLine=%d", Printable(githubProperty().Replace(name)), start.Line, end.Line)
	if start.Line == end.Line { // GitHub takes columns only within one line.
		properties += fmt.Sprintf(",col=%d,endColumn=%d", start.Column, end.Column)
	}
	// The job's log shows the message alone, so it repeats the place.
	message := w.place(finding.Span) + ": " + withHelp(finding)
	for _, related := range finding.Related {
		message += "\n" + w.place(related.Span) + ": " + related.Message
	}
	fmt.Fprintf(w.out, "::%s %s,title=schemelint (%s)::%s\n",
		command, properties, finding.Rule, Printable(githubData().Replace(message)))
}
