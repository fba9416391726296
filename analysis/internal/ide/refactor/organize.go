package refactor

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/finding"
	"schemelint/analysis/internal/ide/locate"
	"schemelint/analysis/internal/ide/rewrite"
	"schemelint/analysis/internal/imports"
	"schemelint/analysis/internal/library"
	"schemelint/internal/diag"
	"schemelint/internal/source"
	"schemelint/parser"
	"schemelint/parser/datum"
)

// organizeImports removes the imports that are proved needless, and sorts the rest.
func (f *file) organizeImports(source.Span) plan {
	return plan{"Organize imports", func() (all []diag.Edit, err error) {
		// Each change is made to the result of the last, since they meet: (import (a) (b)) may lose both.
		current := f
		advance := func(edits ...diag.Edit) bool {
			var next *file
			edits, err := current.firstProved([][]diag.Edit{edits}, func(edited *file) error {
				next = edited
				return checkSameMeaning(f.program, reading{}, edited.program, reading{})
			})
			if err == nil {
				all, current = rewrite.Compose(all, edits), next
			}
			return err == nil
		}
		for more := true; more; {
			removals, err := current.removals()
			if err != nil {
				return nil, err
			}
			more = slices.ContainsFunc(removals, func(edit diag.Edit) bool { return advance(edit) })
		}
		for i := range current.importRuns() {
			if edits := current.sorted(current.importRuns()[i]); len(edits) > 0 {
				advance(edits...)
			}
		}
		return all, f.ctx.Err()
	}}
}

// isContested reports whether another import has its own binding for a name that the program may take
// from this one. Their order then decides, in a way that differs between systems.
func (f *file) isContested(unit *core.Unit, im *core.Import) bool {
	names := map[*datum.Symbol]bool{}
	for _, r := range f.program.References {
		if r.Binding.Depth == 0 && r.Role != core.Imports {
			names[r.Binding.Name], names[datum.Intern(r.Span.Text())] = true, true
		}
	}
	for name := range names {
		own := offered(unit, im, name)
		if own != "" && slices.ContainsFunc(unit.Imports, func(other *core.Import) bool {
			theirs := offered(unit, other, name)
			return theirs != "" && theirs != own
		}) {
			return true
		}
	}
	return false
}

// offered returns the identity of what an import may bring under a name, or "". It looks through a prefix.
func offered(unit *core.Unit, im *core.Import, name *datum.Symbol) string {
	at := slices.IndexFunc(im.Selected, func(s *core.Selected) bool { return s.Name == name })
	listsAll := len(im.Selected) > 0 && !slices.ContainsFunc(im.Selected, func(s *core.Selected) bool { return s.Renamed })
	switch {
	case im.Style == core.Implicit, at < 0 && listsAll:
	case at >= 0 && im.Selected[at].Renamed:
		return im.Span.Text()
	case im.Unit != nil && im.Unit.Exports[name] != nil:
		return identity(im.Unit.Exports[name])
	case im.Builtin:
		if entry := library.Find(im.Library, unit.Dialect).Lookup(name.Name()); entry != nil {
			return identity(&core.Binding{Entry: entry})
		}
	}
	return ""
}

// ownImports lists the imports that a unit writes in this file, whatever the system.
func (f *file) ownImports(unit *core.Unit) []*core.Import {
	return slices.DeleteFunc(slices.Clone(unit.Imports), func(im *core.Import) bool { return im.Conditional || im.Span.File != f.source })
}

// removals lists the edits that each take out a repeated or an unused import.
func (f *file) removals() (edits []diag.Edit, err error) {
	found, err := f.snapshot.Diagnostics(f.ctx, f.source.Path)
	for _, unit := range f.program.Units {
		seen := map[string]bool{}
		for _, im := range f.ownImports(unit) {
			text := strings.Join(strings.Fields(im.Span.Text()), " ")
			if edit, ok := imports.Remove(unit, im); ok && seen[text] && !f.isContested(unit, im) {
				edits = append(edits, edit)
			}
			seen[text] = true
			for _, d := range found {
				isUnused := finding.Rule(d.Rule) == finding.UnusedImport && im.Span.Contains(d.Span) && len(d.Fixes) > 0
				if isUnused && (d.Fixes[0].Safe || f.mayRemove(unit, im, d)) && !f.isContested(unit, im) {
					edits = append(edits, d.Fixes[0].Edits...)
				}
			}
		}
	}
	return edits, err
}

// mayRemove goes further than --fix can afford to: to scripts, and to the project's own libraries.
func (f *file) mayRemove(unit *core.Unit, im *core.Import, unused diag.Diagnostic) bool {
	staysLoaded := unused.Span != im.Span
	loadingShows := !f.isInert(im, unit.Dialect, map[*core.Unit]bool{}) || imports.MayProvideFeature(unit, im)
	if unit.Guessed || len(f.program.Unbound) > 0 || loadingShows && !staysLoaded {
		return false
	}
	return (!unit.Script || !f.servesOtherScripts(unit, im)) && f.snapshot.MayChangeImports(f.ctx, f.source.Path, unused.Fixes[0])
}

