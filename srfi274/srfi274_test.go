package srfi274

import (
	"errors"
	"math/big"
	"testing"

	"schemelint/parser/datum"
)

func numbers(n int) []datum.Value {
	items := make([]datum.Value, n)
	for i := range items {
		items[i] = int64(i)
	}
	return items
}

// huge returns 10^30 + plus.
func huge(plus int64) *big.Int {
	n := new(big.Int).Exp(big.NewInt(10), big.NewInt(30), nil)
	return n.Add(n, big.NewInt(plus))
}

func TestMessages(t *testing.T) {
	dotted, three := Shape{Kind: Dotted, Len: 5, Tail: int64(6)}, Shape{Kind: Proper, Len: 3}
	check := Lookup("list->vector").Check
	for _, test := range []struct {
		err    *Error
		guilty Argument
		want   string
	}{
		{check(dotted, From(2)), List, "list->vector needs an end index here: the list is dotted (5 elements, then `. 6`); pass 5 as the end to convert the rest of it"},
		{check(ShapeOf(int64(5)), Range{}), List, "list->vector needs a list here: 5 is not a list; pass a list"},
		{Lookup("list-copy").Check(Shape{Kind: Circular, Len: 3, Cycle: 2}, Range{}), List, "list-copy needs an end index here: the list is circular (1 element, then a cycle of 2); pass 0 3 to copy each element once"},
		{check(Shape{Kind: Dotted, Len: UnknownLen}, Range{}), List, "list->vector needs an end index here: the list is dotted; pass a start and an end"},
		{check(three, Between(3, 1)), Start, "list->vector: start 3 is after end 1; swap them: start comes first, and end is an index, not a count"},
		{check(three, Between(0, -1)), End, "list->vector: end -1 is negative; indices count from 0, and never from the end"},
		{check(three, Range{int64(-1), 2.0}), End, "list->vector: end 2.0 is not an exact integer; write 2, or convert it with exact"},
		{check(dotted, Between(2, 6)), End, "list->vector: end 6 is out of range: the list is dotted (5 elements, then `. 6`); the largest valid end is 5"},
		{CheckIndex("vector-ref", Shape{Kind: Indexed, Len: 3}, int64(3)), Start, "vector-ref: index 3 is out of range: the length is 3; the largest valid index is 2"},
		{CheckCount("take", Shape{Kind: Proper, Len: 1, AtMost: true}, int64(2)), Start, "take: index 2 is out of range: the list has at most 1 element; no index above 1 can be valid"},
		{Lookup("list->s64vector").CheckElement(1, 1.5), List, "list->s64vector: element 1 is 1.5, but the result holds only exact integers from -9223372036854775808 to 9223372036854775807; change the element, or pass a start and end that leave it out"},
	} {
		if test.err == nil || test.err.Error() != test.want || test.err.Argument != test.guilty {
			t.Errorf("got  %#v\nwant %s, for argument %d", test.err, test.want, test.guilty)
		}
	}
}

func TestHugeIndices(t *testing.T) {
	ring := sample{items: numbers(4), cycle: 3}.list()
	for _, test := range []struct {
		name string
		list datum.Value
		Range
		want string
	}{
		{"list->vector", ring, Range{huge(0), huge(4)}, "(1 2 3 1)"},
		{"list-copy", ring, Range{int64(1 << 62), int64(1<<62 + 2)}, "(1 2)"},
		{"list->vector", ring, Range{int64(0), huge(0)}, "too-large"},
		{"list->u8vector", ring, Range{int64(0), int64(1 << 40)}, "too-large"},
		{"list->string", ring, Range{int64(0), huge(0)}, "element-type"},
		{"list->vector", datum.List(numbers(4)...), Range{int64(0), huge(0)}, "index-out-of-range"},
	} {
		if got := outcome(Lookup(test.name).Call(test.list, test.Range, nil)); got != test.want {
			t.Errorf("%s %v gives %s, want %s", test.name, test.Range, got, test.want)
		}
	}
	generator, err := ListToGenerator(ring, Range{int64(3), huge(0)})
	if err != nil || generator.Next() != int64(3) || generator.Next() != int64(1) {
		t.Errorf("a lazy result of any length is fine, but got %v", err)
	}
}

