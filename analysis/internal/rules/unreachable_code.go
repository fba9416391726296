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
	Doc: "It follows a call of `error`, `exit` or their kin in the same body, so it never runs. Often it was meant as the " +
		"other branch of an `if`. A constant or a variable, another such call, and code outside procedures are not reported.",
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
	for i := 1; in.inProcedure && i < len(block.Forms); i++ {
		exit, next := block.Forms[i-1], block.Forms[i]
		if neverReturns(exit) && !neverReturns(next) && isComputed(next) && areNeighbours(exit.Where().Span, next.Where().Span) {
			in.report(finding.Finding{
				Span: next.Where().Span, Message: "this never runs: " + keywordOf(exit.Where().Span).Text() + " does not return",
				Help: "look for a misplaced parenthesis, or remove it",
			})
			return
		}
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
