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
		"own definition. Parameters, record procedures, a program's top-level definitions, names bound through a " +
		"macro and names that start with `_` are never reported. A row of a table of like definitions, and one of " +
		"several steps that has an effect, are hints.",
	Bad: `(define (area r)
  (let ((pi 3.14159) (e 2.71828))
    (* pi r r)))`,
	Good: `(define (area r)
  (let ((pi 3.14159))
    (* pi r r)))`,
	isStyle: true,
	run:     reportUnusedBindings,
}

func reportUnusedBindings(p *pass) {
	// A macro may expand one piece of text several times, and use it in only some.
	unused := map[source.Span]bool{}
	for _, b := range p.program.Bindings {
		if !b.Used && mayBeUnused(b) {
			unused[b.Span] = true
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
	for _, b := range p.program.Bindings {
		if unused[b.Span] {
			delete(unused, b.Span)
			d := describeUnused(b)
			if siblings.hasPurpose(b) {
				d.Certainty = finding.Advisory
			}
			p.report(d)
		}
	}
}

func mayBeUnused(b *core.Binding) bool {
	if b.Kind == core.Parameter || b.Kind == core.Free || b.ByMacro || b.Exported || strings.HasPrefix(b.Name.Name(), "_") {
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
