package domain_test

import (
	"testing"

	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/flow/domain"
	"schemelint/analysis/internal/library"
)

func newHeap(known domain.Mutations) *domain.Heap {
	h := new(domain.Heap)
	h.Reset(known, 1000)
	return h
}

func number(h *domain.Heap, n int64) domain.Value { return h.Integer(domain.Exactly(n)) }

func singleton(h *domain.Heap, site core.Expr) domain.Value {
	return h.ListOf([]domain.Value{number(h, 1)}, site)
}

func TestHavocOutdatesOnlySharedObjects(t *testing.T) {
	h := newHeap(domain.Mutations{})
	private, shared := singleton(h, nil), singleton(h, nil)
	h.Share(shared)
	if h.ShapeOf(shared).Ends != domain.Proper {
		t.Error("sharing alone lost the shape")
	}
	h.Havoc()
	if p, s := h.ShapeOf(private).Ends, h.ShapeOf(shared).Ends; p != domain.Proper || s != domain.AnyEnd {
		t.Errorf("the private list has the ends %b, and the shared one %b", p, s)
	}
}

func TestRollBackUndoesAStore(t *testing.T) {
	h := newHeap(domain.Mutations{})
	list := singleton(h, nil)
	mark := h.Open()
	h.SetPart(list, domain.Second, list)
	if s := h.ShapeOf(list); s.Ends != domain.Circular || s.Cycle != 1 {
		t.Errorf("the ring has the shape %+v", s)
	}
	h.RollBack(mark)
	if s := h.ShapeOf(list); s.Ends != domain.Proper {
		t.Errorf("the restored list has the shape %+v", s)
	}
}

func TestMergeCoversBothBranches(t *testing.T) {
	h := newHeap(domain.Mutations{})
	list := singleton(h, nil)
	branch := func(n int64) *domain.Outcome {
		mark := h.Open()
		h.SetPart(list, domain.First, number(h, n))
		outcome := h.CloseBranch(mark, number(h, -n))
		return &outcome
	}
	if got := h.At(h.Merge(branch(3), branch(7))).Bounds; got != (domain.Bounds{Lo: -7, Hi: -3}) {
		t.Errorf("the result is within %v", got)
	}
	if got := h.At(h.Part(list, domain.First)).Bounds; got != (domain.Bounds{Lo: 3, Hi: 7}) {
		t.Errorf("the car is within %v", got)
	}
}

func TestAssumeNarrowsTheOperands(t *testing.T) {
	for truth, want := range map[bool]domain.Bounds{true: {Lo: 0, Hi: 4}, false: {Lo: 5, Hi: domain.Infinite}} {
		h := newHeap(domain.Mutations{})
		i := h.Integer(domain.Natural)
		test := h.Compare(i, number(h, 5), domain.Less)
		if !h.Assume(test, truth) || h.At(i).Bounds != want {
			t.Errorf("where (< i 5) is %v, i is within %v", truth, h.At(i).Bounds)
		}
		if h.Assume(test, !truth) {
			t.Error("the test can be both true and false")
		}
	}
}

func TestOffsetsOfOneValueDifferExactly(t *testing.T) {
	h := newHeap(domain.Mutations{})
	n := h.Typed(library.Integer, nil)
	if got := h.Difference(h.Offset(n, 3), h.Offset(n, 1)); got != domain.Exactly(2) {
		t.Errorf("(n + 3) - (n + 1) is within %v", got)
	}
}

func TestAStoreRefutesWhatALambdaAssumed(t *testing.T) {
	site := &core.Call{}
	readInLambda := func(h *domain.Heap, list domain.Value) domain.Ends {
		defer h.CloseRegion(h.OpenRegion())
		return h.ShapeOf(list).Ends
	}
	h := newHeap(domain.Mutations{})
	list := singleton(h, site)
	if readInLambda(h, list) != domain.Proper {
		t.Error("the first run does not look into the list")
	}
	h.SetPart(list, domain.Second, list)
	next := newHeap(h.Mutations)
	if readInLambda(next, singleton(next, site)) != domain.AnyEnd {
		t.Error("the second run still relies on the list")
	}
}
