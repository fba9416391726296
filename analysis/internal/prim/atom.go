package prim

import (
	"unicode"
	"unicode/utf8"

	"schemelint/internal/number"
	"schemelint/parser/datum"
)

func (t table) addAtoms() {
	t.predicate("not", func(v Value) bool { return v == false })
	t.predicate("boolean?", is[bool])
	t.pure("boolean=?", 2, Many, chained(
		func(c *call, i int) bool { return argument[bool](c, i, "a boolean") }, identical[bool]))

	t.predicate("symbol?", is[*datum.Symbol])
	t.pure("symbol=?", 2, Many, chained((*call).symbol, identical[*datum.Symbol]))
	t.pure("symbol->string", 1, 1, symbolName)
	t.pure("string->symbol", 1, 1, func(c *call) Value {
		const symbolSize = 128
		c.reserve(1, symbolSize)
		return datum.Intern(c.text(0))
	})

	t.predicate("box?", is[*datum.Box])
	t.pure("box", 1, 1, func(c *call) Value {
		c.reserve(1, slotSize)
		return &datum.Box{Value: c.args[0]}
	})
	t.pure("unbox", 1, 1, func(c *call) Value { return argument[*datum.Box](c, 0, "a box").Value })
	t.impure("set-box!", 2, 2, func(c *call) Value {
		box := argument[*datum.Box](c, 0, "a box")
		c.mutable(0, box)
		box.Value = c.args[1]
		return datum.Unspecified
	})
}

func identical[T comparable](_ *call, a, b T) bool { return a == b }

// symbolName returns a constant, as R7RS has it.
func symbolName(c *call) Value {
	symbol, m := c.symbol(0), c.meter
	if name := m.names[symbol]; name != nil {
		return name
	}
	if m.names == nil {
		m.names = map[*datum.Symbol]*datum.String{}
	}
	name := c.newString(symbol.Name())
	m.names[symbol] = name
	m.Protect(name)
	return name
}

func (t table) addCharacters() {
	t.predicate("char?", is[datum.Char])
	t.pure("char->integer", 1, 1, func(c *call) Value { return int64(c.char(0)) })
	t.pure("integer->char", 1, 1, integerToChar)
	t.pure("digit-value", 1, 1, func(c *call) Value { return digitValue(c.char(0)) })
	for name, r := range relations() {
		t.pure("char"+name+"?", 2, Many, chained((*call).char, func(_ *call, a, b rune) bool {
			return r.holds(int(a - b))
		})).Fast2 = func(a, b Value) Value {
			x, aIsChar := a.(datum.Char)
			if y, ok := b.(datum.Char); ok && aIsChar {
				return r.holds(int(x - y))
			}
			return nil
		}
		t.pure("char-ci"+name+"?", 2, Many, chained((*call).char, func(_ *call, a, b rune) bool {
			return r.holds(int(foldChar(a) - foldChar(b)))
		}))
	}
	for name, tables := range map[string][]*unicode.RangeTable{
		"char-alphabetic?": {unicode.L, unicode.Nl, unicode.Other_Alphabetic, unicode.Other_Lowercase, unicode.Other_Uppercase},
		"char-numeric?":    {unicode.Nd},
		"char-whitespace?": {unicode.White_Space},
		"char-upper-case?": {unicode.Lu, unicode.Other_Uppercase},
		"char-lower-case?": {unicode.Ll, unicode.Other_Lowercase},
	} {
		t.pure(name, 1, 1, func(c *call) Value { return unicode.In(c.char(0), tables...) })
	}
	for name, convert := range map[string]func(rune) rune{
		"char-upcase": unicode.ToUpper, "char-downcase": unicode.ToLower, "char-foldcase": foldChar,
	} {
		t.pure(name, 1, 1, func(c *call) Value { return datum.Char(convert(c.char(0))) })
	}
}

func integerToChar(c *call) Value {
	n, small := c.satisfying(0, number.IsExactInteger, "an exact integer").(int64)
	if !small || n < 0 || n > unicode.MaxRune || !utf8.ValidRune(rune(n)) {
		panic(c.failure(OutOfRange, 0, "%s is not a Unicode scalar value", datum.Brief(c.args[0])))
	}
	return datum.Char(n)
}

// foldChar is Unicode's simple case folding, which leaves the Turkic dotted and dotless i alone
// and takes Cherokee to upper case.
func foldChar(r rune) rune {
	switch {
	case r == 'İ' || r == 'ı':
		return r
	case unicode.Is(unicode.Cherokee, r):
		return unicode.ToUpper(r)
	}
	return unicode.ToLower(unicode.ToUpper(r))
}

// digitValue relies on Unicode's promise that decimal digits come in runs from 0 to 9.
func digitValue(r rune) Value {
	if !unicode.IsDigit(r) {
		return false
	}
	first := r
	for unicode.IsDigit(first - 1) {
		first--
	}
	return int64(r-first) % 10
}
