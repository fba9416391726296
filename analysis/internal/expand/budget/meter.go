// Package budget bounds the work and the depth that macros, datum labels and includes can cause.
// Work is counted in syntax nodes made or visited, never in time.
//
// Plain text is not metered, since its cost is linear in its size. Only a form that can stand for
// more than its text is: the outermost macro use or label, with all that it leads to.
package budget

import (
	"context"
	"fmt"

	"schemelint/analysis/internal/expand/syntax"
	"schemelint/internal/number"
	"schemelint/parser"
)

type node = parser.Node

const (
	// MaxDepth bounds the nesting of core forms, and so the recursion of every later pass. A link
	// of a chain, such as a clause of cond, counts once though it may take two forms.
	MaxDepth = 25_000
	// MaxSteps bounds how often in a row a form may expand to another macro use.
	MaxSteps = 20_000
	// MaxModules bounds the nesting of local modules, each of which renames all the text in it.
	MaxModules = 32
	// WorkPerForm is the cost of a core form, which stays in memory and goes through every later pass.
	WorkPerForm = 12
	// WorkPerCopy is the cost of a node that a let-syntax renames, which stays until its body ends.
	WorkPerCopy = 16

	// workPerUse is what one macro use may cost with all that it leads to, besides workPerByte
	// for each byte of its text. A file may spend workPerFile likewise.
	workPerUse  = 2_000_000
	workPerFile = 8_000_000
	workPerByte = 64
	// bytesPerWork is the text of a long string, name or number that costs as much as a node.
	bytesPerWork = 4
	// cancelInterval is the work between two looks at the context.
	cancelInterval = 1 << 14
)

// Limit is what is said of a form that is past a limit.
type Limit string

// The limits on macros.
var (
	PastDepth    = limitf("this form is nested or chained deeper than the limit of %d levels", MaxDepth)
	PastSteps    = limitf("this form takes more than the limit of %d macro uses in a row, and may never end", MaxSteps)
	PastModules  = limitf("this module is nested deeper than the limit of %d", MaxModules)
	PastUseWork  = limitf("the expansion of this form is too large, and may never end: the limit is %d syntax nodes", workPerUse)
	PastFileWork = limitf("the expansions in this file are too large: the limit is %d syntax nodes in all", workPerFile)
)

func limitf(format string, limit int) Limit { return Limit(fmt.Sprintf(format, limit)) }

// Meter counts the work of one expansion.
type Meter struct {
	// Recursion watches the metered form for a use that leads to itself.
	Recursion Recursion

	ctx   context.Context
	depth int
	// form is being metered, or is nil in plain text. previous was metered last.
	form, previous    *node
	useLeft, fileLeft int
	spent             bool
	// limit is the one that form is past, or is empty if that is one on work.
	limit       Limit
	untilCancel int
	includes    includes
}

// New returns the meter for a text of the given size in bytes.
func New(ctx context.Context, size int) Meter {
	return Meter{ctx: ctx, fileLeft: workPerFile + workPerByte*size, untilCancel: cancelInterval}
}

// Spent reports whether the metered form is past a limit, or the context is cancelled.
func (m *Meter) Spent() bool { return m.spent }

// Err is that of the context.
func (m *Meter) Err() error { return m.ctx.Err() }

// Form returns the form being metered, or nil.
func (m *Meter) Form() *node { return m.form }

// Charge counts work, and reports whether expansion may go on.
func (m *Meter) Charge(work int) bool {
	if m.untilCancel -= work; m.untilCancel < 0 {
		m.untilCancel = cancelInterval
		if m.ctx.Err() != nil {
			m.spent = true
		}
	}
	if m.form != nil {
		m.fileLeft -= work
		if m.useLeft -= work; m.useLeft < 0 {
			m.spent = true
		}
	}
	return !m.spent
}

// Start meters n, unless a form around it is metered already. If it reports true the caller must
// call Stop.
func (m *Meter) Start(n *node) bool {
	if m.form != nil {
		return false
	}
	// The forms that one use puts in a body are expanded in a row, and share its allowance.
	if n != m.previous {
		own := workPerByte * int(n.End-n.Start)
		m.useLeft, m.limit = own+max(min(workPerUse, m.fileLeft), 0), ""
		m.Recursion.Repeats = false
	}
	m.form, m.previous = n, n
	return true
}

// Exceed ends the expansion of the metered form.
func (m *Meter) Exceed(limit Limit) {
	if !m.spent {
		m.spent, m.limit = true, limit
	}
}

// Stop ends the metering of a form, so that the text after it can be expanded. It returns the limit
// that the form went past, or "".
func (m *Meter) Stop() Limit {
	m.form = nil
	if !m.spent || m.ctx.Err() != nil {
		return ""
	}
	m.spent = false
	switch {
	case m.limit != "":
		return m.limit
	case m.fileLeft < 0:
		return PastFileWork
	}
	return PastUseWork
}

// Depth is the nesting of the form being expanded.
func (m *Meter) Depth() int { return m.depth }

// Enter goes some levels deeper, if there is room. If it reports true the caller must Leave as many.
func (m *Meter) Enter(levels int) bool {
	if m.depth+levels > MaxDepth {
		return false
	}
	m.depth += levels
	return true
}

// Leave undoes Enter.
func (m *Meter) Leave(levels int) { m.depth -= levels }

// Affords charges for a walk over all of n, and reports whether that walk is within the limits.
// A few nodes can make a huge tree, because a macro shares its operands:
//
//	(define-syntax m (syntax-rules () ((_ () x) 'x) ((_ (i . more) x) (m more (x x)))))
func (m *Meter) Affords(n *node) bool {
	return m.form == nil || m.affordsAt(n, 0)
}

func (m *Meter) affordsAt(n *node, depth int) bool {
	if depth > MaxDepth {
		m.Exceed(PastDepth)
	}
	if !m.Charge(len(n.Children)) {
		return false
	}
	for i := range n.Children {
		if child := &n.Children[i]; child.Kind < parser.List {
			m.Charge(m.Bulk(child))
		} else if !m.affordsAt(child, depth+1) {
			return false
		}
	}
	return !m.spent
}

// Bulk is the work for the text of an atom. A macro copies a long string for the price of one node,
// but each copy is then made into data, or printed.
func (m *Meter) Bulk(n *node) int {
	if m.form == nil {
		return 0
	}
	return Bulk(n)
}

// Bulk is Meter.Bulk for text that is always metered.
func Bulk(n *node) int {
	const ordinary, bitsPerDigit = 64, 3
	size := len(syntax.Spelling(n))
	if text, ok := n.Value.(string); ok {
		size = len(text)
	} else if n.Kind == parser.Atom {
		size = number.Bits(n.Value) / bitsPerDigit
	}
	return max(size-ordinary, 0) / bytesPerWork
}
