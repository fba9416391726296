package eval

import (
	"strings"

	"schemelint/analysis/internal/core"
	"schemelint/parser/datum"
)

// recordType is made anew each time that its definition is evaluated.
type recordType struct {
	name string
	// fields counts those of the parent too, which come first. Depth counts the ancestors.
	fields, depth int
	parent        *recordType
	// A type has either the form that defined it, or the details that detailsOf describes.
	definition *core.Record
	details    value
}

func (t *recordType) String() string { return "#<record-type " + t.name + ">" }

type record struct {
	kind   *recordType
	fields []value
}

// Structure lets equal? look inside.
func (r *record) Structure() (kind any, fields []value) { return r.kind, r.fields }

// Compound makes a record print as #<point 1 2>.
func (r *record) Compound() (open string, parts []value, end string) {
	return "#<" + r.kind.name, r.fields, ">"
}

func (c *compiler) compileRecord(e *core.Record, to target) {
	if e.Custom {
		c.deliver(c.refusal(e, "the record type has a parent or a protocol"), to)
		return
	}
	name, slot := "record", to.slot
	if e.Name != nil {
		name = strings.TrimSuffix(strings.TrimPrefix(e.Name.Name(), "<"), ">")
	}
	c.deliver(computed(func(frame) value { return &recordType{name: name, fields: len(e.Fields), definition: e} }), into(slot))
	define := func(b *core.Binding, build func(t *recordType, who string) value) {
		if b != nil {
			who := b.Name.Name()
			c.initialize(b, computed(func(f frame) value { return build(f[slot].(*recordType), who) }), slot+1)
		}
	}
	define(e.Type, func(t *recordType, _ string) value { return t })
	define(e.Constructor, func(t *recordType, who string) value { return t.constructor(who, e.Arguments) })
	define(e.Predicate, (*recordType).predicate)
	for i, field := range e.Fields {
		define(field.Accessor, func(t *recordType, who string) value { return t.accessor(who, i) })
		define(field.Modifier, func(t *recordType, who string) value { return t.modifier(who, i) })
	}
	c.compile(nil, to)
}

func (t *recordType) constructor(who string, positions []int) value {
	return &native{name: who, arity: arity{len(positions), len(positions)}, run: func(m *machine, args []value) value {
		m.spend(0, (t.fields+2)*slotBytes)
		fields := make([]value, t.fields)
		if len(positions) < len(fields) {
			for i := range fields {
				fields[i] = datum.Unspecified
			}
		}
		for i, position := range positions {
			fields[position] = args[i]
		}
		return &record{t, fields}
	}}
}

func (t *recordType) predicate(who string) value {
	return &native{name: who, arity: arity{1, 1}, run: func(m *machine, args []value) value {
		r, ok := args[0].(*record)
		return ok && t.includes(m, r)
	}}
}

func (t *recordType) accessor(who string, field int) value {
	return &native{name: who, arity: arity{1, 1}, run: func(m *machine, args []value) value {
		return t.instance(m, who, args[0]).fields[field]
	}}
}

func (t *recordType) modifier(who string, field int) value {
	return &native{name: who, arity: arity{2, 2}, run: func(m *machine, args []value) value {
		t.instance(m, who, args[0]).fields[field] = args[1]
		return datum.Unspecified
	}}
}

func (t *recordType) instance(m *machine, who string, v value) *record {
	r, ok := v.(*record)
	if !ok || !t.includes(m, r) {
		panic(wrongType(who, "a record of type "+t.name, v))
	}
	return r
}
