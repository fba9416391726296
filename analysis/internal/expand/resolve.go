package expand

import (
	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/expand/scope"
	"schemelint/analysis/internal/expand/syntax"
	"schemelint/analysis/internal/finding"
)

// surroundings is what lies around the form being expanded, inside its unit.
type surroundings struct {
	top    *topLevel
	locals scope.Stack
	// procedures counts the lambdas around the form.
	procedures int
	// openBodies counts the bodies around the form in which opaque code may have defined names.
	openBodies int
	// assumedCalls counts the calls around the form that might be macro uses after all.
	assumedCalls int
	// spliced holds the renamings of the splicing let-syntax forms being scanned, outermost first.
	spliced []map[scope.Identifier]scope.Identifier
	// defining lists the bindings whose own definitions are being expanded.
	defining []*core.Binding
}

func (s *surroundings) here() scope.Scope { return scope.Scope{Top: s.top, Level: s.locals.Level()} }

func (s *surroundings) atTopLevel() bool { return s.locals.Level() == 0 }

// newBinding makes the binding that the identifier n introduces in the given form.
func (x *expander) newBinding(n, form *node, kind core.BindingKind) *core.Binding {
	b := &x.bindingSlab.Take(1)[0]
	b.Name, b.Kind, b.Unit, b.Depth = syntax.Symbol(n), kind, x.top.unit, x.locals.Level()
	b.Serial = x.nextSerial()
	b.Generated, b.ByMacro = syntax.Generated(n), syntax.Generated(form) && !syntax.Generated(n)
	b.Span, b.Form, b.Scope = x.span(n), x.span(form), x.locals.Visible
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
	n = syntax.Plain(n)
	b := x.newBinding(n, form, kind)
	x.locals.Bind(n.Value, b)
	return b
}

// bindOnce is bind for forms whose names must differ.
func (x *expander) bindOnce(n, form *node, kind core.BindingKind) *core.Binding {
	if earlier := x.locals.BoundHere(syntax.Plain(n).Value); earlier != nil {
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
func (x *expander) resolveIn(in scope.Scope, id scope.Identifier) meaning {
	b, names, symbol := x.locals.Resolve(in, id)
	if b != nil {
		return meaning{binding: b}
	}
	top, _ := names.(*topLevel)
	return x.resolveTop(top, symbol)
}

func (x *expander) resolve(n *node) meaning { return x.resolveIn(x.here(), syntax.Plain(n).Value) }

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
			x.noteUnbound(syntax.Plain(n), m.name)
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

// isKeyword reports whether n is an identifier for the built-in syntax with the given Form,
// and if so notes the use.
func (x *expander) isKeyword(n *node, form string) bool {
	if n == nil || !syntax.IsIdentifier(n) {
		return false
	}
	m := x.resolve(n)
	b := m.binding
	isBuiltin := b.Entry != nil && b.Entry.Form == form
	// A program that imports only cond still gets its else, as in most systems.
	isSpelt := b.Name.Name() == form && !isLocal(b)
	if isBuiltin || isSpelt {
		if b.Kind != core.Free {
			x.refer(n, m, core.Reads)
		}
		return true
	}
	return false
}
