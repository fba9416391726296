package flow

import (
	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/finding"
	"schemelint/analysis/internal/flow/model"
)

// A parameter that is only ever called, and always with as many operands, needs a procedure that
// takes so many. The scan finds such parameters, so this holds of calls that are not followed:
//
//	(define (each f xs) (when (pair? xs) (f (car xs)) (each f (cdr xs))))
//	(each cons (read))

// noteCallback notes the call of a parameter.
func (s *scanner) noteCallback(e *core.Call) {
	ref, ok := e.Proc.(*core.Ref)
	if !ok || ref.Binding.Kind != core.Parameter {
		return
	}
	if v := s.variables.get(ref.Binding); v != nil && v.layout != nil {
		if v.called == nil || len(v.called.Args) == len(e.Args) {
			v.otherUses--
		}
		v.called, v.layout.callsBack = e, true
	}
}

// keepsParameter reports whether operand i of a recursive call is the parameter in that place.
func (s *scanner) keepsParameter(e *core.Call, i int, operand *core.Ref) bool {
	if s.lambda == nil {
		return false
	}
	params := s.lambda.Clauses[0].Required
	return i < len(params) && params[i] == operand.Binding && s.callsItself(e)
}

// checkCallbacks warns of a procedure that cannot take what its callee would pass it.
func (a *analyzer) checkCallbacks(c *model.Call, clause *core.Clause) {
	for i, param := range clause.Required {
		v := a.resolver.variables.get(param)
		if v.called != nil && v.otherUses == 0 && !v.assigned && a.heap.At(c.Args[i]).Refuses(len(v.called.Args)) {
			a.Warn(c.Site, a.models.Blame(c).RefusedCallback(i, v.called), finding.OnSomePaths)
		}
	}
}
