package number

import (
	"errors"
	"math"
	"math/big"
	"strconv"
	"strings"
)

// ErrSyntax reports text that is not a number.
var ErrSyntax = errors.New("not a number")

// An exact literal may have this many digits, and this many more by its exponent. The second
// limit keeps the cost of reading in proportion to the length of the text.
const (
	maxLiteralDigits   = 150_000
	maxLiteralExponent = 10_000
)

var (
	errLiteralDigits   = tooLarge("an exact literal is limited to %d digits", maxLiteralDigits)
	errLiteralExponent = tooLarge("an exact literal's exponent is limited to %d", maxLiteralExponent)
)

// Parse reads a number in the syntax of R5RS, R6RS or R7RS. The radix, from 2 to 36, applies
// unless the text has a radix prefix. The error is ErrSyntax for text that is no number, and
// ErrTooLarge, ErrDivisionByZero or ErrNotFinite for a well-formed number without a value.
// Rejecting an ordinary identifier allocates nothing.
func Parse(text string, radix int) (Value, error) {
	if n, ok := parseSmall(text, radix); ok {
		return n, nil
	}
	r := reader{text: text, radix: radix}
	if !r.prefixes() {
		return nil, ErrSyntax
	}
	z, ok := r.complex()
	if !ok || r.text != "" {
		return nil, ErrSyntax
	}
	if r.err != nil {
		return nil, r.err
	}
	return z, nil
}

// parseSmall reads the most common kind of number, a few decimal digits.
func parseSmall(text string, radix int) (n int64, ok bool) {
	const safeDigits = 18
	if radix != 10 || text == "" || len(text) > safeDigits {
		return 0, false
	}
	for i := range len(text) {
		digit := text[i] - '0'
		if digit > 9 {
			return 0, false
		}
		n = n*10 + int64(digit)
	}
	return n, true
}

// reader consumes text. A fault in the value goes to err, and reading goes on, since bad syntax comes first.
type reader struct {
	text      string
	radix     int
	exactness byte // 'e', 'i' or 0
	err       error
}

// accept consumes the next byte, and returns it in lower case, if it is in the set. Else it returns 0.
func (r *reader) accept(set string) byte {
	if r.text == "" {
		return 0
	}
	c := r.text[0]
	if 'A' <= c && c <= 'Z' {
		c += 'a' - 'A'
	}
	if strings.IndexByte(set, c) < 0 {
		return 0
	}
	r.text = r.text[1:]
	return c
}

// run consumes and returns the longest prefix of bytes in the set.
func (r *reader) run(set string) string {
	start := r.text
	for r.accept(set) != 0 {
		continue
	}
	return start[:len(start)-len(r.text)]
}

func (r *reader) digits(radix int) string {
	return r.run("0123456789abcdefghijklmnopqrstuvwxyz"[:radix])
}

// placeholders consumes the # signs that R5RS allows for unknown digits, and returns zeros for them.
func (r *reader) placeholders() string { return strings.Repeat("0", len(r.run("#"))) }

func (r *reader) prefixes() bool {
	hasRadix := false
	for r.accept("#") != 0 {
		switch c := r.accept("eibodx"); {
		case (c == 'e' || c == 'i') && r.exactness == 0:
			r.exactness = c
		case c != 0 && c != 'e' && c != 'i' && !hasRadix:
			hasRadix = true
			r.radix = [...]int{2, 8, 10, 16}[strings.IndexByte("bodx", c)]
		default:
			return false
		}
	}
	return true
}

func (r *reader) complex() (Value, bool) {
	if im, ok := r.imaginaryUnit(); ok {
		return Rectangular(zero, im), true
	}
	signed := r.atSign()
	first, ok := r.real()
	switch {
	case !ok || r.text == "":
		return first, ok
	case r.accept("@") != 0:
		angle, ok := r.real()
		return r.withExactness(Polar(first, angle), false), ok
	case signed && r.accept("i") != 0:
		return Rectangular(zero, first), true
	case !r.atSign():
		return nil, false
	}
	im, ok := r.imaginaryUnit()
	if !ok {
		if im, ok = r.real(); !ok || r.accept("i") == 0 {
			return nil, false
		}
	}
	return Rectangular(first, im), true
}

func (r *reader) atSign() bool { return r.text != "" && (r.text[0] == '+' || r.text[0] == '-') }

// imaginaryUnit reads a final +i or -i.
func (r *reader) imaginaryUnit() (Value, bool) {
	const digitI = 18
	if len(r.text) != 2 || !r.atSign() || r.text[1]|0x20 != 'i' || r.radix > digitI {
		return nil, false
	}
	unit := one
	if r.text[0] == '-' {
		unit = -one
	}
	r.text = ""
	return r.withExactness(unit, false), true
}