type ledger struct {
	steps, bytes int64
	err          error
}

func (l *ledger) Spend(steps, bytes int64) error {
	l.steps, l.bytes = l.steps+steps, l.bytes+bytes
	if bytes > 0 {
		return l.err
	}
	return nil
}

func TestCostFollowsTheRange(t *testing.T) {
	list, p := datum.List(numbers(100_000)...), Lookup("list->vector")
	var spent ledger
	if _, err := p.Call(list, Between(2, 5), &spent); err != nil || spent.steps != 5+3 || spent.bytes != 3*16 {
		t.Errorf("spent %+v, %v", spent, err)
	}
	if n := testing.AllocsPerRun(3, func() { _, _ = p.Call(list, Between(0, 50_000), nil) }); n > 8 {
		t.Errorf("%v allocations; there should be no intermediate list", n)
	}
	refusal := errors.New("no")
	if _, err := p.Call(list, Range{}, &ledger{err: refusal}); !errors.Is(err, refusal) {
		t.Errorf("got %v, want the budget's error", err)
	}
}

type countdown struct{ steps int64 }

func (c *countdown) Spend(steps, _ int64) error {
	if c.steps -= steps; c.steps < 0 {
		return errors.ErrUnsupported
	}
	return nil
}

func TestALongConversionStopsMidway(t *testing.T) {
	budget := &countdown{3 * elementsPerSpend}
	_, err := Lookup("list->u8vector").Call(sample{items: numbers(2), cycle: 2}.list(), Between(0, 1<<24), budget)
	if !errors.Is(err, errors.ErrUnsupported) || budget.steps < -elementsPerSpend {
		t.Errorf("got %v, with %d steps left", err, budget.steps)
	}
}

func TestCopiesAreFreshAndShareElements(t *testing.T) {
	element := datum.NewString("shared")
	list := &datum.Pair{Car: element, Cdr: element}
	copied, _ := ListCopy(list, Range{})
	if pair, ok := copied.(*datum.Pair); !ok || pair == list || *pair != *list {
		t.Errorf("got %s", datum.Text(copied))
	}
}

func TestCycleThroughACarIsProper(t *testing.T) {
	list := &datum.Pair{Car: int64(1)}
	list.Cdr = datum.List(list)
	if got := ShapeOf(list); got != (Shape{Kind: Proper, Len: 2}) {
		t.Errorf("got %v", got)
	}
}

func TestBitvectorTakesBooleans(t *testing.T) {
	bits, err := ListToBitvector(datum.List(int64(1), false, true, int64(0), int64(2)), Between(0, 4))
	if err != nil || bits.String() != "#*1010" {
		t.Errorf("got %v, %v", bits, err)
	}
}

func TestDelayedStreamsResolveTogetherAndOnce(t *testing.T) {
	outer, inner := DelayStream("outer"), DelayStream("inner")
	if outer.Resolve(inner); outer.Pending() != "inner" {
		t.Fatalf("pending work is %v", outer.Pending())
	}
	outer.Resolve(ConsStream(int64(1), new(Stream)))
	inner.Resolve(new(Stream))
	for _, stream := range []*Stream{outer, inner} {
		if got := outcome(stream, nil); got != "(1)" {
			t.Errorf("got %s", got)
		}
	}
}

func BenchmarkListToVector(b *testing.B) {
	list := datum.List(numbers(100_000)...)
	for b.Loop() {
		if _, err := ListToVector(list, Between(10, 1010)); err != nil {
			b.Fatal(err)
		}
	}
}
