package prim

import (
	"errors"
	"os"
	"strings"
	"testing"

	"schemelint/internal/dialect"
	"schemelint/internal/testenv"
	"schemelint/parser"
	"schemelint/parser/datum"
)

func testMeter() *Meter { return NewMeter(&Allowance{Steps: 1 << 22, Bytes: 1 << 22}) }

// evaluate runs nested calls of primitives on literals.
func evaluate(m *Meter, form *parser.Node) (Value, error) {
	if form.Kind == parser.List && form.Flags&parser.Abbreviated == 0 {
		args := make([]Value, len(form.Children)-1)
		for i := range args {
			var err error
			if args[i], err = evaluate(m, &form.Children[i+1]); err != nil {
				return nil, err
			}
		}
		return Lookup(datum.Text(form.Children[0].Value)).Call(m, args)
	}
	if form.Kind == parser.List {
		form = &form.Children[1]
	}
	literal := form.Datum()
	m.Protect(literal)
	return literal, nil
}

func show(v Value) string {
	several, ok := v.(*Values)
	if !ok {
		return datum.Text(v)
	}
	text := datum.Text(datum.List(several.Items...))
	return text[1 : len(text)-1]
}

func TestCalls(t *testing.T) {
	text, err := os.ReadFile(testenv.Case(t, "evaluation/primitives/calls.scm"))
	if err != nil {
		t.Fatal(err)
	}
	tree := parser.Parse(string(text), parser.Options{})
	if len(tree.Errors) > 0 {
		t.Fatal(tree.Errors)
	}
	for i := range tree.Forms {
		form := &tree.Forms[i]
		expectation, _, _ := strings.Cut(tree.Source[form.End:], "\n")
		v, err := evaluate(testMeter(), form)
		if message, fails := strings.CutPrefix(expectation, " ; !! "); fails && err != nil && strings.HasSuffix(err.Error(), message) {
			continue
		}
		if err != nil || " ; => "+show(v) != expectation {
			t.Errorf("%s%s\ngot %s, %v", tree.Source[form.Start:form.End], expectation, show(v), err)
		}
	}
}

func mustCall(t *testing.T, name string, args ...Value) Value {
	t.Helper()
	v, err := Lookup(name).Call(testMeter(), args)
	if err != nil {
		t.Fatal(err)
	}
	return v
}

func TestWrittenForms(t *testing.T) {
	if got := datum.Text(datum.List(Lookup("car"), values(true, false))); got != "(#<procedure car> #<values #t #f>)" {
		t.Errorf("got %s", got)
	}
}

func TestCopyingOntoItself(t *testing.T) {
	for _, name := range []string{"string", "vector", "bytevector", "u16vector"} {
		elements := []Value{int64(1), int64(2), int64(3), int64(4)}
		if name == "string" {
			elements = []Value{datum.Char('a'), datum.Char('b'), datum.Char('c'), datum.Char('d')}
		}
		up, down := mustCall(t, name, elements...), mustCall(t, name, elements...)
		mustCall(t, name+"-copy!", up, int64(1), up, int64(0), int64(3))
		mustCall(t, name+"-copy!", down, int64(0), down, int64(1))
		got := datum.List(up, down)
		want := datum.List(
			mustCall(t, name, elements[0], elements[0], elements[1], elements[2]),
			mustCall(t, name, elements[1], elements[2], elements[3], elements[3]))
		if datum.Text(got) != datum.Text(want) {
			t.Errorf("got %s, want %s", datum.Text(got), datum.Text(want))
		}
	}
}

func TestEqualIsLinearOnSharedAndDeepData(t *testing.T) {
	build := func(depth int, shared bool) Value {
		v := datum.Null
		for range depth {
			if shared {
				v = &datum.Pair{Car: v, Cdr: v}
			} else {
				v = datum.List(v)
			}
		}
		return v
	}
	if mustCall(t, "equal?", build(500, true), build(500, true)) != true {
		t.Error("shared structure differs from its copy")
	}
	if mustCall(t, "equal?", build(200_000, false), build(200_001, false)) != false {
		t.Error("lists of different depths are equal")
	}
}

func TestFoldRefusesLargeWork(t *testing.T) {
	if v, err := Lookup("expt").Fold(dialect.Dialects()[0], int64(2), int64(10)); v != int64(1024) || err != nil {
		t.Errorf("got %v, %v", v, err)
	}
	if _, err := Lookup("expt").Fold(dialect.Dialects()[0], int64(3), int64(1_000_000)); !errors.Is(err, ErrExhausted) {
		t.Errorf("got %v", err)
	}
}

func TestTooLargeWithoutALimit(t *testing.T) {
	m := NewMeter(&Allowance{Steps: 1 << 62, Bytes: 1 << 62})
	if _, err := Lookup("make-vector").Call(m, []Value{int64(1 << 50)}); !errors.Is(err, ErrTooLarge) {
		t.Errorf("got %v", err)
	}
}

func BenchmarkTable(b *testing.B) {
	for b.Loop() {
		newTable()
	}
}

func BenchmarkVectorSet(b *testing.B) {
	m, set := NewMeter(&Allowance{Steps: 1 << 62, Bytes: 1 << 62}), Lookup("vector-set!")
	args := []Value{&datum.Vector{Items: make([]Value, 1)}, int64(0), true}
	for b.Loop() {
		if _, err := set.Call(m, args); err != nil {
			b.Fatal(err)
		}
	}
}
