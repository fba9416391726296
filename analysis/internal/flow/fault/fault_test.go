package fault_test

import (
	"testing"

	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/finding"
	"schemelint/analysis/internal/flow/domain"
	"schemelint/analysis/internal/flow/fault"
	"schemelint/analysis/internal/library"
	"schemelint/parser"
)

func TestWeakenKeepsTheFirstReason(t *testing.T) {
	f := &fault.Fault{Message: "it fails"}
	f.Weaken(finding.Unspecified)
	f.Weaken(finding.UnderHandler)
	if f.Certainty != finding.Unspecified || f.Message != "it fails" {
		t.Errorf("got %+v", f)
	}
}

func TestAtCallerKeepsTheBuiltin(t *testing.T) {
	h := new(domain.Heap)
	h.Reset(domain.Mutations{}, 0)
	args, car := []domain.Value{h.Integer(domain.Exactly(5))}, library.Default(parser.R7RS).Lookup("car")
	inner := &domain.Call{Site: &core.Call{}, Args: args}
	f := fault.In(h, inner, car).WrongType(0, "a pair")
	f.Through = []core.Expr{inner.Site}
	f = fault.In(h, &domain.Call{Site: &core.Call{}, Proc: h.Unknown(), Args: args}, nil).AtCaller(f)
	const want = "this call of the procedure fails: car: the argument must be a pair, but it is 5"
	if f.Message != want || f.Entry != car || !f.InCallee {
		t.Errorf("got %+v", f)
	}
}
