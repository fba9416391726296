// Package detect decides which dialect and which system a file is meant for, from the signs in it
// and in the files around it.
package detect

import (
	"cmp"
	"iter"
	"path/filepath"
	"slices"
	"strings"
	"unicode"

	"schemelint/analysis/internal/library"
	"schemelint/analysis/internal/project/document"
	"schemelint/analysis/internal/project/graph"
	"schemelint/analysis/internal/project/include"
	"schemelint/analysis/internal/project/scan"
	"schemelint/internal/dialect"
	"schemelint/internal/paths"
	"schemelint/parser"
)

// Files is a project at one moment.
type Files interface {
	include.Files
	// Documents lists every file, sorted by path.
	Documents() []*document.Document
	Exists(path string) bool
	Edges(*document.Document) []graph.Edge

	// FolderDialect and FolderSystem are DialectAround and SystemUnder, perhaps remembered.
	FolderDialect(dir string) parser.Dialect
	FolderSystem(dir string) *dialect.Profile
}

// Reading decides a file's dialect: the configured one; what the file plainly shows; that of a
// file that includes or loads it; what the file suggests; that of its neighbours, if it needs it.
func Reading(files Files, doc *document.Document) document.Reading {
	r := OwnReading(files, doc)
	if r.Dialect != parser.Auto && doc.Header().Standalone {
		return r
	}
	r.FoldCase = slices.ContainsFunc(files.Includers(doc), func(i include.Includer) bool { return i.Kind == scan.IncludedFolding })
	if r.Dialect == parser.Auto {
		r.Dialect = inherited(files, doc)
	}
	if r.Dialect == parser.Auto {
		r.Dialect = asLookalike(doc, borrowed(files, doc))
	}
	if r.Dialect == parser.Auto {
		r.Dialect = parser.Dialect(cmp.Or(byEntryPoint(doc, dialect.Dialects()), byFolderWord(files, doc)).ID())
	}
	return r
}

// OwnReading is what holds whoever includes the file: the configured dialect, or the one that it
// plainly shows. The R7RS libraries that an implementation ships get that implementation's.
func OwnReading(files Files, doc *document.Document) document.Reading {
	if configured := files.Config(doc).Dialect; configured != parser.Auto {
		return document.Reading{Dialect: configured, Configured: true}
	}
	shown := doc.Header().Dialect
	if shown == parser.R7RS {
		if base := ownBaseLibrary(files, doc); base != nil && !dialect.Of(base.Header().Dialect).Portable {
			shown = base.Header().Dialect
		}
	}
	return document.Reading{Dialect: shown}
}

// ownBaseLibrary returns the source of (scheme base) in a folder above doc, or nil. A tree that has
// one is an implementation's, and its other libraries may rely on what that one adds.
func ownBaseLibrary(files Files, doc *document.Document) *document.Document {
	for above := range paths.Ancestors(filepath.Dir(doc.Path)) {
		if !paths.WithinAny(files.Roots(), above) {
			break
		}
		if path := filepath.Join(above, "scheme", "base.sld"); files.Exists(path) {
			if base := files.At(path); base != nil && base.Declares("(scheme base)") {
				return base
			}
		}
	}
	return nil
}

// inherited returns the dialect of the nearest file that has one, and includes or loads doc.
func inherited(files Files, doc *document.Document) parser.Dialect {
	for by := range includersOf(files, doc) {
		if found := cmp.Or(OwnReading(files, by).Dialect, asLookalike(by, by.Header().Suggested)); found != parser.Auto {
			return found
		}
	}
	return parser.Auto
}

// includersOf yields the files that include or load doc through any chain, the nearest first.
func includersOf(files Files, doc *document.Document) iter.Seq[*document.Document] {
	return func(yield func(*document.Document) bool) {
		queue, seen := []*document.Document{doc}, map[*document.Document]bool{doc: true}
		for i := 0; i < len(queue); i++ {
			for _, by := range files.Includers(queue[i]) {
				if seen[by.Document] {
					continue
				}
				if !yield(by.Document) {
					return
				}
				seen[by.Document] = true
				queue = append(queue, by.Document)
			}
		}
	}
}

