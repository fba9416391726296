package ide

// A renaming is right if every name means afterwards what it meant before. Rather than model
// scopes a second time, checkMeaning applies the edits to a scratch snapshot, expands the files
// again, and compares. That covers capture in both directions, through macros and across files.

import (
	"cmp"
	"fmt"
	"path/filepath"
	"slices"

	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/ide/rewrite"
	"schemelint/internal/diag"
	"schemelint/internal/source"
	"schemelint/parser/datum"
)

func (r *renaming) checkMeaning(name string, edits []diag.Edit) error {
	var words []string
	for _, b := range r.renamed {
		if isNonLocal(b) {
			words = append(words, r.name, name)
		}
	}
	before, err := r.programsSpelling(words...)
	if err != nil {
		return err
	}
	if err := r.checkVacant(before, name); err != nil {
		return err
	}
	change := renamed{rewrite.New(edits)}
	scratch := r.snapshot.Scratch(change.Texts())
	for _, old := range before {
		if !change.affects(old) {
			continue
		}
		programs, err := scratch.Programs(r.ctx, old.File.Path)
		if err != nil {
			return err
		}
		for _, next := range programs {
			if next.File.Path != old.File.Path {
				continue
			}
			if err := cmp.Or(change.compare(old, next, r.data), compareRuns(old, next, r.name, name)); err != nil {
				return fmt.Errorf("cannot rename %s to %s: %w", r.name, name, err)
			}
		}
	}
	return nil
}

// checkVacant refuses a top-level name that is taken, even where nothing uses its present meaning.
func (r *renaming) checkVacant(programs []*core.Program, name string) error {
	if slices.ContainsFunc(r.renamed, isSharedByScripts) {
		if err := r.checkScripts(programs, datum.Intern(name)); err != nil {
			return err
		}
	}
	prefixes := map[string]bool{}
	for _, prefix := range r.prefixes {
		prefixes[prefix] = true
	}
	for _, program := range programs {
		for _, unit := range program.Units {
			for prefix := range prefixes {
				if old := unit.Names.Lookup(datum.Intern(prefix + r.name)); old == nil || !r.renamed.matches(old) {
					continue
				}
				if taken := unit.Names.Lookup(datum.Intern(prefix + name)); taken != nil && taken.Kind != core.Free {
					return fmt.Errorf("cannot rename %s to %s: in %s, %s is already %s",
						r.name, name, filepath.Base(program.File.Path), prefix+name, describe(taken))
				}
			}
		}
	}
	return nil
}

// checkScripts refuses a name that would change which script's definition a free name means.
func (r *renaming) checkScripts(programs []*core.Program, name *datum.Symbol) error {
	free := referencesIn(programs, func(ref *core.Reference) bool {
		return isFreeInScript(ref.Binding) && (ref.Binding.Name == name || r.renamed.matches(ref.Binding))
	})
	for _, ref := range free {
		if ref.Binding.Name == name && ref.Role != core.Mentions {
			return fmt.Errorf("cannot rename %s to %s: it would capture the %[2]s at %s", r.name, name.Name(), source.Place(ref.Span))
		}
	}
	if len(free) == 0 {
		return nil
	}
	rivals, err := r.scriptDefinitions(name)
	if len(rivals) > 0 {
		return fmt.Errorf("cannot rename %s to %s: that is already %s", r.name, name.Name(), describe(rivals[0]))
	}
	return err
}

// describe completes "x is ...".
func describe(b *core.Binding) string {
	switch {
	case b.Entry != nil:
		return "the built-in " + b.Entry.Name
	case b.Span.File == nil:
		return "unbound"
	}
	return fmt.Sprintf("the %s defined at %s", kindOf(b), source.Place(b.Span))
}

// renamed is the edits of a renaming.
type renamed struct{ rewrite.Edits }

// affects reports whether a program has edited text, or may import a name from some.
func (w renamed) affects(program *core.Program) bool {
	if w.Edits[program.File.Path] != nil {
		return true
	}
	for _, unit := range program.Units {
		if slices.ContainsFunc(unit.Imports, func(imp *core.Import) bool { return imp.Unit != nil }) {
			return true
		}
	}
	return slices.ContainsFunc(program.Includes, func(include core.Include) bool {
		return include.File != nil && w.Edits[include.File.Path] != nil
	})
}

