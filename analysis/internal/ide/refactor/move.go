package refactor

import (
	"cmp"
	"context"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/expand"
	"schemelint/analysis/internal/ide/locate"
	"schemelint/analysis/internal/ide/rewrite"
	"schemelint/analysis/internal/library"
	"schemelint/analysis/internal/project/document"
	"schemelint/analysis/internal/reflection"
	"schemelint/analysis/internal/workspace"
	"schemelint/internal/diag"
	"schemelint/internal/paths"
	"schemelint/internal/source"
	"schemelint/parser"
)

// move is a set of files that are about to get other paths.
type move struct {
	ctx      context.Context
	snapshot *workspace.Snapshot
	// paths and names map the old paths of files and folders, and the old names of libraries, to the new.
	paths, names map[string]string
	edits        []diag.Edit
}

// Move returns the edits that must go with moving files or folders, given by old path and new: the
// names of the libraries that are named after their paths, wherever they are written, and the file
// names in include and load. The error says why the project would break all the same.
func Move(ctx context.Context, snapshot *workspace.Snapshot, moves map[string]string) ([]diag.Edit, error) {
	m := &move{ctx: ctx, snapshot: snapshot, paths: moves, names: map[string]string{}}
	files, err := m.concerned()
	for _, f := range files {
		err = cmp.Or(err, m.renameLibraries(f))
	}
	for _, f := range files {
		err = cmp.Or(err, m.editNames(f), m.editIncludes(f))
	}
	sortEdits(m.edits)
	m.edits = slices.Compact(m.edits)
	if err == nil && len(m.edits) > 0 {
		err = m.prove(files)
	}
	if err != nil {
		return nil, fmt.Errorf("the imports were not updated: %w", err)
	}
	return m.edits, nil
}

// destination returns where a file will be.
func (m *move) destination(path string) string {
	for above := range paths.Ancestors(path) {
		if to, ok := m.paths[above]; ok {
			return to + path[len(above):]
		}
	}
	return path
}

func (m *move) moves(path string) bool { return m.destination(path) != path }

// concerned opens the files that move, and those that spell the stem of one.
func (m *move) concerned() (files []*file, err error) {
	var sources, stems []string
	for path := range m.paths {
		if paths.IsFolder(path) {
			path = filepath.Join(path, "any.scm")
		}
		found, err := m.snapshot.Sources(m.ctx, path)
		if err != nil {
			return nil, err
		}
		sources = append(sources, found...)
	}
	slices.Sort(sources)
	sources = slices.Compact(sources)
	for _, path := range sources {
		if m.moves(path) {
			stems = append(stems, paths.Stem(path))
		}
	}
	for _, path := range sources {
		text, err := m.snapshot.File(path)
		if err != nil {
			continue
		}
		if folded := strings.ToLower(text.Text); m.moves(path) || slices.ContainsFunc(stems, func(stem string) bool { return strings.Contains(folded, stem) }) {
			opened, _ := open(m.ctx, m.snapshot, path)
			files = append(files, opened...)
		}
	}
	return files, m.ctx.Err()
}

// renameLibraries notes the new name of a library whose old one is the end of its file's path.
func (m *move) renameLibraries(f *file) error {
	path, to := f.source.Path, m.destination(f.source.Path)
	for _, unit := range f.program.Units {
		relative := filepath.Join(document.NameParts(unit.Name)...)
		root, isNamedByPath := strings.CutSuffix(withoutExtensions(path), paths.Separator+relative)
		if to == path || unit.NameSpan.File != f.source || !isNamedByPath || m.moves(root) {
			continue
		}
		rest, isInside := strings.CutPrefix(withoutExtensions(to), root+paths.Separator)
		if !isInside {
			return fmt.Errorf("%s would leave %s, from where the name %s is counted", filepath.Base(path), root, unit.Name)
		}
		if rest == relative {
			continue
		}
		words := strings.Split(rest, paths.Separator)
		name := "(" + strings.Join(words, " ") + ")"
		if tree := parser.Parse(name, parser.Options{Dialect: unit.Dialect}); len(tree.Errors) > 0 || len(tree.Forms[0].Children) != len(words) || nameOf(&tree.Forms[0]) != name {
			return fmt.Errorf("the path %s makes no name for a library", rest)
		}
		m.names[unit.Name] = name
		if taken, _ := m.snapshot.Library(m.ctx, path, name); taken != nil && !m.moves(taken.Program.File.Path) || library.Find(name, unit.Dialect) != nil {
			return fmt.Errorf("there is a library %s already", name)
		}
	}
	return nil
}

