package datum

import (
	"fmt"
	"math"
	"math/big"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

func (p *printing) printAtom(v Value) {
	switch v := v.(type) {
	case bool:
		if v {
			p.emit("#t")
		} else {
			p.emit("#f")
		}
	case EmptyList:
		p.emit("()")
	case int64, float64, *big.Int, *big.Rat, *Complex:
		p.printNumber(v)
	case Char:
		p.printChar(rune(v))
	case *String:
		p.printString(v)
	case *Symbol:
		p.printName(v.name)
	case Keyword:
		p.emit("#:")
		p.printName(string(v))
	case *Packed:
		p.printPacked(v)
	case Special:
		p.emit(string(v))
	case *Foreign:
		p.emit(v.Text)
	case fmt.Stringer:
		p.emit(v.String())
	default:
		p.emit("#<object>")
	}
}

func (p *printing) printNumber(v Value) {
	switch v := v.(type) {
	case int64:
		p.text = strconv.AppendInt(p.text, v, 10)
	case float64:
		p.emit(formatFloat(v))
	case *big.Int:
		p.printBig(v)
	case *big.Rat:
		p.printBig(v.Num())
		p.emit("/")
		p.printBig(v.Denom())
	case *Complex:
		p.printComplex(v)
	}
}

// printBig divides away the digits that are past the limit, which is far quicker than converting them.
func (p *printing) printBig(n *big.Int) {
	const digitsPerBit, margin = math.Ln2 / math.Ln10, 4
	if excess := int(float64(n.BitLen())*digitsPerBit) - max(p.room(), 0) - margin; excess > 0 {
		scale := new(big.Int).Exp(big.NewInt(10), big.NewInt(int64(excess)), nil)
		n = scale.Quo(n, scale)
	}
	p.text = n.Append(p.text, 10)
}

func (p *printing) printComplex(z *Complex) {
	if z.Real != Value(int64(0)) {
		p.printNumber(z.Real)
	}
	start := len(p.text)
	p.printNumber(z.Imag)
	imaginary := string(p.text[start:])
	p.text = p.text[:start]
	if !strings.HasPrefix(imaginary, "-") && !strings.HasPrefix(imaginary, "+") {
		imaginary = "+" + imaginary
	}
	if imaginary == "+1" || imaginary == "-1" {
		imaginary = imaginary[:1]
	}
	p.emit(imaginary + "i")
}

// formatFloat gives the shortest digits that read back as f, always with a decimal point.
func formatFloat(f float64) string {
	switch {
	case math.IsNaN(f):
		return "+nan.0"
	case math.IsInf(f, 1):
		return "+inf.0"
	case math.IsInf(f, -1):
		return "-inf.0"
	}
	format := byte('f')
	if size := math.Abs(f); size >= 1e21 || size < 1e-7 && size != 0 {
		format = 'e'
	}
	digits, exponent, scientific := strings.Cut(strconv.FormatFloat(f, format, -1, 64), "e")
	if !strings.Contains(digits, ".") {
		digits += ".0"
	}
	if !scientific {
		return digits
	}
	return digits + "e" + exponent[:1] + strings.TrimPrefix(exponent[1:], "0")
}

func (p *printing) printPacked(v *Packed) {
	p.emit("#" + v.Kind.String() + "(")
	for i := 0; i < v.Len() && p.proceed(); i++ {
		if i > 0 {
			p.emit(" ")
		}
		p.printNumber(v.At(i))
	}
	p.emit(")")
}

var charNames = [...]string{
	0: "null", '\a': "alarm", '\b': "backspace", '\t': "tab", '\n': "newline", '\r': "return",
	0x1b: "escape", ' ': "space", 0x7f: "delete",
}

func (p *printing) printChar(r rune) {
	switch {
	case p.Style == Display:
		p.text = utf8.AppendRune(p.text, r)
	case uint(r) < uint(len(charNames)) && charNames[r] != "":
		p.emit(`#\` + charNames[r])
	case unicode.IsPrint(r):
		p.emit(`#\` + string(r))
	default:
		p.emit(`#\x` + strconv.FormatInt(int64(r), 16))
	}
}

func (p *printing) printString(s *String) {
	if p.Style == Display {
		p.emit(s.Slice(0, min(s.Len(), p.room()+1)).String())
		return
	}
	p.emit(`"`)
	for i := 0; i < s.Len() && p.proceed(); i++ {
		p.printEscaped(rune(s.At(i)), '"')
	}
	p.emit(`"`)
}

func (p *printing) printName(name string) {
	name = name[:min(len(name), max(p.room(), 0)+2*utf8.UTFMax)]
	if p.Style == Display || !needsBars(name) {
		p.emit(name)
		return
	}
	p.emit("|")
	for _, r := range name {
		p.printEscaped(r, '|')
	}
	p.emit("|")
}

func (p *printing) printEscaped(r, quote rune) {
	const escaped, letters = "\a\b\t\n\r", "abtnr"
	if r == quote || r == '\\' {
		p.text = append(p.text, '\\', byte(r))
	} else if unicode.IsPrint(r) {
		p.text = utf8.AppendRune(p.text, r)
	} else if i := strings.IndexRune(escaped, r); i >= 0 {
		p.text = append(p.text, '\\', letters[i])
	} else {
		p.emit(`\x` + strconv.FormatInt(int64(r), 16) + ";")
	}
}

// needsBars reports whether a symbol's name might not read back as that symbol.
func needsBars(name string) bool {
	if name == "" || name == "." || name[0] == '#' || startsLikeNumber(name) {
		return true
	}
	return strings.ContainsFunc(name, func(r rune) bool {
		return !unicode.IsPrint(r) || strings.ContainsRune(" ()[]{}\"';`,|\\", r)
	})
}

func startsLikeNumber(name string) bool {
	if name[0] == '+' || name[0] == '-' {
		name = name[1:]
		word := strings.ToLower(name[:min(len(name), len("inf.0"))])
		if word == "i" || word == "inf.0" || word == "nan.0" {
			return true
		}
	}
	name = strings.TrimPrefix(name, ".")
	return name != "" && '0' <= name[0] && name[0] <= '9'
}
