package number

import (
	"math"
	"math/big"
	"strings"

	"schemelint/parser/datum"
)

// Format returns text that Parse reads as z in the given radix, from 2 to 36. Outside radix 10 an
// inexact number is written as #i and its exact value.
func Format(z Value, radix int) string {
	if radix == 10 {
		return datum.Text(z)
	}
	prefix := ""
	if !IsExact(z) && (IsRational(RealPart(z)) || !IsReal(z)) {
		prefix = "#i"
	}
	if IsReal(z) {
		return prefix + formatReal(z, radix)
	}
	im := formatReal(ImagPart(z), radix)
	if !strings.HasPrefix(im, "-") && !strings.HasPrefix(im, "+") {
		im = "+" + im
	}
	return prefix + formatReal(RealPart(z), radix) + im + "i"
}

func formatReal(x Value, radix int) string {
	if !IsRational(x) {
		return datum.Text(x)
	}
	if f, ok := x.(float64); ok && f == 0 && math.Signbit(f) {
		return "-0"
	}
	exact := exactReal(x)
	if r, ok := exact.(*big.Rat); ok {
		return r.Num().Text(radix) + "/" + r.Denom().Text(radix)
	}
	return Big(exact).Text(radix)
}
