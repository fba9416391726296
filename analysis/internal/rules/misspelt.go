package rules

import (
	"slices"
	"strings"

	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/finding"
	"schemelint/analysis/internal/library"
	"schemelint/internal/diag"
	"schemelint/internal/source"
	"schemelint/internal/spell"
	"schemelint/parser/datum"
)

// Where any name may be defined, as beside an absent library or in the operands of an opaque macro,
// a name without a binding proves nothing. It is still worth a warning if it is one slip away from a
// name that is visible there:
//
//	(use-modules (not installed))
//	(define (area width height) (* width heigth))

// unresolved is an occurrence of a name that has no known binding, and that may well have one.
type unresolved struct {
	name *datum.Symbol
	span source.Span
	unit *core.Unit
	// isOperator means that it heads a list. inOpaque means that a macro may take it as it likes.
	isOperator, inOpaque bool
	// inProcedure means that it is known to stand in one.
	inProcedure bool
	// isForeign means that it stands in a cond-expand clause that is not taken.
	isForeign bool
}

// reportMisspelt leaves out the names of which something is said already.
func reportMisspelt(p *pass, said map[*datum.Symbol]bool) {
	uses, unexpandedLocals := gatherUnresolved(p)
	if len(uses) == 0 {
		return
	}
	counts := map[*datum.Symbol]int{}
	for _, use := range uses {
		counts[use.name]++
	}
	for name := range said {
		delete(counts, name)
	}
	reportStrays(p, uses, counts)
	// A name that the file binds somewhere is out of its scope here, and no slip of the fingers.
	for _, b := range p.program.Bindings {
		if !b.ForEditor {
			delete(counts, b.Name)
		}
	}
	locals := localsByLength(slices.Concat(p.program.Bindings, unexpandedLocals))
	unread := slices.DeleteFunc(slices.Concat(p.program.Bindings, unexpandedLocals), func(b *core.Binding) bool { return b.Used || !isLocalVariable(b) })
	globals := map[*core.Unit][]string{}
	for _, use := range uses {
		count, name := counts[use.name], use.name.Name()
		// A macro that binds a name is given it twice: (for ((item items)) item).
		if count == 0 || (count > 1 && use.inOpaque) || p.isGlobal(name) {
			continue
		}
		near := nearLocal(use, count, locals)
		if near == "" && count == 1 && !use.isOperator {
			near = renamedLocal(use, unread)
		}
		if near == "" && count == 1 && !use.inOpaque {
			near = nearGlobal(use, globals)
		}
		if near != "" && !library.IsKnown(name) {
			delete(counts, use.name)
			p.report(finding.Finding{
				Certainty: finding.UnlessDefinedElsewhere, Name: name, Span: use.span, InAnySystem: use.isForeign,
				BySpelling: spell.EditBetween(name, near) != spell.Swapped,
				Message:    "found no definition of " + name, Help: "did you mean " + near + "?", Fixes: []diag.Fix{respell(use.span, near)},
			})
		}
	}
}

// gatherUnresolved also returns the parameters that stand in unexpanded text.
func gatherUnresolved(p *pass) ([]unresolved, []*core.Binding) {
	r := unexpanded{done: map[source.Span]bool{}, around: map[*datum.Symbol]bool{}}
	for _, e := range p.written.unknown {
		switch form := e.form.(type) {
		case *core.Ref:
			r.uses = append(r.uses, unresolved{
				name: form.Binding.Name, span: form.Span, unit: e.unit, isOperator: e.isOperator, inProcedure: e.inProcedure,
			})
		case *core.Opaque:
			r.readOpaque(e.unit, form)
		}
	}
	for _, clause := range p.program.Foreign {
		isWholeFile := int(clause.End-clause.Start) == len(clause.File.Text)
		// The units are listed from the inside out.
		if i := slices.IndexFunc(p.program.Units, func(unit *core.Unit) bool { return unit.Span.Contains(clause) }); i >= 0 && !isWholeFile {
			r.read(p.program.Units[i], clause, true)
		}
	}
	// One occurrence may have been met in a form, and again in the macro use around it.
	seen := map[source.Span]bool{}
	return slices.DeleteFunc(r.uses, func(use unresolved) bool {
		again := seen[use.span]
		seen[use.span] = true
		return again
	}), r.locals
}

