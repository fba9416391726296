package expand

import (
	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/expand/scope"
	"schemelint/analysis/internal/expand/slab"
	"schemelint/analysis/internal/expand/syntax"
	"schemelint/analysis/internal/finding"
	"schemelint/internal/dialect"
	"schemelint/parser/datum"
)

// resolver binds names, finds what they mean, and keeps account of their uses. It knows no form.
type resolver struct {
	reporter
	surroundings
	options Options
	profile *dialect.Profile
	traits  *dialect.Traits
	// outermost are the top-level forms of the file.
	outermost []node
	// tops lists the units of the program.
	tops     []*topLevel
	nameSlab slab.Of[topName]
	// ledger is that of the options.
	ledger *Ledger
	// shared remembers the look-ups in other files' units.
	shared map[*topLevel]*scope.SymbolMap[core.Binding]
	// outlines is Found.Imported, once the program has imported an outline.
	outlines func(importer *core.Unit, name string) *core.Unit
}

// surroundings is what lies around the form being expanded, inside its unit.
type surroundings struct {
	top    *topLevel
	locals scope.Stack
	// procedures counts the lambdas around the form.
	procedures int
	// openBodies counts the bodies around the form in which opaque code may have defined names.
	openBodies int
	// assumedCalls counts the calls around the form that might be macro uses after all. If only
	// another script defines for, then the () in (for () 1) may be no expression.
	assumedCalls int
	// spliced holds the renamings of the splicing let-syntax forms and local modules around the form, outermost first.
	spliced []splicing
	// defining lists the bindings whose own definitions are being expanded.
	defining []*core.Binding
}

func (s *surroundings) here() scope.Scope { return scope.Scope{Top: s.top, Level: s.locals.Level()} }

func (s *surroundings) atTopLevel() bool { return s.locals.Level() == 0 }

// newBinding makes the binding that the identifier n introduces in the given form.
func (r *resolver) newBinding(n, form *node, kind core.BindingKind) *core.Binding {
	b := &r.bindingSlab.Take(1)[0]
	b.Name, b.Kind, b.Unit, b.Depth = syntax.Symbol(n), kind, r.top.unit, r.locals.Level()
	b.Serial = r.nextSerial()
	b.Generated, b.ByMacro = syntax.Generated(n), syntax.Generated(form) && !syntax.Generated(n)
	b.Span, b.Form, b.Scope = r.span(n), r.span(form), r.locals.Visible
	if !b.Generated {
		r.program.Bindings = append(r.program.Bindings, b)
		r.record(n, b, core.Binds, nil)
	} else if r.options.Steps && n.Value != datum.Value(b.Name) {
		r.program.Introduced = append(r.program.Introduced, n.Value)
	}
	return b
}

func (r *resolver) nextSerial() int32 {
	r.program.LastSerial++
	return r.program.LastSerial
}

// bind binds the identifier n in the open frame, shadowing any binding that it has.
func (r *resolver) bind(n, form *node, kind core.BindingKind) *core.Binding {
	n = syntax.Plain(n)
	b := r.newBinding(n, form, kind)
	r.locals.Bind(n.Value, b)
	return b
}

// bindOnce is bind for forms whose names must differ.
func (r *resolver) bindOnce(n, form *node, kind core.BindingKind) *core.Binding {
	if earlier := r.locals.BoundHere(syntax.Plain(n).Value); earlier != nil {
		earlier.Used = true
		r.duplicate(n, earlier, finding.Proved)
	}
	return r.bind(n, form, kind)
}

// meaning is what an identifier refers to.
type meaning struct {
	binding *core.Binding
	// name is set where the identifier was found at a top level without being defined there.
	name *topName
}

// resolveIn finds what id means in a scope. A name without a binding gets a Free one.
func (r *resolver) resolveIn(in scope.Scope, id scope.Identifier) meaning {
	b, names, symbol := r.locals.Resolve(in, id)
	if b != nil {
		return meaning{binding: b}
	}
	top, _ := names.(*topLevel)
	return r.resolveTop(top, symbol)
}

func (r *resolver) resolve(n *node) meaning { return r.resolveIn(r.here(), syntax.Plain(n).Value) }

// refer notes an occurrence of an identifier, and returns its binding.
func (r *resolver) refer(n *node, m meaning, role core.Role) *core.Binding {
	b := m.binding
	if (!b.Used || b.SoleUser != nil) && r.owns(b) && !r.isBeingDefined(b) {
		b.Use(r.outermostDefinition())
	}
	r.noteReference(m)
	var via *core.Import
	if m.name == nil && role == core.Reads && b.Depth == 0 {
		r.checkDefinedAbove(n, b)
	}
	if m.name != nil {
		via = m.name.via
		if m.name.unbound && role != core.Mentions {
			r.noteUnbound(syntax.Plain(n), m.name)
		}
		if m.name.definition != nil && role == core.Reads {
			r.checkCapture(n, m.name)
		}
		if m.name.rival != nil && role != core.Mentions {
			r.reportConflict(m.name)
		}
	}
	r.record(n, b, role, via)
	return b
}

// owns reports whether b belongs to this program. All other bindings are shared and read-only.
func (r *resolver) owns(b *core.Binding) bool {
	return b.Unit != nil && b.Unit.Program == r.program
}

func (r *resolver) isBeingDefined(b *core.Binding) bool {
	const looked = 8 // deeper nests of definitions are rare, and a miss only hides a warning
	for _, d := range r.defining[max(len(r.defining)-looked, 0):] {
		if d == b {
			return true
		}
	}
	return false
}

func (r *resolver) outermostDefinition() *core.Binding {
	if len(r.defining) == 0 {
		return nil
	}
	return r.defining[0]
}

func isLocal(b *core.Binding) bool {
	return b.Depth > 0
}

// isKeyword reports whether n is an identifier for the built-in syntax with the given Form,
// and if so notes the use.
func (r *resolver) isKeyword(n *node, form string) bool {
	if n == nil || !syntax.IsIdentifier(n) {
		return false
	}
	m := r.resolve(n)
	b := m.binding
	isBuiltin := b.Entry != nil && b.Entry.Form == form
	// A program that imports only cond still gets its else, as in most systems.
	isSpelt := b.Name.Name() == form && !isLocal(b)
	if isBuiltin || isSpelt {
		if b.Kind != core.Free {
			r.refer(n, m, core.Reads)
		}
		return true
	}
	return false
}
