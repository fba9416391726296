package workspace

import (
	"errors"
	"io/fs"
	"strings"
	"sync"
	"sync/atomic"
	"unicode/utf8"

	"schemelint/analysis/internal/project/boundary"
	"schemelint/analysis/internal/project/language"
	"schemelint/analysis/internal/reflection"
	"schemelint/internal/source"
	"schemelint/parser"
)

// document is one version of a file, with what follows from its name and text alone.
type document struct {
	*source.File
	// err says why the file could not be had. Its text is then empty.
	err error

	// real is the path without links, and blank the stand-in for a file that may not be shown.
	real  func() string
	blank func() *source.File

	sitesOnce, reachOnce sync.Once
	foundSites           []reflection.Site
	mayReachFar          bool

	hintsOnce, headerOnce sync.Once
	foundHints            hints
	foundHeader           header

	mutex  sync.Mutex
	trees  map[reading]*parser.Tree
	budget *treeBudget
}

// reading is a way to parse a document.
type reading struct {
	dialect parser.Dialect
	// configured means that the user chose the dialect, so that it holds whatever the text is like.
	configured bool
	foldCase   bool
}

// treeBudget limits the text whose trees wait to be used again, in a run that visits each file once.
type treeBudget struct{ used atomic.Int64 }

const maxWaitingText = 12 << 20

func newDocument(file *source.File, budget *treeBudget) *document {
	return &document{
		File: file, budget: budget,
		real:  sync.OnceValue(func() string { return boundary.Real(file.Path) }),
		blank: sync.OnceValue(func() *source.File { return source.Withhold(file) }),
	}
}

// otherLanguage says what a file that is not Scheme seems to be, and is "" for any other.
func (d *document) otherLanguage() string {
	if errors.Is(d.err, source.ErrBinary) {
		return language.Binary
	}
	return d.hints().otherLanguage
}

func refusedDocument(path string, err error) *document {
	d := newDocument(&source.File{Path: path}, nil)
	d.err = err
	return d
}

func newOverlay(path, text string) *document {
	if len(text) > source.MaxSize {
		return refusedDocument(path, &fs.PathError{Op: "read", Path: path, Err: source.ErrTooLarge})
	}
	if !utf8.ValidString(text) {
		text = strings.ToValidUTF8(text, "\uFFFD")
	}
	return newDocument(&source.File{Path: path, Text: text}, nil)
}

func (d *document) holds(text string) bool { return d != nil && d.err == nil && d.Text == text }

func (d *document) hints() *hints {
	d.hintsOnce.Do(func() {
		// A fault in reading this file is reported when it is checked itself.
		_ = guard(d.Path, func() { d.foundHints = findHints(d.Path, d.Text) })
	})
	return &d.foundHints
}

func (d *document) header() *header {
	d.headerOnce.Do(func() {
		if hints := d.hints(); hints.languageMarker == "" && hints.otherLanguage == "" {
			_ = guard(d.Path, func() {
				d.foundHeader = scanHeader(d.Path, hints, d.tree(reading{dialect: hints.likelyDialect()}))
			})
		}
	})
	return &d.foundHeader
}

func (d *document) tree(r reading) *parser.Tree {
	r.foldCase = r.foldCase || d.hints().upperCase
	if !r.configured && !isImplementation(r.dialect) {
		// Code that follows a report runs on some system, and may use that system's lexical syntax.
		r.dialect = parser.Auto
	}
	d.mutex.Lock()
	defer d.mutex.Unlock()
	tree := d.trees[r]
	if tree == nil {
		tree = parse(d.Text, r)
		d.keep(r, tree)
	}
	return tree
}

func parse(text string, r reading) *parser.Tree {
	options := parser.Options{Dialect: r.dialect, FoldCase: r.foldCase || r.dialect == parser.MIT}
	tree := parser.Parse(text, options)
	if len(tree.Errors) > 0 && !r.configured && r.dialect != parser.Auto {
		options.Dialect = parser.Auto
		if lenient := parser.Parse(text, options); len(lenient.Errors) < len(tree.Errors) {
			return lenient
		}
	}
	return tree
}

func (d *document) keep(r reading, tree *parser.Tree) {
	if size := int64(len(d.Text)); d.budget != nil && d.budget.used.Add(size) > maxWaitingText {
		d.budget.used.Add(-size)
		return
	}
	if d.trees == nil {
		d.trees = map[reading]*parser.Tree{}
	}
	d.trees[r] = tree
}

// releaseTrees says that the trees are unlikely to be needed again in this run.
func (d *document) releaseTrees() {
	if d.budget == nil {
		return
	}
	d.mutex.Lock()
	defer d.mutex.Unlock()
	d.budget.used.Add(-int64(len(d.trees) * len(d.Text)))
	d.trees = nil
}
