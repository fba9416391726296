package number

import (
	"errors"
	"math"
	"math/big"
	"math/cmplx"
	"math/rand/v2"
	"strings"
	"testing"

	"schemelint/parser/datum"
)

func parse(t *testing.T, text string) Value {
	t.Helper()
	z, err := Parse(text, 10)
	if err != nil {
		t.Fatalf("%s: %v", text, err)
	}
	return z
}

func TestParse(t *testing.T) {
	for text, want := range map[string]string{
		"-0": "0", "+17": "17", "9223372036854775808": "9223372036854775808", "-9223372036854775808": "-9223372036854775808",
		"#xFf": "255", "#b-101": "-5", "#o17/2": "15/2", "#e#x10": "16", "#X#I10": "16.0", "#x1e2": "482", "#x1.8": "1.5",
		"4/2": "2", "-6/4": "-3/2", "#i1/4": "0.25", "#i1/0": "+inf.0", "#i-0": "-0.0",
		"1.": "1.0", ".5": "0.5", "-.0": "-0.0", "1e2": "100.0", "1E-2": "0.01", "1d2": "100.0", "1.5|53": "1.5",
		"#e1.25": "5/4", "#e1e25": "1" + strings.Repeat("0", 25), "#e1e-2": "1/100", "#e0e99999999999": "0",
		"12#.#": "120.0", "1#/2": "5.0", "1e999999999999999999999": "+inf.0", "1e-999999999999": "0.0",
		"+INF.0": "+inf.0", "-nan.0": "+nan.0",
		"+i": "+i", "-I": "-i", "1+0i": "1", "1/2-3i": "1/2-3i", "1+2.i": "1.0+2.0i", "-2i": "-2i", "#i1+i": "1.0+1.0i",
		"1e+2+1e-1i": "100.0+0.1i", "+inf.0i": "0.0+inf.0i", "2@0": "2", "1@0.0": "1.0+0.0i",
	} {
		if got := datum.Text(parse(t, text)); got != want {
			t.Errorf("%s reads as %s, want %s", text, got, want)
		}
	}
}

func TestParseErrors(t *testing.T) {
	for want, texts := range map[error]string{
		ErrSyntax:         "+ - . ... 1+ -1+ i 2i 1e 1e+ e1 1/ /2 1/2/3 1.5/2 1/-2 1.2.3 1#2 #x #xg #b2 #e#e1 #x#x1 # #t 1@ 1+2 inf.0 +inf.1 1_0 1/0x +-1 1+ii",
		ErrTooLarge:       "#e1e999999999 #e1e-999999999 " + strings.Repeat("9", maxLiteralDigits+1),
		ErrDivisionByZero: "1/0 0/0 1+1/0i",
		ErrNotFinite:      "#e+inf.0 #e+nan.0",
	} {
		for text := range strings.FieldsSeq(texts) {
			if z, err := Parse(text, 10); !errors.Is(err, want) {
				t.Errorf("%.20s gives %v, %v; want %v", text, z, err, want)
			}
		}
	}
}

func TestRejectingAnIdentifierAllocatesNothing(t *testing.T) {
	for _, name := range []string{"list", "+", "->string", "...", "-"} {
		if n := testing.AllocsPerRun(5, func() { _, _ = Parse(name, 10) }); n != 0 {
			t.Errorf("%s: %v allocations", name, n)
		}
	}
}

// randomExact favours the edges of int64.
func randomExact(r *rand.Rand) *big.Rat {
	integer := func() *big.Int {
		n := new(big.Int).Lsh(big.NewInt(r.Int64N(3)-1), []uint{0, 31, 32, 62, 63, 64, 130}[r.IntN(7)])
		return n.Add(n, big.NewInt(r.Int64N(5)-2))
	}
	if denominator := integer(); r.IntN(3) == 0 && denominator.Sign() != 0 {
		return new(big.Rat).SetFrac(integer(), denominator)
	}
	return new(big.Rat).SetInt(integer())
}

