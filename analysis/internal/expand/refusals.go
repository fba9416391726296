package expand

// Faults that depend on the system: what one refuses, another accepts.

import (
	"cmp"
	"fmt"
	"slices"

	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/expand/syntax"
	"schemelint/analysis/internal/finding"
	"schemelint/internal/diag"
	"schemelint/internal/dialect"
)

// checkDefinedAbove reports a use of a top-level macro that the system expands before it has met the
// definition, and so takes for a variable. This expander sees all of a unit's macros at once.
func (r *resolver) checkDefinedAbove(n *node, b *core.Binding) {
	if n.Start >= b.Form.Start || b.Unit != r.top.unit || r.file != r.program.File || b.Form.File != r.file {
		return
	}
	record, _ := b.Init.(*core.Record)
	isInlined := record != nil && record.Inlined && record.Type != b
	if (b.Kind != core.Macro && !isInlined) || !r.expandsSeparately(n.Start, b.Form.Start) {
		return
	}
	// The expansion of one early use often has others.
	if last := len(r.program.Problems) - 1; syntax.Generated(n) && last >= 0 {
		if said := &r.program.Problems[last]; said.Rule == finding.MacroBeforeDefinition && r.span(n).Contains(said.Span) {
			return
		}
	}
	if r.top.unit.Script && r.anotherScriptDefines(b.Name) {
		return
	}
	name := b.Name.Name()
	d := finding.Finding{
		Rule: finding.MacroBeforeDefinition, Span: r.span(n),
		Message: name + " is a macro that is defined further down, so here it is taken for a variable",
		Help:    "move the definition above this use",
		Related: []diag.Related{{Span: b.Span, Message: "defined here"}},
	}
	if isInlined {
		d.Message = fmt.Sprintf("%s is used above its record type, and %s makes a macro of it", name, r.profile.Title)
	}
	r.report(d)
}

// expandsSeparately reports whether the system is done with the form at one offset before it looks at
// the one at a later offset.
func (r *resolver) expandsSeparately(use, definition int32) bool {
	switch r.traits.MacroScope {
	case dialect.LaterForms:
		return true
	case dialect.LaterTopLevelForms:
		// A file that imports may be run as a whole program, if the system has such.
		if r.top.sealed || (r.traits.StrictSyntax && len(r.top.unit.Imports) > 0) {
			return false
		}
		next, _ := slices.BinarySearchFunc(r.outermost, use+1, func(form node, offset int32) int { return cmp.Compare(form.Start, offset) })
		return next < len(r.outermost) && r.outermost[next].Start <= definition
	}
	return false
}

// checkRedefinedImports reports the definitions of a unit that have the name of an import.
func (r *resolver) checkRedefinedImports() {
	top := r.top
	isLibrary := top.unit.Name != ""
	if !r.traits.ExclusiveImports || (!isLibrary && !top.sealed) || r.options.Outline || r.options.Run {
		return
	}
	for _, symbol := range top.defined {
		b := top.names.Get(symbol).definition.binding
		isFree := r.traits.FreeUnderscore && symbol.Name() == "_"
		if b.Generated || b.ByMacro || b.Kind == core.Free || isFree || slices.Contains(top.elsewhere, symbol) {
			continue
		}
		found, via, _ := top.imports.Lookup(symbol, false)
		// Where the project has the library, a table of the same name says nothing sure.
		if via == nil || via.Conditional || !found.Known() || (via.Unit != nil && found.Binding == nil) {
			continue
		}
		// The reports forbid it, but some of the systems that follow them let the definition win.
		isRefused := r.traits.StrictSyntax && !r.profile.Portable && isLibrary && dialect.IsReserved(via.Library)
		r.program.Redefinitions = append(r.program.Redefinitions, core.Redefinition{Binding: b, Import: via, IsRefused: isRefused})
	}
}

// checkRecordPattern reports the part of a record pattern that no field of the type can match.
func (x *expander) checkRecordPattern(record *core.Record, part *node, isNamed bool) {
	if syntax.Generated(part) {
		return
	}
	name := record.Name.Name()
	d := finding.Finding{
		Rule: finding.RecordPattern, Span: x.span(part), Help: "give one pattern for each field, in the order of the definition",
		Message: fmt.Sprintf("this pattern is one too many: %s has %s", name, diag.Count(len(record.Fields), "field")),
		Related: []diag.Related{{Span: record.Type.Span, Message: "the record type"}},
	}
	if isNamed {
		d.Message, d.Help = name+" has no field "+syntax.Spelling(syntax.First(part)), "name a field as the definition does, not by its accessor"
	}
	x.report(d)
}

// checkCapture reports a module's use of an import that it goes on to replace with a variable of its own.
func (r *resolver) checkCapture(n *node, name *topName) {
	own := name.definition.binding
	isVariable := own.Kind == core.Global && !own.Generated && !name.unbound && !name.outer.IsSyntax()
	if r.traits.WarnsOfCapturedImports && isVariable && name.top == r.top && r.top.unit.Name != "" && !syntax.Generated(n) {
		r.report(finding.Finding{
			Rule: finding.RedefinedImport, Certainty: finding.Tolerated, Span: r.span(n),
			Message: own.Name.Name() + " is the imported one here only when the module is first loaded: the module defines its own",
			Help:    "import it under another name, or write (@ module name)",
			Related: []diag.Related{{Span: own.Span, Message: "defined here"}},
		})
	}
}
