// Package state is the one account of what may change a program's values, besides its own core
// forms. Hover and value flow both ask it, so that neither trusts what the other doubts.
//
//	(define width 1)               ; lib.scm
//	(define (run) (* width 2))
//
//	(load "lib.scm")               ; main.scm
//	(set! width 9) (run)           ; so (* width 2) is not 2
//
// It has three sources. Powers tells what a built-in can do beyond its entry in the tables, such as
// reach a variable by its name (powers.go). Facts tell what one file does to names that are not
// its own locals (facts.go). A Project indexes the facts of all files, and knows which of them load
// each other (project.go). An Account puts them together for one program.
package state

import (
	"maps"
	"slices"

	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/library"
	"schemelint/internal/dialect"
	"schemelint/parser/datum"
)

// Account tells what may change the values of one program. It is not safe for concurrent use.
type Account struct {
	program *core.Program
	// project is nil where no other file is known.
	project func() *Project
	// asked lists the keys of assigned.
	asked []*core.Binding
	// askedPairs means that ChangesPairs was called, and changesPairs is its answer.
	askedPairs, changesPairs bool

	assigned map[*core.Binding]bool
	texts    map[*core.Program]*text
	// linked and imported hold paths. Like printed, they are nil until they are needed.
	linked, imported map[string]bool
	printed          map[*datum.Symbol]bool
}

// Of returns the account of a program. It calls project, which may be nil, only when it has to.
func Of(program *core.Program, project func() *Project) *Account {
	return &Account{program: program, project: project, assigned: map[*core.Binding]bool{}, texts: map[*core.Program]*text{}}
}

// Reconsider returns an account with a project, for one that had none or another, and reports whether that
// answers any question otherwise. Most files need never wait for the facts of the others. It does
// not change a, and so may be called by several goroutines.
func (a *Account) Reconsider(project func() *Project) (*Account, bool) {
	informed := Of(a.program, project)
	differs := slices.ContainsFunc(a.asked, func(b *core.Binding) bool { return informed.isWritten(b) != a.assigned[b] })
	if differs || (a.askedPairs && informed.ChangesPairs() != a.changesPairs) {
		return informed, true
	}
	return informed, len(a.asked) > 0 && !maps.Equal(informed.printers(), a.printed)
}

// Rebinds reports whether code that is not in the core forms of a variable's program may assign
// it, define it again or add methods to it, at any time. Nothing is then known of its value.
func (a *Account) Rebinds(b *core.Binding) bool {
	switch {
	case b.Unit == nil || b.Kind != core.Global && b.Kind != core.Builtin:
		return false
	case b.Kind == core.Global && !b.HoldsProcedure() && a.textOf(b.Unit.Program).mayReset(b):
		return true
	}
	answer, known := a.assigned[b]
	if !known {
		answer = a.project != nil && a.isWritten(b)
		a.asked, a.assigned[b] = append(a.asked, b), answer
	}
	return answer
}

func (a *Account) isWritten(b *core.Binding) bool {
	for file, w := range a.project().writesTo(b.Name) {
		if b.Kind == core.Builtin && a.reachesBuiltin(file, w) || b.Kind == core.Global && a.reachesGlobal(file, w, b) {
			return true
		}
	}
	if b.Kind == core.Global && b.Unit.Name != "" && !b.HoldsProcedure() {
		for _, w := range a.project().writesTo(nil) {
			if w.how == reflects && w.module == b.Unit.Name {
				return true
			}
		}
	}
	return false
}

// reachesBuiltin asks for a link between the files. Otherwise one exercise in a folder that defines
// its own map would leave map unchecked in all the others.
func (a *Account) reachesBuiltin(file *Facts, w write) bool {
	switch w.how {
	case extends, reflects:
		return a.runsWith(file)
	case assigns:
		return !w.own && !a.textOf(a.program).holds(file.path) && a.runsWith(file)
	case defines:
		return !a.textOf(a.program).holds(file.path) && a.isLinked(file)
	case passes, prints:
	}
	return false
}

