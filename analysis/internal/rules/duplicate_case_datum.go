package rules

import (
	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/finding"
	"schemelint/internal/diag"
	"schemelint/internal/number"
	"schemelint/parser/datum"
)

var duplicateCaseDatum = &Rule{
	Name:     string(finding.DuplicateCaseDatum),
	Severity: diag.Warning,
	Summary:  "A datum that appears twice in one case",
	Doc:      "`case` takes the first clause that lists a datum, so a later occurrence has no effect.",
	Bad: `(define (vowel? c)
  (case c ((a e i) #t) ((o u a) #t) (else #f)))`,
	Good: `(define (vowel? c)
  (case c ((a e i) #t) ((o u) #t) (else #f)))`,
	run: reportDuplicateCaseData,
}

func reportDuplicateCaseData(p *pass) {
	for _, e := range p.written.cases {
		seen := map[datum.Value]*core.Const{}
		for _, clause := range e.Clauses {
			for _, c := range clause.Data {
				if c.Generated || quotedByMistake(c) {
					continue
				}
				key := c.Value
				if number.Is(key) {
					key = datum.Text(key)
				}
				first := seen[key]
				if first == nil {
					seen[key] = c
				} else if first.Span != c.Span {
					p.report(finding.Finding{
						Span: c.Span, Message: datum.Brief(c.Value) + " is already listed in this case", Help: "remove it, or mend the datum",
						Related: []diag.Related{{Span: first.Span, Message: "first listed here"}},
					})
				}
			}
		}
	}
}

// quotedByMistake reports whether c is the quote of a clause written ('a ...), which case reads
// as the two data quote and a.
func quotedByMistake(c *core.Const) bool { return c.Text() == "'" }
