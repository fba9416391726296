package expand

import (
	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/finding"
	"schemelint/internal/source"
	"schemelint/parser/datum"
)

// An identifier is the Value of a Symbol node: a *datum.Symbol or an *alias.
type identifier = datum.Value

// templateName is an identifier that a template inserts.
type templateName struct {
	original identifier
	symbol   *datum.Symbol
	// origin is its first occurrence in the template's text; zero in a built-in macro.
	origin source.Span
}

// renaming holds the aliases of one use of a macro.
type renaming struct {
	scope   scope
	aliases []alias
	// derived holds the aliases that derive added. Only the owner's expander may add to it.
	derived []*alias
	owner   *core.Program
	// partial means that it renames only its aliases, and leaves all other names as they are.
	partial bool
}

// alias is a template's identifier as one use of the macro inserted it. Only the expander that
// made an alias can bind it, so its bindings live in the alias itself.
type alias struct {
	*templateName
	from   *renaming
	local  *local
	global *core.Binding
}

// Datum gives the plain symbol, as quoting does.
func (a *alias) Datum() datum.Value { return a.symbol }

func symbolOf(id identifier) *datum.Symbol {
	if a, ok := id.(*alias); ok {
		return a.symbol
	}
	return id.(*datum.Symbol)
}

// derive makes an identifier with another name that is bound and seen wherever id would be.
func derive(owner *core.Program, id identifier, name *datum.Symbol) identifier {
	a, ok := id.(*alias)
	if !ok {
		return name
	}
	original := derive(owner, a.original, name)
	for i := range a.from.aliases {
		if sibling := &a.from.aliases[i]; sibling.original == original {
			return sibling
		}
	}
	if a.from.partial {
		return original
	}
	for _, sibling := range a.from.derived {
		if sibling.original == original {
			return sibling
		}
	}
	derived := &alias{templateName: &templateName{original: original, symbol: name}, from: a.from}
	if a.from.owner == owner {
		a.from.derived = append(a.from.derived, derived)
	}
	return derived
}

// scope is a point in the nesting of binding forms. Frames open and close like a stack, and a
// macro is used only while the frame of its definition is open, so a depth identifies it.
type scope struct {
	top   *topLevel
	level int32
}

// local is one entry in the stack of an identifier's local bindings.
type local struct {
	id       identifier
	binding  *core.Binding
	level    int32
	shadowed *local
}

// lexical is the environment of the form being expanded. Each name has its own stack of
// bindings, so a look-up takes the same time however many names are in scope.
type lexical struct {
	scope
	locals symbolMap[local]
	// trail lists the open bindings in order, for closing frames.
	trail []*local
	// visible is the text in which a name bound now will be seen.
	visible source.Span
	// procedures counts the lambdas around the form.
	procedures int
	// doubts counts the bodies around the form in which opaque code may have defined names.
	doubts int
	// assumptions counts the calls around the form that might be macro uses after all.
	assumptions int
	// spliced holds the renamings of the splicing let-syntax forms being scanned, outermost first.
	spliced []map[identifier]identifier
	// defining lists the bindings whose own definitions are being expanded.
	defining []*core.Binding
}

// frame records what to restore when a binding form ends.
type frame struct {
	trail   int
	visible source.Span
}

func (x *expander) open(visible source.Span) frame {
	f := frame{len(x.trail), x.visible}
	x.level++
	x.visible = visible
	return f
}

func (x *expander) close(f frame) {
	for i := len(x.trail) - 1; i >= f.trail; i-- {
		x.setInnermost(x.trail[i].id, x.trail[i].shadowed)
	}
	x.trail, x.visible = x.trail[:f.trail], f.visible
	x.level--
}

func (x *expander) innermost(id identifier) *local {
	if a, ok := id.(*alias); ok {
		return a.local
	}
	return x.locals.get(id.(*datum.Symbol))
}

func (x *expander) setInnermost(id identifier, l *local) {
	if a, ok := id.(*alias); ok {
		a.local = l
	} else {
		x.locals.set(id.(*datum.Symbol), l)
	}
}

// newBinding makes the binding that the identifier n introduces in the given form.
func (x *expander) newBinding(n, form *node, kind core.BindingKind) *core.Binding {
	b := &x.bindingSlab.take(1)[0]
	b.Name, b.Kind, b.Unit, b.Depth = symbolOf(n.Value), kind, x.top.unit, x.level
	b.Serial = x.nextSerial()
	b.Generated, b.ByMacro = generated(n), generated(form) && !generated(n)
	b.Span, b.Form, b.Scope = x.span(n), x.span(form), x.visible
	if !b.Generated {
		x.program.Bindings = append(x.program.Bindings, b)
		x.record(n, b, core.Binds, nil)
	}
	return b
}