// borrowed returns the dialect of a file's folder or neighbours if the file calls something that only
// this dialect has. Without such proof the file keeps what it suggests, whatever lies beside it.
// A suggestion yields only to a dialect that has the same signs, as Gambit has CHICKEN's #!key.
func borrowed(files Files, doc *document.Document) parser.Dialect {
	own := doc.Header().Suggested
	if rival := rivalAround(files, doc, dialect.Of(own)); rival != nil {
		return parser.Dialect(rival.ID())
	}
	mayYieldTo := func(p *dialect.Profile) bool { return own == parser.Auto || p.Resembles(dialect.Of(own)) }
	if !slices.ContainsFunc(dialect.Dialects(), mayYieldTo) {
		return own
	}
	for _, around := range [...]parser.Dialect{ofFolderName(files, doc), ofNeighbours(files, doc)} {
		if around == parser.Auto || !mayYieldTo(dialect.Of(around)) {
			continue
		}
		wider, plain := library.Default(around), library.Default(own)
		if callsOutside(doc, func(name string) bool { return plain.Lookup(name) == nil && wider.Lookup(name) != nil }) {
			return around
		}
	}
	return own
}

// ofFolderName returns the implementation that a file's folder inside the project is named after. A
// portable project keeps each system's code so: gambit/env.scm beside chez/env.ss.
func ofFolderName(files Files, doc *document.Document) parser.Dialect {
	dir := filepath.Dir(doc.Path)
	named := dialect.Dialects().ByName(strings.ToLower(filepath.Base(dir)))
	if named == nil || named.Portable || !paths.WithinAny(files.Roots(), filepath.Dir(dir)) {
		return parser.Auto
	}
	return parser.Dialect(named.ID())
}

// byFolderWord returns the dialect that a word suggests in the name of a folder of the project above a
// file, as in sicp-answers/ch1/a.scm.
func byFolderWord(files Files, doc *document.Document) *dialect.Profile {
	for above := range paths.Ancestors(filepath.Dir(doc.Path)) {
		if !paths.WithinAny(files.Roots(), above) {
			break
		}
		for word := range strings.FieldsFuncSeq(strings.ToLower(filepath.Base(above)), func(r rune) bool { return !unicode.IsLetter(r) }) {
			if p := dialect.Dialects().ByFolderWord(word); p != nil {
				return p
			}
		}
	}
	return nil
}

func ofNeighbours(files Files, doc *document.Document) parser.Dialect {
	if !filepath.IsAbs(doc.Path) {
		return parser.Auto
	}
	return files.FolderDialect(filepath.Dir(doc.Path))
}

// callsOutside reports whether a file calls a wanted name that it does not define.
func callsOutside(doc *document.Document, wanted func(name string) bool) bool {
	return doc.Header().CallsOutside(doc.LikelyTree(), wanted)
}

// fewFiles is how many a folder may have, and still ask the one above it what they are meant for.
const fewFiles = 8

// DialectAround returns the implementation that most files under dir show, if at least a quarter
// of them do. A folder with few files and no answer asks the one above it.
func DialectAround(files Files, dir string) parser.Dialect {
	for above := range paths.Ancestors(dir) {
		if !paths.WithinAny(files.Roots(), above) {
			break
		}
		docs := documentsUnder(files, above)
		var votes [dialect.Count]int
		for _, doc := range docs {
			if likely := dialect.Of(doc.Preview().LikelyDialect()); !likely.Portable {
				votes[cmp.Or(likely.Unmarked, likely).ID()]++
			}
		}
		if most := slices.Max(votes[:]); most > 0 && 4*most >= len(docs) {
			return parser.Dialect(slices.Index(votes[:], most))
		}
		if len(docs) > fewFiles {
			break
		}
	}
	return parser.Auto
}

func documentsUnder(files Files, dir string) []*document.Document {
	sorted, dir := files.Documents(), strings.TrimSuffix(dir, paths.Separator)
	find := func(path string) int {
		i, _ := slices.BinarySearchFunc(sorted, path, comparePath)
		return i
	}
	return sorted[find(dir+paths.Separator):find(dir+string(filepath.Separator+1))]
}
