package expand

import (
	"slices"

	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/expand/importset"
	"schemelint/analysis/internal/expand/scope"
	"schemelint/analysis/internal/expand/syntax"
	"schemelint/analysis/internal/expand/unknown"
	"schemelint/analysis/internal/library"
	"schemelint/internal/source"
	"schemelint/parser/datum"
)

// topLevel is the environment of a unit. Imported names are looked up when first used, never
// copied in, so importing a large library costs nothing.
type topLevel struct {
	unit  *core.Unit
	body  body
	names scope.SymbolMap[topName]
	// defined lists the names that the unit defines, in order.
	defined []*datum.Symbol
	// definitions counts those of any name, also of one that has had another.
	definitions int
	// introduced holds definitions whose names a macro made. Many systems do not rename those:
	//
	//	(define-syntax setup (syntax-rules () ((_) (define ready #t))))
	//	(setup) (display ready)
	introduced map[*datum.Symbol]*core.Binding
	imports    importset.List
	exports    exportList
	unknown    unknown.Names
	// guessedSyntax means that standard keywords were assumed to come from an unresolved import.
	guessedSyntax bool
	// elsewhere holds the names that clauses for other implementations define.
	elsewhere []*datum.Symbol
	// loaded holds the files whose definitions were taken through load.
	loaded       map[*source.File]bool
	missingFiles int
	// emptyLists are the places where () stands as an expression, which some systems allow.
	emptyLists []source.Span
	// scanned holds the forms of a finished unit, until it is frozen.
	scanned []item
	// helpers holds, in an outline, the values of the definitions that its macros may need, which
	// wanted lists until then.
	helpers map[*core.Binding]core.Expr
	wanted  []*core.Binding
	// properties holds what its define-property forms attach to bindings.
	properties map[property]*macro
	// helpersRun lists the helpers, of any unit, that were run while this one was expanded.
	helpersRun []*core.Binding
	// position is the index of the form being expanded.
	position int
	// generation grows with each import, and outdates the look-ups made before it: fold is unbound
	// in (fold + 0 xs) (use-modules (srfi srfi-1)) only until the second form.
	generation int32
	// sealed means that the unit is an R7RS or R6RS library or program, whose imports are immutable.
	sealed   bool
	finished bool
	// frozen means that expansion has ended: the unit is shared, and nothing may be written.
	frozen bool
}

// topName is what a name means at a top level.
type topName struct {
	top *topLevel
	// definition is the latest of the unit's own; earlier ones are chained behind it.
	definition *definition
	// outer is the imported, built-in or free binding, once it was looked up.
	outer *core.Binding
	via   *core.Import
	// rival is another import that gives the name a different binding.
	rival      *core.Import
	generation int32
	// entry is its number in the ledger, from 1.
	entry   int32
	unbound bool
}

type definition struct {
	binding  *core.Binding
	position int
	earlier  *definition
}

func (r *resolver) newTopLevel(name string, span source.Span) *topLevel {
	top := &topLevel{generation: 1, imports: importset.List{Dialect: r.options.Dialect}}
	top.unit = &core.Unit{Name: name, Span: span, Program: r.program, Dialect: r.options.Dialect, Names: top}
	top.body = body{top: top}
	r.tops = append(r.tops, top)
	return top
}

func (r *resolver) newScript(span source.Span) *topLevel {
	top := r.newTopLevel("", span)
	top.imports.Defaults, top.unit.Script = library.Default(r.options.Dialect), true
	return top
}

func (r *resolver) topName(top *topLevel, symbol *datum.Symbol) *topName {
	name := top.names.Get(symbol)
	if name == nil {
		name = r.nameSlab.Add(topName{top: top})
		top.names.Set(symbol, name)
	}
	return name
}

func (r *resolver) resolveTop(top *topLevel, symbol *datum.Symbol) meaning {
	switch {
	case top == nil:
		return meaning{binding: builtinMacroName(symbol)}
	case top.frozen:
		return meaning{binding: r.resolveShared(top, symbol)}
	}
	name := r.topName(top, symbol)
	if r.ledger != nil {
		r.noteLookup(name, symbol)
	}
	d := name.definition
	for d != nil && d.earlier != nil && d.position > top.position {
		d = d.earlier
	}
	if d != nil && d.position < top.position {
		return meaning{binding: d.binding}
	}
	if name.generation != top.generation {
		r.lookOutside(name, symbol)
	}
	if d != nil && (name.outer.Kind == core.Free || !r.seesOuterFirst(top, name.outer, d)) {
		return meaning{binding: d.binding}
	}
	if name.unbound && top.introduced[symbol] != nil {
		return meaning{binding: top.introduced[symbol]}
	}
	return meaning{name.outer, name}
}

