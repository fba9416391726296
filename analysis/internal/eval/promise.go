package eval

import "schemelint/parser/datum"

// promise is a delayed computation. The promises of a delay-force chain come to share one state,
// so that forcing it takes constant space.
type promise struct{ state *promiseState }

type promiseState struct {
	// thunk is nil once the value is known.
	thunk, value value
	// chained means that the thunk yields a promise of the value.
	chained bool
}

func (*promise) String() string { return "#<promise>" }

// IsPromise lets package prim know one.
func (*promise) IsPromise() {}

func (t nativeTable) addPromises() {
	t.predicate("promise?", is[*promise])
	t.add("make-promise", 1, 1, func(_ *machine, args []value) value {
		if is[*promise](args[0]) {
			return args[0]
		}
		return &promise{&promiseState{value: args[0]}}
	})
	t.add("%delay", 1, 1, func(_ *machine, args []value) value {
		return &promise{&promiseState{thunk: args[0]}}
	})
	t.add("%delay-force", 1, 1, func(_ *machine, args []value) value {
		return &promise{&promiseState{thunk: args[0], chained: true}}
	})
	t.add("%promise-thunk", 1, 1, func(_ *machine, args []value) value {
		if thunk := args[0].(*promise).state.thunk; thunk != nil {
			return thunk
		}
		return false
	})
	t.add("%promise-value", 1, 1, func(_ *machine, args []value) value { return args[0].(*promise).state.value })
	t.add("%resolve-promise!", 2, 2, func(_ *machine, args []value) value {
		args[0].(*promise).resolve(args[1])
		return datum.Unspecified
	})
}

// resolve takes in the result of the thunk, unless that has forced the promise already.
func (p *promise) resolve(result value) {
	switch {
	case p.state.thunk == nil:
	case p.state.chained:
		next := argument[*promise]("delay-force", result, "a promise")
		*p.state = *next.state
		next.state = p.state
	default:
		*p.state = promiseState{value: result}
	}
}
