package eval

import (
	"slices"

	"schemelint/analysis/internal/prim"
	"schemelint/parser/datum"
)

// dynamicState is what a continuation restores beside the stack. It is never changed.
type dynamicState struct {
	wind       *wind
	handler    *handler
	parameters *parameterBinding
	// hashing means that a hash table is calling its hash function.
	hashing bool
}

// wind is a dynamic-wind whose thunk is running.
type wind struct {
	before, after value
	// outside is the state in which both are called.
	outside *dynamicState
	depth   int
}

func (w *wind) level() int {
	if w == nil {
		return 0
	}
	return w.depth
}

type continuation struct {
	frames  segment
	dynamic *dynamicState
	// room is a length of stack in which any of the frames fits.
	room int
}

func (*continuation) String() string { return "#<continuation>" }

func (t nativeTable) control(name string, least, most int, control func(m *machine, args []value) int) {
	t[name] = &native{name: name, arity: arity{least, most}, control: control}
}

func (t nativeTable) addControl() {
	t.predicate("procedure?", isProcedure)
	t.add("%accepts?", 2, 2, func(_ *machine, args []value) value { return accepts(aritiesOf(args[0]), int(args[1].(int64))) })
	t.add("values", 0, many, func(_ *machine, args []value) value { return packValues(args) })
	t.add("%cons*", 1, many, consStar)
	t.add("%map-primitive", 2, 3, mapPrimitive)
	t.control("apply", 2, many, apply)
	t.control("%apply-values", 2, 2, func(m *machine, args []value) int {
		return m.replaceFrame(args[0], unpackValues(args[1])...)
	})
	t.control("call-with-current-continuation", 1, 1, callWithContinuation)
	t.add("%dynamic-state", 0, 0, func(m *machine, _ []value) value { return m.dynamic })
	t.add("%enter-state!", 1, 1, func(m *machine, args []value) value {
		m.dynamic = args[0].(*dynamicState)
		return datum.Unspecified
	})
	t.add("%state-with-wind", 2, 2, func(m *machine, args []value) value {
		inside := *m.dynamic
		inside.wind = &wind{args[0], args[1], m.dynamic, m.dynamic.wind.level() + 1}
		return &inside
	})
	t.add("%continuation-state", 1, 1, func(_ *machine, args []value) value { return args[0].(*continuation).dynamic })
	t.add("%outermost-state", 0, 0, func(*machine, []value) value { return &dynamicState{} })
	t.add("%wind-path", 1, 1, func(m *machine, args []value) value { return m.windPath(args[0].(*dynamicState).wind) })
}

func consStar(m *machine, args []value) value {
	m.spend(len(args), len(args)*2*slotBytes)
	list := args[len(args)-1]
	for _, item := range slices.Backward(args[:len(args)-1]) {
		list = &datum.Pair{Car: item, Cdr: list}
	}
	return list
}

// mapPrimitive is map's short cut for a primitive. It returns false for any other procedure.
func mapPrimitive(m *machine, args []value) value {
	p, ok := args[0].(*prim.Primitive)
	if !ok {
		return false
	}
	lists, elements := slices.Clone(args[1:]), make([]value, len(args)-1)
	head := datum.Pair{Cdr: datum.Null}
	for last := &head; ; {
		for _, list := range lists {
			if !is[*datum.Pair](list) {
				m.callBuiltin("map", "%cars", datum.Intern("map"), datum.List(lists...)) // fails unless each is a list
				return head.Cdr
			}
		}
		for i, list := range lists {
			pair := list.(*datum.Pair)
			elements[i], lists[i] = pair.Car, pair.Cdr
		}
		m.spend(1, 2*slotBytes)
		next := &datum.Pair{Car: m.callPrimitive(p, elements), Cdr: datum.Null}
		last.Cdr, last = next, next
	}
}

func apply(m *machine, args []value) int {
	last, start := len(args)-1, len(m.arguments)
	m.arguments = m.appendElements(append(m.arguments, args[1:last]...), "apply", args[last])
	count := m.replaceFrame(args[0], m.arguments[start:]...)
	clear(m.arguments[start:])
	m.arguments = m.arguments[:start]
	return count
}

func callWithContinuation(m *machine, args []value) int {
	receiver := args[0]
	m.spill(procedureSlot)
	return m.replaceFrame(receiver, &continuation{m.spilled, m.dynamic, len(m.stack)})
}

// resume drops the current frames for those of a continuation, and returns a value to them.
func (m *machine) resume(k *continuation, result value) *instruction {
	if len(m.stack) < k.room {
		m.stack = make([]value, k.room)
	}
	m.base, m.spilled, m.dynamic = 0, k.frames, k.dynamic
	return m.restoreFrame(result)
}

// windPath lists the thunks to call on the way into a wind, each paired with the state to call it in.
func (m *machine) windPath(to *wind) value {
	var leave, enter []value
	for from := m.dynamic.wind; from != to; {
		if from.level() >= to.level() {
			leave = append(leave, &datum.Pair{Car: from.outside, Cdr: from.after})
			from = from.outside.wind
		} else {
			enter = append(enter, &datum.Pair{Car: to.outside, Cdr: to.before})
			to = to.outside.wind
		}
	}
	slices.Reverse(enter)
	return m.list(append(leave, enter...))
}