func (x *expander) nextSerial() int32 {
	x.program.LastSerial++
	return x.program.LastSerial
}

// bind binds the identifier n in the open frame, shadowing any binding that it has.
func (x *expander) bind(n, form *node, kind core.BindingKind) *core.Binding {
	n = plain(n)
	b := x.newBinding(n, form, kind)
	x.bindLocal(n.Value, b)
	return b
}

func (x *expander) bindLocal(id identifier, b *core.Binding) {
	l := x.localSlab.add(local{id, b, x.level, x.innermost(id)})
	x.setInnermost(id, l)
	x.trail = append(x.trail, l)
}

// boundHere returns the binding that the identifier n has in the open frame, or nil.
func (x *expander) boundHere(n *node) *core.Binding {
	if l := x.innermost(plain(n).Value); l != nil && l.level == x.level {
		return l.binding
	}
	return nil
}

// bindOnce is bind for forms whose names must differ.
func (x *expander) bindOnce(n, form *node, kind core.BindingKind) *core.Binding {
	if earlier := x.boundHere(n); earlier != nil {
		earlier.Used = true
		x.duplicate(n, earlier, finding.Proved)
	}
	return x.bind(n, form, kind)
}

// meaning is what an identifier refers to.
type meaning struct {
	binding *core.Binding
	// name is set where the identifier was found at a top level without being defined there.
	name *topName
}

// resolveIn finds what id means in a scope. A name without a binding gets a Free one.
func (x *expander) resolveIn(s scope, id identifier) meaning {
	for {
		if s.level > 0 {
			for l := x.innermost(id); l != nil; l = l.shadowed {
				if l.level <= s.level {
					return meaning{binding: l.binding}
				}
			}
		}
		a, ok := id.(*alias)
		if !ok {
			return x.resolveTop(s.top, id.(*datum.Symbol))
		}
		if a.global != nil {
			return meaning{binding: a.global}
		}
		id, s = a.original, a.from.scope
	}
}

func (x *expander) resolve(n *node) meaning { return x.resolveIn(x.scope, plain(n).Value) }

// refer notes an occurrence of an identifier, and returns its binding.
func (x *expander) refer(n *node, m meaning, role core.Role) *core.Binding {
	b := m.binding
	if !b.Used && x.owns(b) && !x.isBeingDefined(b) {
		b.Used = true
	}
	var via *core.Import
	if m.name != nil {
		via = m.name.via
		if m.name.unbound && role != core.Mentions {
			x.noteUnbound(plain(n), m.name)
		}
		if m.name.rival != nil && role != core.Mentions {
			x.reportConflict(m.name)
		}
	}
	x.record(n, b, role, via)
	return b
}

// owns reports whether b belongs to this program. All other bindings are shared and read-only.
func (x *expander) owns(b *core.Binding) bool {
	return b.Unit != nil && b.Unit.Program == x.program
}

func (x *expander) isBeingDefined(b *core.Binding) bool {
	const looked = 8 // deeper nests of definitions are rare, and a miss only hides a warning
	for _, d := range x.defining[max(len(x.defining)-looked, 0):] {
		if d == b {
			return true
		}
	}
	return false
}

func isLocal(b *core.Binding) bool {
	return b.Depth > 0
}

// sameMeaning is free-identifier=?. Top-level names also match by spelling, as they do in most
// systems, where auxiliary keywords need no binding.
func sameMeaning(a, b *core.Binding) bool {
	if a == b || a.Entry != nil && b.Entry != nil && sameEntry(a.Entry, b.Entry) {
		return true
	}
	return a.Name == b.Name && !isLocal(a) && !isLocal(b)
}

// isKeyword reports whether n is an identifier for the built-in syntax with the given Form,
// and if so notes the use.
func (x *expander) isKeyword(n *node, form string) bool {
	if n == nil || !isIdentifier(n) {
		return false
	}
	m := x.resolve(n)
	b := m.binding
	if b.Entry != nil && b.Entry.Form == form || b.Name.Name() == form && !isLocal(b) {
		if b.Kind != core.Free {
			x.refer(n, m, core.Reads)
		}
		return true
	}
	return false
}
