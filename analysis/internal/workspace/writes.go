package workspace

// A write needs a proof, and part of that lies in other files: they may reach into a module, extend
// the reader, or stand in for a built-in library.

import (
	"context"
	"fmt"
	"slices"

	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/reflection"
	"schemelint/internal/diag"
	"schemelint/internal/source"
	"schemelint/parser"
)

// Sources lists the files of the project around path, with those that they include, sorted.
func (s *Snapshot) Sources(ctx context.Context, path string) (paths []string, err error) {
	v, f := s.open(path, forChecking)
	for _, doc := range v.sources(ctx) {
		if v.inProject(doc) {
			paths = append(paths, doc.Path)
		}
	}
	paths = append(paths, f.Path)
	slices.Sort(paths)
	return slices.Compact(paths), ctx.Err()
}

func (v *view) sources(ctx context.Context) []*document {
	return v.allSources.get(ctx, func() (docs []*document) {
		seen := map[*document]bool{}
		add := func(doc *document) {
			if _, skipped := whySkipped(doc); !seen[doc] && !skipped && doc.err == nil {
				seen[doc], docs = true, append(docs, doc)
			}
		}
		for _, doc := range v.documents(ctx) {
			if add(doc); len(doc.hints().stems) > 0 {
				v.visitInclusions(ctx, v.file(doc), func(included *file, _ inclusion) bool {
					add(included.document)
					return true
				})
			}
		}
		return docs
	})
}

// MayEdit reports whether a refactoring that starts in one file may change another, or the same.
func (s *Snapshot) MayEdit(ctx context.Context, from, path string) bool {
	v, start := s.open(from, forChecking)
	doc := v.document(clean(path))
	return s.IsScheme(path) && !s.Vendored(ctx, path) && (doc == start.document || v.inProject(doc))
}

// farReaching are the powers that concern files which have nothing else to do with the site.
const farReaching = reflection.OpensModule | reflection.ExtendsReader

func (d *document) sites() []reflection.Site {
	d.sitesOnce.Do(func() {
		d.foundSites = reflection.Find(d.File, d.tree(reading{dialect: d.hints().likelyDialect()}))
	})
	return d.foundSites
}

// farSites lists the far-reaching sites of the whole project.
func (v *view) farSites(ctx context.Context) []reflection.Site {
	return v.allFarSites.get(ctx, func() (sites []reflection.Site) {
		for _, doc := range v.sources(ctx) {
			doc.reachOnce.Do(func() { doc.mayReachFar = reflection.MayHave(doc.Text, farReaching) })
			if !doc.mayReachFar {
				continue
			}
			for _, site := range doc.sites() {
				if site.Power&farReaching != 0 {
					sites = append(sites, site)
				}
			}
		}
		return sites
	})
}

// ExtendedSyntax returns a finding at the first text of a file that one of the project's reader
// extensions may read in its own way, so that even its blanks may matter.
func (s *Snapshot) ExtendedSyntax(ctx context.Context, path string) (diag.Diagnostic, bool) {
	v, f := s.open(path, forChecking)
	dialect := v.treeOf(ctx, f).Dialect
	for _, site := range v.readerExtensions(ctx, f) {
		if token, ok := site.Takes(f.File, dialect); ok && !site.ReadsDatum() {
			return diag.Diagnostic{
				Rule: "syntax", Severity: diag.Error, Span: token,
				Message: fmt.Sprintf("a reader extension (%s) may read this, and the blanks after it", site.Operator),
			}, true
		}
	}
	return diag.Diagnostic{}, false
}

func (v *view) readerExtensions(ctx context.Context, f *file) []reflection.Site {
	sites := slices.Clone(v.farSites(ctx))
	if !slices.Contains(v.sources(ctx), f.document) {
		sites = append(sites, f.sites()...)
	}
	return slices.DeleteFunc(sites, func(site reflection.Site) bool { return site.Power&reflection.ExtendsReader == 0 })
}

func hasSafeFix(d diag.Diagnostic) bool {
	return slices.ContainsFunc(d.Fixes, func(fix diag.Fix) bool { return fix.Safe })
}

