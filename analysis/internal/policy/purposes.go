package policy

// Findings that are true by the text, and that most likely show what its author wants.

import (
	"cmp"
	"slices"
	"strings"

	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/expand/syntax"
	"schemelint/analysis/internal/finding"
)

// isOnPurpose reports whether a finding is worth no more than a hint where it stands.
func (f *File) isOnPurpose(found *finding.Finding) bool {
	switch found.Rule {
	case finding.UnusedImport:
		return f.isCopied()
	case finding.UnusedBinding:
		return f.isCopied() || f.isIncludedInBody(found)
	case finding.UnboundIdentifier, finding.BadImport:
		return f.mayBeSupplied(found)
	case finding.UndefinedExport:
		// An open module that defines nothing only lists what a program in C will put there.
		isOpen := f.Target.Dialect.Traits.FirstClassModules || f.Target.Dialect.Traits.ImportIsUse
		return isOpen && f.inUnit(found, func(unit *core.Unit) bool { return len(unit.Body.Bindings) == 0 && len(unit.Exports) >= hostedNames })
	case finding.MutatedLiteral:
		return found.Certainty == finding.Proved && f.Target.Dialect.Traits.Textbook
	case finding.Arity:
		return f.maySuitAnotherScript(found)
	}
	return found.Certainty == finding.UnderHandler && !isConversion(found) && f.testsFailures() && !f.isInDefinition(found)
}

// mayBeSupplied reports whether the project shows where a name comes from that has no definition in sight.
func (f *File) mayBeSupplied(found *finding.Finding) bool {
	name := cmp.Or(found.Name, found.Span.Text())
	if f.Target.IsInOwnBase != nil && f.Target.IsInOwnBase(name) {
		return true
	}
	// A program in C fills a module with many names, which the module exports and uses.
	isExport := func(other *finding.Finding) bool { return isUndefinedExport(other) && other.Span.Text() == name }
	return found.MayBeHosted && f.hasAtLeast(manyExports, isUndefinedExport) && f.hasAtLeast(1, isExport)
}

// testsFailures reports whether a file has several faults such as (guard (e (#t 'caught)) (car 5)).
func (f *File) testsFailures() bool {
	const several = 3
	return f.hasAtLeast(several, func(found *finding.Finding) bool { return found.Certainty == finding.UnderHandler })
}

// hasAtLeast reports whether some program has so many findings of a kind in the file.
func (f *File) hasAtLeast(least int, isOfKind func(*finding.Finding) bool) bool {
	return slices.ContainsFunc(f.Programs, func(checked Checked) bool {
		count := 0
		for i := 0; i < len(checked.Findings) && count < least; i++ {
			if found := &checked.Findings[i]; isOfKind(found) && found.Span.File == f.Source {
				count++
			}
		}
		return count == least
	})
}

func (f *File) isInDefinition(found *finding.Finding) bool {
	return f.inUnit(found, func(unit *core.Unit) bool {
		return slices.ContainsFunc(unit.Body.Forms, func(e core.Expr) bool {
			_, isDefinition := e.(*core.Define)
			return isDefinition && e.Where().Contains(found.Span)
		})
	})
}

// isCopied reports whether a file is likely kept as it came from elsewhere, as a SRFI's library most often is.
func (f *File) isCopied() bool {
	return (f.Target.IsCopied != nil && f.Target.IsCopied()) || slices.ContainsFunc(f.Programs, func(checked Checked) bool {
		return slices.ContainsFunc(checked.Program.Units, func(unit *core.Unit) bool { return strings.HasPrefix(unit.Name, "(srfi ") })
	})
}

// isIncludedInBody reports whether an unused local is a top-level definition of its file, from which an includer takes what it needs.
func (f *File) isIncludedInBody(unused *finding.Finding) bool {
	form := f.formAt(unused.Span.Start)
	return unused.Name == "" && form != nil && len(form.Children) > 2 && syntax.DefinedName(&form.Children[1]).Start == unused.Span.Start &&
		slices.ContainsFunc(f.Programs, func(checked Checked) bool { return checked.Program.File != f.Source })
}

// maySuitAnotherScript reports whether a script's call is likely meant for another procedure than the one
// that refuses it. Scripts are run together with those of their own folder, far more than with any others.
func (f *File) maySuitAnotherScript(call *finding.Finding) bool {
	if f.Target.RefusedBeside == nil || !f.inUnit(call, func(unit *core.Unit) bool { return unit.Script }) {
		return false
	}
	if call.Procedure == nil {
		operator, _, _ := strings.Cut(strings.Join(strings.Fields(strings.Trim(call.Span.Text(), "()[]")), " "), " ")
		return call.Certainty == finding.UnlessDefinedElsewhere && f.Target.RefusedBeside(operator) == 0
	}
	if !hasWrongCount(call) || isConversion(call) || f.Target.IsExercise {
		return false
	}
	refused := f.Target.RefusedBeside(call.Procedure.Name)
	return refused != 0 && !refused.Has(*call.Arguments)
}

// inUnit reports whether a test holds for the innermost unit around a finding.
func (f *File) inUnit(found *finding.Finding, test func(*core.Unit) bool) bool {
	for _, checked := range f.Programs {
		for _, unit := range checked.Program.Units { // from the inside out
			if unit.Span.Contains(found.Span) {
				return test(unit)
			}
		}
	}
	return false
}
