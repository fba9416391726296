package eval

import (
	"errors"

	"schemelint/analysis/internal/core"
	"schemelint/parser/datum"
)

// Blank implements transform.Machine for records and their types.
func (t transformerMachine) Blank(v value, adopt func(value) value) (blank value, to, parts []value, err error) {
	t.m.lasting.giveUp() // The copy is not complete yet, and so cannot be watched.
	switch v := v.(type) {
	case *record:
		fields := make([]value, len(v.fields))
		return &record{adopt(v.kind).(*recordType), fields}, fields, v.fields, nil
	case *recordType:
		kind, err := t.sameType(v, adopt)
		return kind, nil, nil, err
	}
	return nil, nil, nil, errors.New("it needs " + datum.Brief(v) + ", which a macro of another file made")
}

// sameType returns the record type that stands on this machine for one of another.
func (t transformerMachine) sameType(other *recordType, adopt func(value) value) (value, error) {
	switch d := other.definition; {
	case d != nil && d.Type != nil && d.Type.Kind == core.Global && !d.Type.Assigned:
		return t.Eval(&core.Ref{Binding: d.Type})
	case d != nil:
		return nil, errors.New("it needs a record of a type that is local to another file's macro")
	case other.details == false:
		return t.m.builtinType(other), nil
	}
	kind := *other
	if kind.details = adopt(other.details); other.parent != nil {
		kind.parent = adopt(other.parent).(*recordType)
	}
	return &kind, nil
}

// builtinType returns the machine's one type that is like a type of the embedded libraries.
func (m *machine) builtinType(like *recordType) *recordType {
	if m.recordTypes == nil {
		m.recordTypes = map[any]*recordType{}
	}
	if m.recordTypes[like.name] == nil {
		m.recordTypes[like.name] = new(*like)
	}
	return m.recordTypes[like.name]
}
