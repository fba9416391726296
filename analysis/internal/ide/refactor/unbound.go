package refactor

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/finding"
	"schemelint/analysis/internal/ide"
	"schemelint/analysis/internal/ide/locate"
	"schemelint/analysis/internal/workspace"
	"schemelint/internal/diag"
	"schemelint/internal/source"
	"schemelint/parser"
	"schemelint/parser/datum"
)

// Fixes is ide.Fixes. For an unbound name it also offers to export it from an imported library that
// defines it, and to define it.
func Fixes(ctx context.Context, snapshot *workspace.Snapshot, found diag.Diagnostic) ([]diag.Fix, error) {
	fixes, err := ide.Fixes(ctx, snapshot, found)
	if err != nil || finding.Rule(found.Rule) != finding.UnboundIdentifier {
		return fixes, err
	}
	name := found.Span
	files, err := open(ctx, snapshot, name.File.Path)
	if len(files) == 0 {
		return fixes, err
	}
	offer := func(files []*file, planIn func(*file) plan) {
		if r, ok := agreed(files, planIn); ok && r.Refusal == "" {
			fixes = append(fixes, diag.Fix{Title: r.Title, Edits: r.Edits})
		}
	}
	for _, im := range files[0].unitAt(name).Imports {
		if im.Unit == nil || im.Modifiers > 0 {
			continue
		}
		if b := im.Unit.Names.Lookup(datum.Intern(name.Text())); b != nil && b.Unit == im.Unit && b.TopLevel() && !source.IsWithheld(b.Span.File) {
			if home, _ := open(ctx, snapshot, b.Span.File.Path); len(home) > 0 && snapshot.MayEdit(ctx, name.File.Path, b.Span.File.Path) {
				offer(home, func(f *file) plan { return f.addExport(b.Span) })
			}
		}
	}
	offer(files, func(f *file) plan { return f.createDefinition(name) })
	return fixes, ctx.Err()
}

func (f *file) createDefinition(name source.Span) plan {
	n := locate.NodeAt(f.tree, name)
	if n == nil || n.Kind != parser.Symbol {
		return plan{}
	}
	title, definition := "Define the variable "+name.Text(), "(define "+name.Text()+" #f)"
	if call := f.parent(n); call != nil && call.Kind == parser.List && n == &call.Children[0] {
		title = "Define the procedure " + name.Text()
		definition = "(define (" + name.Text() + f.parametersLike(call) + ")" + f.newline() + f.placeholder(n) + ")"
	}
	return plan{title, func() ([]diag.Edit, error) {
		places, err := f.placesForDefinition(name)
		if err != nil {
			return nil, err
		}
		var ways [][]diag.Edit
		for _, place := range places {
			ways = append(ways, []diag.Edit{f.insertAbove(place, definition, 2)})
		}
		return f.firstProved(ways, func(next *file) error {
			if !slices.ContainsFunc(next.defined(locate.Spelling(n)), (*core.Binding).TopLevel) {
				return errors.New("define has no meaning here")
			}
			return nil
		})
	}}
}

// parametersLike names the parameters after those operands of a call that are variables.
func (f *file) parametersLike(call *parser.Node) string {
	var names []string
	for i := 1; i < len(call.Children); i++ {
		operand := &call.Children[i]
		if _, isKeyword := operand.Value.(datum.Keyword); isKeyword {
			names = append(names, ".", "options")
			break
		}
		name, r := f.text(operand), f.referenceAt(f.spanOf(operand))
		isVariable := operand.Kind == parser.Symbol && r != nil && r.Binding.Entry == nil && !r.Binding.IsSyntax()
		for number := i; !isVariable || slices.Contains(names, name) || name == f.text(&call.Children[0]); number++ {
			name, isVariable = fmt.Sprint("arg", number), true
		}
		names = append(names, name)
	}
	return strings.Join(append([]string{""}, names...), " ")
}

// placeholder is the body of a new procedure.
func (f *file) placeholder(name *parser.Node) string {
	b := f.unitAt(f.spanOf(name)).Names.Lookup(datum.Intern("error"))
	switch {
	case b == nil || b.Entry == nil:
		return "#f"
	case b.Entry.Accepts(1):
		return `(error "not implemented:" '` + f.text(name) + ")"
	}
	return "(error '" + f.text(name) + ` "not implemented")` // as in R6RS
}
