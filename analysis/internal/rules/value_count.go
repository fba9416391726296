package rules

import (
	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/finding"
	"schemelint/analysis/internal/library"
	"schemelint/internal/diag"
)

var valueCount = &Rule{
	Name:     string(finding.ValueCount),
	Severity: diag.Warning,
	Summary:  "Branches that yield different numbers of values",
	Doc:      text("value-count.md"),
	Bad:      `(define (divide n d) (if (= d 0) 0 (values (quotient n d) (remainder n d))))`,
	Good:     `(define (divide n d) (if (= d 0) (values 0 n) (values (quotient n d) (remainder n d))))`,
	on:       &hooks{branch: inspectValueCounts},
}

func inspectValueCounts(in *inspection, e *core.If) {
	first, count := firstCounted(in, e.Then, countedDepth)
	if count == 0 {
		return
	}
	if other, otherCount := firstCounted(in, e.Else, countedDepth); otherCount != 0 && otherCount != count {
		in.report(finding.Finding{
			Certainty: finding.ProvedUnless(!in.profile.Traits.WarnsOfValueCounts, finding.Advisory),
			Span:      other.Where().Span, Help: "yield the same number of values in each branch",
			Message: "this branch yields " + diag.Count(otherCount, "value") + ", and another " + diag.Count(count, "value"),
			Related: []diag.Related{{Span: first.Where().Span, Message: "the other branch"}},
		})
	}
}

// countedDepth bounds the search for a result, which each link of a long cond makes anew.
const countedDepth = 4

// firstCounted returns the first result of an expression whose number of values is plain, and that number or 0.
func firstCounted(in *inspection, e core.Expr, depth int) (core.Expr, int) {
	if depth == 0 {
		return nil, 0
	}
	switch e := e.(type) {
	case *core.Const:
		if !e.Generated && (e.Value != false || !in.profile.Traits.DropsExtraValues) {
			return e, 1
		}
	case *core.Ref:
		if !e.Generated {
			return e, 1
		}
	case *core.Call:
		return e, countOfCall(e)
	case *core.Let:
		return firstCounted(in, e.Body, depth-1)
	case *core.Block:
		if len(e.Forms) > 0 {
			return firstCounted(in, e.Forms[len(e.Forms)-1], depth-1)
		}
	case *core.If:
		if result, count := firstCounted(in, e.Then, depth-1); count != 0 {
			return result, count
		}
		return firstCounted(in, e.Else, depth-1)
	}
	return nil, 0
}

func countOfCall(call *core.Call) int {
	switch entry := builtinOf(call.Proc); {
	case entry == nil || entry.Standard == "" || call.Generated:
		return 0
	case entry.Standard == "values":
		return len(call.Args)
	case entry.Effect == library.Pure && !entry.Result.Multiple && entry.Result.Type != library.None:
		return 1
	}
	return 0
}
