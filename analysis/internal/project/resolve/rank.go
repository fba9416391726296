package resolve

import (
	"cmp"
	"path/filepath"
	"slices"
	"strings"

	"schemelint/analysis/internal/project/document"
	"schemelint/internal/dialect"
	"schemelint/internal/paths"
	"schemelint/parser"
)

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

// candidate is a file that declares a library, with the measures of its merit in order of weight.
type candidate struct {
	file *document.Document
	fit  fit
	// distance counts the folders up from the importer to one that holds the file, and apart is 0 if it lies beside it.
	vendored, distance, apart, misplaced int
}

func (a candidate) compare(b candidate) int {
	// A copy that the project can use wins by its place, so that each of two projects gets its own.
	return cmp.Or(cmp.Compare(max(a.fit, compatibleDialect), max(b.fit, compatibleDialect)),
		a.vendored-b.vendored, a.distance-b.distance, a.apart-b.apart, cmp.Compare(a.fit, b.fit), a.misplaced-b.misplaced)
}

func (im importer) bestIn(index Index, name string) (Choice, fit) {
	var candidates []candidate
	for _, doc := range index.MayDeclare(name) {
		if doc == im.Document || !doc.Declares(name) {
			continue
		}
		candidates = append(candidates, candidate{
			file:      doc,
			fit:       im.fitOf(doc),
			vendored:  oneIf(index.IsVendored(doc)),
			distance:  distance(im.files.Folder(im.Document), doc.Path),
			apart:     oneIf(filepath.Dir(doc.Path) != im.files.Folder(im.Document)),
			misplaced: oneIf(doc.ImpliedRoot() == ""),
		})
	}
	if len(candidates) == 0 {
		return Choice{}, 0
	}
	// Among equals, a system whose environment is known tells more.
	vague := func(c candidate) int { return oneIf(dialect.Of(c.file.Preview().Stated).Portable) }
	slices.SortStableFunc(candidates, func(a, b candidate) int { return cmp.Or(a.compare(b), vague(a)-vague(b)) })
	best := candidates[0]
	tied := len(candidates) > 1 && best.compare(candidates[1]) == 0
	return Choice{File: best.file, Name: name, Rivals: tied || best.fit == taggedForAny}, best.fit
}

func oneIf(condition bool) int {
	if condition {
		return 1
	}
	return 0
}

func distance(dir, path string) (steps int) {
	for above := range paths.Ancestors(dir) {
		if paths.Within(above, path) {
			break
		}
		steps++
	}
	return steps
}

func (im importer) fitOf(declarer *document.Document) fit {
	wanted := dialect.Of(im.dialect)
	if tag := declarer.Preview().Tag; tag != "" {
		byExtension := dialect.Of(dialect.Dialects().ByExtension(filepath.Ext(declarer.Path)).ID())
		switch {
		case tag == im.Preview().Tag || dialect.ByFileTag(tag) == wanted:
			return taggedForImporter
		case im.Preview().Tag == "" && wanted.Portable && wanted.Libraries.Family == byExtension.Libraries.Family:
			return taggedForAny
		}
		return taggedForOther
	}
	switch own := dialect.Of(cmp.Or(declarer.Header().Dialect, declarer.Header().Suggested)); {
	case own == wanted:
		return sameDialect
	case own.Libraries.Family == wanted.Libraries.Family && (own.Portable || wanted.Portable):
		return compatibleDialect
	case im.dialect == parser.R7RS && strings.Contains(declarer.Text, "(define-library "):
		return compatibleDialect // It only imports some system's libraries.
	}
	return otherDialect
}
