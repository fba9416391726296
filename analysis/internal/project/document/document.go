// Package document holds one version of a file, with what follows from its name and text alone.
package document

import (
	"errors"
	"io/fs"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"unicode/utf8"

	"schemelint/analysis/internal/project/language"
	"schemelint/analysis/internal/project/scan"
	"schemelint/analysis/internal/reflection"
	"schemelint/analysis/internal/state"
	"schemelint/internal/panics"
	"schemelint/internal/paths"
	"schemelint/internal/source"
	"schemelint/parser"
)

// Document is one version of a file. It never changes, and works out each part when first asked.
type Document struct {
	*source.File
	// Err says why the file could not be had. Its text is then empty.
	Err error

	preview lazy[scan.Preview]
	header  lazy[scan.Header]
	real    lazy[string]
	blank   lazy[*source.File]
	sites   lazy[[]reflection.Site]
	far     lazy[[]reflection.Site]
	facts   lazy[*state.Facts]
	own     lazy[*state.Facts]
	trees   trees

	inherited sync.Once
}

type lazy[T any] struct {
	once  sync.Once
	value T
}

// get leaves the zero value after a panic, which is met again and reported when the file is checked.
func (l *lazy[T]) get(compute func() T) *T {
	l.once.Do(func() { _ = panics.Catch("", func() { l.value = compute() }) })
	return &l.value
}

// Read reads a saved file. Where it still has the text of an earlier version, which may be nil, it
// returns that one, and so keeps all that was made from it.
func Read(path string, earlier *Document, budget *TreeBudget) *Document {
	file, _, err := source.ReadFile(path)
	switch {
	case err != nil:
		return &Document{File: &source.File{Path: path}, Err: err}
	case earlier.Holds(file.Text):
		return earlier
	case earlier != nil:
		earlier.KeepTrees() // for the old snapshots, with which it will go
	}
	return &Document{File: file, trees: trees{budget: budget}}
}

// Unsaved returns the document of a buffer.
func Unsaved(path, text string) *Document {
	if len(text) > source.MaxSize {
		return &Document{File: &source.File{Path: path}, Err: &fs.PathError{Op: "read", Path: path, Err: source.ErrTooLarge}}
	}
	if !utf8.ValidString(text) {
		text = strings.ToValidUTF8(text, "\uFFFD")
	}
	return &Document{File: &source.File{Path: path, Text: text}}
}

// Holds reports whether a document, which may be nil, has this text.
func (d *Document) Holds(text string) bool { return d != nil && d.Err == nil && d.Text == text }

// Problem words Err without the path and operation that it may name.
func (d *Document) Problem() string {
	if pathError, ok := errors.AsType[*fs.PathError](d.Err); ok {
		return pathError.Err.Error()
	}
	return d.Err.Error()
}

// Preview returns what can be told without parsing.
func (d *Document) Preview() *scan.Preview {
	return d.preview.get(func() scan.Preview {
		if errors.Is(d.Err, source.ErrBinary) {
			return scan.Preview{OtherLanguage: language.Binary}
		}
		return scan.Text(d.Path, d.Text)
	})
}

// Header returns what the file declares, imports and includes.
func (d *Document) Header() *scan.Header {
	return d.header.get(func() scan.Header {
		if !d.Preview().IsScheme() {
			return scan.Header{}
		}
		return scan.Tree(d.Path, d.Preview(), d.LikelyTree())
	})
}

// LikelyTree parses the document as the dialect that it seems to have by itself.
func (d *Document) LikelyTree() *parser.Tree {
	return d.Tree(Reading{Dialect: d.Preview().LikelyDialect()})
}

// IsScheme reports whether the file could be read, and is Scheme text.
func (d *Document) IsScheme() bool { return d.Err == nil && d.Preview().IsScheme() }

// Declares reports whether the file declares a library. It parses only a file that may.
func (d *Document) Declares(library string) bool {
	return slices.Contains(d.Preview().Libraries, library) && slices.Contains(d.Header().Libraries, library)
}

// MayShareGlobals tells without parsing most libraries that they have no globals.
func (d *Document) MayShareGlobals() bool {
	preview := d.Preview()
	return len(preview.Libraries) == 0 || preview.MayLoad || preview.Apparent == parser.Auto
}

// ImpliedRoot returns /x for a file in /x/a/b that declares (a b c), and "" where the folders do
// not match the name.
func (d *Document) ImpliedRoot() string {
	if !filepath.IsAbs(d.Path) || len(d.Preview().Libraries) == 0 {
		return ""
	}
	parts := NameParts(d.Preview().Libraries[0])
	root := filepath.Dir(d.Path)
	for _, part := range slices.Backward(parts[:max(len(parts)-1, 0)]) {
		// The folder for :1 in (srfi :1 lists) may be %3a1.
		if folder := filepath.Base(root); folder != part && folder != strings.Replace(part, ":", "%3a", 1) {
			return ""
		}
		root = filepath.Dir(root)
	}
	return root
}

// NameParts returns a and b for the library (a b).
func NameParts(library string) []string { return strings.Fields(strings.Trim(library, "()")) }

// Real returns the path without links.
func (d *Document) Real() string { return *d.real.get(func() string { return paths.Real(d.Path) }) }

// Blank returns the stand-in for the file where its text may not be shown.
func (d *Document) Blank() *source.File {
	return *d.blank.get(func() *source.File { return source.Withhold(d.File) })
}

// Sites lists the places where the text uses reflection or extends the reader.
func (d *Document) Sites() []reflection.Site {
	return *d.sites.get(func() []reflection.Site { return reflection.Find(d.File, d.LikelyTree()) })
}

const far = reflection.OpensModule | reflection.ExtendsReader

var farWords = sync.OnceValue(func() *source.Words { return reflection.Words(far) })

// FarSites lists the Sites that concern files which have nothing else to do with this one. It
// parses only a file that may have some.
func (d *Document) FarSites() []reflection.Site {
	return *d.far.get(func() []reflection.Site {
		if !farWords().In(d.Text) {
			return nil
		}
		return slices.DeleteFunc(slices.Clone(d.Sites()), func(site reflection.Site) bool { return site.Power&far == 0 })
	})
}

// Facts tell what the file does to names that other files may share. It is nil for no Scheme. After an
// edit they may be inherited, and then list the calls of the earlier text.
func (d *Document) Facts() *state.Facts { return *d.facts.get(d.OwnFacts) }

// OwnFacts are Facts that are never inherited.
func (d *Document) OwnFacts() *state.Facts {
	return *d.own.get(func() *state.Facts {
		if !d.IsScheme() {
			return nil
		}
		return state.Find(d.Path, d.LikelyTree())
	})
}
