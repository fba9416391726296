package rules

import (
	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/finding"
	"schemelint/internal/diag"
)

var definitionAfterExpression = &Rule{
	Name:     string(finding.DefinitionAfterExpression),
	Severity: diag.Error,
	Summary:  "A definition that follows an expression in a body",
	Doc:      text("definition-after-expression.md"),
	Bad: `(import (rnrs))
(define (f x)
  (display x)
  (define y 2)
  (+ x y))`,
	Good: `(import (rnrs))
(define (f x)
  (define y 2)
  (display x)
  (+ x y))`,
	on: &hooks{sequence: inspectDefinitionOrder},
}

func inspectDefinitionOrder(in *inspection, body *core.Block) {
	mayMix := body == in.unit.Body && (in.unit.Name == "" || !in.profile.Traits.StrictSyntax)
	if !in.profile.Traits.DefinitionsFirst || len(body.Bindings) == 0 || mayMix {
		return
	}
	for i, form := range body.Forms[1:] {
		before := body.Forms[i]
		// Forms that are no neighbours may belong to different bodies, as those of a local module do.
		if isWrittenDefinition(form) && isWrittenExpression(before) && areNeighbours(before.Where().Span, form.Where().Span) {
			in.report(finding.Finding{
				Certainty: finding.ProvedUnless(len(in.unit.Imports) == 0, finding.Tolerated), Span: keywordOf(form.Where().Span),
				Message: "this definition follows an expression, which " + in.profile.Title + " does not allow in a body",
				Help:    "move it before the first expression, or wrap it and what follows in (let () ...)",
				Related: []diag.Related{{Span: before.Where().Span, Message: "the expression"}},
			})
			return
		}
	}
}

func isWrittenDefinition(e core.Expr) bool {
	switch e.(type) {
	case *core.Define, *core.Record:
		return !e.Where().Generated
	}
	return false
}

// isWrittenExpression leaves out what may be the use of a macro that defines.
func isWrittenExpression(e core.Expr) bool {
	switch e := e.(type) {
	case *core.Call:
		operator, isNamed := e.Proc.(*core.Ref)
		return !e.Generated && (!isNamed || operator.Binding.Kind != core.Free)
	case *core.Const, *core.Set, *core.If, *core.Or, *core.Case, *core.Let:
		return !e.Where().Generated
	case *core.Block:
		return !e.Generated && len(e.Bindings) > 0 // a loop
	}
	return false
}