// proveFixes leaves a fix marked Safe only where the rest of the project bears its rule out.
func (v *view) proveFixes(ctx context.Context, f *file, c coverage, tree *parser.Tree, findings []diag.Diagnostic) {
	if !slices.ContainsFunc(findings, hasSafeFix) {
		return
	}
	readable := len(tree.Errors) == 0 && !slices.ContainsFunc(v.readerExtensions(ctx, f), func(site reflection.Site) bool {
		_, takes := site.Takes(f.File, tree.Dialect)
		return takes
	})
	for i := range findings {
		fixes := slices.Clone(findings[i].Fixes) // The expansion keeps the rule's own.
		for j := range fixes {
			fixes[j].Safe = fixes[j].Safe && readable && v.mayChangeImports(ctx, f, c, fixes[j])
		}
		findings[i].Fixes = fixes
	}
}

// mayChangeImports reports whether nothing depends on the imports that a fix touches, if any.
func (v *view) mayChangeImports(ctx context.Context, f *file, c coverage, fix diag.Fix) bool {
	for _, e := range c.expansions {
		for _, unit := range e.program.Units {
			for _, im := range unit.Imports {
				if !slices.ContainsFunc(fix.Edits, func(edit diag.Edit) bool { return overlap(edit.Span, im.Span) }) {
					continue
				}
				// The rule saw only one of the programs that share the text.
				if len(c.expansions) > 1 || c.unseenScope || v.hasOwnVersion(ctx, f, im.Library) ||
					v.reflectsOnItself(ctx, unit) || v.isOpenedElsewhere(ctx, unit, im) {
					return false
				}
			}
		}
	}
	return true
}

func overlap(a, b source.Span) bool { return a.File == b.File && a.Start < b.End && b.Start < a.End }

// declarers lists the files of the project and its library path that declare a library, under any spelling.
func (v *view) declarers(ctx context.Context, f *file, library string) (docs []*document) {
	for _, x := range append(v.libraryIndexes(ctx, f), v.index(ctx)) {
		for _, name := range append(otherSpellings(library), library) {
			for _, doc := range v.withOverlays(x.byLibrary[name]) {
				if declares(doc, name) && !slices.Contains(docs, doc) {
					docs = append(docs, doc)
				}
			}
		}
	}
	return docs
}

// hasOwnVersion reports whether a built-in library may be the project's, with other names and effects.
func (v *view) hasOwnVersion(ctx context.Context, f *file, library string) bool {
	return len(v.declarers(ctx, f, library)) > 0
}

// sitesIn lists the sites with some powers in a program, less those whose names it binds itself.
func (v *view) sitesIn(program *core.Program, powers reflection.Power) (sites []reflection.Site) {
	paths := []string{program.File.Path}
	for _, include := range program.Includes {
		if include.File != nil {
			paths = append(paths, include.File.Path)
		}
	}
	for _, path := range paths {
		for _, site := range v.document(path).sites() {
			if site.Power&powers != 0 && !site.IsShadowed(program) {
				sites = append(sites, site)
			}
		}
	}
	return sites
}

// reflectsOnItself reports whether a unit may look up its own names, or have a library do so for it:
// (defined? 'fold) asks about whichever module is being loaded.
func (v *view) reflectsOnItself(ctx context.Context, unit *core.Unit) bool {
	const own = reflection.Evaluates | reflection.UsesCurrentModule | reflection.BreaksHygiene | reflection.LoadsNativeCode
	if len(v.sitesIn(unit.Program, own)) > 0 {
		return true
	}
	// The headers give the imports, since a library in a cycle is not expanded for its importer.
	queue := []*file{v.file(v.document(unit.Program.File.Path))}
	seen := map[*file]bool{queue[0]: true}
	for i := 0; i < len(queue); i++ {
		for _, e := range v.edgesOf(ctx, queue[i]) {
			library := e.target.file
			if seen[library] {
				continue
			}
			seen[library], queue = true, append(queue, library)
			asks := usesCurrentModule(library)
			v.visitInclusions(ctx, library, func(included *file, _ inclusion) bool {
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

func usesCurrentModule(f *file) bool {
	return slices.ContainsFunc(f.sites(), func(site reflection.Site) bool { return site.Power&reflection.UsesCurrentModule != 0 })
}

// isOpenedElsewhere reports whether any file may see the names that a module imports.
func (v *view) isOpenedElsewhere(ctx context.Context, unit *core.Unit, im *core.Import) bool {
	if unit.Name == "" {
		return false
	}
	// A second define-module of one name goes on with the first.
	home := v.file(v.document(unit.Program.File.Path))
	if im.Style != core.ImportSet && len(v.declarers(ctx, home, unit.Name)) > 1 {
		return true
	}
	return slices.ContainsFunc(v.farSites(ctx), func(site reflection.Site) bool {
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
