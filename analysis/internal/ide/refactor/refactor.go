// Package refactor restructures code without changing what it does, or says why it cannot.
//
// A refactoring edits the text, and is then proved on the result. The edited file is expanded again,
// the refactoring is undone on its core forms, and those must be the forms of the old file, name for
// name (meaning.go). So no refactoring has to model scopes or macros: if a name is captured, or a
// macro quotes the operand that was moved, the forms differ. What that comparison cannot see is when
// an expression is evaluated, and how often. order.go checks that, by the effects in effects.go.
package refactor

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"sync"

	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/ide/locate"
	"schemelint/analysis/internal/state"
	"schemelint/analysis/internal/workspace"
	"schemelint/internal/diag"
	"schemelint/internal/source"
	"schemelint/parser"
	"schemelint/parser/datum"
)

// Refactoring is one change that applies to a selection: its Edits, or the Refusal to make it.
type Refactoring struct {
	Title string
	// Kind is a dotted name, such as "refactor.extract.variable".
	Kind    string
	Edits   []diag.Edit
	Refusal string
}

// plan is a refactoring that suits the shape of the selection. It is zero where none does.
type plan struct {
	title string
	edits func() ([]diag.Edit, error)
}

var planners = []struct {
	kind string
	plan func(f *file, selection source.Span) plan
}{
	{"refactor.extract.variable", (*file).extractVariable},
	{"refactor.extract.function", (*file).extractProcedure},
	{"refactor.inline.variable", (*file).inlineVariable},
	{"refactor.rewrite.range", (*file).passRange},
	{"refactor.rewrite.export", (*file).addExport},
	{"source.organizeImports", (*file).organizeImports},
}

// At lists the refactorings of the wanted kinds that apply to a range.
func At(ctx context.Context, snapshot *workspace.Snapshot, path string, start, end int32, wanted func(kind string) bool) (found []Refactoring, err error) {
	var files []*file
	for _, planner := range planners {
		if !wanted(planner.kind) {
			continue
		}
		if files == nil {
			if files, err = open(ctx, snapshot, path); len(files) == 0 {
				return nil, err
			}
		}
		if r, ok := agreed(files, func(f *file) plan { return planner.plan(f, f.span(start, end)) }); ok {
			r.Kind = planner.kind
			found = append(found, r)
		}
	}
	return found, ctx.Err()
}

// agreed carries a plan out in each of the programs that include a file.
func agreed(files []*file, planIn func(*file) plan) (r Refactoring, ok bool) {
	for i, f := range files {
		p := planIn(f)
		if p.edits == nil && i == 0 {
			return r, false
		}
		var edits []diag.Edit
		err := f.checkWritable(f.source)
		if err == nil && p.edits != nil {
			edits, err = p.edits()
		}
		if i == 0 {
			r.Title, r.Edits = p.title, edits
		} else if err == nil && !slices.Equal(edits, r.Edits) {
			err = errors.New("several programs include this file, and it means something else in each")
		}
		if err != nil {
			return Refactoring{Title: r.Title, Refusal: err.Error()}, true
		}
	}
	return r, len(r.Edits) > 0
}

// file is a text as one program holds it.
type file struct {
	ctx      context.Context
	snapshot *workspace.Snapshot
	source   *source.File
	tree     *parser.Tree
	program  *core.Program
	// These are made on demand.
	indexed *forms
	account *state.Account
}

func open(ctx context.Context, snapshot *workspace.Snapshot, path string) (files []*file, err error) {
	text, tree, err := snapshot.Tree(ctx, path)
	if err != nil {
		return nil, err
	}
	programs, err := snapshot.Programs(ctx, path)
	for _, program := range programs {
		files = append(files, &file{ctx: ctx, snapshot: snapshot, source: text, tree: tree, program: program})
	}
	return files, err
}

// others opens the project's other files whose text passes a test. One that cannot be read is left out.
func (f *file) others(wanted func(text string) bool) (files []*file, err error) {
	sources, err := f.snapshot.Sources(f.ctx, f.source.Path)
	for _, path := range sources {
		if text, err := f.snapshot.File(path); err == nil && text != f.source && wanted(text.Text) {
			opened, _ := open(f.ctx, f.snapshot, path)
			files = append(files, opened...)
		}
	}
	return files, cmp.Or(err, f.ctx.Err())
}

// in returns the same file of the same program in another snapshot.
func (f *file) in(snapshot *workspace.Snapshot) (*file, error) {
	files, err := open(f.ctx, snapshot, f.source.Path)
	for _, other := range files {
		if other.program.File.Path == f.program.File.Path {
			return other, nil
		}
	}
	return nil, cmp.Or(err, errors.New("the file would no longer be part of its program"))
}

func (f *file) span(start, end int32) source.Span {
	return source.Span{File: f.source, Start: start, End: end}
}

func (f *file) spanOf(n *parser.Node) source.Span { return f.span(n.Start, n.End) }

func (f *file) text(n *parser.Node) string { return f.source.Text[n.Start:n.End] }

func (f *file) unitAt(span source.Span) *core.Unit { return locate.UnitAround(f.program, span) }

// state tells what the project's other files may change.
func (f *file) state() *state.Account {
	if f.account == nil {
		f.account = state.Of(f.program, sync.OnceValue(func() *state.Project { return f.snapshot.State(f.ctx, f.source.Path) }))
	}
	return f.account
}

func (f *file) checkWritable(edited *source.File) error {
	if !f.snapshot.MayEdit(f.ctx, f.source.Path, edited.Path) {
		return fmt.Errorf("%s is not part of this project", filepath.Base(edited.Path))
	}
	if faults := f.snapshot.Unformattable(f.ctx, edited.Path); len(faults) > 0 {
		return fmt.Errorf("the text at %s cannot be read: %s", source.Place(faults[0].Span), faults[0].Message)
	}
	return nil
}

// referenceAt returns the name that holds a selection, or nil.
func (f *file) referenceAt(selection source.Span) (found *core.Reference) {
	for i := range f.program.References {
		if r := &f.program.References[i]; r.Span.Contains(selection) && (found == nil || found.Role == core.Mentions) {
			found = r
		}
	}
	return found
}

// keyword returns the name of the built-in that a node uses, or "".
func (f *file) keyword(n *parser.Node) string {
	if locate.Head(n) == "" {
		return ""
	}
	if r := f.referenceAt(f.spanOf(&n.Children[0])); r != nil && r.Binding.Entry != nil {
		return r.Binding.Entry.Name
	}
	return ""
}

// freshName returns a name that the program neither spells nor sees, and that no script defines.
func (f *file) freshName(base string, unit *core.Unit) string {
	texts := []string{f.source.Text, f.program.File.Text}
	for _, include := range f.program.Includes {
		if include.File != nil {
			texts = append(texts, include.File.Text)
		}
	}
	spelled := map[string]bool{}
	for _, text := range slices.Compact(texts) {
		for token := range parser.Tokens(text, f.tree.Dialect) {
			spelled[strings.ToLower(text[token.Start:token.End])] = true
		}
	}
	for name, i := base, 2; ; name, i = fmt.Sprint(base, "-", i), i+1 {
		symbol := datum.Intern(name)
		isShared := unit.Script && len(f.snapshot.Definers(f.ctx, f.source.Path, symbol)) > 0
		if !spelled[name] && unit.Names.Lookup(symbol) == nil && !isShared {
			return name
		}
	}
}
