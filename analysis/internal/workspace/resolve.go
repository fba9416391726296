package workspace

import (
	"cmp"
	"context"
	"path/filepath"
	"slices"
	"strings"

	"schemelint/analysis/internal/expand"
	"schemelint/analysis/internal/library"
	"schemelint/parser"
)

// choice is the file that an import means. It is zero where a built-in library, or none, is meant.
type choice struct {
	file *file
	// name is the library's as the file spells it.
	name string
	// rivals means that another file was as good, or may be on another system.
	rivals bool
}

// fit tells how well a library suits an importer; less is better.
type fit uint8

const (
	// taggedForImporter is a file such as a.guile.sls for an importer on that system.
	taggedForImporter fit = iota
	sameDialect
	compatibleDialect
	// taggedForAny is a file for some system, where the importer is portable and may run on it.
	taggedForAny
	// The remaining fits yield to a built-in library of the same name.
	otherDialect
	taggedForOther
)

// choose finds the file that declares a library for an importer: in the project, on the library
// path, where the name says that it lies, or under another spelling of a SRFI's name.
func (v *view) choose(ctx context.Context, importer *file, name string) choice {
	return importer.choices.get(ctx, name, func() choice {
		dialect := v.readingOf(ctx, importer).dialect
		if expand.IsReserved(name) && library.Find(name, dialect) != nil {
			return choice{}
		}
		best, fit := v.bestDeclarer(ctx, importer, dialect, name)
		if best.file != nil && fit < otherDialect {
			return best
		}
		if library.Find(name, dialect) != nil {
			return choice{}
		}
		for _, spelling := range otherSpellings(name) {
			if best.file == nil {
				best, _ = v.bestDeclarer(ctx, importer, dialect, spelling)
			}
		}
		if best.file == nil {
			best = v.conventionalDeclarer(ctx, importer, name)
		}
		return best
	})
}

func (v *view) bestDeclarer(ctx context.Context, importer *file, dialect parser.Dialect, name string) (choice, fit) {
	own := v.index(ctx)
	best, bestFit := v.bestAmong(own, importer, dialect, name)
	if best.file != nil && bestFit < otherDialect {
		return best, bestFit
	}
	for _, x := range v.libraryIndexes(ctx, importer) {
		if next, fit := v.bestAmong(x, importer, dialect, name); next.file != nil && (best.file == nil || fit < otherDialect) {
			if best, bestFit = next, fit; fit < otherDialect {
				break
			}
		}
	}
	return best, bestFit
}

// candidate is a file that declares a library, with the measures of its merit in order of weight.
type candidate struct {
	file *file
	fit  fit
	// distance counts the folders up from the importer to one that holds the file.
	vendored, distance, misplaced int
}

func (a candidate) compare(b candidate) int {
	// A copy that the project can use wins by its place, so that each of two projects gets its own.
	return cmp.Or(cmp.Compare(max(a.fit, compatibleDialect), max(b.fit, compatibleDialect)),
		a.vendored-b.vendored, a.distance-b.distance, cmp.Compare(a.fit, b.fit), a.misplaced-b.misplaced)
}

func (v *view) bestAmong(x index, importer *file, dialect parser.Dialect, name string) (choice, fit) {
	var candidates []candidate
	for _, doc := range v.withOverlays(x.byLibrary[name]) {
		if doc == importer.document || !declares(doc, name) {
			continue
		}
		f := v.file(doc)
		candidates = append(candidates, candidate{
			file:      f,
			fit:       fitOf(f, dialect, importer.hints().system),
			vendored:  oneIf(x.vendored[doc.Path]),
			distance:  distance(v.folderOf(importer.Path), doc.Path),
			misplaced: oneIf(impliedRoot(doc) == ""),
		})
	}
	if len(candidates) == 0 {
		return choice{}, 0
	}
	slices.SortStableFunc(candidates, func(a, b candidate) int {
		// Among equals, a system whose environment is known tells more.
		return cmp.Or(a.compare(b), oneIf(isImplementation(b.file.hints().stated))-oneIf(isImplementation(a.file.hints().stated)))
	})
	best := candidates[0]
	rivals := best.fit == taggedForAny || len(candidates) > 1 && best.compare(candidates[1]) == 0
	return choice{best.file, name, rivals}, best.fit
}