// link says that the occurrence at one place refers to the binding at another.
type link struct{ use, binding identity }

func (w renamed) link(r *core.Reference) link {
	l := link{use: identity{home: r.Span.File.Path, start: w.Moved(r.Span.File.Path, r.Span.Start)}}
	if r.Binding.Entry != nil {
		l.binding = identify(r.Binding)
	} else if span := r.Binding.Span; span.File != nil && r.Binding.Kind != core.Free {
		l.binding = identity{home: span.File.Path, start: w.Moved(span.File.Path, span.Start)}
	}
	return l
}

// compare says how the program after the edits differs in meaning from the one before.
func (w renamed) compare(old, next *core.Program, data map[source.Span]bool) error {
	links, meanings := map[link]bool{}, map[identity]*core.Binding{}
	for i := range next.References {
		l := (renamed{}).link(&next.References[i])
		links[l], meanings[l.use] = true, next.References[i].Binding
	}
	broken := referencesIn([]*core.Program{old}, func(r *core.Reference) bool {
		// A template that binds a name of its own mentions it too, and then nothing is at stake.
		l := w.link(r)
		return !links[l] && !data[r.Span] && (r.Role != core.Mentions || meanings[l.use] != nil)
	})
	if len(broken) > 0 {
		r := broken[0]
		if now := meanings[w.link(r).use]; now != nil && now.Kind != core.Free {
			return fmt.Errorf("the %s at %s would be captured by %s", r.Span.Text(), source.Place(r.Span), describe(now))
		}
		return fmt.Errorf("the %s at %s would lose its meaning", r.Span.Text(), source.Place(r.Span))
	}
	if err := w.newProblem(old, next); err != nil {
		return err
	}
	return w.compareForms(old, next)
}

// use is a variable in the core forms.
type use struct {
	span    source.Span
	binding *core.Binding
}

func usesIn(program *core.Program) (uses []use) {
	for e := range program.Forms() {
		switch e := e.(type) {
		case *core.Ref:
			uses = append(uses, use{e.Span, e.Binding})
		case *core.Set:
			uses = append(uses, use{e.Span, e.Target.Binding})
		case *core.Opaque:
			for _, b := range e.Mentions {
				uses = append(uses, use{e.Span, b})
			}
		}
	}
	return uses
}

// compareForms covers the names that are not written where they are used, and so have no
// reference: those that a macro inserts in order to capture.
func (w renamed) compareForms(old, next *core.Program) error {
	counts := map[link]int{}
	count := func(w renamed, uses []use, step int) {
		for _, u := range uses {
			if u.span.File != nil {
				counts[w.link(&core.Reference{Span: u.span, Binding: u.binding})] += step
			}
		}
	}
	before, after := usesIn(old), usesIn(next)
	count(w, before, 1)
	count(renamed{}, after, -1)
	for _, u := range before {
		if u.span.File != nil && counts[w.link(&core.Reference{Span: u.span, Binding: u.binding})] > 0 {
			return fmt.Errorf("the %s that a macro uses at %s would change its meaning", u.binding.Name.Name(), source.Place(u.span))
		}
	}
	for _, u := range after {
		if u.span.File != nil && counts[(renamed{}).link(&core.Reference{Span: u.span, Binding: u.binding})] < 0 {
			return fmt.Errorf("it would capture the %s that a macro uses at %s", u.binding.Name.Name(), source.Place(u.span))
		}
	}
	return nil
}

func (w renamed) newProblem(old, next *core.Program) error {
	known := map[identity]bool{}
	for _, p := range old.Problems {
		known[identity{p.Span.File.Path, w.Moved(p.Span.File.Path, p.Span.Start), string(p.Rule)}] = true
	}
	for _, p := range next.Problems {
		if !known[identity{p.Span.File.Path, p.Span.Start, string(p.Rule)}] {
			return fmt.Errorf("at %s, %s", source.Place(p.Span), p.Message)
		}
	}
	return nil
}
