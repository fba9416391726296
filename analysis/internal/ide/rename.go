package ide

// A binding may go by several names: its own, and those that renaming exports and imports give
// it. Renaming changes one of them, the one that the occurrence under the cursor derives from,
// in every occurrence that derives from it too, behind whatever prefix an import has put on it.
// Where one of those occurrences also names another binding, as in a file that two libraries
// include, that binding is renamed with it. The edits are then proved: see checkComplete and
// checkMeaning.

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/ide/locate"
	"schemelint/analysis/internal/workspace"
	"schemelint/internal/diag"
	"schemelint/internal/source"
	"schemelint/parser"
)

// renaming is the occurrences of one name.
type renaming struct {
	*document
	// name is the old name, and cursor the occurrence that the user chose.
	name   string
	cursor source.Span
	// prefixes holds each occurrence, with what stands before the name in it.
	prefixes map[source.Span]string
	// renamed holds the bindings that go by the name.
	renamed target
	// data holds what the expander took for mentions of it, and is only quoted or another module's.
	data  map[source.Span]bool
	reach *reach
	// verb is what a refusal says cannot be done.
	verb string
	// record is set where the name is written in a record's definition. isMadeUp marks a name that one makes.
	record   *core.Record
	isMadeUp bool
}

func (d *document) newRenaming(cursor source.Span, verb string) *renaming {
	return &renaming{document: d, cursor: cursor, verb: verb, prefixes: map[source.Span]string{}, data: map[source.Span]bool{}}
}

// PrepareRename returns the text that renaming at offset would replace, or says why it cannot be.
func PrepareRename(ctx context.Context, snapshot *workspace.Snapshot, path string, offset int32) (source.Span, error) {
	d, err := open(ctx, snapshot, path)
	if err != nil {
		return source.Span{}, err
	}
	if local := d.unexpandedLocalAt(offset); local != nil {
		return local.prepareRename(offset)
	}
	r, err := d.planRename(offset, "rename")
	if err != nil {
		return source.Span{}, err
	}
	span := r.cursor
	if prefix := r.prefixes[span]; strings.HasPrefix(span.Text(), prefix) {
		span.Start += int32(len(prefix))
	}
	return span, nil
}

// Occurrences lists, in order, every place that names the binding at offset. Where that cannot be
// proved, the error says that one cannot do verb to it, and why.
func Occurrences(ctx context.Context, snapshot *workspace.Snapshot, path string, offset int32, verb string) ([]source.Span, error) {
	d, err := open(ctx, snapshot, path)
	if err != nil {
		return nil, err
	}
	r, err := d.planRename(offset, verb)
	if err != nil {
		return nil, err
	}
	return slices.SortedFunc(maps.Keys(r.prefixes), compareSpans), nil
}

// Rename returns the edits that give the name at offset a new one, or says why that would be wrong.
func Rename(ctx context.Context, snapshot *workspace.Snapshot, path string, offset int32, text string) ([]diag.Edit, error) {
	d, err := open(ctx, snapshot, path)
	if err != nil {
		return nil, err
	}
	if local := d.unexpandedLocalAt(offset); local != nil {
		return local.rename(offset, text)
	}
	return d.rename(offset, text)
}

func (d *document) rename(offset int32, text string) ([]diag.Edit, error) {
	r, err := d.planRename(offset, "rename")
	if err != nil {
		return nil, err
	}
	text = r.withoutPrefix(text)
	name, err := identifier(text, r.tree.Dialect)
	if err != nil || name == r.name {
		return nil, err
	}
	edits := r.edits(text, name)
	made, names, err := r.madeNames(edits)
	for i, plan := range made {
		edits = append(edits, plan.edits(written(names[i]), names[i])...)
	}
	slices.SortFunc(edits, func(a, b diag.Edit) int { return compareSpans(a.Span, b.Span) })
	for i, plan := range made {
		err = cmp.Or(err, plan.checkMeaning(names[i], edits))
	}
	if err = cmp.Or(err, r.checkMeaning(name, edits)); err != nil {
		return nil, err
	}
	return edits, nil
}

// edits writes a new name, which text spells, at each occurrence.
func (r *renaming) edits(text, name string) (edits []diag.Edit) {
	for _, span := range slices.SortedFunc(maps.Keys(r.prefixes), compareSpans) {
		edit := diag.Edit{Span: span, NewText: text}
		if prefix := r.prefixes[span]; prefix != "" {
			edit.NewText = written(prefix + name)
		}
		edits = append(edits, edit)
	}
	return edits
}

// withoutPrefix serves clients that offer the whole word for editing. A prefix that ends in a
// letter may well be the start of the new name, and stays.
func (r *renaming) withoutPrefix(text string) string {
	prefix := r.prefixes[r.cursor]
	if last, _ := utf8.DecodeLastRuneInString(prefix); unicode.IsLetter(last) || unicode.IsDigit(last) {
		return text
	}
	return strings.TrimPrefix(text, prefix)
}

func identifier(text string, dialect parser.Dialect) (string, error) {
	tree := parser.Parse(text, parser.Options{Dialect: dialect})
	if len(tree.Errors) > 0 || len(tree.Forms) != 1 || tree.Forms[0].Kind != parser.Symbol ||
		int(tree.Forms[0].End-tree.Forms[0].Start) != len(text) {
		return "", fmt.Errorf("%q is not an identifier", text)
	}
	return locate.Spelling(&tree.Forms[0]), nil
}

