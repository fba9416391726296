package rules

import (
	"strings"

	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/finding"
	"schemelint/internal/diag"
	"schemelint/internal/source"
)

var unusedBinding = &Rule{
	Name:     string(finding.UnusedBinding),
	Severity: diag.Warning,
	Summary:  "A definition or local variable that nothing uses",
	Doc: "A local variable, or a definition that a library does not export, is never referred to from outside its " +
		"own definition, or from outside a ring of procedures that call each other. Parameters, record procedures, a program's top-level definitions, names bound through a " +
		"macro and names that start with `_` are never reported. It is a hint for a row of a table of like definitions, " +
		"for one of several steps that may have an effect, and for definitions in a file that leaves six or more unused.",
	Bad: `(define (area r)
  (let ((pi 3.14159) (e 2.71828))
    (* pi r r)))`,
	Good: `(define (area r)
  (let ((pi 3.14159))
    (* pi r r)))`,
	isStyle: true,
	run:     reportUnusedBindings,
}

// smallestStock is how many unused definitions show that a file keeps them in stock, as a collection of
// helpers or a binding of a C library does.
const smallestStock = 6

func reportUnusedBindings(p *pass) {
	// A macro may expand one piece of text several times, and use it in only some.
	unused := map[source.Span]bool{}
	for _, b := range p.program.Bindings {
		if !b.Used && mayBeUnused(b) {
			unused[b.Span] = true
		} else if startsUnusedRing(b) {
			d := describeUnused(b)
			d.Message = d.Name + " and " + b.SoleUser.Name.Name() + " are not exported, and are used only by procedures that they call"
			p.report(d)
		}
	}
	if len(unused) == 0 {
		return
	}
	for _, b := range p.program.Bindings {
		if b.Used {
			delete(unused, b.Span)
		}
	}
	// The finding about the unbound name says all.
	for _, use := range findOutOfScope(p.program) {
		delete(unused, use.binding.Span)
	}
	siblings := siblingsOf(p.program.Bindings, unused)
	var found []*core.Binding
	spare := map[*source.File]int{}
	for _, b := range p.program.Bindings {
		if unused[b.Span] {
			delete(unused, b.Span)
			if found = append(found, b); isDefinition(b) {
				spare[b.Span.File]++
			}
		}
	}
	for _, b := range found {
		d := describeUnused(b)
		if inStock := isDefinition(b) && spare[b.Span.File] >= smallestStock; inStock || siblings.hasPurpose(b) {
			d.Certainty = finding.Advisory
		}
		p.report(d)
	}
}

// isDefinition counts a local procedure too, such as a state of a generated automaton.
func isDefinition(b *core.Binding) bool { return b.TopLevel() || procedureOf(b) != nil }

// startsUnusedRing reports whether a procedure is the first of some that only use each other.
func startsUnusedRing(first *core.Binding) bool {
	const longest = 8
	b := first
	for range longest {
		if b.SoleUser == nil || b.Exposed || procedureOf(b) == nil || !mayBeUnused(b) || compareStarts(b, first) < 0 {
			return false
		}
		if b = b.SoleUser; b == first {
			return first.SoleUser != first
		}
	}
	return false
}

// meantUnused reports whether the author marked a name as unused on purpose, as in _rest.
func meantUnused(name string) bool { return strings.HasPrefix(name, "_") }

func mayBeUnused(b *core.Binding) bool {
	if b.Kind == core.Parameter || b.Kind == core.Free || b.ByMacro || b.Exported || meantUnused(b.Name.Name()) {
		return false
	}
	if _, ofRecord := b.Init.(*core.Record); ofRecord || b.Init == nil && b.Kind != core.Macro {
		return false
	}
	return !b.TopLevel() || b.Name.Name() != "main" && b.Unit.Name != "" && !b.Unit.Incomplete && !b.Unit.OpenExports
}

func describeUnused(b *core.Binding) finding.Finding {
	name := b.Name.Name()
	d := finding.Finding{Span: b.Span, Message: name + " is never used", Help: "remove it, or start its name with _"}
	if b.TopLevel() {
		d.Name, d.Message, d.Help = name, name+" is neither used nor exported", "export it, or remove it"
	}
	return d
}
