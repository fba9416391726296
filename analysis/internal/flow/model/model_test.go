package model_test

import (
	"testing"

	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/finding"
	"schemelint/analysis/internal/flow/describe"
	"schemelint/analysis/internal/flow/domain"
	"schemelint/analysis/internal/flow/fault"
	"schemelint/analysis/internal/flow/model"
	"schemelint/analysis/internal/library"
	"schemelint/internal/dialect"
	"schemelint/parser"
)

// recorder is an interpreter that can only hear of a failure, which is all that first-order
// procedures need.
type recorder struct {
	model.Interpreter
	failure *fault.Fault
}

func (r *recorder) Fail(_ core.Expr, f *fault.Fault) domain.Value {
	r.failure = f
	return domain.None
}

func TestBuiltinsOnAbstractValues(t *testing.T) {
	type values = []domain.Value
	h := new(domain.Heap)
	h.Reset(domain.Mutations{}, 1000)
	number := func(n int64) domain.Value { return h.Integer(domain.Exactly(n)) }
	short := h.ProperList(h.Integer(domain.Bounds{Lo: 1, Hi: 3}), domain.None, nil)
	var builtins model.Cache
	for _, c := range []struct {
		name string
		args values
		// want is the result in words, or the kind of the fault.
		want string
	}{
		{"length", values{short}, "an exact integer, 1 to 3"},
		{"reverse", values{short}, "a proper list of 1 to 3 elements"},
		{"list->vector", values{short}, "a vector of length 1 to 3"},
		{"*", values{number(6), number(7)}, "42"},
		{"list-ref", values{short, number(3)}, string(finding.IndexOutOfRange)},
		{"length", values{h.Cons(number(1), number(2), nil)}, string(finding.DottedListWithoutEnd)},
		{"car", values{number(5)}, string(finding.ArgumentType)},
		{"car", nil, string(finding.Arity)},
	} {
		interp, entry := &recorder{}, library.Default(parser.R7RS).Lookup(c.name)
		models := model.New(h, interp)
		models.Profile = dialect.Of(parser.R7RS)
		result := models.ApplyBuiltin(&model.Call{
			Call: domain.Call{Site: &core.Call{}, Args: c.args}, Builtin: builtins.Of(entry),
		})
		if f := interp.failure; f == nil {
			if got := describe.Phrase(h, result); got != c.want {
				t.Errorf("%s: got %s, want %s", c.name, got, c.want)
			}
		} else if string(f.Rule) != c.want || f.Entry != entry || f.Certainty != finding.Proved {
			t.Errorf("%s: got %+v, want %s", c.name, f, c.want)
		}
	}
}
