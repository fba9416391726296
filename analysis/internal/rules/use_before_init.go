package rules

import (
	"slices"

	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/finding"
	"schemelint/internal/diag"
	"schemelint/parser/datum"
)

var useBeforeInit = &Rule{
	Name:     string(finding.UseBeforeInit),
	Severity: diag.Error,
	Summary:  "A variable that is read before its definition has run",
	Doc: "Definitions and `letrec*` bindings run from top to bottom. A procedure may name a later variable, but" +
		" must not be called before that variable has its value. At the top level of a script another file " +
		"may have defined the name, so there the finding is a warning. So is a value in a `letrec` that reads an " +
		"earlier variable, which only `letrec*` allows.",
	Bad: `(define (f)
  (define half (/ whole 2))
  (define whole 10)
  half)`,
	Good: `(define (f)
  (define whole 10)
  (define half (/ whole 2))
  half)`,
	run: func(p *pass) {
		reportFaults(finding.UseBeforeInit, nil)(p)
		for _, e := range p.written.recursiveBindings {
			checkLetrec(p, e.form.(*core.Block), e.unit)
		}
	},
}

// bindsInOrder reports whether a block starts as a letrec does, with (variable value), and computes a
// value after the first.
func bindsInOrder(e *core.Block) bool {
	if len(e.Bindings) < 2 || len(e.Forms) != len(e.Bindings)+1 || e.Generated {
		return false
	}
	first := e.Bindings[0]
	return first.Span.Start == first.Form.Start+1 && slices.ContainsFunc(e.Bindings[1:], func(b *core.Binding) bool {
		_, delayed := b.Init.(*core.Lambda)
		return !delayed
	})
}

// checkLetrec finds the first value that reads an earlier variable, as only letrec* allows.
func checkLetrec(p *pass, e *core.Block, unit *core.Unit) {
	keyword := keywordOf(e.Span)
	form := unit.Names.Lookup(datum.Intern(keyword.Text()))
	if form == nil || form.Entry == nil || form.Entry.Form != "letrec" {
		return
	}
	earlier := map[*core.Binding]bool{}
	var early *core.Ref
	for _, b := range e.Bindings {
		core.Walk(b.Init, func(inner core.Expr) bool {
			switch inner := inner.(type) {
			case *core.Ref:
				if earlier[inner.Binding] && early == nil {
					early = inner
				}
			case *core.Lambda:
				return false
			}
			return true
		})
		earlier[b] = true
	}
	if early != nil {
		name := early.Binding.Name.Name()
		p.report(finding.Finding{
			Certainty: finding.Unspecified, Span: early.Span, Fixes: []diag.Fix{respell(keyword, "letrec*")},
			Message: name + " may have no value yet: letrec computes all its values before it assigns any",
			Help:    "write letrec*, which assigns them in order",
		})
	}
}
