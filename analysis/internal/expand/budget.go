package expand

import (
	"fmt"

	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/finding"
	"schemelint/internal/number"
	"schemelint/internal/source"
	"schemelint/parser"
)

// Work is counted in syntax nodes made or visited.
const (
	// maxDepth bounds the nesting of core forms, and so the recursion of every later pass. A link
	// of a chain, such as a clause of cond, counts once though it may take two forms.
	maxDepth = 25_000
	// maxSteps bounds how often in a row a form may expand to another macro use.
	maxSteps = 20_000
	// workPerUse is what one macro use may cost with all that it leads to, besides workPerByte
	// for each byte of its text. A file may spend workPerFile likewise.
	workPerUse  = 2_000_000
	workPerFile = 8_000_000
	workPerByte = 64
	// workPerForm is the cost of a core form, which stays in memory and goes through every later pass.
	workPerForm = 12
	// workPerCopy is the cost of a node that a let-syntax renames, which stays until its body ends.
	workPerCopy = 16
	// bytesPerWork is the text of a long string, name or number that costs as much as a node.
	bytesPerWork = 4
	// cancelInterval is the work between two looks at the context.
	cancelInterval = 1 << 14
)

// What is said of a form that is past each limit.
var (
	pastDepth    = fmt.Sprintf("this form is nested or chained deeper than the limit of %d levels", maxDepth)
	pastSteps    = fmt.Sprintf("this form takes more than the limit of %d macro uses in a row, and may never end", maxSteps)
	pastUseWork  = fmt.Sprintf("the expansion of this form is too large, and may never end: the limit is %d syntax nodes", workPerUse)
	pastFileWork = fmt.Sprintf("the expansions in this file are too large: the limit is %d syntax nodes in all", workPerFile)
)

// budget bounds the work that macros, datum labels and includes can cause.
type budget struct {
	depth int
	// metered is the outermost macro use or label being expanded, or nil in plain text.
	metered *node
	// tentative means that the metered form has used a stand-in macro.
	tentative bool
	useLeft   int
	fileLeft  int
	// previous is the form that was metered last.
	previous *node
	// spent means that the metered form is past a limit, or that the context is cancelled.
	spent bool
	// limit says which limit that is, or is empty if it is one on work.
	limit       string
	untilCancel int
	recursion   recursion
	includes    includeBudget
}

func newBudget(size int) budget {
	return budget{fileLeft: workPerFile + workPerByte*size, untilCancel: cancelInterval}
}

// charge counts work, and reports whether expansion may go on.
func (x *expander) charge(work int) bool {
	if x.untilCancel -= work; x.untilCancel < 0 {
		x.untilCancel = cancelInterval
		if x.ctx.Err() != nil {
			x.spent = true
		}
	}
	if x.metered != nil {
		x.fileLeft -= work
		if x.useLeft -= work; x.useLeft < 0 {
			x.spent = true
		}
	}
	return !x.spent
}

// meter starts counting work for n, unless a form around it is counted already. If it reports
// true the caller must call unmeter.
func (x *expander) meter(n *node) bool {
	if x.metered != nil {
		return false
	}
	// The forms that one use puts in a body are expanded in a row, and share its allowance.
	if n != x.previous {
		own := workPerByte * int(n.End-n.Start)
		x.useLeft, x.limit = own+max(min(workPerUse, x.fileLeft), 0), ""
		x.recursion.repeats = false
	}
	x.metered, x.previous = n, n
	return true
}

// exceed ends the expansion of the metered form.
func (x *expander) exceed(limit string) {
	if !x.spent {
		x.spent, x.limit = true, limit
	}
}

func (x *expander) unmeter() {
	x.tentative = false
	if x.spent && x.ctx.Err() == nil {
		x.spent = false
		switch at := x.span(x.metered); {
		case x.recursion.repeats:
			x.top.unseen, x.top.unit.Incomplete = true, true
			x.malformed(x.metered, "the expansion of this form does not end: a macro use leads back to itself")
		case x.limit != "":
			x.giveUp(at, x.limit)
		case x.fileLeft < 0:
			x.giveUp(at, pastFileWork)
		default:
			x.giveUp(at, pastUseWork)
		}
	}
	x.metered = nil
}

// unlessSpent drops the expansion e of n if it was cut short, which spares later passes its size.
func (x *expander) unlessSpent(n *node, e core.Expr) core.Expr {
	if x.spent && n == x.metered {
		return x.abandoned(n)
	}
	return e
}

// giveUp reports code that is past a limit. What it defines and uses stays unknown. That is an
// error for whoever needs the whole expansion, to run or print it, but no fault of the code.
func (x *expander) giveUp(at source.Span, limit string) {
	x.top.unseen, x.top.unit.Incomplete = true, true
	x.problem(finding.LimitExceeded, finding.Proved, at, "%s", limit)
}

// affords charges for a walk over all of n, whose parts a macro may have shared, and reports
// whether that walk is within the limits.
func (x *expander) affords(n *node) bool {
	return x.metered == nil || x.affordsAt(n, 0)
}

func (x *expander) affordsAt(n *node, depth int) bool {
	if depth > maxDepth {
		x.exceed(pastDepth)
	}
	if !x.charge(len(n.Children)) {
		return false
	}
	for i := range n.Children {
		if child := &n.Children[i]; child.Kind < parser.List {
			x.charge(x.bulk(child))
		} else if !x.affordsAt(child, depth+1) {
			return false
		}
	}
	return !x.spent
}

// bulk is the work for the text of an atom. A macro copies a long string for the price of one node,
// but each copy is then made into data, or printed.
func (x *expander) bulk(n *node) int {
	if x.metered == nil {
		return 0
	}
	const ordinary, bitsPerDigit = 64, 3
	size := len(spelling(n))
	if text, ok := n.Value.(string); ok {
		size = len(text)
	} else if n.Kind == parser.Atom {
		size = number.Bits(n.Value) / bitsPerDigit
	}
	return max(size-ordinary, 0) / bytesPerWork
}
