package number

import (
	"math"
	"math/big"
	"strings"

	"schemelint/parser/datum"
)

// Format returns text that Parse reads as z in the given radix, from 2 to 36. In an odd radix,
// where its digits need not end, an inexact number is written as #i and its exact value.
func Format(z Value, radix int) string {
	if radix == 10 {
		return datum.Text(z)
	}
	text := formatReal(RealPart(z), radix)
	if !IsReal(z) {
		im := formatReal(ImagPart(z), radix)
		if im[0] != '-' && im[0] != '+' {
			text += "+"
		}
		text += im + "i"
	}
	if !IsExact(z) && radix%2 == 1 {
		return "#i" + text
	}
	return text
}

func formatReal(x Value, radix int) string {
	switch x := x.(type) {
	case *big.Rat:
		return x.Num().Text(radix) + "/" + x.Denom().Text(radix)
	case float64:
		switch {
		case !IsRational(x):
			return datum.Text(x)
		case math.Signbit(x):
			return "-" + formatReal(-x, radix)
		case radix%2 == 1:
			return formatReal(exactReal(x), radix)
		}
		return positional(toRat(exactReal(x)), radix)
	}
	return Big(x).Text(radix)
}

// positional writes a non-negative fraction whose denominator is a power of two, in an even radix.
func positional(x *big.Rat, radix int) string {
	places := x.Denom().BitLen()
	whole, rest := new(big.Int).QuoRem(x.Num(), x.Denom(), new(big.Int))
	scale := new(big.Int).Exp(big.NewInt(int64(radix)), big.NewInt(int64(places)), nil)
	digits := rest.Quo(rest.Mul(rest, scale), x.Denom()).Text(radix)
	digits = strings.Repeat("0", places-len(digits)) + digits
	return whole.Text(radix) + "." + digits[:1] + strings.TrimRight(digits[1:], "0")
}
