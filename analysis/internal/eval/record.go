package eval

import (
	"slices"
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
	if e.Custom && e.Clauses == nil {
		c.deliver(c.refusal(e, "the record type has a parent or an option that the evaluator does not know"), to)
		return
	}
	name, slot := "record", to.slot
	if e.Name != nil {
		name = strings.TrimSuffix(strings.TrimPrefix(e.Name.Name(), "<"), ">")
	}
	parent := computed(func(frame) value { return false })
	if e.Clauses != nil && e.Clauses.Parent != nil {
		parent = c.evaluate(e.Clauses.Parent, slot)
	}
	m := c.m
	c.deliver(computed(func(f frame) value { return m.defineRecordType(e, name, parent.in(f)) }), into(slot))
	define := func(b *core.Binding, build func(t *recordType, who string) value) {
		if b != nil {
			who := b.Name.Name()
			c.initialize(b, computed(func(f frame) value { return build(f[slot].(*recordType), who) }), slot+1)
		}
	}
	define(e.Type, func(t *recordType, _ string) value { return t })
	if e.Custom {
		c.compileCustomConstructor(e, slot+1)
	} else {
		define(e.Constructor, func(t *recordType, who string) value { return t.constructor(who, e.Arguments) })
	}
	define(e.Predicate, (*recordType).predicate)
	for i, field := range e.Fields {
		define(field.Accessor, func(t *recordType, who string) value { return t.accessor(who, t.inherited()+i) })
		define(field.Modifier, func(t *recordType, who string) value { return t.modifier(who, t.inherited()+i) })
	}
	c.compile(nil, to)
}

// compileCustomConstructor defines the constructor of a type with a parent or a protocol. The type
// is defined already.
func (c *compiler) compileCustomConstructor(e *core.Record, free int) {
	// A descriptor of #t stands for the one that the parent was defined with.
	args := []core.Expr{&core.Ref{Binding: e.Type}, &core.Const{Value: true}, &core.Const{Value: false}}
	if given := e.Clauses.ParentConstructor; given != nil {
		args[1] = given
	}
	if given := e.Clauses.Protocol; given != nil {
		args[2] = given
	}
	call := &core.Call{Place: core.Place{Span: e.Span, Generated: true}, Proc: Builtin("rnrs-records:%defined-constructor"), Args: args}
	c.compileForm(call, into(free))
	c.initialize(e.Constructor, operand{slot: free}, free+1)
}

// defineRecordType makes the type for one evaluation of a definition. The parent may be #f.
func (m *machine) defineRecordType(e *core.Record, name string, parent value) *recordType {
	t := &recordType{name: name, fields: len(e.Fields), definition: e}
	if parent != false {
		t.parent = argument[*recordType]("define-record-type", parent, "a record type as the parent")
		t.fields, t.depth = t.fields+t.parent.fields, t.parent.depth+1
		if d := t.parent.definition; d != nil && d.Clauses != nil && !d.Extensible {
			panic(wrongType("define-record-type", "a parent that is not sealed", parent))
		}
	}
	if e.Clauses == nil || !e.Clauses.Nongenerative {
		return t
	}
	var key any = e
	if e.UID != nil {
		key = e.UID
	}
	earlier := m.recordTypes[key]
	if earlier == nil {
		if m.recordTypes == nil {
			m.recordTypes = map[any]*recordType{}
		}
		m.recordTypes[key] = t
		return t
	}
	if earlier.parent != t.parent || !sameLayout(earlier.definition, e) {
		panic(unsupported("two different record types have one uid"))
	}
	return earlier
}

func sameLayout(a, b *core.Record) bool {
	sameField := func(f, g core.Field) bool { return f.Name == g.Name && (f.Modifier == nil) == (g.Modifier == nil) }
	return a.Extensible == b.Extensible && a.Clauses.Opaque == b.Clauses.Opaque && slices.EqualFunc(a.Fields, b.Fields, sameField)
}

// inherited counts the fields that come from the parent.
func (t *recordType) inherited() int {
	if t.parent == nil {
		return 0
	}
	return t.parent.fields
}

func (t *recordType) constructor(who string, positions []int) value {
	return &native{name: who, arity: arity{len(positions), len(positions)}, isInert: true, run: func(m *machine, args []value) value {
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
	return &native{name: who, arity: arity{1, 1}, isInert: true, run: func(m *machine, args []value) value {
		r, ok := args[0].(*record)
		return ok && t.includes(m, r)
	}}
}

func (t *recordType) accessor(who string, field int) value {
	return &native{name: who, arity: arity{1, 1}, isInert: true, run: func(m *machine, args []value) value {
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
