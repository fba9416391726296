package eval

// Record types that a program makes as it runs. R6RS's procedural layer, its conditions and the
// embedded libraries' own records are built on these.

import "schemelint/parser/datum"

func (t nativeTable) addRecordTypes() {
	// (%make-record-type name parent count details) adds count fields to those of a parent or #f.
	t.add("%make-record-type", 4, 4, func(m *machine, args []value) value {
		made := &recordType{name: displayed(args[0]), fields: int(args[2].(int64)), details: args[3]}
		if parent, ok := args[1].(*recordType); ok {
			made.parent, made.fields, made.depth = parent, made.fields+parent.fields, parent.depth+1
		}
		if m.spend(1, 8*slotBytes); made.details == false {
			return m.builtinType(made)
		}
		return made
	})
	t.predicate("%record-type?", is[*recordType])
	t.add("%record-type-of", 1, 1, func(_ *machine, args []value) value {
		if r, ok := args[0].(*record); ok {
			return r.kind
		}
		return false
	})
	t.onRecordType("%record-type-size", 1, func(_ *machine, kind *recordType, _ []value) value { return int64(kind.fields) })
	t.onRecordType("%record-type-parent", 1, func(_ *machine, kind *recordType, _ []value) value {
		if kind.parent == nil {
			return false
		}
		return kind.parent
	})
	t.onRecordType("%record-type-details", 1, func(m *machine, kind *recordType, _ []value) value { return m.detailsOf(kind) })
	t.onRecordType("%record-constructor", 1, func(m *machine, kind *recordType, _ []value) value {
		m.spend(kind.fields, kind.fields*slotBytes)
		positions := make([]int, kind.fields)
		for i := range positions {
			positions[i] = i
		}
		return kind.constructor("make-"+kind.name, positions)
	})
	t.onRecordType("%record-predicate", 1, func(_ *machine, kind *recordType, _ []value) value { return kind.predicate(kind.name + "?") })
	// The index of a field counts the parent's fields too. The caller has checked it.
	t.onRecordType("%record-accessor", 2, func(_ *machine, kind *recordType, args []value) value {
		return kind.accessor("an accessor of "+kind.name, int(args[1].(int64)))
	})
	t.onRecordType("%record-modifier", 2, func(_ *machine, kind *recordType, args []value) value {
		return kind.modifier("a modifier of "+kind.name, int(args[1].(int64)))
	})
}

func (t nativeTable) onRecordType(name string, count int, run func(*machine, *recordType, []value) value) {
	t.add(name, count, count, func(m *machine, args []value) value {
		return run(m, argument[*recordType]("record type", args[0], "a record-type descriptor"), args)
	})
}

// detailsOf returns #(name fields sealed? opaque? uid), where a field is (mutable name) or
// (immutable name), and a uid of #t is one that the system makes up. It is #f for
// a type of the embedded libraries.
func (m *machine) detailsOf(t *recordType) value {
	if t.definition == nil {
		return t.details
	}
	clauses := t.definition.Clauses
	if clauses == nil {
		check(m.dependOn("the inspection of a type that R7RS's define-record-type made"))
	}
	var uid value = false
	if t.definition.UID != nil {
		uid = t.definition.UID
	} else if clauses != nil && clauses.Nongenerative {
		uid = true
	}
	fields := make([]value, len(t.definition.Fields))
	for i, field := range t.definition.Fields {
		access := "immutable"
		if field.Modifier != nil {
			access = "mutable"
		}
		fields[i] = m.list([]value{datum.Intern(access), field.Name})
	}
	return &datum.Vector{Items: []value{datum.Intern(t.name), m.list(fields), !t.definition.Extensible, t.isOpaque(m), uid}}
}

// isOpaque reports whether a type or one of its ancestors is opaque.
func (t *recordType) isOpaque(m *machine) bool {
	for ; t != nil && t.definition != nil; t = t.parent {
		if m.spend(1, 0); t.definition.Clauses != nil && t.definition.Clauses.Opaque {
			return true
		}
	}
	if t == nil {
		return false
	}
	const opaque = 3
	details, ok := t.details.(*datum.Vector)
	return ok && details.Items[opaque] != false
}

// includes reports whether a record is of this type, or of one that derives from it.
func (t *recordType) includes(m *machine, r *record) bool {
	kind := r.kind
	for kind.depth > t.depth {
		m.spend(1, 0)
		kind = kind.parent
	}
	return kind == t
}
