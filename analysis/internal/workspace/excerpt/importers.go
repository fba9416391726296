package excerpt

import (
	"maps"
	"slices"

	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/expand"
	"schemelint/internal/source"
	"schemelint/parser/datum"
)

// Variables is a set of top-level variables, of any programs.
type Variables map[*core.Binding]bool

// Changes lists the variables of a library in which its importers may see a later version differ. It
// reports false if more has changed than the values of some variables: an export, a macro, an effect.
func Changes(before, after *Version) (changed []*core.Binding, ok bool) {
	before.Ledger.Settle()
	after.Ledger.Settle()
	sameOutside := func(a, b *core.Unit) bool {
		sameName := func(x, y *core.Binding) bool { return x.Name == y.Name }
		return a.HasEffects() == b.HasEffects() && a.OpenExports == b.OpenExports && maps.EqualFunc(a.Exports, b.Exports, sameName)
	}
	if before.Ledger.Irregular || after.Ledger.Irregular || !before.Ledger.SameUnits(after.Ledger) ||
		!slices.EqualFunc(before.Program.Units, after.Program.Units, sameOutside) || len(before.Trees) != len(after.Trees) {
		return nil, false
	}
	files := map[string]*source.File{}
	for file := range after.Trees {
		files[file.Path] = file
	}
	for old := range before.Trees {
		if now := files[old.Path]; now != old && (now == nil || !sameDeclarations(before, old, after, now)) {
			return nil, false
		}
	}
	old, oldEffects := plainForms(before)
	now, effects := plainForms(after)
	if !slices.Equal(oldEffects, effects) {
		return nil, false
	}
	names := map[*datum.Symbol]bool{}
	before.Ledger.Differences(after.Ledger, func(name *datum.Symbol) { names[name] = true })
	// A definition that has come or gone changes what the name means in the forms that have stayed.
	for _, f := range before.Ledger.Forms {
		if len(names) > 0 && (f.Kind >= expand.Declaration || f.Binding == nil || now.holds(f)) {
			uses := false
			before.Ledger.Names(f, func(name *datum.Symbol) { uses = uses || names[name] })
			if uses {
				return nil, false
			}
		}
	}
	named := map[*datum.Symbol]bool{}
	noteEdited := func(v *Version, forms, others definitions) {
		for key, f := range forms {
			if !others.holds(f) {
				names[key.name] = true
				v.Ledger.Names(f, func(name *datum.Symbol) { named[name] = true })
			}
		}
	}
	noteEdited(before, old, now)
	noteEdited(after, now, old)
	for _, unit := range before.Program.Units {
		for _, b := range unit.Body.Bindings {
			// An edited procedure may have begun or ceased to change a variable that it names.
			_, isProcedure := b.Init.(*core.Lambda)
			if names[b.Name] || (named[b.Name] && (b.Assigned || !isProcedure)) {
				changed = append(changed, b)
			}
		}
	}
	return changed, true
}

type definitions map[definitionKey]*expand.Form

type definitionKey struct {
	unit string
	name *datum.Symbol
}

func keyOf(f *expand.Form) definitionKey { return definitionKey{f.Binding.Unit.Name, f.Binding.Name} }

// holds reports whether one of the definitions has the text of f.
func (d definitions) holds(f *expand.Form) bool {
	other := d[keyOf(f)]
	return other != nil && other.Span.Text() == f.Span.Text()
}

// plainForms returns the definitions of variables, and the texts of the top-level expressions.
func plainForms(v *Version) (defined definitions, effects []string) {
	defined = definitions{}
	for _, f := range v.Ledger.Forms {
		switch {
		case f.Kind >= expand.Declaration:
		case f.Binding != nil && defined[keyOf(f)] == nil:
			defined[keyOf(f)] = f
		default:
			effects = append(effects, f.Span.Text())
		}
	}
	return defined, effects
}

// CodeReach returns the variables of other programs whose definitions a program's findings may rest on.
func CodeReach(program *core.Program) Variables {
	reached := MacroReach(program)
	for _, unit := range program.Units {
		reached.addFrom(unit.Body)
	}
	maps.DeleteFunc(reached, func(b *core.Binding, _ bool) bool { return b.Unit.Program == program })
	return reached
}

// MacroReach returns the variables whose definitions a program's expansion may rest on.
func MacroReach(program *core.Program) Variables {
	reached := Variables{}
	for _, unit := range program.Units {
		for _, helper := range expand.Helpers(unit) {
			reached.addFrom(&core.Ref{Binding: helper})
		}
		for _, code := range unit.Transformers {
			reached.addFrom(code)
		}
	}
	return reached
}

// addFrom adds the globals that some code names, those that their definitions name, and so on.
func (v Variables) addFrom(code core.Expr) {
	todo := []core.Expr{code}
	add := func(b *core.Binding) {
		if b.Kind == core.Global && !v[b] {
			v[b], todo = true, append(todo, b.Init)
		}
	}
	for i := 0; i < len(todo); i++ {
		core.Walk(todo[i], func(e core.Expr) bool {
			switch e := e.(type) {
			case *core.Ref:
				add(e.Binding)
			case *core.Set:
				add(e.Target.Binding)
			case *core.Opaque:
				for _, b := range e.Mentions {
					add(b)
				}
			}
			return true
		})
	}
}
