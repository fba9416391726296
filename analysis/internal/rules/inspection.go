package rules

import (
	"strings"

	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/finding"
	"schemelint/analysis/internal/library"
	"schemelint/internal/dialect"
	"schemelint/internal/source"
)

// hooks are the functions of a rule that looks at one form at a time. One walk calls those of all the
// rules. A hook sees a form of a macro's making only if it is a sequence, a definition or a procedure,
// since the parts of those may be the user's.
type hooks struct {
	call       func(*inspection, *core.Call)
	branch     func(*inspection, *core.If)
	or         func(*inspection, *core.Or)
	selection  func(*inspection, *core.Case)
	assignment func(*inspection, *core.Set)
	sequence   func(*inspection, *core.Block)
	// visit gets map, for-each or their kin, with the procedure that is written in its call and the lists.
	visit func(*inspection, *library.Entry, *core.Lambda, []core.Expr)
	// procedure gets each variable that is bound to a Lambda and never assigned.
	procedure func(*inspection, *core.Binding, *core.Lambda)
}

// inspection is the state of that walk.
type inspection struct {
	rules   []*Rule
	unit    *core.Unit
	profile *dialect.Profile
	// top is the top-level form around the one in hand.
	top core.Expr
	// inProcedure means that the form is in a procedure that the user wrote. Outside one, code is often
	// there to show its value, as in a test or an exercise.
	inProcedure bool
	// explained is the body of a clause that a finding about its test accounts for: (null? x) in place
	// of ((null? x) ...) also throws x away.
	explained core.Expr

	rule  *Rule
	found []finding.Finding
}

func newInspection(program *core.Program, rules []*Rule) inspection {
	in := inspection{profile: dialect.Of(program.Dialect)}
	for _, rule := range rules {
		if rule.on != nil {
			in.rules = append(in.rules, rule)
		}
	}
	return in
}

func (in *inspection) report(d finding.Finding) {
	if !in.rule.isStyle || !in.isUnindented(d.Span) {
		in.found = in.rule.add(in.found, d)
	}
}

// isUnindented reports whether a span is on a line that starts in the first column, inside a
// top-level form. People do not write so, but programs do.
func (in *inspection) isUnindented(span source.Span) bool {
	start := source.LineStart(span.File.Text, span.Start)
	return in.top != nil && in.top.Where().File == span.File && start > in.top.Where().Start && !strings.ContainsRune(blanks, rune(span.File.Text[start]))
}

func (in *inspection) visit(e core.Expr) {
	switch e := e.(type) {
	case *core.Call:
		callWritten(in, e, func(h *hooks) func(*inspection, *core.Call) { return h.call })
		in.visitor(e)
	case *core.If:
		callWritten(in, e, func(h *hooks) func(*inspection, *core.If) { return h.branch })
	case *core.Or:
		callWritten(in, e, func(h *hooks) func(*inspection, *core.Or) { return h.or })
	case *core.Case:
		callWritten(in, e, func(h *hooks) func(*inspection, *core.Case) { return h.selection })
	case *core.Set:
		callWritten(in, e, func(h *hooks) func(*inspection, *core.Set) { return h.assignment })
	case *core.Block:
		in.sequence(e)
	case *core.Define:
		in.bound(e.Init)
	case *core.Let:
		for _, init := range e.Inits {
			in.bound(init)
		}
	}
}

func callWritten[T core.Expr](in *inspection, e T, pick func(*hooks) func(*inspection, T)) {
	if e.Where().Generated {
		return
	}
	for _, in.rule = range in.rules {
		if hook := pick(in.rule.on); hook != nil {
			hook(in, e)
		}
	}
}

func (in *inspection) sequence(e *core.Block) {
	if len(e.Forms) < 2 {
		return
	}
	for _, in.rule = range in.rules {
		if hook := in.rule.on.sequence; hook != nil {
			hook(in, e)
		}
	}
}

func (in *inspection) visitor(e *core.Call) {
	entry := builtinOf(e.Proc)
	if entry == nil || len(e.Args) < 2 || len(entry.Params) == 0 || !entry.Params[0].CallsPerSequence || entry.Params[0].Calls != 0 {
		return
	}
	if lambda, ok := e.Args[0].(*core.Lambda); ok && len(lambda.Clauses) == 1 {
		for _, in.rule = range in.rules {
			if hook := in.rule.on.visit; hook != nil {
				hook(in, entry, lambda, e.Args[1:])
			}
		}
	}
}

func (in *inspection) bound(init core.Init) {
	if init.Binding == nil || procedureOf(init.Binding) == nil || init.Binding.Init != init.Value {
		return
	}
	for _, in.rule = range in.rules {
		if hook := in.rule.on.procedure; hook != nil {
			hook(in, init.Binding, init.Value.(*core.Lambda))
		}
	}
}