// seesOuterFirst reports whether a form that comes no later than a definition still sees the
// import that it replaces, as in (define old-car car) (define (car x) ...).
func (r *resolver) seesOuterFirst(top *topLevel, outer *core.Binding, d *definition) bool {
	if d.position > top.position && (outer.IsSyntax() || d.binding.IsSyntax()) {
		return !top.sealed
	}
	return r.procedures == 0 && !d.binding.IsSyntax() && top == r.top
}

// lookOutside finds what a name means apart from the unit's own definitions.
func (r *resolver) lookOutside(name *topName, symbol *datum.Symbol) {
	top := name.top
	found, via, rival := top.imports.Lookup(symbol, true)
	name.generation, name.via, name.rival = top.generation, via, rival
	name.unbound = found.Missing()
	if name.unbound && top.guessKeyword(symbol, &found) {
		name.unbound = false
	}
	if old := name.outer; old != nil && found.Binding == nil && old.Entry == found.Entry && r.owns(old) && old.Span.File == nil {
		return
	}
	if name.outer = found.Binding; name.outer == nil {
		name.outer = r.bindingSlab.Add(outerBinding(symbol, found.Entry, top.unit))
		name.outer.Serial = r.nextSerial()
	}
}

// outerBinding makes a unit's binding for a built-in or, where entry is nil, for an unknown name.
func outerBinding(symbol *datum.Symbol, entry *library.Entry, unit *core.Unit) core.Binding {
	b := core.Binding{Name: symbol, Kind: core.Free, Unit: unit, Entry: entry}
	if entry != nil {
		b.Kind = core.Builtin
		if entry.Name != symbol.Name() {
			b.Name = datum.Intern(entry.Name)
		}
		if entry.Kind == library.Syntax {
			b.Transformer = builtinSyntax(entry.Form)
		}
	}
	return b
}

// Lookup implements core.Names.
func (top *topLevel) Lookup(symbol *datum.Symbol) *core.Binding {
	if name := top.names.Get(symbol); name != nil {
		if name.definition != nil {
			return name.definition.binding
		}
		if name.generation == top.generation && !name.unbound {
			return name.outer
		}
	}
	found, _, _ := top.imports.Lookup(symbol, false)
	if found.Entry != nil {
		b := outerBinding(symbol, found.Entry, top.unit)
		return &b
	}
	if found.Binding != nil {
		return found.Binding
	}
	return top.introduced[symbol]
}

// All implements core.Names.
func (top *topLevel) All(yield func(*datum.Symbol, *core.Binding) bool) {
	seen := map[string]bool{}
	for name := range top.Spellings {
		if seen[name] {
			continue
		}
		seen[name] = true
		symbol := datum.Intern(name)
		if b := top.Lookup(symbol); b != nil && !yield(symbol, b) {
			return
		}
	}
}

// Spellings implements core.Names.
func (top *topLevel) Spellings(yield func(string) bool) {
	for _, symbol := range top.defined {
		if !yield(symbol.Name()) {
			return
		}
	}
	for _, set := range top.imports.Sets {
		if set.Foreign {
			continue
		}
		for name := range set.Names {
			if !yield(name) {
				return
			}
		}
	}
	if top.imports.Defaults != nil {
		slices.Values(top.imports.Defaults.Names())(yield)
	}
}

// defineGlobal binds the identifier n at the top level. Defining a variable again assigns it.
func (r *resolver) defineGlobal(n, form *node, kind core.BindingKind) *core.Binding {
	top := r.top
	earlier := r.definedHere(n)
	if earlier != nil && earlier.Kind == core.Global && kind == core.Global {
		earlier.Assigned = true
		r.record(n, earlier, core.Assigns, nil)
		return earlier
	}
	b := r.newBinding(n, form, kind)
	b.Scope, b.Exported = top.unit.Span, top.unit.Script
	if kind == core.Global {
		top.body.bindings = append(top.body.bindings, b)
	}
	r.setGlobal(n.Value, b)
	return b
}

func (r *resolver) setGlobal(id scope.Identifier, b *core.Binding) {
	top := r.top
	top.definitions++
	if a, ok := id.(*scope.Alias); ok {
		a.Global = b
		if !r.traits.StrictSyntax {
			if top.introduced == nil {
				top.introduced = map[*datum.Symbol]*core.Binding{}
			}
			top.introduced[a.Symbol] = b
		}
		return
	}
	symbol := id.(*datum.Symbol)
	name := r.topName(top, symbol)
	if name.definition == nil {
		top.defined = append(top.defined, symbol)
	}
	name.definition = &definition{b, top.position, name.definition}
}

// definedHere returns the binding that the innermost body has given the identifier n, or nil.
func (r *resolver) definedHere(n *node) *core.Binding {
	if !r.atTopLevel() {
		return r.locals.BoundHere(syntax.Plain(n).Value)
	}
	if a, ok := n.Value.(*scope.Alias); ok {
		return a.Global
	}
	if name := r.top.names.Get(n.Value.(*datum.Symbol)); name != nil && name.definition != nil {
		return name.definition.binding
	}
	return nil
}
