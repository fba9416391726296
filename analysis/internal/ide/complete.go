package ide

import (
	"cmp"
	"context"
	"slices"
	"strings"

	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/ide/locate"
	"schemelint/analysis/internal/imports"
	"schemelint/analysis/internal/library"
	"schemelint/analysis/internal/workspace"
	"schemelint/internal/diag"
	"schemelint/internal/source"
	"schemelint/parser"
	"schemelint/parser/datum"
)

// maxCompletions is how many are offered before anything is typed, and maxMatches after.
const (
	maxCompletions = 500
	maxMatches     = 100
)

// Completion is a name that may be written at the cursor.
type Completion struct {
	Label string
	Kind  Kind
	// IsFile means that the label names a file, so that Kind says nothing.
	IsFile bool
	// Signature, Doc and Library describe the name. Each may be empty.
	Signature, Doc, Library string
	// Edit writes the name over the whole word, and Imports makes it visible where it is not yet.
	Edit    diag.Edit
	Imports []diag.Edit
}

// distance ranks where a name comes from. A lesser one is nearer.
type distance uint8

const (
	inScope distance = iota
	inUnit
	inNearbyText
	inUserLibrary
	inBuiltinLibrary
	inImplementation
	inOtherScript
	notImported
)

// candidate is a name with its binding or its entry, or with neither if it is only a word.
type candidate struct {
	name    string
	binding *core.Binding
	entry   *library.Entry
	// library is the library to import, at the distance notImported.
	library  string
	distance distance
	// order ranks candidates at one distance.
	order int32
	grade grade
	// weight tells how likely the name is to be wanted.
	weight float64
}

// completer gathers the candidates for one word.
type completer struct {
	*document
	// word is the text to replace, and typed its part before the cursor.
	word       source.Span
	typed      string
	unit       *core.Unit
	candidates []candidate
	offered    map[string]bool
}

// Complete lists what may be written at offset, the likeliest first.
func Complete(ctx context.Context, snapshot *workspace.Snapshot, path string, offset int32) ([]Completion, error) {
	d, err := openAround(ctx, snapshot, path, offset, false)
	if err != nil {
		return nil, err
	}
	c := &completer{document: d, word: d.span(offset, offset), offered: map[string]bool{}}
	around := locate.NodesAround(d.tree, offset)
	if next := locate.NodesOver(d.tree, offset); len(next) > 0 && next[len(next)-1].Kind == parser.Symbol {
		around = next
	}
	if last := len(around) - 1; last >= 0 && len(around[last].Children) == 0 && !locate.HasParentheses(around[last]) {
		c.word, around = d.spanOf(around[last]), around[:last]
		c.typed = d.file.Text[c.word.Start:min(offset, c.word.End)]
	}
	c.unit = d.unitAt(anchor(around, c.word.Start))
	if files, ok := c.inFileName(around); ok {
		return files, ctx.Err()
	}
	_, inComment := locate.CommentAround(d.tree, offset)
	if inComment || offset > c.word.End || strings.ContainsAny(c.word.Text(), "\"\r\n") {
		return nil, nil
	}
	if strings.HasPrefix(c.typed, "#") {
		c.offerModuleOptions(around)
		c.offerKeywords(around)
		return c.completions(), ctx.Err()
	}
	if completions, ok := c.inImport(around); ok {
		return completions, ctx.Err()
	}
	if completions, ok := c.inModuleReference(around); ok {
		return completions, ctx.Err()
	}
	if c.offerModuleOptions(around) {
		return c.completions(), ctx.Err()
	}
	isNumber := isNumeric(c.typed) && c.referenceAt(offset) == nil
	if c.unit == nil || isNumber || c.bindsNewName(around) {
		return nil, nil
	}
	c.offerLocals(anchor(around, c.word.Start))
	c.offerTopLevel()
	c.offerNearbyWords(around)
	c.offerFromElsewhere()
	c.weigh(around)
	return c.completions(), ctx.Err()
}

func isNumeric(word string) bool { return word != "" && strings.Trim(word, "0123456789./") == "" }

// anchor returns the offset whose scope counts. The parser ends an unclosed list at its last
// element, so a cursor after that stands in the scope of the list's last character.
func anchor(around []*parser.Node, offset int32) int32 {
	if len(around) > 0 {
		return min(offset, around[len(around)-1].End-1)
	}
	return offset
}

func (c *completer) wants(name string) (grade, bool) {
	g := gradeOf(name, strings.TrimPrefix(c.typed, "|"))
	return g, g != noMatch && !c.offered[name]
}

func (c *completer) offer(found candidate) {
	var ok bool
	if found.grade, ok = c.wants(found.name); ok {
		c.offered[found.name] = true
		c.candidates = append(c.candidates, found)
	}
}

