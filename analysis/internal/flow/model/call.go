package model

import (
	"slices"

	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/finding"
	"schemelint/analysis/internal/flow/domain"
	"schemelint/analysis/internal/flow/fault"
	"schemelint/analysis/internal/library"
)

// Call is an application in progress, with what is known of its procedure.
type Call struct {
	domain.Call
	// Builtin is set once the procedure is known to be one.
	Builtin *Builtin
	// Named is set once the procedure is known to have keyword parameters.
	Named Named
}

// Blame prepares to describe a fault of a call.
func (m *Models) Blame(c *Call) fault.Call {
	if c.Builtin == nil {
		return fault.In(m.heap, &c.Call, nil)
	}
	return fault.In(m.heap, &c.Call, c.Builtin.Entry)
}

// ApplyUnknown accounts for a call of which nothing is known: it may keep or change its arguments.
func (m *Models) ApplyUnknown(c *Call) domain.Value {
	m.heap.ShareAll(c.Args)
	m.interp.RunUnknownCode()
	return m.heap.AsOpenTest(c.Args, m.heap.Unknown())
}

// ExposeLiterals allows for a callee that changes a quoted list or vector, as many systems let it:
//
//	(define queue '(head))
//	(enqueue queue 1) (cadr queue)
//
// A literal that is written in the call itself has no other name by which a change could be seen.
func (m *Models) ExposeLiterals(c *Call) {
	for i, v := range c.Args {
		if _, inPlace := c.ExprOf(i).(*core.Const); !inPlace && m.heap.At(v).Is(library.Pair|library.Vector) {
			m.heap.MarkMutated(v)
		}
	}
}

// FailCall notes that a call fails, unless a test may have ruled that out. It returns None where
// that ends the call being followed.
func (m *Models) FailCall(c *Call, f *fault.Fault) domain.Value {
	if !m.isGuarded(c, f) && m.interp.Fail(c.Site, f) == domain.None {
		return domain.None
	}
	// What follows is checked as if the call had been mended.
	for i, v := range c.Args {
		if c.Builtin == nil || !c.Builtin.OnlyReads(i) {
			m.heap.Share(v)
		}
	}
	if c.Builtin == nil || c.Builtin.Effect != library.Pure {
		m.heap.Havoc()
	}
	return m.heap.Unknown()
}

// isGuarded reports whether a call's fault may be one that a test has ruled out.
func (m *Models) isGuarded(c *Call, f *fault.Fault) bool {
	return f.Rule != finding.Arity && f.Rule != finding.MutatedLiteral &&
		slices.ContainsFunc(c.Args, func(v domain.Value) bool { return m.heap.At(v).Flags&domain.Guarded != 0 })
}
