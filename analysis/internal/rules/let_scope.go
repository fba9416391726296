package rules

import (
	"fmt"
	"slices"
	"strings"
	"unicode"

	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/finding"
	"schemelint/internal/diag"
	"schemelint/internal/source"
	"schemelint/parser/datum"
)

// outOfScope is a variable of a let that one of the same let's values names, and so cannot see:
//
//	(let ((d (* 2 r)) (c (* 3 d))) c)
type outOfScope struct {
	binding *core.Binding
	let     *core.Let
	// form is the one that would let the value see it.
	form string
}

// findOutOfScope returns them by the span of the unbound name.
func findOutOfScope(program *core.Program) map[source.Span]outOfScope {
	if len(program.Unbound) == 0 {
		return nil
	}
	uses := map[*datum.Symbol][]source.Span{}
	for _, use := range program.Unbound {
		uses[use.Name] = append(uses[use.Name], use.Span)
	}
	if !slices.ContainsFunc(program.Bindings, func(b *core.Binding) bool { return b.Kind == core.Local && uses[b.Name] != nil }) {
		return nil
	}
	found := map[source.Span]outOfScope{}
	for _, unit := range program.Units {
		core.Walk(unit.Body, func(e core.Expr) bool {
			let, ok := e.(*core.Let)
			if !ok || !let.Unordered || let.Generated {
				return true
			}
			for i, init := range let.Inits {
				if init.Binding == nil {
					continue
				}
				for _, span := range uses[init.Binding.Name] {
					if form := formThatShows(let, i, span); form != "" {
						found[span] = outOfScope{init.Binding, let, form}
					}
				}
			}
			return true
		})
	}
	return found
}

// formThatShows returns the form under which variable i of a let would have its value at a span, or "".
func formThatShows(let *core.Let, i int, span source.Span) string {
	for j, init := range let.Inits {
		if init.Binding == nil || !init.Binding.Form.Contains(span) {
			continue
		}
		if j > i {
			return "let*"
		}
		if _, delayed := init.Value.(*core.Lambda); delayed {
			return "letrec"
		}
	}
	return ""
}

func (o outOfScope) advise(d *finding.Finding) {
	d.Message = fmt.Sprintf("%s is not visible here: the values of a let cannot see its variables", d.Name)
	d.Help = "write " + o.form + " for let"
	d.Related = []diag.Related{{Span: o.binding.Span, Message: d.Name + " is bound here"}}
	if at := keywordOf(o.let.Span); at.Text() == "let" {
		d.Fixes = []diag.Fix{respell(at, o.form)}
	}
}

// keywordOf returns the span of the word that follows a form's opening parenthesis.
func keywordOf(form source.Span) source.Span {
	text := form.Text()
	end := strings.IndexFunc(text[min(1, len(text)):], func(r rune) bool { return unicode.IsSpace(r) || r == '(' || r == '[' })
	form.Start++
	form.End = form.Start + int32(max(end, 0))
	return form
}
