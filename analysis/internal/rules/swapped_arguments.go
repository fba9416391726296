package rules

import (
	"slices"
	"strings"

	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/finding"
	"schemelint/internal/diag"
	"schemelint/parser/datum"
)

var swappedArguments = &Rule{
	Name:     string(finding.SwappedArguments),
	Severity: diag.Hint,
	Summary:  "Two arguments that are each named as the other's parameter",
	Doc: "A call of one of the program's procedures or record constructors passes two variables, and each has the " +
		"name of the parameter that receives the other. It is not reported where that is likely meant: in a " +
		"recursive call, beside a call with the same two in order, or for names such as `a` and `b`, or `s1` and `s2`.",
	Bad: `(define (span low high) (- high low))
(define (report low high) (display (span high low)))`,
	Good: `(define (span low high) (- high low))
(define (report low high) (display (span low high)))`,
	isStyle: true,
	on:      &hooks{call: inspectArgumentOrder},
}

func inspectArgumentOrder(in *inspection, call *core.Call) {
	const most = 32
	callee, ok := call.Proc.(*core.Ref)
	if !ok || len(call.Args) < 2 || len(call.Args) > most || callee.Binding.Init == nil {
		return
	}
	for i := range call.Args {
		passed, wanted := argumentName(call, i), parameterName(callee.Binding, i)
		if passed == nil || wanted == nil || passed == wanted {
			continue
		}
		for j := i + 1; j < len(call.Args); j++ {
			isCrossed := argumentName(call, j) == wanted && parameterName(callee.Binding, j) == passed
			if isCrossed && tellApart(passed.Name(), wanted.Name()) && !callee.Binding.Init.Where().Contains(call.Span) && !hasStraightTwin(in.top, call, i, j) {
				in.report(describeSwap(callee, call.Args[i].(*core.Ref), call.Args[j].(*core.Ref)))
			}
		}
	}
}

func argumentName(call *core.Call, i int) *datum.Symbol {
	if ref, ok := call.Args[i].(*core.Ref); ok && !ref.Generated {
		return ref.Binding.Name
	}
	return nil
}

func parameterName(procedure *core.Binding, i int) *datum.Symbol {
	if record := recordOf(procedure); record != nil && record.Constructor == procedure && !record.Custom && i < len(record.Arguments) {
		return record.Fields[record.Arguments[i]].Name
	}
	if lambda := procedureOf(procedure); lambda != nil && len(lambda.Clauses) == 1 && i < len(lambda.Clauses[0].Required) {
		return lambda.Clauses[0].Required[i].Name
	}
	return nil
}

// tellApart reports whether two names say what their values are for, and not only which comes first.
func tellApart(a, b string) bool {
	const shortest = 3
	stem := func(name string) string { return strings.TrimRight(name, "0123456789*'") }
	a, b = stem(a), stem(b)
	differences := 0
	for i := range min(len(a), len(b)) {
		if a[i] != b[i] {
			differences++
		}
	}
	return max(len(a), len(b)) >= shortest && (len(a) != len(b) || differences > 1)
}

// hasStraightTwin reports whether a form also makes a call with arguments i and j the other way round.
func hasStraightTwin(form core.Expr, call *core.Call, i, j int) (found bool) {
	core.Walk(form, func(e core.Expr) bool {
		if other, ok := e.(*core.Call); ok && len(other.Args) > j && isSame(other.Proc, call.Proc) {
			found = found || slices.EqualFunc([]core.Expr{other.Args[j], other.Args[i]}, []core.Expr{call.Args[i], call.Args[j]}, isSame)
		}
		return !found
	})
	return found
}

func describeSwap(callee, first, second *core.Ref) finding.Finding {
	d := finding.Finding{
		Span: first.Span, Help: "swap them, or rename the variables if this order is meant",
		Message: first.Text() + " and " + second.Text() + " seem swapped: " + callee.Text() + " takes " + second.Binding.Name.Name() + " before " + first.Binding.Name.Name(),
		Fixes:   []diag.Fix{{Title: "Swap the arguments", Edits: []diag.Edit{{Span: first.Span, NewText: second.Text()}, {Span: second.Span, NewText: first.Text()}}}},
	}
	if at := callee.Binding.Span; at.File != nil {
		d.Related = []diag.Related{{Span: at, Message: "defined here"}}
	}
	return d
}
