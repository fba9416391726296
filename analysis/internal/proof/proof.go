// Package proof holds the part of a write's proof that lies in other files: they may reach into a
// module, extend the reader, or stand in for a built-in library.
package proof

import (
	"slices"

	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/project/document"
	"schemelint/analysis/internal/project/graph"
	"schemelint/analysis/internal/project/include"
	"schemelint/analysis/internal/project/resolve"
	"schemelint/analysis/internal/project/scan"
	"schemelint/analysis/internal/reflection"
	"schemelint/internal/diag"
	"schemelint/internal/source"
	"schemelint/parser"
)

// Files is a project at one moment.
type Files interface {
	graph.Files
	resolve.Files
	Document(path string) *document.Document
	Documents() []*document.Document
	// Sources and FarSites are FindSources and FindFarSites, perhaps remembered.
	Sources() []*document.Document
	FarSites() []reflection.Site
}

// File is a file that is to be written.
type File struct {
	*document.Document
	Files  Files
	Parsed *parser.Tree
	// Programs are those that hold it. UnseenScope means that one that includes it could not be followed.
	Programs    []*core.Program
	UnseenScope bool
}

// FindSources lists the Scheme files of a project, with those that they include.
func FindSources(files Files) (docs []*document.Document) {
	seen := map[*document.Document]bool{}
	add := func(doc *document.Document) {
		if !seen[doc] && doc.IsScheme() {
			seen[doc], docs = true, append(docs, doc)
		}
	}
	for _, doc := range files.Documents() {
		if add(doc); len(doc.Preview().Stems) > 0 {
			include.Visit(files, doc, func(included *document.Document, _ scan.Inclusion) bool {
				add(included)
				return true
			})
		}
	}
	return docs
}

// FindFarSites lists the far-reaching sites of a whole project.
func FindFarSites(files Files) (sites []reflection.Site) {
	for _, doc := range files.Sources() {
		sites = append(sites, doc.FarSites()...)
	}
	return sites
}

// ExtendedSyntax returns the first text of the file that one of the project's reader extensions may
// read in its own way, so that even its blanks may matter, and the extension's operator.
func (f *File) ExtendedSyntax() (token source.Span, operator string, found bool) {
	for _, site := range f.readerExtensions() {
		if token, ok := site.Takes(f.File, f.Parsed.Dialect); ok && !site.ReadsDatum() {
			return token, site.Operator, true
		}
	}
	return source.Span{}, "", false
}

func (f *File) readerExtensions() []reflection.Site {
	sites := slices.Clone(f.Files.FarSites())
	if !slices.Contains(f.Files.Sources(), f.Document) {
		sites = append(sites, f.Sites()...)
	}
	return slices.DeleteFunc(sites, func(site reflection.Site) bool { return site.Power&reflection.ExtendsReader == 0 })
}

// HasSafeFix reports whether a finding has a fix that is marked Safe.
func HasSafeFix(d diag.Diagnostic) bool {
	return slices.ContainsFunc(d.Fixes, func(fix diag.Fix) bool { return fix.Safe })
}

// ProveFixes leaves a fix marked Safe only where the rest of the project bears its rule out.
func (f *File) ProveFixes(findings []diag.Diagnostic) {
	if !slices.ContainsFunc(findings, HasSafeFix) {
		return
	}
	readable := len(f.Parsed.Errors) == 0 && !slices.ContainsFunc(f.readerExtensions(), func(site reflection.Site) bool {
		_, takes := site.Takes(f.File, f.Parsed.Dialect)
		return takes
	})
	for i := range findings {
		fixes := slices.Clone(findings[i].Fixes) // The expansion keeps the rule's own.
		for j := range fixes {
			fixes[j].Safe = fixes[j].Safe && readable && f.MayChangeImports(fixes[j])
		}
		findings[i].Fixes = fixes
	}
}

// MayChangeImports reports whether nothing depends on the imports that a fix touches, if any.
func (f *File) MayChangeImports(fix diag.Fix) bool {
	for _, program := range f.Programs {
		for _, unit := range program.Units {
			for _, im := range unit.Imports {
				if !slices.ContainsFunc(fix.Edits, func(edit diag.Edit) bool { return overlap(edit.Span, im.Span) }) {
					continue
				}
				// The rule saw only one of the programs that share the text.
				if len(f.Programs) > 1 || f.UnseenScope || (im.Builtin && f.hasOwnVersion(im.Library)) ||
					f.reflectsOnItself(unit) || f.isOpenedElsewhere(unit, im) {
					return false
				}
			}
		}
	}
	return true
}

func overlap(a, b source.Span) bool { return a.File == b.File && a.Start < b.End && b.Start < a.End }

// hasOwnVersion reports whether a built-in library may be the project's, with other names and effects.
func (f *File) hasOwnVersion(library string) bool {
	return len(resolve.Declarers(f.Files, f.Document, library)) > 0
}

// sitesIn lists the sites with some powers in a program, less those whose names it binds itself.
func (f *File) sitesIn(program *core.Program, powers reflection.Power) (sites []reflection.Site) {
	paths := []string{program.File.Path}
	for _, included := range program.Includes {
		if included.File != nil {
			paths = append(paths, included.File.Path)
		}
	}
	for _, path := range paths {
		for _, site := range f.Files.Document(path).Sites() {
			if site.Power&powers != 0 && !site.IsShadowed(program) {
				sites = append(sites, site)
			}
		}
	}
	return sites
}

// reflectsOnItself reports whether a unit may look up its own names, or have a library do so for it:
// (defined? 'fold) asks about whichever module is being loaded.
func (f *File) reflectsOnItself(unit *core.Unit) bool {
	const own = reflection.Evaluates | reflection.UsesCurrentModule | reflection.BreaksHygiene | reflection.LoadsNativeCode
	if len(f.sitesIn(unit.Program, own)) > 0 {
		return true
	}
	// The headers give the imports, since a library in a cycle is not expanded for its importer.
	queue := []*document.Document{f.Files.Document(unit.Program.File.Path)}
	seen := map[*document.Document]bool{queue[0]: true}
	for i := 0; i < len(queue); i++ {
		for _, e := range f.Files.Edges(queue[i]) {
			library := e.Target.File
			if seen[library] {
				continue
			}
			seen[library], queue = true, append(queue, library)
			asks := usesCurrentModule(library)
			include.Visit(f.Files, library, func(included *document.Document, _ scan.Inclusion) bool {
				asks = asks || usesCurrentModule(included)
				return !asks
			})
			if asks {
				return true
			}
		}
	}
	return false
}

func usesCurrentModule(f *document.Document) bool {
	return slices.ContainsFunc(f.Sites(), func(site reflection.Site) bool { return site.Power&reflection.UsesCurrentModule != 0 })
}

// isOpenedElsewhere reports whether any file may see the names that a module imports.
func (f *File) isOpenedElsewhere(unit *core.Unit, im *core.Import) bool {
	if unit.Name == "" {
		return false
	}
	// A second define-module of one name goes on with the first.
	home := f.Files.Document(unit.Program.File.Path)
	if im.Style != core.ImportSet && len(resolve.Declarers(f.Files, home, unit.Name)) > 1 {
		return true
	}
	return slices.ContainsFunc(f.Files.FarSites(), func(site reflection.Site) bool {
		module := site.Module()
		if site.Power&reflection.OpensModule == 0 || module != "" && module != unit.Name {
			return false
		}
		if member := site.Member(); member != nil && module != "" {
			b := unit.Names.Lookup(member)
			return b == nil || !b.TopLevel()
		}
		return true
	})
}