// isUnknown reports whether a name is neither defined, nor seen to be imported.
func isUnknown(b *core.Binding) bool { return b.Kind == core.Free && b.Span.File == nil }

func isLocalVariable(b *core.Binding) bool {
	return (b.Kind == core.Local || b.Kind == core.Parameter) && !b.ForEditor
}

func localsByLength(bindings []*core.Binding) map[int][]*core.Binding {
	locals := map[int][]*core.Binding{}
	for _, b := range bindings {
		if isLocalVariable(b) {
			locals[len(b.Name.Name())] = append(locals[len(b.Name.Name())], b)
		}
	}
	return locals
}

func nearLocal(use unresolved, count int, locals map[int][]*core.Binding) string {
	name := use.name.Name()
	for length := len(name) - 2; length <= len(name)+2; length++ {
		for _, b := range locals[length] {
			if b.Scope.Contains(use.span) && isSlipFor(use, count, b) {
				return b.Name.Name()
			}
		}
	}
	return ""
}

// isSlipFor weighs how two names differ against how likely a library is to have both.
func isSlipFor(use unresolved, count int, local *core.Binding) bool {
	const shortWord = 2
	name := use.name.Name()
	_, isProcedure := local.Init.(*core.Lambda)
	switch edit := spell.EditBetween(name, local.Name.Name()); {
	case edit == spell.Other:
		return count == 1 && !use.isOperator && !use.inOpaque && spell.InOtherStyle(name, local.Name.Name())
	case edit == spell.Swapped:
		return count == 1 || !local.Used
	case local.Init != nil && !isProcedure && local.Init.Where().Contains(use.span):
		return false // It has no value there yet: (define window (make-id xwindow)).
	case edit == spell.Replaced && (isProcedure || len(name) == 1):
		return false // get-size and set-size; x and y
	case use.isOperator && use.inOpaque:
		return false // It may name a clause or a field: (package (inputs input)).
	case !local.Used:
		holdsShortWord := len(name) > len(local.Name.Name()) && len(local.Name.Name()) <= shortWord // git and it
		return !use.inOpaque || (len(name) > 1 && !holdsShortWord)
	default:
		return count == 1 && edit != spell.Plural && max(len(name), len(local.Name.Name())) > shortWord
	}
}

// renamedLocal returns a variable that is never read, and whose name is this one with more to it, as
// after a renaming: (lambda (on-error) (call-with-handler error)), or (lambda (s1 s2) (compare s s2)).
func renamedLocal(use unresolved, unread []*core.Binding) string {
	name := use.name.Name()
	for _, b := range unread {
		local := b.Name.Name()
		isDecorated := strings.TrimRight(local, "0123456789?*") == name
		hasMoreWords := len(name) > 2 && (strings.HasSuffix(local, "-"+name) || strings.HasPrefix(local, name+"-"))
		if (isDecorated || hasMoreWords) && b.Scope.Contains(use.span) {
			return local
		}
	}
	return ""
}

// nearGlobal takes only the surest slips, since libraries have families such as libxt and libxft: two
// letters swapped, or one too many or too few in the long name of a procedure.
func nearGlobal(use unresolved, globals map[*core.Unit][]string) (near string) {
	const shortest, long = 4, 10
	name := use.name.Name()
	if len(name) < shortest || slices.ContainsFunc(use.unit.Imports, func(im *core.Import) bool {
		return slices.ContainsFunc(im.Selected, func(s *core.Selected) bool { return s.Name == use.name })
	}) {
		return ""
	}
	if globals[use.unit] == nil {
		globals[use.unit] = slices.Collect(use.unit.Names.Spellings)
	}
	for _, other := range globals[use.unit] {
		edit := spell.EditBetween(name, other)
		isSlip := edit == spell.Swapped || (edit == spell.Added && use.isOperator && len(name) >= long)
		if isSlip && (near == "" || other < near) {
			near = other
		}
	}
	return near
}
