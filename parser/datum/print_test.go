package datum

import (
	"errors"
	"math"
	"math/big"
	"strings"
	"testing"
)

type record struct{ fields []Value }

func (r *record) Compound() (open string, parts []Value, end string) { return "#<r", r.fields, ">" }

func printed(t *testing.T, style Style, v Value) string {
	t.Helper()
	text, err := Printer{Style: style}.Append(nil, v)
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}

func TestAtoms(t *testing.T) {
	for want, v := range map[string]Value{
		"#t": true, "()": Null, "-7": int64(-7), "-1/3": big.NewRat(-1, 3),
		"100.0": 100.0, "-0.0": math.Copysign(0, -1), "1.0e+21": 1e21, "1.5e-8": 1.5e-8, "+nan.0": math.NaN(),
		"+i": &Complex{int64(0), int64(1)}, "2-11i": &Complex{int64(2), int64(-11)}, "1.0+inf.0i": &Complex{1.0, math.Inf(1)},
		`#\a`: Char('a'), `#\space`: Char(' '), `#\null`: Char(0), `#\x9b`: Char(0x9b), `#\λ`: Char('λ'),
		`"a\"\\\n\x1b;|λ"`: NewString("a\"\\\n\x1b|λ"),
		"+":                Intern("+"), "...": Intern("..."), "->x": Intern("->x"), "+in": Intern("+in"),
		"||": Intern(""), "|.|": Intern("."), "|-.5|": Intern("-.5"), "|+I|": Intern("+I"), `|a \|"|`: Intern(`a |"`),
		"#:key": Keyword("key"), "#!eof": EOF, "#&1": &Box{int64(1)}, "#()": &Vector{}, "#<object>": struct{}{},
		"(1 #(2 ()) . 3)": &Pair{int64(1), &Pair{&Vector{[]Value{int64(2), Null}}, int64(3)}},
	} {
		if got := Text(v); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}

func TestDisplay(t *testing.T) {
	if got := printed(t, Display, List(NewString(`"a"`), Char('b'), Intern("c d"))); got != `("a" b c d)` {
		t.Errorf("got %s", got)
	}
}

func TestLabels(t *testing.T) {
	ring := &Pair{Car: int64(1)}
	ring.Cdr = &Pair{int64(2), ring}
	vector := &Vector{make([]Value, 2)}
	vector.Items[0], vector.Items[1] = vector, vector
	self := &record{}
	self.fields = []Value{int64(1), self}
	shared := List(int64(1))
	for _, test := range []struct {
		style Style
		v     Value
		want  string
	}{
		{Write, ring, "#0=(1 2 . #0#)"},
		{Display, &Pair{int64(0), ring}, "(0 . #0=(1 2 . #0#))"},
		{Write, List(ring, vector, ring), "(#0=(1 2 . #0#) #1=#(#1# #1#) #0#)"},
		{Write, self, "#0=#<r 1 #0#>"},
		{Write, List(shared, shared, ring), "((1) (1) #0=(1 2 . #0#))"},
		{WriteShared, &Pair{shared, shared}, "(#0=(1) . #0#)"},
		{WriteSimple, &Pair{shared, shared}, "((1) 1)"},
	} {
		if got := printed(t, test.style, test.v); got != test.want {
			t.Errorf("got %s, want %s", got, test.want)
		}
	}
}

func TestDepthCostsNoStack(t *testing.T) {
	const depth = 200_000
	v := Null
	for range depth {
		v = List(v)
	}
	if Text(v) != strings.Repeat("(", depth+1)+strings.Repeat(")", depth+1) {
		t.Error("wrong text")
	}
}

func exponential() Value {
	v := Null
	for range 200 {
		v = &Pair{v, v}
	}
	return v
}

func TestLimit(t *testing.T) {
	ring := &Pair{Car: int64(1)}
	ring.Cdr = ring
	huge := new(big.Int).Exp(big.NewInt(10), big.NewInt(5000), nil)
	for _, test := range []struct {
		style Style
		v     Value
		want  string
	}{
		{Write, exponential(), "((((((((("},
		{WriteSimple, ring, "(1 1 1 1 "},
		{Display, NewString("λλλλλλ"), "λλλλ"},
		{Write, huge.Sub(huge, big.NewInt(1)), "999999999"},
		{Write, NewPacked(U8, 1<<20), "#u8(0 0 0"},
		{Write, Intern(strings.Repeat("s", 50)), "sssssssss"},
	} {
		text, err := Printer{Style: test.style, Limit: 9}.Append([]byte(">"), test.v)
		if string(text) != ">"+test.want || !errors.Is(err, ErrTooLong) {
			t.Errorf("got %s, %v; want %s", text, err, test.want)
		}
	}
	if _, err := (Printer{Limit: 3}).Append(nil, List(int64(1))); err != nil {
		t.Errorf("text that just fits: %v", err)
	}
}

func TestInterrupt(t *testing.T) {
	stop := errors.New("stop")
	if _, err := (Printer{Interrupt: func() error { return stop }}).Append(nil, exponential()); !errors.Is(err, stop) {
		t.Errorf("got %v", err)
	}
}
