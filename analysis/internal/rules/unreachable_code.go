package rules

import (
	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/finding"
	"schemelint/analysis/internal/library"
	"schemelint/internal/diag"
)

var unreachableCode = &Rule{
	Name:     string(finding.UnreachableCode),
	Severity: diag.Hint,
	Summary:  "A form after a call that never returns",
	Doc: "In the body of a `when` or an `unless`, it follows a call of `error`, `exit` or their kin, so it never runs. " +
		"Often it was meant as the other branch of an `if`. A constant, a variable and another such call are not reported.",
	Bad: `(define (half n)
  (when (odd? n)
    (error "odd" n)
    (display (/ n 2))))`,
	Good: `(define (half n)
  (if (odd? n)
      (error "odd" n)
      (display (/ n 2))))`,
	isStyle: true,
	on:      &hooks{sequence: inspectExits},
}

func inspectExits(in *inspection, block *core.Block) {
	exit, next := block.Forms[len(block.Forms)-2], block.Forms[len(block.Forms)-1]
	if !neverReturns(exit) || neverReturns(next) || !isComputed(next) || !areNeighbours(exit.Where().Span, next.Where().Span) {
		return
	}
	if form := formOf(in.unit, block.Span); form == "when" || form == "unless" {
		in.report(finding.Finding{
			Span: next.Where().Span, Message: "this never runs: " + keywordOf(exit.Where().Span).Text() + " does not return",
			Help: "if it is the other branch, write if; or remove it",
		})
	}
}

func neverReturns(e core.Expr) bool {
	call, ok := e.(*core.Call)
	if !ok || call.Generated {
		return false
	}
	entry := builtinOf(call.Proc)
	return entry != nil && entry.Kind == library.Procedure && entry.Result.Type == library.None
}