// servesOtherScripts reports whether a script that shares a script's top level may count on an import of it.
func (f *file) servesOtherScripts(unit *core.Unit, im *core.Import) bool {
	if f.state().IsShared(unit) || slices.ContainsFunc(f.program.Includes, func(in core.Include) bool { return in.Loaded }) {
		return true
	}
	others, err := f.others(func(string) bool { return true })
	return err != nil || slices.ContainsFunc(others, func(other *file) bool {
		return slices.ContainsFunc(other.program.Unbound, func(use core.Unbound) bool {
			isImported := im.Unit != nil && im.Unit.Exports[use.Name] != nil || im.Builtin && library.Find(im.Library, unit.Dialect).Lookup(use.Name.Name()) != nil
			return use.Unit.Script && (isImported || im.Modifiers > 0 && unit.Names.Lookup(use.Name) != nil)
		})
	})
}

// isInert reports whether loading a library, and those that it imports, does nothing that shows.
func (f *file) isInert(im *core.Import, d parser.Dialect, seen map[*core.Unit]bool) bool {
	unit := im.Unit
	switch {
	case im.Style == core.Implicit, seen[unit]:
		return true
	case unit == nil:
		return imports.IsInert(im, d)
	case im.Cyclic, unit.Incomplete, unit.OpenExports, len(unit.Program.Foreign) > 0, f.effectOf(unit.Body)&acts != 0:
		return false
	}
	seen[unit] = true
	return !slices.ContainsFunc(unit.Imports, func(inner *core.Import) bool {
		isLoadedAnyway := inner.Unit == nil && f.imports(inner.Library) && inner.Library != im.Library
		return !isLoadedAnyway && !f.isInert(inner, unit.Dialect, seen)
	})
}

// imports reports whether the program itself imports a library, and uses it.
func (f *file) imports(name string) bool {
	return slices.ContainsFunc(f.program.Units, func(unit *core.Unit) bool {
		return slices.ContainsFunc(unit.Imports, func(im *core.Import) bool { return im.Library == name && im.Used })
	})
}

// importRuns lists the imports that stand together. A blank line ends a run, and an import with a
// comment beside or above it keeps its place.
func (f *file) importRuns() (runs [][]*core.Import) {
	for _, unit := range f.program.Units {
		var last *core.Import
		for _, im := range f.ownImports(unit) {
			switch {
			case f.hasComment(im):
				im = nil
			case last != nil && last.Style == im.Style && areAdjacent(last.Span, im.Span):
				runs[len(runs)-1] = append(runs[len(runs)-1], im)
			default:
				runs = append(runs, []*core.Import{im})
			}
			last = im
		}
	}
	return runs
}

func (f *file) hasComment(im *core.Import) bool {
	text := f.source.Text
	return slices.ContainsFunc(f.tree.Comments, func(c parser.Comment) bool {
		isBeside := c.Start >= im.Span.End && source.LineStart(text, c.Start) <= im.Span.End
		isAbove := c.End <= im.Span.Start && c.Start > im.Form.Start && locate.StartsLine(text, c.Start) &&
			locate.NextLine(text[c.End:max(c.End, source.LineStart(text, im.Span.Start))])
		return isBeside || isAbove
	})
}

// betweenImports allows one line break, and the keyword of the next declaration or option.
var betweenImports = regexp.MustCompile(`^\)?[ \t]*(\r\n|\r|\n)?[ \t]*([(#:][^\s();]+[ \t]+)?$`)

func areAdjacent(a, b source.Span) bool {
	return a.End <= b.Start && betweenImports.MatchString(a.File.Text[a.End:b.Start])
}

// sorted returns the edits that order a run: the language, the other built-in libraries, and the rest.
// The libraries whose loading may do something, or that vie for a name, stay in their order among themselves.
func (f *file) sorted(run []*core.Import) (edits []diag.Edit) {
	unit := f.unitAt(run[0].Span)
	d := unit.Dialect
	rank := func(im *core.Import) int {
		switch {
		case !im.Builtin:
			return 2
		case library.Find(im.Library, d).Lookup("lambda") == nil:
			return 1
		}
		return 0
	}
	// Padding puts (srfi 9) before (srfi 13).
	key := func(im *core.Import) string {
		return digits.ReplaceAllStringFunc(strings.Trim(im.Library, "()"), func(number string) string { return fmt.Sprintf("%09s", number) })
	}
	order := slices.SortedStableFunc(slices.Values(run), func(a, b *core.Import) int { return cmp.Or(rank(a)-rank(b), strings.Compare(key(a), key(b))) })
	bound := slices.DeleteFunc(slices.Clone(run), func(im *core.Import) bool {
		return (rank(im) == 0 || f.isInert(im, d, map[*core.Unit]bool{})) && !f.isContested(unit, im)
	})
	next := 0
	for i, im := range order {
		if slices.Contains(bound, im) {
			im, next = bound[next], next+1
		}
		if im != run[i] {
			edits = append(edits, diag.Edit{Span: run[i].Span, NewText: im.Span.Text()})
		}
	}
	return edits
}
