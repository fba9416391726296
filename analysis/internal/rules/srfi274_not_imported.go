package rules

import (
	"fmt"
	"slices"
	"strings"

	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/finding"
	"schemelint/analysis/internal/flow/fault"
	"schemelint/analysis/internal/imports"
	"schemelint/analysis/internal/library"
	"schemelint/internal/diag"
	"schemelint/internal/dialect"
	"schemelint/parser"
)

var srfi274NotImported = &Rule{
	Name:     string(finding.SRFI274NotImported),
	Severity: diag.Warning,
	Summary:  "A start or end passed to a standard binding that need not accept them",
	Doc: "The `list->vector` of `(scheme base)` takes one argument. SRFI 274 encourages implementations to extend " +
		"it, but only the binding from `(srfi 274 base)` is sure to take a range; the same goes for its kin. There " +
		"is no warning in a system that has the SRFI built in, in a file without imports, or with " +
		"`srfi-274 = \"builtin\"`.\n\n" +
		"Importing both libraries in full clashes on some systems, so that draws a hint to use `except`.",
	Bad: `(import (scheme base))
(list->vector '(a b c) 1)`,
	Good: `(import (except (scheme base) list-copy list->string list->vector)
        (srfi 274 base))
(list->vector '(a b c) 1)`,
	run: reportUnextendedCalls,
}

func reportUnextendedCalls(p *pass) {
	reportDraftUses(p)
	if p.settings.Builtin274 {
		return
	}
	for _, f := range p.flow.Faults {
		if f.Rule == finding.SRFI274NotImported && needsSRFI274(f.Unit) {
			p.report(unextendedCall(f))
		}
	}
	for _, unit := range p.program.Units {
		if slices.ContainsFunc(unit.Imports, imports.IsSRFI274) && needsSRFI274(unit) {
			reportClashes(p, unit)
		}
	}
}

func unextendedCall(f *fault.Fault) finding.Finding {
	const (
		cut     = "take that part of the list first"
		builtin = `, or set srfi-274 = "builtin" if your Scheme extends it`
	)
	d := finding.Finding{Span: f.Span, Message: fmt.Sprintf("the %s of %s need not accept a start or an end", f.Entry.Name, f.Entry.Library)}
	from := f.Entry.RangeLibrary
	switch {
	case !library.Ships(from, parser.Auto):
		d.Help = "the published SRFI 274 does not extend it: " + cut + builtin
	// A file that imports one part of the SRFI has installed it.
	case !library.Ships(from, f.Unit.Dialect) && !slices.ContainsFunc(f.Unit.Imports, imports.IsSRFI274):
		d.Help = "SRFI 274 does not come with " + dialect.Of(f.Unit.Dialect).Title + ": " + cut + builtin
	default:
		d.Help, d.Fixes = "import it from "+from+builtin, importExtension(f)
	}
	return d
}

// reportDraftUses gives a hint at each library and name that the published SRFI lacks.
func reportDraftUses(p *pass) {
	for _, unit := range p.program.Units {
		for _, im := range unit.Imports {
			if !imports.IsSRFI274(im) {
				continue
			}
			if l := library.Find(im.Library, unit.Dialect); l != nil && l.IsDraft() && !library.Ships(l.Name, unit.Dialect) {
				p.report(finding.Finding{
					Certainty: finding.Advisory, Span: im.NameSpan, Message: im.Library + " is not in the published SRFI 274",
					Help: "portable code imports the published libraries, such as (srfi 274 base)",
				})
			}
		}
	}
	for _, ref := range p.written.unpublished {
		entry := ref.Binding.Entry
		p.report(finding.Finding{
			Certainty: finding.Advisory, Span: ref.Span, Message: entry.Name + " is not in the published SRFI 274",
			Help: "its name there is " + publishedName(entry),
		})
	}
}

// publishedName returns the name of a draft procedure's twin, which has the same result.
func publishedName(draft *library.Entry) string {
	for name, e := range library.Find(draft.RangeLibrary, parser.Auto).All() {
		if !e.DraftOnly && e.Result == draft.Result {
			return name
		}
	}
	return draft.Name
}

func needsSRFI274(unit *core.Unit) bool {
	written := func(im *core.Import) bool { return im.Style != core.Implicit }
	return !dialect.Of(unit.Dialect).Types.SRFI274 && slices.ContainsFunc(unit.Imports, written)
}

// reportClashes gives a hint at each import that binds a name which SRFI 274 binds too.
func reportClashes(p *pass, unit *core.Unit) {
	var extended []string
	for _, im := range unit.Imports {
		if extension := library.Find(im.Library, unit.Dialect); imports.IsSRFI274(im) && !im.Conditional && extension != nil {
			for name := range extension.All() {
				if imports.Entry(unit, im, name) != nil {
					extended = append(extended, name)
				}
			}
		}
	}
	slices.Sort(extended)
	extended = slices.Compact(extended)
	for _, im := range unit.Imports {
		if hidden := imports.OriginalsIn(unit, im, extended); len(hidden) > 0 {
			edit := imports.Except(im, hidden)
			p.report(finding.Finding{
				Certainty: finding.Advisory,
				Span:      im.Span,
				Message:   fmt.Sprintf("%s and SRFI 274 both bind %s, which clashes on some systems", im.Library, strings.Join(hidden, ", ")),
				Help:      "write " + strings.Join(strings.Fields(edit.NewText), " "),
				Fixes:     []diag.Fix{{Title: "Leave those names out of " + im.Library, Edits: []diag.Edit{edit}, Safe: true}},
			})
		}
	}
}

// importExtension offers to take a procedure from its SRFI 274 library instead.
func importExtension(f *fault.Fault) []diag.Fix {
	local := f.Entry.Name
	if f.Call != nil {
		if ref, ok := f.Call.Proc.(*core.Ref); ok && ref.Binding.Entry == f.Entry {
			local = ref.Text()
		}
	}
	from, edits := imports.Extension(f.Unit, f.Entry, local)
	if len(edits) == 0 {
		return nil
	}
	return []diag.Fix{{Title: "Import " + f.Entry.Name + " from " + from, Edits: edits}}
}