func declares(doc *document, name string) bool {
	return slices.Contains(doc.hints().libraries, name) && slices.Contains(doc.header().libraries, name)
}

func oneIf(condition bool) int {
	if condition {
		return 1
	}
	return 0
}

func distance(dir, path string) (steps int) {
	for above := range ancestors(dir) {
		if within(above, path) {
			break
		}
		steps++
	}
	return steps
}

func fitOf(declarer *file, dialect parser.Dialect, system string) fit {
	if tag := declarer.hints().system; tag != "" {
		if tag == system || isImplementation(dialect) && dialectNamed(tag) == dialect {
			return taggedForImporter
		}
		if system == "" && !isImplementation(dialect) && familyOf(dialect) == familyOf(dialectOfExtension(declarer.Path)) {
			return taggedForAny
		}
		return taggedForOther
	}
	switch own := cmp.Or(declarer.header().dialect, declarer.header().suggested); {
	case own == dialect:
		return sameDialect
	case familyOf(own) == familyOf(dialect) && (!isImplementation(own) || !isImplementation(dialect)):
		return compatibleDialect
	}
	return otherDialect
}

// familyOf groups the dialects that share libraries.
func familyOf(d parser.Dialect) parser.Dialect {
	switch d {
	case parser.R6RS, parser.Chez:
		return parser.R6RS
	case parser.Guile:
		return parser.Guile
	}
	return parser.R7RS
}

// otherSpellings lists the other names of a SRFI's library: (srfi 1), (srfi :1), (srfi srfi-1), (srfi-1).
func otherSpellings(name string) []string {
	parts := nameParts(strings.Replace(name, "(srfi-", "(srfi ", 1))
	if len(parts) < 2 || parts[0] != "srfi" {
		return nil
	}
	number := strings.TrimPrefix(strings.TrimPrefix(parts[1], ":"), "srfi-")
	rests := [][]string{parts[2:]}
	if len(parts) > 2 && strings.HasPrefix(parts[1], ":") {
		rests = append(rests, parts[3:]) // without R6RS's mnemonic, as in (srfi :1 lists)
	}
	var spellings []string
	for _, rest := range rests {
		for _, prefix := range [...]string{"(srfi ", "(srfi :", "(srfi srfi-", "(srfi-"} {
			spellings = append(spellings, strings.Join(append([]string{prefix + number}, rest...), " ")+")")
		}
	}
	return slices.DeleteFunc(spellings, func(spelling string) bool { return spelling == name })
}

// conventionalDeclarer looks for (a b) at a/b.sld and the like. That finds what the search left
// out: ignored files, and those beyond its bounds.
func (v *view) conventionalDeclarer(ctx context.Context, importer *file, name string) choice {
	relative := filepath.Join(nameParts(name)...)
	if !filepath.IsLocal(relative) {
		return choice{}
	}
	var bases []string
	for above := range ancestors(v.folderOf(importer.Path)) {
		if withinAny(v.scope.roots, above) {
			bases = append(bases, above, filepath.Join(above, "lib"), filepath.Join(above, "src"))
		}
	}
	if root := impliedRoot(importer.document); root != "" {
		bases = append(bases, root)
	}
	for _, base := range append(bases, importer.config.LibraryPath...) {
		for _, extension := range [...]string{".sld", ".sls", ".scm", ".ss"} {
			path := filepath.Join(base, relative+extension)
			dir := filepath.Dir(path)
			if !withinAny(v.scope.roots, dir) {
				v.disk.stamps.Note(dir)
			}
			if !v.present.get(ctx, dir, func() bool { return exists(dir) }) {
				break
			}
			doc := v.documentIfPresent(path)
			if doc != nil && doc != importer.document && declares(doc, name) {
				return choice{file: v.file(doc), name: name}
			}
		}
	}
	return choice{}
}