func (a *Account) reachesGlobal(file *Facts, w write, b *core.Binding) bool {
	unit, text := b.Unit, a.textOf(b.Unit.Program)
	byMacro := w.how == passes && a.project().isSetter(w.operator)
	if byMacro {
		w.how = assigns
	}
	// The core forms show a write of their own files, unless another script has the macro that makes it,
	// or a second load makes it again.
	opaque := byMacro && b.Exposed && !b.Assigned
	repeated := text.reloaded[file.path] && (w.how != defines || b.Assigned)
	switch {
	case w.how == prints:
		return false
	case w.how == reflects && w.module == anyModule:
		return unit.Name == "" || HasOpenTopLevel(unit)
	case w.how == reflects && w.module != "":
		return w.module == unit.Name
	case w.how == reflects:
		return text.holds(file.path) || unit.Program == a.program && a.runsWith(file)
	case text.holds(file.path) && !opaque && !repeated:
		return false
	case w.how == passes && !mayHoldOpenData(b):
		return false
	case unit.Program == a.program && a.isLinked(file):
		return true
	case w.own || !HasOpenTopLevel(unit):
		return false
	case unit.Name != "":
		return b.Exported
	}
	// A script that assigns a name without defining it counts on another script to do so.
	return !file.declaresModule
}

// mayHoldOpenData reports whether a variable may hold an object of which the passes would not expect
// another file to change it. They do expect that of what a library has built and exports.
func mayHoldOpenData(b *core.Binding) bool {
	if constant, ok := b.Init.(*core.Const); ok {
		switch constant.Value.(type) {
		case *datum.Pair, *datum.Vector, *datum.String, *datum.Packed:
			return true
		}
		return false
	}
	return b.Unit.Name == "" && !b.HoldsProcedure()
}

// HasOpenTopLevel reports whether a unit's definitions act as assignments to a shared top level,
// which other code may assign too.
func HasOpenTopLevel(u *core.Unit) bool {
	return u.Script || !dialect.Of(u.Dialect).Traits.ClosedLibraries
}

// IsShared reports whether other files may run before a unit of the program, and call its
// procedures: it is a library, or some file loads it.
func (a *Account) IsShared(u *core.Unit) bool {
	return u.Name != "" || a.project != nil && a.project().isLoaded(a.program.File.Path)
}

// Mutable returns the kinds of object that the project's code may change once it has got hold of
// one. It leaves out the top-level code of the program, which a caller sees for itself.
func (a *Account) Mutable() library.Type {
	if a.project == nil {
		return library.Port
	}
	return library.Port | a.project().mutated(a.textOf(a.program).holds)
}

// ChangesPairs reports whether any code in the project may store into a pair. If none does, a list
// keeps its shape wherever it goes.
func (a *Account) ChangesPairs() bool {
	if !a.askedPairs && a.project != nil {
		a.changesPairs = a.project().mutated(func(string) bool { return false })&library.Pair != 0
		for path := range importedFiles(a.program) {
			unread := a.project().Saved.byPath[path] == nil && a.project().Unsaved.byPath[path] == nil
			a.changesPairs = a.changesPairs || unread
		}
	}
	a.askedPairs = true
	return a.changesPairs
}

// TrustsLists reports whether ChangesPairs has said no, which any file of the project could refute.
func (a *Account) TrustsLists() bool { return a.askedPairs && !a.changesPairs }

// HasPrinters reports whether printing a record may run the user's code.
func (a *Account) HasPrinters() bool { return len(a.printers()) > 0 }

func (a *Account) printers() map[*datum.Symbol]bool {
	if a.printed == nil && a.project != nil {
		a.printed = map[*datum.Symbol]bool{}
		for file, w := range a.project().writesTo(nil) {
			if w.how == prints && a.runsWith(file) {
				a.printed[w.operator] = true
			}
		}
	}
	return a.printed
}

// HasPrinter reports whether the records of a type may print in a way of their own.
func (a *Account) HasPrinter(r *core.Record) bool {
	return a.HasPrinters() && (a.printed[nil] || a.printed[r.Name] || r.Type != nil && a.printed[r.Type.Name])
}

func (a *Account) isLinked(file *Facts) bool {
	if a.linked == nil {
		a.linked = a.project().linkedWith(a.program.File.Path)
	}
	return a.linked[file.path]
}

// runsWith reports whether a file is the program's own, is linked with it by load, or is imported.
func (a *Account) runsWith(file *Facts) bool {
	if a.imported == nil {
		a.imported = importedFiles(a.program)
	}
	return a.imported[file.path] || a.isLinked(file)
}

func importedFiles(program *core.Program) map[string]bool {
	paths, seen := map[string]bool{}, map[*core.Program]bool{program: true}
	for todo := []*core.Program{program}; len(todo) > 0; todo = todo[1:] {
		paths[todo[0].File.Path] = true
		for _, include := range todo[0].Includes {
			if include.File != nil {
				paths[include.File.Path] = true
			}
		}
		for _, unit := range todo[0].Units {
			for _, imported := range unit.Imports {
				if u := imported.Unit; u != nil && !seen[u.Program] {
					seen[u.Program], todo = true, append(todo, u.Program)
				}
			}
		}
	}
	return paths
}
