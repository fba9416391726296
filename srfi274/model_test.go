package srfi274

import (
	"errors"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"schemelint/parser/datum"
)

// sample is a call, described plainly enough to be its own model.
type sample struct {
	items []datum.Value
	tail  datum.Value // nil if the list is circular
	cycle int
	Range
}

func randomSample(r *rand.Rand, name string) sample {
	good := []datum.Value{int64(0), int64(1)}
	if name == "list->string" {
		good = []datum.Value{datum.Char('a'), datum.Char('λ')}
	}
	s := sample{tail: datum.Null}
	for range r.IntN(9) {
		s.items = append(s.items, good[r.IntN(2)])
		if r.IntN(12) == 0 {
			s.items[len(s.items)-1] = datum.Intern("bad")
		}
	}
	if choice := r.IntN(3); choice == 0 {
		s.tail = datum.Intern("tail")
	} else if choice == 1 && len(s.items) > 0 {
		s.tail, s.cycle = nil, 1+r.IntN(len(s.items))
	}
	for _, index := range []*datum.Value{&s.Start, &s.End}[:r.IntN(3)] {
		*index = int64(r.IntN(1+r.IntN(30)) - r.IntN(8)/7)
		if r.IntN(20) == 0 {
			*index = []datum.Value{1.0, big.NewRat(1, 2), datum.NewString("1")}[r.IntN(3)]
		}
	}
	return s
}

func (s sample) list() datum.Value {
	pairs, list := make([]datum.Pair, len(s.items)), s.tail
	if s.cycle > 0 {
		list = &pairs[len(pairs)-s.cycle]
	}
	for i := len(pairs) - 1; i >= 0; i-- {
		pairs[i] = datum.Pair{Car: s.items[i], Cdr: list}
		list = &pairs[i]
	}
	return list
}

// model unrolls the list and takes and drops. It returns the elements as a list, or a fault's name.
func (s sample) model(p *Procedure) string {
	start, startIsInteger := s.Start.(int64)
	end, endIsInteger := s.End.(int64)
	items, tail := s.items, datum.Null
	for s.cycle > 0 && len(items) < 40 {
		items = append(slices.Clip(items), items[len(items)-s.cycle])
	}
	if s.End == nil {
		end, tail = int64(len(items)), s.tail
	}
	switch {
	case s.Start != nil && !startIsInteger, s.End != nil && !endIsInteger:
		return "index-not-exact-integer"
	case start < 0 || end < 0:
		return "index-out-of-range"
	case s.End != nil && start > end:
		return "start-after-end"
	case tail == nil:
		return "circular-list-without-end"
	case tail != datum.Null && p.Name != "list-copy":
		return "dotted-list-without-end"
	case max(start, end) > int64(len(items)):
		return "index-out-of-range"
	case p.Elements != "" && slices.Contains(items[start:end], datum.Value(datum.Intern("bad"))):
		return "element-type"
	}
	return datum.Text(sample{items: items[start:end], tail: tail}.list())
}

func collect(n int, at func(int) datum.Value) datum.Value {
	items := make([]datum.Value, n)
	for i := range items {
		items[i] = at(i)
	}
	return datum.List(items...)
}

// backToList undoes a conversion of a sample.
func backToList(result datum.Value) datum.Value {
	zeroOrOne := func(isOne bool) datum.Value { return map[bool]int64{false: 0, true: 1}[isOne] }
	switch v := result.(type) {
	case *datum.Vector:
		return datum.List(v.Items...)
	case *datum.String:
		return collect(v.Len(), func(i int) datum.Value { return v.At(i) })
	case *datum.Packed:
		return collect(v.Len(), func(i int) datum.Value { return zeroOrOne(datum.Text(v.At(i))[0] == '1') })
	case *Bitvector:
		return collect(v.Len(), func(i int) datum.Value { return zeroOrOne(v.At(i)) })
	case *Stream:
		return datum.List(slices.Collect(v.All())...)
	case *Deque:
		return datum.List(slices.Collect(v.All())...)
	case *Generator:
		var items []datum.Value
		for item := v.Next(); item != datum.EOF; item = v.Next() {
			items = append(items, item)
		}
		return datum.List(items...)
	}
	return result
}

func outcome(result datum.Value, err error) string {
	if fault, ok := errors.AsType[*Error](err); ok {
		return fault.Fault.String()
	}
	return datum.Text(backToList(result))
}

func TestProceduresAgreeWithTakeAndDrop(t *testing.T) {
	r := rand.New(rand.NewPCG(2, 74))
	seen := map[string]bool{}
	for p := range Procedures() {
		for range 3000 {
			s := randomSample(r, p.Name)
			want := s.model(p)
			seen[want] = true
			if got := outcome(p.Call(s.list(), s.Range, nil)); got != want {
				t.Fatalf("(%s '%s %v %v) gives %s, want %s", p.Name, datum.Text(s.list()), s.Start, s.End, got, want)
			}
		}
	}
	for fault := IndexNotExactInteger; fault < TooLarge; fault++ {
		if !seen[fault.String()] {
			t.Errorf("no sample has the fault %v", fault)
		}
	}
}

// With full knowledge the check finds just what the call does; with less, only calls that fail.
func TestCheckIsAProof(t *testing.T) {
	r := rand.New(rand.NewPCG(2, 75))
	for _, p := range []*Procedure{Lookup("list-copy"), Lookup("list->vector")} {
		for range 20_000 {
			s := randomSample(r, p.Name)
			shape, known := ShapeOf(s.list()), s.Range
			if shape.Len != len(s.items) || shape.Cycle != s.cycle {
				t.Fatalf("%s is measured as %v", datum.Text(s.list()), shape)
			}
			result, err := p.Call(s.list(), known, nil)
			if fault := p.Check(shape, known); (fault == nil) != (err == nil) || fault != nil && fault.Fault.String() != outcome(result, err) {
				t.Fatalf("%v, %v: the check says %v, the call %v", shape, known, fault, err)
			}
			shape = []Shape{{}, shape, {Kind: shape.Kind, Len: UnknownLen}, {Kind: shape.Kind, Len: shape.Len + r.IntN(3), AtMost: true}}[r.IntN(4)]
			for _, index := range []*datum.Value{&known.Start, &known.End} {
				if *index != nil && r.IntN(2) == 0 {
					*index = UnknownIndex
				}
			}
			if fault := p.Check(shape, known); fault != nil && err == nil {
				t.Fatalf("%v, %v: false error %v", shape, known, fault)
			}
		}
	}
}

func TestDequeAgreesWithASlice(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 34))
	deques, models := []*Deque{{}}, [][]datum.Value{nil}
	for i := range int64(5000) {
		// Going back to an earlier version shows that versions are independent.
		from := max(0, len(deques)-1-r.IntN(3))
		deque, model := deques[from], slices.Clone(models[from])
		switch choice := r.IntN(4); {
		case choice == 0 && len(model) > 0:
			deque, model = deque.RemoveFront(), model[1:]
		case choice == 1 && len(model) > 0:
			deque, model = deque.RemoveBack(), model[:len(model)-1]
		case choice == 2:
			deque, model = deque.AddFront(i), slices.Insert(model, 0, datum.Value(i))
		default:
			deque, model = deque.AddBack(i), append(model, i)
		}
		if !slices.Equal(slices.Collect(deque.All()), model) ||
			len(model) > 0 && (deque.Front() != model[0] || deque.Back() != model[len(model)-1]) {
			t.Fatalf("got %s, want %v", datum.Text(deque), model)
		}
		deques, models = append(deques, deque), append(models, model)
	}
}