func (d *document) planRename(offset int32, verb string) (*renaming, error) {
	if field := d.planField(offset, verb); field != nil {
		return field, cmp.Or(field.checkFieldUnnamed(), field.checkWritable())
	}
	first := d.referenceAt(offset)
	if first == nil {
		return nil, errors.New("there is no variable or macro here to rename")
	}
	r := d.newRenaming(first.Span, verb)
	r.record, _ = first.Binding.Init.(*core.Record)
	for pending := []*core.Reference{first}; len(pending) > 0; pending = pending[1:] {
		if !r.renamed.matches(pending[0].Binding) {
			sharers, err := r.add(pending[0])
			if err != nil {
				return nil, err
			}
			pending = append(pending, sharers...)
		}
	}
	if err := r.checkComplete(); err != nil {
		return nil, err
	}
	if _, edited := r.prefixes[r.cursor]; !edited {
		return nil, errors.New("there is no variable or macro here to rename")
	}
	return r, r.checkWritable()
}

// add takes in the occurrences that derive their name as start does. It returns the references
// that those occurrences make to other bindings.
func (r *renaming) add(start *core.Reference) ([]*core.Reference, error) {
	b, err := r.scriptDefinition(start.Binding)
	if err != nil {
		return nil, err
	}
	refs, programs, err := r.search(target{b})
	if err != nil {
		return nil, err
	}
	aliases := aliasesAmong(refs)
	origin := aliases.origin(start)
	if home := b.Span.File; origin == nil && home != nil && !r.snapshot.MayEdit(r.ctx, r.file.Path, home.Path) {
		return nil, notOurs(b.Name.Name(), b.Span)
	}
	name, err := r.renamable(b, origin)
	if err == nil && origin == nil {
		err = errors.Join(r.checkSoleDefinition(b, refs), r.checkNoKeyword(b))
	}
	if err != nil {
		return nil, err
	}
	if r.renamed = append(r.renamed, b); r.name == "" {
		r.name = name
	}
	for _, ref := range refs {
		if prefix, ok := cutName(nameAt(ref.Span), name); ok && sameOrigin(aliases.origin(ref), origin) {
			r.prefixes[ref.Span] = prefix
		}
	}
	return referencesIn(programs, func(other *core.Reference) bool {
		_, edited := r.prefixes[other.Span]
		return edited && other.Binding.Name == b.Name && other.Binding.Kind != core.Free && other.Role != core.Mentions
	}), nil
}

func (r *renaming) checkSoleDefinition(b *core.Binding, refs []*core.Reference) error {
	at := slices.IndexFunc(refs, func(ref *core.Reference) bool { return ref.Binding.Kind == core.Free })
	if at < 0 {
		return nil
	}
	definitions, err := r.scriptDefinitions(b.Name)
	if len(definitions) > 1 {
		return fmt.Errorf("%s is defined at both %s and %s, and the use at %s may mean either",
			b.Name.Name(), source.Place(definitions[0].Span), source.Place(definitions[1].Span), source.Place(refs[at].Span))
	}
	return err
}

// checkNoKeyword refuses a keyword parameter. Its name is also in each call, and a call through
// apply or a variable cannot be found.
func (r *renaming) checkNoKeyword(b *core.Binding) (err error) {
	if b.Kind != core.Parameter {
		return nil
	}
	r.walk(b.Span, func(s site) bool {
		if lambda, ok := s.expr.(*core.Lambda); ok {
			for _, clause := range lambda.Clauses {
				if slices.ContainsFunc(clause.Keys, func(key core.Optional) bool { return key.Binding == b }) {
					err = fmt.Errorf("%s is a keyword parameter, and renaming it would break the calls that pass it", b.Name.Name())
				}
			}
		}
		return err == nil
	})
	return err
}

// renamable returns the name that an origin gives to b, or says why the user cannot change it.
func (r *renaming) renamable(b *core.Binding, origin *core.Reference) (string, error) {
	name := b.Name.Name()
	switch {
	case origin != nil:
		return nameAt(origin.Span), nil
	case b.Entry != nil:
		return "", fmt.Errorf("%s is built in, and cannot be renamed", b.Entry.Name)
	case b.Span.File == nil:
		return "", fmt.Errorf("the definition of %s was not found, so it cannot be renamed", name)
	case r.isMadeUp:
	case b.Generated && r.record != nil && !r.record.Generated:
		return "", fmt.Errorf("the record at %s makes the name %s: rename its type or the field", source.Place(b.Span), name)
	case b.Generated || !strings.EqualFold(nameAt(b.Span), name):
		return "", fmt.Errorf("%s is not written where it is defined: the form at %s makes the name up", name, source.Place(b.Span))
	}
	return name, nil
}

// cutName returns what precedes name at the end of a word. Case differs only in text that folds it.
func cutName(word, name string) (prefix string, ok bool) {
	at := len(word) - len(name)
	if at < 0 || !strings.EqualFold(word[at:], name) {
		return "", false
	}
	return word[:at], true
}
