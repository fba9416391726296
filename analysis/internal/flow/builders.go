package flow

import (
	"slices"

	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/finding"
	"schemelint/analysis/internal/flow/domain"
	"schemelint/analysis/internal/flow/fault"
	"schemelint/analysis/internal/library"
	"schemelint/analysis/internal/prim"
)

// A builder is a procedure that conses onto its own result. Its list ends in the value of a base
// case, so if none of them yields a list, it is dotted whatever the input:
//
//	(define (copy xs)
//	  (if (pair? xs) (cons (car xs) (copy (cdr xs)))))
type builder struct {
	lambda *core.Lambda
	// conses are the calls that make its pairs.
	conses []core.Expr
	// bases are the base cases that may be no list, and gaps the conditionals without an alternative.
	bases, gaps []core.Expr
	// mayEndWell means that some base case may be a list, and unspecified that the value of one is.
	mayEndWell, unspecified bool
}

func (b *builder) isDotted() bool { return !b.mayEndWell && len(b.bases)+len(b.gaps) > 0 }

// callsItself reports whether an expression is a call of the lambda being scanned.
func (s *scanner) callsItself(e core.Expr) bool {
	call, ok := e.(*core.Call)
	if !ok || s.lambda == nil {
		return false
	}
	ref, ok := call.Proc.(*core.Ref)
	if !ok || ref.Binding.Init != core.Expr(s.lambda) {
		return false
	}
	v := s.variables.get(ref.Binding)
	return v != nil && !v.assigned
}

// noteBuilder records the lambda being scanned, if its list may be dotted.
func (s *scanner) noteBuilder(result core.Expr) {
	b := &builder{lambda: s.lambda}
	s.gatherEnds(b, result, nil)
	if len(b.conses) > 0 && len(b.bases)+len(b.gaps) > 0 {
		s.body.builder, s.builders = b, append(s.builders, b)
	}
}

// gatherEnds sorts the expressions whose value may be that of e, which is an arm of the conditional.
func (s *scanner) gatherEnds(b *builder, e, conditional core.Expr) {
	types := library.Any
	switch e := e.(type) {
	case nil:
		if b.unspecified = true; conditional != nil {
			b.gaps = append(b.gaps, conditional)
		}
		return
	case *core.If:
		s.gatherEnds(b, e.Then, e)
		s.gatherEnds(b, e.Else, e)
		return
	case *core.Case:
		for i := range e.Clauses {
			s.gatherEnds(b, e.Clauses[i].Body, e)
		}
		s.gatherEnds(b, e.Else, e)
		return
	case *core.Let:
		s.gatherEnds(b, e.Body, conditional)
		return
	case *core.Block:
		if len(e.Forms) > 0 {
			s.gatherEnds(b, e.Forms[len(e.Forms)-1], conditional)
			return
		}
	case *core.Const:
		types = prim.TypeOf(e.Value)
	case *core.Call:
		if s.callsItself(e) {
			return
		}
		switch callee := s.calleeOf(e); {
		case callee == nil:
		case callee.Standard == "cons" && len(e.Args) == 2:
			b.conses = append(b.conses, e)
			s.gatherEnds(b, e.Args[1], conditional)
			return
		case callee.Result.Void && callee.Effect == library.External:
			b.unspecified, types = true, library.Other
		default:
			types = callee.Result.Type
		}
	}
	b.mayEndWell = b.mayEndWell || types&library.List != 0
	if types&^library.List != 0 {
		b.bases = append(b.bases, e)
	}
}

// asBuilt adds to the result of a call what its builder shows.
func (a *analyzer) asBuilt(b *builder, result domain.Value) domain.Value {
	// A continuation that is entered again could cons onto a tail that has been changed since.
	if result == domain.None || !b.isDotted() || a.heap.Reentrant || a.heap.ShapeOf(result).Ends == domain.Dotted {
		return result
	}
	a.heap.Share(result)
	dotted := a.dottedList(b)
	a.heap.Restrict(dotted, a.heap.At(result).Types)
	return dotted
}

func (a *analyzer) dottedList(b *builder) domain.Value {
	return a.heap.Alias(a.heap.SegmentNode(domain.None, domain.None, domain.Dotted, b.conses[0]))
}

// blameBuilder points the fault of a dotted list at the base cases of the builder that ended it.
func (a *analyzer) blameBuilder(f *fault.Fault) {
	if len(a.resolver.builders) == 0 || f.Rule != finding.DottedListWithoutEnd {
		return
	}
	// The last pair, or the segment after it, is the one that has the wrong end.
	origins := a.heap.Origins(f.Blamed())
	for _, origin := range origins[max(0, len(origins)-2):] {
		for _, b := range a.resolver.builders {
			if !slices.Contains(b.conses, origin) {
				continue
			}
			name := "the loop"
			if b.lambda.Name != nil {
				name = b.lambda.Name.Name()
			}
			if f.BlameBaseCases(name, b.bases, b.gaps); b.unspecified && b.isDotted() {
				f.Weaken(finding.Unspecified)
			}
			return
		}
	}
}
