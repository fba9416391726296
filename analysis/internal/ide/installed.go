package ide

import (
	"cmp"
	"slices"
	"strings"

	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/library"
	"schemelint/parser"
	"schemelint/parser/datum"
)

// A built-in is known from tables, which have no places and often no docs. Where its system is
// installed with its source, that has both.

// installedDefinition returns the binding that an installed source gives to a built-in, or nil. It is
// Free if the source exports the name, and has no definition that can be seen.
func (d *document) installedDefinition(r *core.Reference) *core.Binding {
	b, via := r.Binding, r.Via
	if b.Entry == nil || b.Unit == nil {
		return nil
	}
	name, system := datum.Intern(b.Entry.Name), b.Unit.Dialect
	libraries := []string{b.Entry.Library}
	// The expander takes the tables' version of some macros even where the project has their source.
	if via != nil && via.Unit != nil && via.Unit.Exports[name] != nil && via.Unit.Exports[name].Span.File != nil {
		return via.Unit.Exports[name]
	}
	if via != nil && via.Style != core.Implicit {
		libraries = slices.Insert(libraries, 0, via.Library)
	}
	// A library may pass the name on, from another that is built in too.
	var undefined *core.Binding
	for i := 0; i < len(libraries); i++ {
		unit := d.snapshot.InstalledLibrary(d.ctx, d.file.Path, system, libraries[i])
		if unit == nil || unit.Exports[name] == nil {
			continue
		}
		found := unit.Exports[name]
		if found.Span.File != nil {
			return found
		}
		if name = found.Name; found.Entry != nil {
			name = datum.Intern(found.Entry.Name)
		} else {
			undefined = found
		}
		for _, im := range unit.Imports {
			if im.Style != core.Implicit && !slices.Contains(libraries, im.Library) {
				libraries = append(libraries, im.Library)
			}
		}
	}
	return cmp.Or(d.coreDefinition(system, name), undefined)
}

// coreDefinition looks for a name in the files that make up a system's default environment.
func (d *document) coreDefinition(system parser.Dialect, name *datum.Symbol) *core.Binding {
	for program := range d.snapshot.InstalledCore(d.ctx, d.file.Path, system, name.Name()) {
		for _, unit := range program.Units {
			if b := unit.Names.Lookup(name); b != nil && b.Span.File != nil {
				return b
			}
		}
	}
	return nil
}

// described returns the usages and the documentation of a name. For a built-in it fills in from the
// installed system what the tables lack.
func (d *document) described(r *core.Reference, b *core.Binding) (usages []string, doc string) {
	usages, doc = d.usages(b, r.Span.Text()), d.documentation(b)
	entry := aliased(b).Entry
	if entry == nil {
		return usages, doc
	}
	// The tables give these a range in order to check it, also in a system that has no SRFI 274.
	if settings, _ := d.snapshot.Config(d.file.Path); entry.Range == library.Original && !settings.Builtin274 && b.Unit != nil && !library.Ships(entry.RangeLibrary, b.Unit.Dialect) {
		for i := range usages {
			usages[i] = strings.Replace(usages[i], " [start [end]]", "", 1)
		}
	}
	lacksNames := len(usages) == 0 || entry.Kind == library.Procedure && len(entry.Params) == 0
	if doc != "" && !lacksNames {
		return usages, doc
	}
	var written []string
	var text string
	if found := d.installedDefinition(&core.Reference{Binding: aliased(b), Via: r.Via}); found != nil && found.Span.File != nil {
		written, text = d.usages(found, r.Span.Text()), d.documentation(found)
	} else if entry.Kind == library.Procedure {
		written, text = d.manualEntry(aliased(b), r.Span.Text())
	}
	if lacksNames && len(written) > 0 {
		usages = written
	}
	return usages, cmp.Or(doc, text)
}

// manualEntry reads what a system installs about a primitive:
//
//	^Lacons
//
//	- Scheme Procedure: acons key value alist
//	     Add a new key-value pair to ALIST.
func (d *document) manualEntry(b *core.Binding, name string) (usages []string, doc string) {
	if b.Unit == nil {
		return nil, ""
	}
	_, entry, _ := strings.Cut(d.snapshot.InstalledManual(d.file.Path, b.Unit.Dialect), "\f"+b.Entry.Name+"\n")
	entry, _, _ = strings.Cut(entry, "\f")
	var lines []string
	for _, line := range splitLines(entry) {
		if _, header, isHeader := strings.Cut(line, "- Scheme Procedure: "); !isHeader {
			lines = append(lines, line)
		} else if words := strings.Fields(header); len(words) > 0 && words[0] == b.Entry.Name {
			usages = append(usages, call(name, words[1:]))
		}
	}
	return usages, reflow(tidy(lines, 0))
}
