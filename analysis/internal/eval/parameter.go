package eval

import "schemelint/parser/datum"

// parameter is a parameter object. Its converter may be nil.
type parameter struct{ initial, converter value }

func (*parameter) String() string { return "#<parameter>" }

// parameterBinding is one binding that parameterize has made.
type parameterBinding struct {
	parameter *parameter
	value     value
	outer     *parameterBinding
}

func (m *machine) parameterValue(p *parameter) value {
	for b := m.dynamic.parameters; b != nil; b = b.outer {
		if m.spend(1, 0); b.parameter == p {
			return b.value
		}
	}
	return p.initial
}

// setParameter does what a call with an argument does in most systems.
func (m *machine) setParameter(p *parameter, v value) value {
	place := &p.initial
	for b := m.dynamic.parameters; b != nil && place == &p.initial; b = b.outer {
		if m.spend(1, 0); b.parameter == p {
			place = &b.value
		}
	}
	*place = v
	m.noteChange()
	return datum.Unspecified
}

func (t nativeTable) addParameters() {
	t.add("%make-parameter", 1, 2, func(_ *machine, args []value) value {
		return &parameter{args[0], optional(args, 1)}
	})
	t.add("%parameter-converter", 1, 1, func(m *machine, args []value) value {
		if p := argument[*parameter]("parameterize", args[0], "a parameter"); p.converter != nil {
			return p.converter
		}
		return m.builtin("values")
	})
	t.add("%state-with-parameter", 3, 3, func(_ *machine, args []value) value {
		inside := *args[0].(*dynamicState)
		inside.parameters = &parameterBinding{args[1].(*parameter), args[2], inside.parameters}
		return &inside
	})
}
