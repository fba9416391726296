package probe

// This file allows for code that is in no history: that of the files which import or load the
// target's, and the callbacks of code that the sandbox does not have.

import (
	"slices"

	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/eval"
	"schemelint/analysis/internal/library"
	"schemelint/parser/datum"
)

// applyOutside withholds what other files may have changed of the imported variables and, with own,
// of the target's unit. They can call any exported procedure, and change what they get hold of.
func (r *replay) applyOutside(own bool) (changed bool) {
	for v := range slices.Clone(r.shared).all() {
		b := r.bindings[v]
		isRelevant := r.needed.has(v) || r.groups[v] != nil && r.groups[v].members.meets(r.needed)
		if b.Kind != core.Global || b.Unit == nil || !isRelevant || b.Unit == r.unit && !own {
			continue
		}
		if b.Unit != r.unit {
			changed = r.applyCallsInto(b.Unit, v) || changed
		}
		s := &summary{effects: effects{mutates: r.openKinds(v)}, traits: indirect}
		if s.reaches.add(v); b.Assigned && b.Exposed {
			s.assigns.add(v) // by a macro that another file uses
		}
		if r.groups[v] == nil {
			r.join(s)
		}
		changed = r.applyHazard(hazard{summary: s, span: b.Span, outside: true}) || changed
	}
	return changed
}

// applyCallsInto allows for calls of those procedures of an imported unit that can reach a variable.
func (r *replay) applyCallsInto(unit *core.Unit, v int) (changed bool) {
	for _, h := range r.proceduresOf(unit) {
		if !h.reaches.has(v) {
			continue
		}
		// The plan has not seen this code, so it is held to the one variable and its group.
		s := &summary{effects: h.effects, traits: h.traits &^ reflects}
		if s.reaches.add(v); r.groups[v] == nil {
			r.join(&summary{reaches: s.reaches})
		}
		changed = r.applyHazard(hazard{summary: s, span: h.span, outside: true}) || changed
	}
	return changed
}

func (p *plan) proceduresOf(unit *core.Unit) []hazard {
	found, known := p.procedureSummaries[unit]
	if known || unit.Body == nil {
		return found
	}
	for _, form := range unit.Body.Forms {
		if s := p.summarizeUse(form); yieldsLambda(form) && s.acts() {
			found = append(found, hazard{summary: s, span: form.Where().Span})
		}
	}
	if p.procedureSummaries == nil {
		p.procedureSummaries = map[*core.Unit][]hazard{}
	}
	p.procedureSummaries[unit] = found
	return found
}

// openKinds returns the kinds of object in a global's value that other files may change directly.
func (r *replay) openKinds(v int) library.Type {
	b := r.bindings[v]
	_, isLiteral := b.Init.(*core.Const)
	switch {
	case isLiteral && !b.Assigned, b.Init != nil && !b.Assigned && isKnownProcedure(b.Init):
		return library.None
	case b.Exported && b.Unit == r.unit && b.Unit.Name != "":
		// The importers of a library need not be in its project.
		return library.Any
	case !b.Exported && !b.Exposed && !r.leaked.has(v) && isFlat(r.session.Value(b)):
		return library.None
	}
	return r.account.Mutable()
}

// isFlat reports whether a value is a list or vector of which no element can change.
func isFlat(v datum.Value) bool {
	var elements []datum.Value
	if vector, ok := v.(*datum.Vector); ok {
		elements, v = vector.Items, nil
	}
	for pair, ok := v.(*datum.Pair); ok && len(elements) < surveyLimit; pair, ok = v.(*datum.Pair) {
		elements, v = append(elements, pair.Car), pair.Cdr
	}
	return !slices.ContainsFunc(append(slices.Clip(elements), v), func(element datum.Value) bool {
		kind, parts := eval.Contents(element)
		return kind != library.None || len(parts) > 0
	})
}

// listOnlyRead returns the variable of which a call of a built-in reads the elements, and neither
// keeps nor yields the list or vector itself; or nil.
func listOnlyRead(call *core.Call) *core.Ref {
	name := standardOf(call.Proc)
	if name == "" || len(call.Args) == 0 {
		return nil
	}
	entry, at := call.Proc.(*core.Ref).Binding.Entry, 0
	switch name {
	case "map", "for-each", "assq", "assv", "assoc":
		at = min(1, len(call.Args)-1)
	case "car", "cadr", "list-ref", "vector-ref", "length", "vector-length", "reverse", "vector->list":
	default:
		isConversion := entry.Range != library.Unrelated && entry.Result.Type&(library.Pair|library.Proc|library.Stream) == 0
		if !isConversion {
			return nil
		}
	}
	operand, _ := call.Args[at].(*core.Ref)
	return operand
}

// allowForCallbacks follows a step that was not run to its end, and may have run unknown code:
//
//	(register (lambda () (set! n 1)))
//	(set! n 0)
//	(fire)   ; n is no longer known
func (r *replay) allowForCallbacks(s *step, ran bool) {
	reach := s.summary.traits
	if r.mayLeave |= reach; reach&indirect != 0 {
		reach |= r.mayLeave
	}
	if ran || reach&leaves == 0 {
		return
	}
	r.withholdAll(r.retained, "a procedure that unknown code holds may assign", doubt{span: s.form.Where().Span})
	if reach&callsOut != 0 && r.unit.Name == "" {
		r.applyHazards(s.depth + 1)
	}
}
