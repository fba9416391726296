package scope

import (
	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/expand/slab"
	"schemelint/internal/source"
	"schemelint/parser/datum"
)

// Scope is a point in the nesting of binding forms. Frames open and close like a stack, and a
// macro is used only while the frame of its definition is open, so a depth identifies it.
type Scope struct {
	// Top is the unit's top level, or nil in a built-in macro.
	Top   core.Names
	Level int32
}

// local is one entry in the stack of an identifier's local bindings.
type local struct {
	id       Identifier
	binding  *core.Binding
	level    int32
	shadowed *local
}

// Stack holds the local bindings around the form being expanded. Each name has its own stack of
// bindings, so a look-up takes the same time however many names are in scope.
type Stack struct {
	// Visible is the text in which a name bound now will be seen.
	Visible source.Span
	level   int32
	symbols SymbolMap[local]
	// trail lists the open bindings in order, for closing frames.
	trail []*local
	slab  slab.Of[local]
	// gaps lists the frames that OpenIn hides.
	gaps []gap
}

// Frame records what to restore when a binding form ends.
type Frame struct {
	trail   int
	visible source.Span
}

// Level counts the open frames. It is 0 at a top level.
func (s *Stack) Level() int32 { return s.level }

// Open starts a frame whose names are visible in the given text.
func (s *Stack) Open(visible source.Span) Frame {
	f := Frame{len(s.trail), s.Visible}
	s.level++
	s.Visible = visible
	return f
}

// Close ends the innermost frame, which is f.
func (s *Stack) Close(f Frame) {
	for i := len(s.trail) - 1; i >= f.trail; i-- {
		s.setInnermost(s.trail[i].id, s.trail[i].shadowed)
	}
	s.trail, s.Visible = s.trail[:f.trail], f.visible
	s.level--
}

// gap is the frames above one level, up to another.
type gap struct{ above, upTo int32 }

// OpenIn is Open for code that stands in an outer frame, and must not see those in between.
func (s *Stack) OpenIn(level int32) Frame {
	s.gaps = append(s.gaps, gap{level, s.level})
	return s.Open(source.Span{})
}

// CloseIn undoes OpenIn.
func (s *Stack) CloseIn(f Frame) {
	s.Close(f)
	s.gaps = s.gaps[:len(s.gaps)-1]
}

func (s *Stack) hides(level int32) bool {
	for _, g := range s.gaps {
		if g.above < level && level <= g.upTo {
			return true
		}
	}
	return false
}

func (s *Stack) innermost(id Identifier) *local {
	if a, ok := id.(*Alias); ok {
		return a.local
	}
	return s.symbols.Get(id.(*datum.Symbol))
}

func (s *Stack) setInnermost(id Identifier, l *local) {
	if a, ok := id.(*Alias); ok {
		a.local = l
	} else {
		s.symbols.Set(id.(*datum.Symbol), l)
	}
}

// Bind binds id in the innermost frame, shadowing any binding that it has.
func (s *Stack) Bind(id Identifier, b *core.Binding) {
	l := s.slab.Add(local{id, b, s.level, s.innermost(id)})
	s.setInnermost(id, l)
	s.trail = append(s.trail, l)
}

// BoundHere returns the binding that id has in the innermost frame, or nil.
func (s *Stack) BoundHere(id Identifier) *core.Binding {
	if l := s.innermost(id); l != nil && l.level == s.level {
		return l.binding
	}
	return nil
}

// Resolve finds the binding of id in a scope. Where that is a matter for a top level, it returns
// instead that top level and the symbol to look up there.
func (s *Stack) Resolve(in Scope, id Identifier) (*core.Binding, core.Names, *datum.Symbol) {
	for {
		if in.Level > 0 {
			for l := s.innermost(id); l != nil; l = l.shadowed {
				if l.level <= in.Level && !s.hides(l.level) {
					return l.binding, nil, nil
				}
			}
		}
		a, ok := id.(*Alias)
		if !ok {
			return nil, in.Top, id.(*datum.Symbol)
		}
		if a.Global != nil {
			return a.Global, nil, nil
		}
		id, in = a.Original, a.from.home
	}
}

// Nearest lists the names that the user wrote among the last count bindings.
func (s *Stack) Nearest(count int) (names []*datum.Symbol) {
	for _, l := range s.trail[max(len(s.trail)-count, 0):] {
		if !l.binding.Generated {
			names = append(names, l.binding.Name)
		}
	}
	return names
}

// SameMeaning is free-identifier=? for two resolved identifiers. Top-level names also match by
// spelling, as they do in most systems, where the in of (syntax-rules (in) ...) needs no binding.
func SameMeaning(a, b *core.Binding) bool {
	bothTopLevel := a.Depth == 0 && b.Depth == 0
	return a == b || sameBuiltin(a, b) || (bothTopLevel && a.Name == b.Name)
}

func sameBuiltin(a, b *core.Binding) bool {
	if a.Entry == nil || b.Entry == nil {
		return false
	}
	sameForm := a.Entry.Form != "" && a.Entry.Form == b.Entry.Form
	sameProcedure := a.Entry.Standard != "" && a.Entry.Standard == b.Entry.Standard
	return a.Entry == b.Entry || sameForm || sameProcedure
}
