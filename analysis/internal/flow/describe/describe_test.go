package describe_test

import (
	"testing"

	"schemelint/analysis/internal/flow/describe"
	"schemelint/analysis/internal/flow/domain"
	"schemelint/analysis/internal/library"
)

func TestPhrase(t *testing.T) {
	h := new(domain.Heap)
	h.Reset(domain.Mutations{}, 1000)
	one := h.Integer(domain.Exactly(1))
	for want, v := range map[string]domain.Value{
		"1":                                h.Integer(domain.Exactly(1)),
		"an exact integer, at least 0":     h.Integer(domain.Natural),
		"the empty list":                   h.ListOf(nil, nil),
		"a dotted list of 1 element":       h.Cons(one, one, nil),
		"a proper list of 2 to 4 elements": h.ProperList(h.Integer(domain.Bounds{Lo: 2, Hi: 4}), domain.None, nil),
		"a vector of length 2":             h.VectorOf([]domain.Value{one, one}, nil),
		"2 values":                         h.Values(nil, one, one),
	} {
		if got := describe.Phrase(h, v); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestArguments(t *testing.T) {
	for want, arities := range map[string][]library.Arity{
		"no number of arguments":            nil,
		"1 argument":                        {{Min: 1, Max: 1}},
		"1 or 2 arguments":                  {{Min: 1, Max: 2}},
		"any number of arguments":           {{Min: 0, Max: library.Many}},
		"0, 2 to 4 or at least 6 arguments": {{}, {Min: 2, Max: 4}, {Min: 6, Max: library.Many}},
	} {
		if got := describe.Arguments(arities); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}