func TestExactArithmeticAgreesWithBigRat(t *testing.T) {
	r := rand.New(rand.NewPCG(2, 74))
	for range 20_000 {
		x, y := randomExact(r), randomExact(r)
		a, b := fromRat(x), fromRat(y)
		for i, operation := range []func(a, b Value) (Value, error){Add, Subtract, Multiply, Divide} {
			if i == 3 && y.Sign() == 0 {
				continue
			}
			model := []func(z, x, y *big.Rat) *big.Rat{(*big.Rat).Add, (*big.Rat).Sub, (*big.Rat).Mul, (*big.Rat).Quo}[i]
			want := fromRat(model(new(big.Rat), x, y))
			if got, err := operation(a, b); err != nil || levelOf(got) != levelOf(want) || datum.Text(got) != datum.Text(want) {
				t.Fatalf("%v %c %v = %v, %v; want %v", a, "+-*/"[i], b, got, err, want)
			}
		}
		if order, _ := Compare(a, b); order != x.Cmp(y) {
			t.Fatalf("%v against %v: %d", a, b, order)
		}
	}
}

func TestFormatReadsBack(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 74))
	for range 3000 {
		part := func() Value { return fromRat(randomExact(r)) }
		if r.IntN(2) == 0 {
			part = func() Value { return math.Float64frombits(r.Uint64()) }
		}
		z, radix := part(), []int{2, 3, 8, 10, 12, 16}[r.IntN(6)]
		if r.IntN(4) == 0 {
			z = Rectangular(z, part())
		}
		if back, err := Parse(Format(z, radix), radix); err != nil || datum.Text(back) != datum.Text(z) {
			t.Fatalf("%s in radix %d reads back as %s, %v", datum.Text(z), radix, datum.Text(back), err)
		}
	}
}

func TestIntegerSqrtAgreesWithBigInt(t *testing.T) {
	for bits := uint(1000); bits < 20_000; bits += 997 {
		square := new(big.Int).Exp(big.NewInt(3), big.NewInt(int64(2*bits)), nil)
		for _, offset := range []int64{-1, 0, 1} {
			n := new(big.Int).Add(square, big.NewInt(offset))
			if root, _ := IntegerSqrt(n); Big(root).Cmp(new(big.Int).Sqrt(n)) != 0 {
				t.Fatalf("wrong root of 3^%d%+d", 2*bits, offset)
			}
		}
	}
}

func TestBinaryOperations(t *testing.T) {
	operations := map[string]func(a, b Value) (Value, error){
		"*": Multiply, "/": Divide, "-": Subtract, "expt": Power, "gcd": GCD, "lcm": LCM, "rationalize": Rationalize,
	}
	for call, want := range map[string]string{
		"* 1+2i 3-4i": "11+2i", "* +i +i": "-1", "/ 1+2i 3-4i": "-1/5+2/5i", "/ 1 0.0": "+inf.0", "- 0 0.0": "-0.0",
		"/ 1.0 0": "division by zero", "gcd -9223372036854775808 0": "9223372036854775808", "lcm 32.0 -36": "288.0",
		"expt 2 -2": "1/4", "expt 0 0": "1", "expt 0.0 0": "1.0", "expt 0 -1": "division by zero", "expt 1+i 4": "-4",
		"expt -1 100000000000000000001": "-1", "expt +i -99999999999999999999": "+i", "expt 4 0.5": "2.0",
		"expt 10.0 308": "1.0e+308", "expt 1.1 1000": "2.4699329180060256e+41", "expt -2.0 -3": "-0.125",
		"expt 7 1000000000": errIntegerSize.Error(), "expt 1/2 99999999999999999999": errIntegerSize.Error(),
		"rationalize 3/10 1/10": "1/3", "rationalize -.3 1/10": "-0.3333333333333333", "rationalize 3 +inf.0": "0.0",
	} {
		words := strings.Fields(call)
		z, err := operations[words[0]](parse(t, words[1]), parse(t, words[2]))
		got := datum.Text(z)
		if err != nil {
			got = err.Error()
		}
		if got != want {
			t.Errorf("(%s) = %s, want %s", call, got, want)
		}
	}
}

