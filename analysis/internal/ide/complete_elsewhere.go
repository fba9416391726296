package ide

import (
	"slices"
	"strings"
	"sync"

	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/library"
	"schemelint/internal/dialect"
	"schemelint/parser"
)

// shortestSearch is how much must be typed before names that are out of scope are offered.
const shortestSearch = 2

// offerFromElsewhere offers what other scripts define, and what libraries export that are not
// imported.
func (c *completer) offerFromElsewhere() {
	if len(c.typed) < shortestSearch {
		return
	}
	// Where several libraries export a name, the user chooses.
	var exported []candidate
	for _, program := range c.otherPrograms() {
		for _, unit := range program.Units {
			if unit.Script && c.unit.Script && program.File.Path != c.unit.Program.File.Path {
				c.offerScript(unit)
			} else if unit.Name != "" && unit.Name != c.unit.Name {
				exported = c.appendExports(exported, unit)
			}
		}
	}
	offered := map[[2]string]bool{}
	for _, found := range exported {
		if key := [2]string{found.name, found.library}; !c.offered[found.name] && !offered[key] {
			offered[key] = true
			c.candidates = append(c.candidates, found)
		}
	}
	usesInternals := slices.ContainsFunc(c.unit.Imports, func(i *core.Import) bool { return isInternal(i.Library, c.unit.Dialect) })
	for _, found := range builtinExports(c.unit.Dialect) {
		if strings.Contains(found.name, c.typed) && !c.keepsBack(found.name) && (usesInternals || !found.internal) {
			c.offer(candidate{name: found.name, entry: found.entry, library: found.library, distance: notImported, order: 1})
		}
	}
}

// otherPrograms takes each file as it was last analysed, so that completion does not wait for the
// whole project. It expands only a few that are new or changed and hold the typed text.
func (c *completer) otherPrograms() []*core.Program {
	const mostExpanded, mostOutlined = 8, 3
	shortestFirst := func(name string) (int, bool) { return len(name), strings.Contains(name, c.typed) }
	if outlines, isLarge := c.snapshot.Outlines(c.ctx, c.file.Path, mostOutlined, shortestFirst); isLarge {
		return append(outlines, c.programs...)
	}
	var ready []*core.Program
	seen, covered := map[string]bool{}, map[string]bool{}
	for _, program := range slices.Concat(c.programs, c.snapshot.Ready(c.file.Path)) {
		if !seen[program.File.Path] && c.isCurrent(program) {
			seen[program.File.Path] = true
			ready, covered[program.File.Path] = append(ready, program), true
			for _, include := range program.Includes {
				if include.File != nil && !include.Loaded {
					covered[include.File.Path] = true
				}
			}
		}
	}
	paths, _ := c.snapshot.Files(c.ctx, c.file.Path)
	var missing []string
	for _, path := range paths {
		if covered[path] || len(missing) == mostExpanded {
			continue
		}
		if file, err := c.snapshot.File(path); err == nil && strings.Contains(file.Text, c.typed) {
			missing = append(missing, path)
		}
	}
	programs, _ := gather(c.ctx, c.snapshot, ready, missing)
	return programs
}

func (c *completer) isCurrent(program *core.Program) bool {
	file, err := c.snapshot.File(program.File.Path)
	return err == nil && file.Text == program.File.Text
}

func (c *completer) offerScript(unit *core.Unit) {
	for _, b := range unit.Program.Bindings {
		if b.Unit == unit && b.TopLevel() && strings.Contains(b.Name.Name(), c.typed) {
			c.offer(candidate{name: b.Name.Name(), binding: b, distance: inOtherScript})
		}
	}
}

func (c *completer) appendExports(found []candidate, unit *core.Unit) []candidate {
	for name, b := range unit.Exports {
		// What a library only passes on is offered where it is defined.
		if !strings.Contains(name.Name(), c.typed) || b.Unit != unit || b.Entry != nil {
			continue
		}
		if g, ok := c.wants(name.Name()); ok {
			found = append(found, candidate{name: name.Name(), binding: b, library: unit.Name, distance: notImported, grade: g})
		}
	}
	return found
}

// builtinExport is a built-in name with the best library that exports it.
type builtinExport struct {
	name, library string
	entry         *library.Entry
	internal      bool
}

// offeredLibraries lists a dialect's built-in libraries, its internals last.
func offeredLibraries(d parser.Dialect) []string {
	var public, internal []string
	for _, name := range library.Names(d) {
		if isInternal(name, d) {
			internal = append(internal, name)
		} else {
			public = append(public, name)
		}
	}
	return append(public, internal...)
}

func isInternal(name string, d parser.Dialect) bool { return dialect.Of(d).Libraries.IsInternal(name) }

// exportsByDialect maps each dialect that has been asked for to its func() []builtinExport.
var exportsByDialect sync.Map

func builtinExports(d parser.Dialect) []builtinExport {
	list, _ := exportsByDialect.LoadOrStore(d, sync.OnceValue(func() []builtinExport {
		var exports []builtinExport
		seen := map[string]bool{}
		for _, name := range offeredLibraries(d) {
			for export, entry := range library.Find(name, d).All() {
				if !seen[export] && !entry.DraftOnly {
					seen[export] = true
					exports = append(exports, builtinExport{export, name, entry, isInternal(name, d)})
				}
			}
		}
		return exports
	}))
	return list.(func() []builtinExport)()
}