// withoutExtensions also drops the system's tag in a.guile.sls.
func withoutExtensions(path string) string {
	stem, _, _ := strings.Cut(filepath.Base(path), ".")
	return filepath.Join(filepath.Dir(path), stem)
}

func nameOf(n *parser.Node) string {
	name, _ := expand.LibraryName(n)
	return name
}

// editNames finds each list or word in a file that spells a renamed library, and edits those that name it.
func (m *move) editNames(f *file) (err error) {
	var visit func(nodes []parser.Node, around []*parser.Node)
	visit = func(nodes []parser.Node, around []*parser.Node) {
		for i := 0; i < len(nodes) && err == nil; i++ {
			n, isName := &nodes[i], false
			if old := nameOf(n); m.names[old] != "" {
				isName, err = m.isName(f, n, around)
			}
			if isName {
				m.edits = append(m.edits, respell(f, n, m.names[nameOf(n)]))
				err = cmp.Or(err, f.checkWritable(f.source))
			} else {
				visit(n.Children, append(around, n))
			}
		}
	}
	visit(f.tree.Forms, nil)
	return err
}

// isName reports whether a node that spells a renamed library means it.
func (m *move) isName(f *file, n *parser.Node, around []*parser.Node) (bool, error) {
	span, old := f.spanOf(n), nameOf(n)
	for _, unit := range f.program.Units {
		if unit.NameSpan == span && !m.moves(f.source.Path) {
			return false, fmt.Errorf("another version of %s, at %s, stays where it is", old, source.Place(span))
		}
		isImport := slices.ContainsFunc(unit.Imports, func(im *core.Import) bool { return im.NameSpan == span })
		if unit.NameSpan == span || isImport {
			return true, nil
		}
	}
	if len(around) == 0 {
		return false, nil
	}
	parent := around[len(around)-1]
	isOperand := len(parent.Children) > 1 && n == &parent.Children[1]
	if head := locate.Head(parent); isOperand && slices.Contains([]string{"@", "@@", "library", "with-module", "select-module"}, head) {
		return true, nil
	}
	first := n
	if len(n.Children) > 0 {
		first = &n.Children[0]
	}
	r := f.referenceAt(f.spanOf(first))
	if r != nil && r.Role != core.Mentions {
		return false, nil // It is code.
	}
	// An import for another system, or in a macro's template, or a name that is looked up when the program runs.
	takers := []string{"import", "use-modules", "use", "environment", "resolve-module", "resolve-interface"}
	if at := slices.IndexFunc(around, func(form *parser.Node) bool { return slices.Contains(takers, locate.Head(form)) }); at >= 0 && (n.Kind == parser.List || at == len(around)-1) {
		return true, nil
	}
	if n.Kind == parser.List && (len(n.Children) > 1 || reflection.Words(reflection.OpensModule|reflection.Evaluates).In(f.source.Text)) {
		return false, fmt.Errorf("the %s at %s may be the library's name, or other data", old, source.Place(span))
	}
	return false, nil
}

