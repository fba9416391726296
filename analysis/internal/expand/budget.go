package expand

import "schemelint/parser"

// Work is counted in syntax nodes made or visited.
const (
	// maxDepth bounds the nesting of core forms, and so the recursion of every later pass.
	maxDepth = 25_000
	// maxSteps bounds how often in a row a form may expand to another macro use.
	maxSteps = 20_000
	// workPerUse is what one macro use may cost with all that it leads to, besides workPerByte
	// for each byte of its text. A file may spend workPerFile likewise.
	workPerUse  = 2_000_000
	workPerFile = 8_000_000
	workPerByte = 64
	// workPerForm is the cost of a core form, which unlike syntax stays in memory.
	workPerForm = 4
	// workPerCopy is the cost of a node that a let-syntax renames, which stays until its body ends.
	workPerCopy = 16
	// cancelInterval is the work between two looks at the context.
	cancelInterval = 1 << 14
)

// budget bounds the work that macros and datum labels can cause.
type budget struct {
	depth int
	// metered is the outermost macro use or label being expanded, or nil in plain text.
	metered *node
	// tentative means that the metered form has used a stand-in macro.
	tentative bool
	useLeft   int
	fileLeft  int
	// spent means that the metered form ran out of work, or that the context is cancelled.
	spent       bool
	untilCancel int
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
	own := workPerByte * int(n.End-n.Start)
	x.metered, x.useLeft = n, own+max(min(workPerUse, x.fileLeft), 0)
	return true
}

func (x *expander) unmeter() {
	x.tentative = false
	if x.spent && x.ctx.Err() == nil {
		x.spent = false
		x.giveUp(x.metered, "the expansion of this form does not end, or is too large to check")
	}
	x.metered = nil
}

// giveUp reports a form that is past a limit. What it defines and uses stays unknown.
func (x *expander) giveUp(n *node, message string) {
	x.top.unit.Incomplete = true
	x.top.unseen = true
	if x.metered != nil && generated(n) {
		n = x.metered
	}
	x.malformed(n, "%s", message)
}

// affords charges for a walk over all of n, whose parts a macro may have shared, and reports
// whether that walk is within the limits.
func (x *expander) affords(n *node) bool {
	return x.metered == nil || x.affordsAt(n, 0)
}

func (x *expander) affordsAt(n *node, depth int) bool {
	if depth > maxDepth {
		x.spent = true
	}
	if !x.charge(len(n.Children)) {
		return false
	}
	for i := range n.Children {
		if child := &n.Children[i]; child.Kind >= parser.List && !x.affordsAt(child, depth+1) {
			return false
		}
	}
	return true
}
