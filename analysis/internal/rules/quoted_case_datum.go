package rules

import (
	"strings"

	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/finding"
	"schemelint/internal/diag"
	"schemelint/internal/source"
	"schemelint/parser/datum"
)

var quotedCaseDatum = &Rule{
	Name:     string(finding.QuotedCaseDatum),
	Severity: diag.Warning,
	Summary:  "A quotation in place of the data of a case clause",
	Doc: "The data of `case` are not evaluated, so `'idle` there is the list `(quote idle)`: the clause is also " +
		"chosen for the symbol `quote`. A clause for `'(a b)` is chosen for neither `a` nor `b`.",
	Bad:  `(define (step state) (case state ('idle 'busy) (else 'idle)))`,
	Good: `(define (step state) (case state ((idle) 'busy) (else 'idle)))`,
	on:   &hooks{selection: inspectCaseQuotes},
}

// inspectCaseQuotes makes one finding of a case, whose fix mends all its clauses.
func inspectCaseQuotes(in *inspection, e *core.Case) {
	var d finding.Finding
	var edits []diag.Edit
	for _, clause := range e.Clauses {
		if len(clause.Data) != 2 || !quotedByMistake(clause.Data[0]) {
			continue
		}
		quoted := clause.Data[1]
		span := source.Span{File: quoted.File, Start: clause.Data[0].Start, End: quoted.End}
		mended, chosen := "("+quoted.Text()+")", "the symbol quote as well as for "+datum.Brief(quoted.Value)
		if _, isList := quoted.Value.(*datum.Pair); isList {
			mended, chosen = quoted.Text(), "the symbol quote, and for no element of the list"
		}
		if edits = append(edits, diag.Edit{Span: span, NewText: mended}); len(edits) == 1 {
			d.Span, d.Message = span, "the data of case are not evaluated, so this clause is chosen for "+chosen
			d.Help = "write " + strings.Join(strings.Fields(mended), " ")
		}
	}
	if len(edits) > 0 {
		d.Fixes = []diag.Fix{{Title: "Write lists in place of the quotations", Edits: edits}}
		in.report(d)
	}
}
