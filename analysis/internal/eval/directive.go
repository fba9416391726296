package eval

// The directives of format.

import (
	"bytes"
	"math"
	"math/big"
	"strconv"
	"strings"
	"unicode/utf8"

	"schemelint/internal/number"
	"schemelint/parser/datum"
)

// run reports whether it reached the end of the body, rather than a ~^ with no argument left.
func (f *formatter) run(body []directive, args *operands) bool {
	defer f.nest()()
	for i := range body {
		f.m.spend(1, 0)
		switch d := &body[i]; d.letter {
		case '^':
			if args.left() == 0 {
				return false
			}
		case '[':
			if !f.run(f.choose(d, args), args) {
				return false
			}
		case '(':
			f.convertCase(d, args)
		case '{':
			f.iterate(d, args)
		case '?', 'k':
			f.formatAll(args.take(), args.take())
		default:
			f.perform(d, args)
		}
	}
	return true
}

func (f *formatter) emit(text string) { f.m.write(f.out, []byte(text)) }

func (f *formatter) repeat(c datum.Char, count int64) {
	if count > 0 {
		f.m.spend(0, int(count))
		f.emit(strings.Repeat(string(c), int(count)))
	}
}

func (f *formatter) padLeft(text string, width int64, with datum.Char) {
	f.repeat(with, width-int64(utf8.RuneCountInString(text)))
	f.emit(text)
}

var constantDirectives = map[rune]datum.Char{'%': '\n', 'n': '\n', '~': '~', '_': ' ', 't': '\t', '/': '\t'}

func (f *formatter) perform(d *directive, args *operands) {
	switch d.letter {
	case 0:
		f.emit(d.text)
	case '\n', '!':
	case 'a':
		f.printObject(d, args.take(), datum.Display)
	case 's':
		f.printObject(d, args.take(), datum.Write)
	case 'w':
		f.printObject(d, args.take(), datum.WriteShared)
	case 'd', 'b', 'o', 'x':
		f.printInteger(d, args.take())
	case 'f':
		f.printFixed(d, args.take())
	case 'c':
		c, ok := args.take().(datum.Char)
		if !ok {
			panic(d.refusal())
		}
		f.repeat(c, 1)
	case '&':
		f.freshLine(d)
	case 'p':
		f.pluralize(d, args)
	case '*':
		d.allow(1, ":")
		count := int(parameterOf[int64](d, 0, 1))
		if d.colon {
			count = -count
		}
		args.skip(d, count)
	default:
		d.allow(1, "")
		f.repeat(constantDirectives[d.letter], parameterOf[int64](d, 0, 1))
	}
}

func (o *operands) skip(d *directive, count int) {
	if o.next += count; o.next < 0 || o.left() < 0 {
		panic(d.refusal())
	}
}

func (f *formatter) printObject(d *directive, v value, style datum.Style) {
	d.allow(1, "@")
	text := &port{}
	f.m.print(text, v, style)
	width := parameterOf[int64](d, 0, 0)
	if d.at {
		f.padLeft(string(text.written), width, ' ')
		return
	}
	f.m.write(f.out, text.written)
	f.repeat(' ', width-int64(utf8.RuneCount(text.written)))
}

var radixes = map[rune]int64{'b': 2, 'o': 8, 'd': 10, 'x': 16}

func (f *formatter) numberText(n value, radix int64) string {
	return f.m.textOf(f.m.callBuiltin("format", "number->string", n, radix).(*datum.String))
}

func (f *formatter) printInteger(d *directive, n value) {
	d.allow(3, ":@")
	isDecimalOfSRFI48 := f.style.srfi48 && d.letter == 'd' && number.Is(n)
	if !number.IsExactInteger(n) && !isDecimalOfSRFI48 {
		panic(d.refusal())
	}
	digits, negative := strings.CutPrefix(f.numberText(n, radixes[d.letter]), "-")
	if f.style.upperCaseHex {
		digits = strings.ToUpper(digits)
	}
	var text strings.Builder
	if negative {
		text.WriteByte('-')
	} else if d.at {
		text.WriteByte('+')
	}
	for i := range len(digits) {
		if d.colon && i > 0 && (len(digits)-i)%3 == 0 {
			text.WriteRune(rune(parameterOf[datum.Char](d, 2, ',')))
		}
		text.WriteByte(digits[i])
	}
	f.padLeft(text.String(), parameterOf[int64](d, 0, 0), parameterOf[datum.Char](d, 1, ' '))
}

