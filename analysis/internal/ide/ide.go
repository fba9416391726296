// Package ide answers an editor's questions about a snapshot, by byte offset.
//
// Answers come from the expander's record of which occurrence refers to which binding, so they
// hold through imports and macros. The syntax tree says only where the cursor stands. Since the
// parser guesses the structure of unfinished text, the same code serves half-typed forms.
package ide

import (
	"context"
	"strings"

	"github.com/mattn/go-runewidth"

	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/ide/locate"
	"schemelint/analysis/internal/library"
	"schemelint/analysis/internal/state"
	"schemelint/analysis/internal/workspace"
	"schemelint/internal/source"
	"schemelint/parser"
)

// Kind tells what a name stands for.
type Kind uint8

// KindKeyword is built-in syntax, and KindMacro the user's own.
const (
	KindVariable Kind = iota
	KindParameter
	KindProcedure
	KindMacro
	KindKeyword
	KindRecord
	KindLibrary
)

func (k Kind) String() string {
	return [...]string{"variable", "parameter", "procedure", "macro", "syntax", "record type", "library"}[k]
}

func kindOf(b *core.Binding) Kind {
	if b.Kind == core.Parameter {
		return KindParameter
	}
	b = aliased(b)
	if b.Entry != nil {
		return kindOfEntry(b.Entry)
	}
	switch init := b.Init.(type) {
	case *core.Lambda:
		return KindProcedure
	case *core.Record:
		if init.Type == b {
			return KindRecord
		}
		return KindProcedure
	}
	if b.Kind == core.Macro {
		return KindMacro
	}
	return KindVariable
}

func kindOfEntry(e *library.Entry) Kind {
	switch e.Kind {
	case library.Procedure:
		return KindProcedure
	case library.Syntax:
		return KindKeyword
	}
	return KindVariable
}

// aliased follows definitions such as (define first car).
func aliased(b *core.Binding) *core.Binding {
	const longestChain = 8
	for range longestChain {
		ref, ok := b.Init.(*core.Ref)
		if !ok || b.Assigned {
			break
		}
		b = ref.Binding
	}
	return b
}

// document is one file of a snapshot, for the length of one question.
type document struct {
	ctx      context.Context
	snapshot *workspace.Snapshot
	file     *source.File
	tree     *parser.Tree
	programs []*core.Program
	// valueLength is where the text of a value is cut, or 0 for the length that suits a hover.
	valueLength int
	accounts    map[*core.Program]*state.Account
	trees       map[*source.File]*parser.Tree
	// part tells of the forms that tree and programs leave out. needsWhole is set once an answer has missed them.
	part       workspace.Part
	needsWhole bool
}

// read returns a document that is parsed and not expanded.
func read(ctx context.Context, snapshot *workspace.Snapshot, path string) (*document, error) {
	file, tree, err := snapshot.Tree(ctx, path)
	if err != nil {
		return nil, err
	}
	if !snapshot.IsScheme(path) {
		tree = parser.Parse("", parser.Options{})
	}
	return &document{ctx: ctx, snapshot: snapshot, file: file, tree: tree}, nil
}

func open(ctx context.Context, snapshot *workspace.Snapshot, path string) (*document, error) {
	d, err := read(ctx, snapshot, path)
	if err != nil {
		return nil, err
	}
	d.programs, err = snapshot.Programs(ctx, path)
	return d, err
}

// openAround is open for a question about one offset, which after an edit need not expand the whole file.
func openAround(ctx context.Context, snapshot *workspace.Snapshot, path string, offset int32, evaluates bool) (*document, error) {
	part, err := snapshot.Around(ctx, path, offset, evaluates)
	return &document{ctx: ctx, snapshot: snapshot, file: part.File, tree: part.Tree, programs: part.Programs, part: part}, err
}

// treeOf returns the tree of any file. That of the document's own may lack the insides of top-level forms.
func (d *document) treeOf(file *source.File) (*parser.Tree, error) {
	if file == d.file {
		return d.tree, nil
	}
	// The workspace may not keep it, and a completion asks for each of its names.
	if tree := d.trees[file]; tree != nil {
		return tree, nil
	}
	tree, err := d.snapshot.TreeOf(d.ctx, file)
	if d.trees == nil {
		d.trees = map[*source.File]*parser.Tree{}
	}
	d.trees[file] = tree
	return tree, err
}

func (d *document) span(start, end int32) source.Span {
	return source.Span{File: d.file, Start: start, End: end}
}

func (d *document) spanOf(n *parser.Node) source.Span { return d.span(n.Start, n.End) }

// owns reports whether a span lies in this file.
func (d *document) owns(span source.Span) bool {
	return span.File == d.file || span.File != nil && span.File.Path == d.file.Path
}

// touches reports whether a cursor at offset stands in a span or at one of its ends.
func (d *document) touches(span source.Span, offset int32) bool {
	return span.Start <= offset && offset <= span.End && d.owns(span)
}

// unitAt returns the library or script that the text at offset belongs to, or nil.
func (d *document) unitAt(offset int32) *core.Unit {
	for _, program := range d.programs {
		if unit := locate.UnitAround(program, d.span(offset, offset)); unit != nil {
			return unit
		}
	}
	return nil
}

// clip cuts a text to one line of at most width columns.
func clip(text string, width int) string {
	if line, _, more := strings.Cut(text, "\n"); more {
		text = strings.TrimSuffix(line, "\r") + "…"
	}
	if len(text) <= width {
		return text
	}
	return runewidth.Truncate(text, width, "…")
}
