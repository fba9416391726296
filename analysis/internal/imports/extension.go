package imports

import (
	"fmt"
	"slices"
	"strings"

	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/library"
	"schemelint/internal/diag"
	"schemelint/internal/dialect"
	"schemelint/parser/datum"
)

// IsSRFI274 reports whether an import is of one of that SRFI's libraries.
func IsSRFI274(im *core.Import) bool {
	return im.Builtin && (strings.HasPrefix(im.Library, "(srfi 274") || strings.HasPrefix(im.Library, "(srfi :274"))
}

// Extension returns the edits that bind the name local to SRFI 274's version of a procedure, and the
// library that has it. There are none where that cannot be done.
func Extension(unit *core.Unit, entry *library.Entry, local string) (from string, edits []diag.Edit) {
	from, name := entry.RangeLibrary, entry.Name
	if dialect.Of(unit.Dialect).Libraries.SRFIPrefix == ":" {
		from = strings.Replace(from, "274", ":274", 1)
	}
	names, added := namesToReplace(unit, from), from
	if !slices.Contains(names, name) || local != name {
		names, added = []string{local}, fmt.Sprintf("(only %s %s)", from, name)
		if local != name {
			added = fmt.Sprintf("(rename %s (%s %s))", added, name, local)
		}
	}
	for _, im := range unit.Imports {
		if hidden := OriginalsIn(unit, im, names); len(hidden) > 0 {
			edit := Except(im, hidden)
			if len(edits) == 0 {
				edit.NewText += LineBreakTo(im.Span) + added
			}
			edits = append(edits, edit)
		}
	}
	if len(edits) > 0 {
		return from, edits
	}
	// The binding is the dialect's own, which an import overrides.
	edit, ok := Add(unit, from, name)
	if !ok || slices.ContainsFunc(unit.Imports, func(im *core.Import) bool { return im.Conditional }) {
		return from, nil
	}
	return from, []diag.Edit{edit}
}

// namesToReplace returns the exports of a SRFI 274 library, or nil if the unit has another use
// for one of them.
func namesToReplace(unit *core.Unit, from string) []string {
	extension := library.Find(from, unit.Dialect)
	if extension == nil {
		return nil
	}
	var names []string
	for name := range extension.All() {
		if b := unit.Names.Lookup(datum.Intern(name)); b != nil && (b.Entry == nil || b.Entry.Range != library.Original) {
			return nil
		}
		names = append(names, name)
	}
	slices.Sort(names)
	return names
}

// OriginalsIn returns those of the names that an import set binds to a procedure that SRFI 274 extends.
func OriginalsIn(unit *core.Unit, im *core.Import, names []string) []string {
	if im.Style != core.ImportSet || im.Conditional {
		return nil
	}
	return slices.DeleteFunc(slices.Clone(names), func(name string) bool {
		entry := Entry(unit, im, name)
		return entry == nil || entry.Range != library.Original
	})
}
