package rules

import (
	"slices"

	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/finding"
	"schemelint/analysis/internal/library"
	"schemelint/internal/diag"
)

var repeatedTest = &Rule{
	Name:     string(finding.RepeatedTest),
	Severity: diag.Warning,
	Summary:  "A test whose answer an earlier one has settled",
	Doc: "An `and`, an `or` or a chain of `if` makes a test again, with nothing between the two that could change its " +
		"answer. One of them was probably copied and not edited. The clause of a `cond` that repeats a test is " +
		"reported as `unreachable-clause`.",
	Bad:     `(define (both-numbers? a b) (and (number? a) (number? a) (list a b)))`,
	Good:    `(define (both-numbers? a b) (and (number? a) (number? b) (list a b)))`,
	isStyle: true,
	on:      &hooks{branch: inspectLaterTests, or: inspectAlternatives},
}

// comparedTests bounds the later tests with which one is compared.
const comparedTests = 24

func inspectLaterTests(in *inspection, e *core.If) {
	if !isAnd(e) {
		inspectLaterClauses(in, e)
	}
	// The operands of an and, and a conditional that stands directly in the consequent.
	rest, between := e.Then, make([]core.Expr, 0, comparedTests)
	for link := e; len(between) < comparedTests; {
		between = append(between, link.Test)
		next, isLink := rest.(*core.If)
		if !isLink || next.Generated {
			// (and x (valid? x) x) yields x, so the last operand counts only if it is a mere test.
			if isAnd(link) && isPredicateCall(rest) && isSame(e.Test, rest) {
				reportRepeated(in, e.Test, rest, between, "true")
			}
			return
		}
		if isSame(e.Test, next.Test) {
			reportRepeated(in, e.Test, next.Test, between, "true")
			return
		}
		link, rest = next, next.Then
	}
}

func isPredicateCall(e core.Expr) bool {
	call, ok := e.(*core.Call)
	if !ok {
		return false
	}
	if entry := builtinOf(call.Proc); entry != nil {
		return entry.Result.Type&^library.Boolean == 0
	}
	return true
}

// clauseOf takes apart a link in a chain of alternatives: an if, or any kind of cond clause.
func clauseOf(e core.Expr) (test, otherwise core.Expr) {
	switch e := e.(type) {
	case *core.If:
		if !isAnd(e) {
			return e.Test, e.Else
		}
	case *core.Or:
		if len(e.Exprs) == 2 {
			return e.Exprs[0], e.Exprs[1]
		}
	case *core.Let:
		if link, ok := e.Body.(*core.If); ok && link.Span == e.Span && len(e.Inits) == 1 {
			return e.Inits[0].Value, link.Else
		}
	}
	return nil, nil
}

// inspectLaterClauses looks among the alternatives of a link for one that needs its test to be true.
func inspectLaterClauses(in *inspection, first core.Expr) {
	test, rest := clauseOf(first)
	between := append(make([]core.Expr, 0, comparedTests), test)
	for previous := first; len(between) < comparedTests; {
		later, after := clauseOf(rest)
		if later == nil || rest.Where().Generated {
			return
		}
		if again := repetition(test, later); again != nil {
			// The clauses of one cond all reach to its end.
			if at := rest.Where().Span; at.End != previous.Where().End || again != later {
				reportRepeated(in, test, again, append(between, later), "false")
			} else if allPure(between) {
				in.report(finding.Finding{
					Rule: finding.UnreachableClause, Span: firstDatum(at), Help: "remove it, or move it before that clause",
					Message: "this clause is never chosen: an earlier one has the same test",
					Related: []diag.Related{{Span: test.Where().Span, Message: "this clause takes its cases"}},
				})
			}
			return
		}
		between, previous, rest = append(between, later), rest, after
	}
}

// repetition returns the part of a later test that must be false since an earlier one was, or nil.
func repetition(earlier, later core.Expr) core.Expr {
	if isSame(earlier, later) {
		return later
	}
	if or, ok := earlier.(*core.Or); ok && !or.Generated && slices.ContainsFunc(or.Exprs, func(e core.Expr) bool { return isSame(e, later) }) {
		return later
	}
	if and, ok := later.(*core.If); ok && !and.Generated && isAnd(and) {
		if isSame(earlier, and.Test) {
			return and.Test
		}
		return repetition(earlier, and.Then)
	}
	return nil
}

func inspectAlternatives(in *inspection, e *core.Or) {
	for i, later := range e.Exprs {
		from := max(i-comparedTests, 0)
		if j := slices.IndexFunc(e.Exprs[from:i], func(earlier core.Expr) bool { return isSame(earlier, later) }); j >= 0 {
			reportRepeated(in, e.Exprs[from+j], later, e.Exprs[from+j:i], "false")
		}
	}
	inspectLaterClauses(in, e)
}

func allPure(tests []core.Expr) bool {
	return !slices.ContainsFunc(tests, func(e core.Expr) bool { return !isPure(e) })
}

func reportRepeated(in *inspection, first, again core.Expr, between []core.Expr, answer string) {
	if !isConstant(first) && in.inProcedure && allPure(between) {
		in.report(finding.Finding{
			Span: again.Where().Span, Message: "this test is always " + answer + " here: an earlier one has settled it",
			Help:    "change one of the two, or remove this one",
			Related: []diag.Related{{Span: first.Where().Span, Message: "first tested here"}},
		})
	}
}
