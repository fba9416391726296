package eval

import (
	"strings"

	"schemelint/analysis/internal/core"
	"schemelint/parser/datum"
)

// recordType is made anew each time that its definition is evaluated.
type recordType struct {
	name   string
	fields int
}

func (t *recordType) String() string { return "#<record-type " + t.name + ">" }

type record struct {
	kind   *recordType
	fields []value
}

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
	c.deliver(computed(func(frame) value { return &recordType{name, len(e.Fields)} }), into(slot))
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
	return &native{name: who, arity: arity{len(positions), len(positions)}, run: func(_ *machine, args []value) value {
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
	return &native{name: who, arity: arity{1, 1}, run: func(_ *machine, args []value) value {
		r, ok := args[0].(*record)
		return ok && r.kind == t
	}}
}

func (t *recordType) accessor(who string, field int) value {
	return &native{name: who, arity: arity{1, 1}, run: func(_ *machine, args []value) value {
		return t.instance(who, args[0]).fields[field]
	}}
}

func (t *recordType) modifier(who string, field int) value {
	return &native{name: who, arity: arity{2, 2}, run: func(_ *machine, args []value) value {
		t.instance(who, args[0]).fields[field] = args[1]
		return datum.Unspecified
	}}
}

func (t *recordType) instance(who string, v value) *record {
	r, ok := v.(*record)
	if !ok || r.kind != t {
		panic(wrongType(who, "a record of type "+t.name, v))
	}
	return r
}
