package ide

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/ide/locate"
	"schemelint/analysis/internal/unparse"
	"schemelint/analysis/internal/workspace"
	"schemelint/internal/source"
	"schemelint/parser"
	"schemelint/parser/datum"
)

const expansionWidth = 72

var errNoMacroUse = errors.New("there is no use of a macro here that can be expanded")

// ExpandMacro returns one step of the expansion of the innermost macro use around a range.
func ExpandMacro(ctx context.Context, snapshot *workspace.Snapshot, path string, start, end int32) (string, error) {
	d, err := open(ctx, snapshot, path)
	if err != nil {
		return "", err
	}
	forms := d.formsAt(start)
	if within := locate.FormsWithin(d.tree.Forms, start, end); len(within) > 0 {
		forms = append(forms, within[0])
	}
	for _, n := range slices.Backward(forms) {
		if use := d.macroUse(d.spanOf(n)); use != nil {
			return d.expansion(use), nil
		}
	}
	return "", errNoMacroUse
}

// macroUse returns the use with exactly a span, or nil.
func (d *document) macroUse(span source.Span) *core.MacroUse {
	for _, program := range d.programs {
		for i := range program.MacroUses {
			if use := &program.MacroUses[i]; use.Span == span && use.Expansion != nil {
				return use
			}
		}
	}
	return nil
}

// obstacleAt says why the macro use with exactly a span could not be expanded, or returns "".
func (d *document) obstacleAt(span source.Span) string {
	for _, program := range d.programs {
		for _, obstacle := range program.Obstacles {
			if obstacle.Span == span {
				return obstacle.Cause
			}
		}
	}
	return ""
}

// expansion prints a use's expansion. A variable of the macro's own gets a suffix where the user
// wrote the same name, since hygiene keeps the two apart.
func (d *document) expansion(use *core.MacroUse) string {
	written := map[string]bool{}
	collectWritten(use.Expansion, written)
	clashes := map[datum.Value]*datum.Symbol{}
	d.walk(use.Span, func(s site) bool {
		if ref, ok := s.expr.(*core.Ref); ok {
			if b := ref.Binding; b.Generated && written[b.Name.Name()] && b.Span == use.Span {
				clashes[b.Name] = unusedName(b.Name.Name(), written)
			}
		}
		return true
	})
	renamed := renameInserted(*use.Expansion, clashes)
	return unparse.Code(renamed.Datum(), expansionWidth)
}

// collectWritten gathers the names that come from the use. spelling knows no others.
func collectWritten(n *parser.Node, names map[string]bool) {
	names[locate.Spelling(n)] = true
	for i := range n.Children {
		collectWritten(&n.Children[i], names)
	}
}

func unusedName(base string, taken map[string]bool) *datum.Symbol {
	for i := 1; ; i++ {
		if name := fmt.Sprint(base, ".", i); !taken[name] {
			return datum.Intern(name)
		}
	}
}

// renameInserted returns a copy in which the names that the template inserted are replaced.
func renameInserted(n parser.Node, replacements map[datum.Value]*datum.Symbol) parser.Node {
	if n.Kind == parser.Symbol && locate.Spelling(&n) == "" && replacements[n.Datum()] != nil {
		n.Value = replacements[n.Datum()]
	}
	isQuoted := len(n.Children) == 2 && n.Children[0].Kind == parser.Symbol && n.Children[0].Datum() == datum.Intern("quote")
	if len(replacements) > 0 && n.Flags&parser.Generated != 0 && !isQuoted {
		n.Children = slices.Clone(n.Children)
		for i, child := range n.Children {
			n.Children[i] = renameInserted(child, replacements)
		}
	}
	return n
}