func TestUnaryOperations(t *testing.T) {
	operations := map[string]func(Value) Value{
		"sqrt": Sqrt, "log": Log, "magnitude": Magnitude,
		"round": func(x Value) Value { return Round(x, Nearest) }, "truncate": func(x Value) Value { return Round(x, Truncate) },
	}
	for call, want := range map[string]string{
		"sqrt 9/4": "3/2", "sqrt -4": "+2i", "sqrt -3+4i": "1+2i", "sqrt 2": "1.4142135623730951", "sqrt -1.0-0.0i": "0.0+1.0i",
		"sqrt #e2e400": "1.414213562373095e+200", "log #e1e400": "921.0340371976182", "log -1": "0.0+3.141592653589793i",
		"magnitude 3+4i": "5", "round 7/2": "4", "round -5/2": "-2", "round 2.5": "2.0", "truncate -7/2": "-3",
	} {
		name, operand, _ := strings.Cut(call, " ")
		if got := datum.Text(operations[name](parse(t, operand))); got != want {
			t.Errorf("(%s) = %s, want %s", call, got, want)
		}
	}
}

func TestInverseFunctionsAgreeWithChez(t *testing.T) {
	for _, test := range []struct {
		f             func(Value) Value
		operand, want string
	}{
		{Acos, "0.99999999", "1.4142135671046477e-4"},
		{Asin, "2", "1.5707963267948966-1.3169578969248166i"},
		{Acos, "-2", "3.141592653589793-1.3169578969248166i"},
		{Atan, "1+2i", "1.3389725222944935+0.40235947810852507i"},
	} {
		got, want := toComplex(test.f(parse(t, test.operand))), toComplex(parse(t, test.want))
		if cmplx.Abs(got-want) > 1e-15*cmplx.Abs(want) {
			t.Errorf("at %s: got %v, want %v", test.operand, got, want)
		}
	}
}

func TestCompareIsExactAcrossExactness(t *testing.T) {
	if order, _ := Compare(int64(1<<53+1), float64(1<<53)); order != 1 {
		t.Errorf("2^53+1 against 2^53 as a float: %d", order)
	}
	if order, _ := Compare(parse(t, "#e1e400"), math.Inf(1)); order != -1 {
		t.Errorf("1e400 against infinity: %d", order)
	}
	if _, ordered := Compare(one, math.NaN()); ordered {
		t.Error("NaN is ordered")
	}
}

func FuzzParse(f *testing.F) {
	for _, seed := range []string{"#e1.5e3", "1/2+.5i", "#x-ff@1", "+inf.0", "1#.#|5"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		if z, err := Parse(text, 10); err == nil && datum.Text(parse(t, datum.Text(z))) != datum.Text(z) {
			t.Errorf("%s does not read back", datum.Text(z))
		}
	})
}

func TestLimitsOfLargeOperands(t *testing.T) {
	power := func(base, exponent int64) *big.Int {
		return new(big.Int).Exp(big.NewInt(base), big.NewInt(exponent), nil)
	}
	n := power(3, 340_000)
	near := new(big.Int).Add(n, big.NewInt(2))
	if got, err := GCD(n, near); got != one {
		t.Errorf("the divisor of close numbers: %v", err)
	}
	if got, err := LCM(n, near); err != nil || Big(got).Cmp(new(big.Int).Mul(n, near)) != 0 {
		t.Errorf("the multiple of close numbers: %v", err)
	}
	if _, err := GCD(n, power(5, 340_000)); !errors.Is(err, ErrTooLarge) || !strings.Contains(err.Error(), "524288 bits") {
		t.Errorf("the divisor of unrelated numbers: %v", err)
	}
	largest, err := Multiply(power(2, MaxBits/2), power(2, MaxBits/2-1))
	if err != nil || Bits(largest) != MaxBits {
		t.Fatalf("a product at the limit: %v", err)
	}
	if _, err := Subtract(largest, one); err != nil {
		t.Errorf("a difference below the limit: %v", err)
	}
	if _, err := Add(largest, largest); !errors.Is(err, ErrTooLarge) {
		t.Errorf("a sum past the limit: %v", err)
	}
}