// printFixed is ~w,dF, for numbers that no system would print with an exponent.
func (f *formatter) printFixed(d *directive, v value) {
	const largest, smallest, mostPlaces = 1e15, 1e-3, 15
	d.allow(2, "")
	width, places := parameterOf[int64](d, 0, 0), parameterOf[int64](d, 1, -1)
	if s, ok := v.(*datum.String); ok && f.style.srfi48 {
		f.padLeft(f.m.textOf(s), width, ' ')
		return
	}
	if places < 0 && f.style.srfi48 && number.Is(v) {
		f.padLeft(f.numberText(v, 10), width, ' ')
		return
	}
	if places < 0 || places > mostPlaces || !number.IsRational(v) {
		panic(d.refusal())
	}
	x := number.Float(v)
	size := math.Abs(x)
	if isTiny := size != 0 && size < smallest; isTiny || size >= largest {
		panic(d.refusal())
	}
	// Systems round the shortest digits that identify the number, and not its exact value.
	shortest := strconv.FormatFloat(size, 'f', -1, 64)
	if _, fraction, _ := strings.Cut(shortest, "."); len(fraction) == int(places)+1 && fraction[places] == '5' {
		check(f.m.dependOn("how format rounds a half"))
	}
	exact, _ := new(big.Rat).SetString(shortest)
	text := exact.FloatString(int(places))
	if places == 0 {
		text += "."
	}
	if math.Signbit(x) {
		text = "-" + text
	}
	if mayDropZero := size < 1 && width > 0 && int64(len(text)) > width; mayDropZero {
		panic(d.refusal())
	}
	f.padLeft(text, width, ' ')
}

func (f *formatter) freshLine(d *directive) {
	switch written := f.out.written; {
	case len(written) > 0:
		if written[len(written)-1] != '\n' {
			f.emit("\n")
		}
	case f.style.srfi48:
		f.emit("\n")
	case f.toPort: // it depends on the port's column
		panic(d.refusal())
	}
}

func (f *formatter) pluralize(d *directive, args *operands) {
	if d.allow(0, ":@"); d.colon {
		args.skip(d, -1)
	}
	count, one, several := args.take(), "", "s"
	if d.at {
		one, several = "y", "ies"
	}
	switch {
	case !number.IsExactInteger(count):
		panic(d.refusal())
	case count == int64(1):
		f.emit(one)
	default:
		f.emit(several)
	}
}

// choose returns the clause of ~[ that the next argument selects.
func (f *formatter) choose(d *directive, args *operands) []directive {
	d.allow(0, ":@")
	selector := args.take()
	switch index, isIndex := selector.(int64); {
	case d.colon && !d.at && len(d.clauses) == 2:
		if selector == false {
			return d.clauses[0]
		}
		return d.clauses[1]
	case d.at && !d.colon && len(d.clauses) == 1:
		if selector == false {
			return nil
		}
		args.skip(d, -1)
		return d.clauses[0]
	case d.colon || d.at || !isIndex || index < 0:
		panic(d.refusal())
	case index < int64(len(d.clauses)):
		return d.clauses[index]
	}
	return nil
}

func (f *formatter) iterate(d *directive, args *operands) {
	// Guile gives up after so many rounds, in some releases.
	const safeRounds = 100
	d.allow(0, "@")
	items := args
	if !d.at {
		items = &operands{items: f.m.appendElements(nil, "format", args.take())}
	}
	for round := 0; items.left() > 0; round++ {
		if round == safeRounds {
			check(f.m.dependOn("how many rounds format's ~{ makes"))
		}
		before := items.next
		if !f.run(d.clauses[0], items) {
			return
		}
		if items.next <= before {
			panic(d.refusal())
		}
	}
}

// convertCase is ~( and ~:@(, on ASCII.
func (f *formatter) convertCase(d *directive, args *operands) {
	d.allow(0, ":@")
	start := len(f.out.written)
	finished := f.run(d.clauses[0], args)
	text, convert := f.out.written[start:], bytes.ToLower
	if d.at {
		convert = bytes.ToUpper
	}
	f.m.spend(len(text), len(text))
	if !finished || d.colon != d.at || bytes.ContainsFunc(text, func(c rune) bool { return c >= utf8.RuneSelf }) {
		panic(d.refusal())
	}
	copy(text, convert(text))
}
