package triage_test

import (
	"slices"
	"testing"

	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/expand"
	"schemelint/analysis/internal/finding"
	"schemelint/analysis/internal/flow/fault"
	"schemelint/analysis/internal/flow/triage"
	"schemelint/internal/source"
	"schemelint/parser"
)

// In each text, every copy of (car 5) is given the same fault twice.
func TestFilter(t *testing.T) {
	for text, want := range map[string][]finding.Certainty{
		`(car 5)`:                                               {finding.Proved},
		`(guard (e (#t 0)) (car 5))`:                            {finding.UnderHandler},
		`(guard (e (#t (car 5))) (raise 0))`:                    {finding.Proved},
		`(with-exception-handler (lambda (e) (car 5)) list)`:    {finding.Proved},
		`(define (f) (car 5)) (guard (e (#t 0)) (f))`:           {finding.UnderHandler},
		`(define (f) (car 5)) (guard (e (#t 0)) (f)) (f)`:       {finding.Proved},
		`(elsewhere (lambda () (car 5)))`:                       {finding.InUnknownCaller},
		`(import (scheme base) (srfi 64)) (test-error (car 5))`: nil,
	} {
		file, tree := &source.File{Path: "test.scm", Text: text}, parser.Parse(text, parser.Options{})
		forms := expand.File(t.Context(), file, tree, expand.Options{Run: true}).Units[0].Body.Forms
		var faults []*fault.Fault
		for _, form := range forms {
			core.Walk(form, func(e core.Expr) bool {
				if call, ok := e.(*core.Call); ok && call.Text() == "(car 5)" {
					faults = append(faults, &fault.Fault{Rule: finding.ArgumentType, Expr: e}, &fault.Fault{Rule: finding.ArgumentType, Expr: e})
				}
				return true
			})
		}
		if len(faults) == 0 {
			t.Fatalf("%s has no call to blame", text)
		}
		var got []finding.Certainty
		for _, f := range triage.Filter(forms, faults) {
			got = append(got, f.Certainty)
		}
		if !slices.Equal(got, want) {
			t.Errorf("%s: got %v, want %v", text, got, want)
		}
	}
}
