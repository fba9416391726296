package expand

import (
	"fmt"

	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/expand/syntax"
	"schemelint/analysis/internal/finding"
	"schemelint/internal/diag"
	"schemelint/parser"
	"schemelint/parser/datum"
)

func (x *expander) set(u use) core.Expr {
	target := syntax.Plain(&u.args[0])
	if len(u.args) == 1 {
		// In MIT Scheme this makes the variable unassigned.
		if !x.traits.Unassigned {
			x.misused(u, u.node, "too few operands")
		}
		return x.opaque(u.node, "the assignment has no value")
	}
	if syntax.IsPair(target) && x.hasSetters(u) {
		return x.unknown(x.place(u.node), x.opaque(target, "generalized set! is not evaluated"), x.expr(&u.args[1]))
	}
	if target.Kind != parser.Symbol {
		return x.refuse(u, target, "the target must be a variable")
	}
	m := x.resolve(target)
	b := x.refer(target, m, core.Assigns)
	if b.IsSyntax() {
		if t, ok := x.transformer(b).(*macro); ok && t.listsOnly && b.Kind == core.Macro {
			x.misused(u, target, syntax.Spelling(target)+" is syntax, not a variable")
		} else if ok {
			if e := x.assignKeyword(u.node, b, t); e != nil {
				return e
			}
		}
		return x.unknown(x.place(u.node), x.opaqueUse(target, b), x.expr(&u.args[1]))
	}
	imported := m.name != nil && m.name.via != nil && b.Kind != core.Free
	sealed := imported && m.name.top.sealed
	inStrictModule := imported && x.traits.ImmutableImports && x.top.unit.Name != ""
	if sealed || inStrictModule {
		x.assignedImport(target, m.name.via)
	}
	if !sealed && x.owns(b) {
		b.Assigned = true
	}
	return &core.Set{Place: x.place(u.node), Target: &core.Ref{Place: x.place(target), Binding: b}, Value: x.expr(&u.args[1])}
}

// hasSetters reports whether the set! in u takes a call as its target, as in SRFI 17.
func (x *expander) hasSetters(u use) bool {
	if !x.profile.Portable {
		return x.traits.Setters
	}
	entry := x.resolve(syntax.First(u.node)).binding.Entry
	return x.top.unit.Script || entry == nil || entry.Library == "(srfi 17)" || x.top.imports.MayImport(datum.Intern("setter"))
}

func (x *expander) assignedImport(target *node, via *core.Import) {
	certainty := finding.Proved
	mayActAsREPL := x.top.unit.Name == "" && !x.profile.Portable
	// R7RS lets a program's top level behave as a REPL does, and CHICKEN only warns.
	if mayActAsREPL || !x.top.sealed {
		certainty = finding.Tolerated
	}
	x.report(finding.Finding{
		Rule: finding.AssignedImport, Certainty: certainty, Span: x.span(target),
		Message: fmt.Sprintf("%s is imported from %s, and cannot be assigned", syntax.Spelling(target), via.Library),
		Help:    "define a variable of your own, or have the library export a procedure that sets it",
		Related: []diag.Related{{Span: via.Span, Message: "imported here"}},
	})
}
