package prim

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"schemelint/analysis/internal/library"
	"schemelint/parser"
	"schemelint/parser/datum"
)

// specimens are arguments of every type, as expressions, with the awkward cases of each.
var specimens = map[library.Type]string{
	library.False:      `#f`,
	library.True:       `#t`,
	library.Null:       `'()`,
	library.Pair:       `'(1 0 1) (list 1 2) (cons 1 2) '#0=(0 . #0#) (circular-list #\a) (list (list 1 2) (list 3 4)) '(#\a)`,
	library.Symbol:     `'a`,
	library.Char:       `#\a #\λ`,
	library.String:     `"" "12" (string #\a #\λ) "#*10"`,
	library.Vector:     `#() #(1 0) (vector #\a #\b)`,
	library.Bytevector: `#u8(255 1) (bytevector 1 2 3)`,
	library.Integer:    `0 0 1 1 2 3 -1 300 9223372036854775807 -9223372036854775808 #e1e30 #e-1e30`,
	library.Ratio:      `1/2 -7/3`,
	library.Flonum:     `0.0 -0.0 2.0 -2.5 1e308 +inf.0 +nan.0`,
	library.Complex:    `+i 1.5-2i +inf.0+nan.0i`,
	library.Stream:     `(list->stream '(1)) (%stream-empty)`,
	library.Ideque:     `(list->ideque '()) (list->ideque '(1 2))`,
	library.Bitvector:  `(bitvector) (bitvector 1 0 1)`,
	library.S8Vector:   `(s8vector -1 1)`,
	library.U64Vector:  `#u64(18446744073709551615)`,
	library.F32Vector:  `(f32vector 1 2)`,
	library.C128Vector: `(c128vector +i 2)`,
}

type specimen struct {
	kind library.Type
	form *parser.Node
}

func allSpecimens() []specimen {
	var all []specimen
	for kind := library.Type(1); kind != 0; kind <<= 1 {
		forms := parser.Parse(specimens[kind], parser.Options{}).Forms
		for i := range forms {
			all = append(all, specimen{kind, &forms[i]})
		}
	}
	return all
}

// randomCall is a call whose arguments mostly have the types that the table of built-ins states.
type randomCall struct {
	*Primitive
	entry *library.Entry // nil for a helper
	meter *Meter
	args  []Value
	// mistyped means that the table says that the call must fail.
	mistyped bool
}

func newRandomCall(r *rand.Rand, p *Primitive, entry *library.Entry, pool []specimen) randomCall {
	most := p.Max
	if most == Many {
		most = p.Min + 3
	}
	call := randomCall{Primitive: p, entry: entry, meter: testMeter(), args: make([]Value, p.Min+r.IntN(most-p.Min+1))}
	for i := range call.args {
		chosen := pool[r.IntN(len(pool))]
		if entry != nil && entry.Param(i, len(call.args)) != nil {
			param := entry.Param(i, len(call.args))
			for try := r.IntN(8) * 20; try > 0 && chosen.kind&param.Type == 0; try-- {
				chosen = pool[r.IntN(len(pool))]
			}
			call.mistyped = call.mistyped || chosen.kind&param.Type == 0 && !param.IfReached
		}
		call.args[i], _ = evaluate(call.meter, chosen.form)
	}
	return call
}

func (c randomCall) String() string {
	return datum.Text(datum.List(append([]Value{datum.Intern(c.Name)}, c.args...)...))
}

func (c randomCall) fast() Value {
	switch {
	case len(c.args) == 1 && c.Fast1 != nil:
		return c.Fast1(c.args[0])
	case len(c.args) == 2 && c.Fast2 != nil:
		return c.Fast2(c.args[0], c.args[1])
	case len(c.args) == 3 && c.FastStore != nil:
		if i, ok := c.args[1].(int64); ok && c.FastStore(c.meter, c.args[0], i, c.args[2]) {
			return datum.Unspecified
		}
	}
	return nil
}

func (c randomCall) check(t *testing.T) {
	before, fast := c.String(), c.fast()
	defer func() {
		if r := recover(); r != nil {
			t.Fatalf("%s panics: %v", before, r)
		}
	}()
	result, err := c.Call(c.meter, c.args)
	switch {
	case c.mistyped && err == nil:
		t.Fatalf("%s is an error by the table of built-ins, but gives %s", before, show(result))
	case err == nil && result == nil:
		t.Fatalf("%s has no value", before)
	case err == nil && c.entry != nil && TypeOf(result)&c.entry.Result.Type == 0:
		t.Fatalf("%s gives %s, but the table of built-ins promises %v", before, show(result), c.entry.Result.Type)
	case fast != nil && (err != nil || show(fast) != show(result)):
		t.Fatalf("%s gives %s, %v, but %s on the fast path", before, show(result), err, show(fast))
	case c.Pure && c.String() != before:
		t.Fatalf("%s changes its arguments", before)
	}
}

// No arguments make a primitive panic or run on, and each is as strict as the linter believes.
func TestRandomCalls(t *testing.T) {
	pool := allSpecimens()
	for _, p := range slices.SortedFunc(All(), func(a, b *Primitive) int { return strings.Compare(a.Name, b.Name) }) {
		entry := library.Standard(p.Name)
		if Lookup(p.Name) != p {
			entry = nil
		}
		t.Run(p.Name, func(t *testing.T) {
			r := rand.New(rand.NewPCG(2, 74))
			for range 300 {
				newRandomCall(r, p, entry, pool).check(t)
			}
		})
	}
}
