package refactor

import (
	"fmt"
	"slices"
	"strings"

	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/ide"
	"schemelint/analysis/internal/ide/locate"
	"schemelint/analysis/internal/imports"
	"schemelint/internal/diag"
	"schemelint/internal/source"
	"schemelint/parser"
)

func (f *file) inlineVariable(selection source.Span) plan {
	r := f.referenceAt(selection)
	if r == nil || r.Binding.Span.File != f.source || r.Binding.Kind != core.Local && r.Binding.Kind != core.Global {
		return plan{}
	}
	// The form is (name value) or (define name value).
	b := r.Binding
	form := locate.NodeAt(f.tree, b.Form)
	if form == nil || b.Init == nil || b.ByMacro || isDefinition(b.Init) {
		return plan{}
	}
	if size := len(form.Children); size < 2 || size > 3 || f.spanOf(&form.Children[size-2]) != b.Span {
		return plan{}
	}
	return plan{"Inline " + b.Span.Text(), func() ([]diag.Edit, error) {
		variables := slices.DeleteFunc(f.defined(b.Name.Name()), func(other *core.Binding) bool { return other.Span != b.Span })
		uses, err := f.usesToInline(b, variables)
		if err != nil {
			return nil, err
		}
		value := f.spanOf(&form.Children[len(form.Children)-1])
		var edits []diag.Edit
		for _, use := range uses {
			if value.Contains(use) {
				return nil, fmt.Errorf("%s refers to itself", b.Span.Text())
			}
			edits = append(edits, replace(use, value.Text()))
		}
		for _, variable := range variables {
			if err := f.checkInterchangeable(variable); err != nil {
				return nil, err
			}
		}
		return f.firstProved(f.waysToUnbind(form, value, edits), func(next *file) error {
			return checkSameMeaning(f.program, dissolve(variables), next.program, reading{})
		})
	}}
}

// usesToInline lists all the uses of a variable, in order, if each only reads it in this file.
func (f *file) usesToInline(b *core.Binding, variables []*core.Binding) ([]source.Span, error) {
	name, x := b.Span.Text(), f.forms()
	if b.Exported && !b.Unit.Script {
		return nil, fmt.Errorf("%s is exported", name)
	}
	read := map[source.Span]bool{}
	for _, variable := range variables {
		if f.mayChange(variable) {
			return nil, fmt.Errorf("%s may be assigned, or defined again", name)
		}
		if x.binders[variable] == nil {
			return nil, fmt.Errorf("%s is bound in the code of a macro", name)
		}
		for _, use := range x.uses[variable] {
			read[use.Span] = true
		}
	}
	uses, err := ide.Occurrences(f.ctx, f.snapshot, f.source.Path, b.Span.Start, "inline")
	if err != nil {
		return nil, err
	}
	uses = slices.DeleteFunc(uses, func(use source.Span) bool { return use == b.Span })
	for _, use := range uses {
		if use.File != f.source {
			return nil, fmt.Errorf("%s is used in another file, at %s", name, source.Place(use))
		}
		if !read[use] {
			return nil, fmt.Errorf("%s is used at %s, in a macro or in code that is not expanded", name, source.Place(use))
		}
	}
	if len(uses) == 0 {
		return nil, fmt.Errorf("%s is never used", name)
	}
	return uses, nil
}

// waysToUnbind adds the removal of a binding to the edits of its uses, the neatest way first.
func (f *file) waysToUnbind(form *parser.Node, value source.Span, uses []diag.Edit) (ways [][]diag.Edit) {
	var let *parser.Node
	if pairs := f.parent(form); len(form.Children) == 2 && pairs != nil && len(pairs.Children) == 1 {
		let = f.parent(pairs)
	}
	if let == nil || len(let.Children) < 3 {
		removal := f.remove(form)
		if comments := f.strandedComments(f.spanOf(form), value); comments != "" {
			removal = diag.Edit{Span: f.spanOf(form), NewText: comments}
		}
		return [][]diag.Edit{append(uses, removal)}
	}
	body := f.span(let.Children[2].Start, let.Children[len(let.Children)-1].End)
	if slices.ContainsFunc(uses, func(use diag.Edit) bool { return !body.Contains(use.Span) }) {
		return [][]diag.Edit{append(uses, f.remove(form))}
	}
	comments, text := f.strandedComments(f.spanOf(let), value, body), spliced(body, uses...)
	for _, replacement := range []string{text, "(begin" + f.newline() + text + ")", "(let ()" + f.newline() + text + ")"} {
		ways = append(ways, []diag.Edit{replace(f.spanOf(let), comments+replacement)})
	}
	return ways
}

// remove also takes away one of the blank lines around a form that stands apart.
func (f *file) remove(n *parser.Node) diag.Edit {
	edit, blank := imports.Delete(f.spanOf(n)), f.newline()
	before, after := f.source.Text[:edit.Span.Start], f.source.Text[edit.Span.End:]
	if (before == "" || strings.HasSuffix(before, blank+blank)) && strings.HasPrefix(after, blank) {
		edit.Span.End += int32(len(blank))
	}
	return edit
}
