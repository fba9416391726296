package flow

import (
	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/library"
	"schemelint/analysis/internal/prim"
)

// An accumulator is a parameter of a local procedure onto which its own calls cons. Its list ends in
// what the other calls pass, so if none of them passes a list, it is dotted in every round:
//
//	(let loop ((xs xs) (found #f))
//	  (if (null? xs) (reverse found) (loop (cdr xs) (cons (car xs) found))))

// noteAccumulation notes operand i of a call, if it conses onto the parameter in that place.
func (s *scanner) noteAccumulation(e *core.Call, i int) {
	if tail := s.consedOnto(e.Args[i]); tail != nil && s.keepsParameter(e, i, tail) {
		s.body.accumulator, s.body.accumulates = i, true
	}
}

// consedOnto returns xs in (cons x xs), or nil.
func (r *resolver) consedOnto(e core.Expr) *core.Ref {
	call, ok := e.(*core.Call)
	if !ok || len(call.Args) != 2 {
		return nil
	}
	if callee := r.calleeOf(call); callee == nil || callee.Standard != "cons" {
		return nil
	}
	tail, _ := call.Args[1].(*core.Ref)
	return tail
}

// findDottedAccumulators looks at the procedures that a block defines, once it has been scanned.
func (s *scanner) findDottedAccumulators(block *core.Block) {
	for _, name := range block.Bindings {
		lambda, ok := name.Init.(*core.Lambda)
		if !ok || name.Kind == core.Global || len(s.lambdas[lambda]) != 1 || !s.lambdas[lambda][0].accumulates {
			continue
		}
		body := &s.lambdas[lambda][0]
		if b := s.traceAccumulator(block, name, body.accumulator); b != nil {
			body.dotted, s.builders = b, append(s.builders, b)
		}
	}
}

// traceAccumulator returns the builder of a procedure's parameter i, if all its calls are in sight, its
// list must be dotted, and no code gets hold of the pairs to change them.
func (s *scanner) traceAccumulator(block *core.Block, name *core.Binding, i int) *builder {
	b := &builder{lambda: name.Init.(*core.Lambda)}
	parameter := b.lambda.Clauses[0].Required[i]
	if name.Assigned || name.Exposed || parameter.Assigned || parameter.Exposed {
		return nil
	}
	refersTo := func(e core.Expr, binding *core.Binding) bool {
		ref, ok := e.(*core.Ref)
		return ok && ref != nil && ref.Binding == binding
	}
	// unexplained counts the references to the two that are none of the harmless kinds.
	unexplained := 0
	core.Walk(block, func(e core.Expr) bool {
		call, isCall := e.(*core.Call)
		switch {
		case refersTo(e, name), refersTo(e, parameter):
			unexplained++
		case !isCall:
		case refersTo(call.Proc, name) && i < len(call.Args):
			operand := call.Args[i]
			if constant, ok := operand.(*core.Const); ok && prim.TypeOf(constant.Value)&library.List == 0 {
				b.bases, unexplained = append(b.bases, operand), unexplained-1
			} else if refersTo(s.consedOnto(operand), parameter) {
				b.conses, unexplained = append(b.conses, operand), unexplained-2
			} else if refersTo(operand, parameter) {
				unexplained -= 2
			}
		default:
			callee := s.calleeOf(call)
			for at, operand := range call.Args {
				if refersTo(operand, parameter) && callee != nil && callee.OnlyReads(at) {
					unexplained--
				}
			}
		}
		return true
	})
	if unexplained > 0 || len(b.bases) == 0 {
		return nil
	}
	return b
}