func (r *reader) real() (Value, bool) {
	sign := r.accept("+-")
	var x Value
	var ok bool
	if sign != 0 {
		x, ok = r.nonFinite()
	}
	if !ok {
		x, ok = r.unsignedReal()
	}
	if ok && sign == '-' {
		x = Negate(x)
	}
	return x, ok
}

func (r *reader) nonFinite() (Value, bool) {
	word := r.text[:min(len(r.text), len("inf.0"))]
	f := math.Inf(1)
	if strings.EqualFold(word, "nan.0") {
		f = math.NaN()
	} else if !strings.EqualFold(word, "inf.0") {
		return nil, false
	}
	r.text = r.text[len(word):]
	return r.withExactness(f, false), true
}

func (r *reader) unsignedReal() (Value, bool) {
	whole, unknown := r.digits(r.radix), ""
	if whole != "" {
		unknown = r.placeholders()
		if r.accept("/") != 0 {
			return r.fraction(whole+unknown, unknown != "")
		}
	}
	inexact, fraction := unknown != "", ""
	if r.accept(".") != 0 {
		inexact = true
		if unknown == "" {
			fraction = r.digits(r.radix)
		}
		r.run("#")
	}
	if whole == "" && fraction == "" {
		return nil, false
	}
	exponent, hasSuffix, ok := r.suffix()
	if !ok {
		return nil, false
	}
	return r.scaled(whole+unknown+fraction, exponent-len(fraction), inexact || hasSuffix), true
}

// suffix reads a decimal's exponent and R6RS's mantissa width, which a float64 always satisfies.
func (r *reader) suffix() (exponent int, present, ok bool) {
	if r.radix != 10 {
		return 0, false, true
	}
	if r.accept("esfdl") != 0 {
		sign, digits := r.accept("+-"), r.digits(10)
		if digits == "" {
			return 0, false, false
		}
		saturated, _ := strconv.ParseInt(digits, 10, 31)
		if exponent, present = int(saturated), true; sign == '-' {
			exponent = -exponent
		}
	}
	if r.accept("|") != 0 {
		return exponent, true, r.digits(10) != ""
	}
	return exponent, present, true
}

func (r *reader) fraction(numerator string, inexact bool) (Value, bool) {
	denominator := r.digits(r.radix)
	if denominator == "" {
		return nil, false
	}
	unknown := r.placeholders()
	inexact = inexact || unknown != ""
	n, d := r.integer(numerator), r.integer(denominator+unknown)
	if d == zero && r.wantsInexact(inexact) {
		d = 0.0
	}
	return r.withExactness(r.keep(Divide(n, d)), inexact), true
}

// scaled returns digits times the radix to the power of exponent.
func (r *reader) scaled(digits string, exponent int, inexact bool) Value {
	if r.radix == 10 && r.wantsInexact(inexact) {
		// Out of range, ParseFloat gives the infinity that is wanted.
		f, _ := strconv.ParseFloat(digits+"e"+strconv.Itoa(exponent), 64)
		return f
	}
	n := r.integer(digits)
	if exponent == 0 || n == zero {
		return r.withExactness(n, inexact)
	}
	if exponent > maxLiteralExponent || -exponent > maxLiteralExponent+len(digits) {
		return r.keep(nil, errLiteralExponent)
	}
	scale := r.keep(Power(int64(r.radix), int64(exponent)))
	return r.withExactness(r.keep(Multiply(n, scale)), inexact)
}

func (r *reader) integer(digits string) Value {
	if n, err := strconv.ParseInt(digits, r.radix, 64); err == nil {
		return n
	}
	if len(digits) > maxLiteralDigits {
		return r.keep(nil, errLiteralDigits)
	}
	n, _ := new(big.Int).SetString(digits, r.radix)
	return FromBig(n)
}

func (r *reader) wantsInexact(looksInexact bool) bool {
	return r.exactness == 'i' || r.exactness == 0 && looksInexact
}

func (r *reader) withExactness(z Value, looksInexact bool) Value {
	switch {
	case r.wantsInexact(looksInexact):
		return Inexact(z)
	case r.exactness == 'e':
		return r.keep(Exact(z))
	}
	return z
}

// keep returns z, or notes the first error and returns a stand-in.
func (r *reader) keep(z Value, err error) Value {
	if err == nil {
		return z
	}
	if r.err == nil {
		r.err = err
	}
	return one
}