func (c *completer) offerLocals(offset int32) {
	var locals []*core.Binding
	for _, program := range c.programs {
		for _, b := range program.Bindings {
			if b.Scope.Start <= offset && offset < b.Scope.End && c.owns(b.Scope) && !b.TopLevel() && b.Span != c.word {
				locals = append(locals, b)
			}
		}
	}
	slices.SortStableFunc(locals, func(a, b *core.Binding) int {
		return cmp.Or(cmp.Compare(b.Scope.Start, a.Scope.Start), cmp.Compare(a.Scope.End, b.Scope.End), cmp.Compare(b.Span.Start, a.Span.Start))
	})
	for i, b := range locals {
		c.offer(candidate{name: b.Name.Name(), binding: b, distance: inScope, order: int32(i)})
	}
}

func (c *completer) offerTopLevel() {
	for name := range c.unit.Names.Spellings {
		if _, ok := c.wants(name); !ok {
			continue
		}
		b := c.unit.Names.Lookup(datum.Intern(name))
		found := candidate{name: name, binding: b, distance: inUserLibrary}
		switch {
		case b == nil, b.Entry != nil && b.Entry.IsUnpublished():
			continue
		case b.Span == c.word:
			c.offered[found.name] = true
		case b.Entry != nil && b.Entry.Form == "" && c.keepsBack(name):
			continue
		case b.Entry != nil && (b.Entry.Doc != "" || b.Entry.Form != ""):
			found.distance = inBuiltinLibrary
		case b.Entry != nil:
			found.distance = inImplementation
		case b.Unit == c.unit:
			found.distance = inUnit
		}
		c.offer(found)
	}
}

// offerNearbyWords serves code whose bindings are unknown, because its macro is opaque or its
// form is not finished: it offers the names that such code has before the cursor.
func (c *completer) offerNearbyWords(around []*parser.Node) {
	if len(around) == 0 {
		return
	}
	form := c.span(around[0].Start, c.word.Start)
	words := referencesIn(c.programs, func(r *core.Reference) bool {
		return r.Role == core.Mentions && r.Binding.Kind == core.Free && form.Contains(r.Span)
	})
	for _, r := range slices.Backward(words) {
		c.offer(candidate{name: r.Binding.Name.Name(), distance: inNearbyText, order: -r.Span.Start})
	}
}

// offerKeywords offers the keyword parameters of the call that the cursor is an operand of.
func (c *completer) offerKeywords(around []*parser.Node) {
	if len(around) == 0 || locate.Head(around[len(around)-1]) == "" || !strings.HasPrefix(c.typed, "#:") {
		return
	}
	operator := c.referenceAt(around[len(around)-1].Children[0].Start)
	if operator == nil || !isUse(operator) {
		return
	}
	for _, usage := range c.usages(operator.Binding, operator.Span.Text()) {
		for _, span := range splitUsage(usage).spans {
			if parameter := usage[span[0]:span[1]]; strings.HasPrefix(parameter, "#:") {
				c.offer(candidate{name: parameter, order: span[0]})
			}
		}
	}
}

func (c *completer) completions() []Completion {
	slices.SortFunc(c.candidates, compareCandidates)
	limit := maxMatches
	if c.typed == "" {
		limit = maxCompletions
	}
	var completions []Completion
	for _, found := range c.candidates {
		if len(completions) == limit {
			break
		}
		if completion, ok := c.completion(found); ok {
			completions = append(completions, completion)
		}
	}
	return completions
}

func (c *completer) completion(found candidate) (Completion, bool) {
	label := written(found.name)
	result := Completion{Label: label, Library: found.library, Edit: diag.Edit{Span: c.word, NewText: label}}
	b := found.binding
	if found.entry != nil {
		b = &core.Binding{Kind: core.Builtin, Entry: found.entry}
	}
	if b != nil {
		result.Kind, result.Signature, result.Doc = kindOf(b), c.usage(b, label), withoutMarks(c.documentation(b))
		if b.Entry != nil && strings.HasPrefix(b.Entry.Library, "(") {
			result.Library = cmp.Or(result.Library, b.Entry.Library)
		} else if b.Unit != nil && b.Unit != c.unit {
			result.Library = cmp.Or(result.Library, b.Unit.Name)
		}
	}
	if found.distance != notImported {
		return result, true
	}
	edit, ok := imports.Add(c.unit, found.library, label)
	result.Imports = []diag.Edit{edit}
	// The protocol has no way to edit another file here, such as the one that includes this one.
	return result, ok && c.owns(edit.Span) && !c.touches(c.word, edit.Span.Start)
}
