package flow

import (
	"context"

	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/flow/describe"
	"schemelint/analysis/internal/flow/domain"
	"schemelint/analysis/internal/state"
	"schemelint/internal/source"
)

// Fact is what is known of a value.
type Fact = describe.Fact

// ListShape is the shape of a list.
type ListShape = describe.ListShape

// Describe tells what is known of the expression with exactly the given span, or of the variable
// that is bound there. It reports false where nothing is known.
func Describe(ctx context.Context, program *core.Program, account *state.Account, span source.Span) (Fact, bool) {
	q := &query{span: span}
	if analyze(ctx, program, account, q, nil).Unchecked != nil || len(q.facts) == 0 || q.facts[0].Text == "" {
		return Fact{}, false
	}
	for _, other := range q.facts[1:] {
		// A macro made several copies of the text, which have different values.
		if other.Text != q.facts[0].Text {
			return Fact{}, false
		}
	}
	return q.facts[0], true
}

// query is a request for what is known at a span. Its methods accept nil.
type query struct {
	span  source.Span
	facts []Fact
	// inside means that the expression at the span is being evaluated.
	inside bool
}

// concerns reports whether a lambda needs to be explored.
func (q *query) concerns(e *core.Lambda) bool {
	return q == nil || e.Contains(q.span) || e.File != q.span.File
}

func (q *query) count() int {
	if q == nil {
		return 0
	}
	return len(q.facts)
}

func (q *query) truncate(count int) {
	if q != nil {
		q.facts = q.facts[:count]
	}
}

func (a *analyzer) observe(e core.Expr) domain.Value {
	q := a.query
	if q.inside {
		return a.evalForm(e)
	}
	q.inside = true
	v := a.evalForm(e)
	q.inside = false
	if v != domain.None {
		q.facts = append(q.facts, describe.FactOf(&a.heap, v))
	}
	return v
}

func (a *analyzer) observeBinding(v *variable, value domain.Value) {
	if !a.following && !v.assigned {
		a.query.facts = append(a.query.facts, describe.FactOf(&a.heap, value))
	}
}