// respell keeps the style of a name: a.b or (a b), and the version of (a b (1)).
func respell(f *file, n *parser.Node, name string) diag.Edit {
	words := document.NameParts(name)
	if n.Kind == parser.Symbol {
		return diag.Edit{Span: f.spanOf(n), NewText: strings.Join(words, ".")}
	}
	last := len(document.NameParts(nameOf(n))) - 1
	span := f.span(n.Children[0].Start, n.Children[min(last, len(n.Children)-1)].End)
	return diag.Edit{Span: span, NewText: f.strandedComments(span) + strings.Join(words, " ")}
}

func (m *move) editIncludes(f *file) error {
	for _, include := range f.program.Includes {
		if include.File == nil || include.Span.File != f.source || !m.moves(f.source.Path) && !m.moves(include.File.Path) {
			continue
		}
		written := ""
		if n := locate.NodeAt(f.tree, include.Span); n != nil {
			written, _ = n.Value.(string)
		}
		name, ok := m.includedAs(f.source.Path, include.File.Path, filepath.FromSlash(written))
		if !ok {
			return fmt.Errorf("the file name at %s cannot be followed", source.Place(include.Span))
		}
		if name = filepath.ToSlash(name); name != filepath.ToSlash(filepath.Clean(written)) {
			m.edits = append(m.edits, diag.Edit{Span: include.Span, NewText: `"` + strings.NewReplacer(`\`, `\\`, `"`, `\"`).Replace(name) + `"`})
			if err := f.checkWritable(f.source); err != nil {
				return err
			}
		}
	}
	return nil
}

// includedAs returns the new name for a file, from the folder that the written one starts at: that
// of the including file, or else a fixed one. It leaves out the extension if the written name does.
func (m *move) includedAs(from, target, written string) (string, bool) {
	to := m.destination(target)
	if filepath.Ext(written) != filepath.Ext(target) {
		target, to = strings.TrimSuffix(target, filepath.Ext(target)), strings.TrimSuffix(to, filepath.Ext(to))
	}
	if filepath.IsAbs(written) {
		return to, true
	}
	base, ok := filepath.Dir(m.destination(from)), true
	if filepath.Join(filepath.Dir(from), written) != target {
		base, ok = strings.CutSuffix(target, paths.Separator+filepath.Clean(written))
		base = m.destination(base)
	}
	name, err := filepath.Rel(base, to)
	return name, ok && err == nil
}

// prove makes the move in a scratch copy. Each import and include must then lead to the same file.
func (m *move) prove(files []*file) error {
	texts, edited := map[string]string{}, rewrite.New(m.edits).Texts()
	for _, f := range files {
		if m.moves(f.source.Path) {
			texts[f.source.Path] = ""
		}
	}
	for _, f := range files {
		texts[m.destination(f.source.Path)] = cmp.Or(edited[f.source.Path], f.source.Text)
	}
	scratch := m.snapshot.Scratch(texts)
	for _, f := range files {
		if f.program.File != f.source {
			continue
		}
		moved, err := open(m.ctx, scratch, m.destination(f.source.Path))
		if len(moved) == 0 {
			return cmp.Or(err, fmt.Errorf("%s would no longer be Scheme", filepath.Base(f.source.Path)))
		}
		was, is := filesNamed(f.program), filesNamed(moved[0].program)
		for i, link := range was {
			if link.File != nil && (i >= len(is) || is[i].File == nil || is[i].File.Path != m.destination(link.File.Path)) {
				return fmt.Errorf("the %s at %s would no longer lead to %s", link.Span.Text(), source.Place(link.Span), filepath.Base(link.File.Path))
			}
		}
		if err := checkNoNewFault(f.program, moved[0].program); err != nil {
			return err
		}
	}
	return nil
}

// filesNamed lists what a program includes, and in the same shape what it imports.
func filesNamed(program *core.Program) []core.Include {
	links := slices.Clone(program.Includes)
	for _, unit := range program.Units {
		for _, im := range unit.Imports {
			link := core.Include{Span: im.NameSpan}
			if im.Unit != nil && im.NameSpan.File != nil {
				link.File = im.Unit.Program.File
			}
			links = append(links, link)
		}
	}
	return links
}
