package prim

import (
	"strings"
	"unicode/utf8"

	"golang.org/x/text/cases"
	"golang.org/x/text/language"

	"schemelint/parser/datum"
)

// addStrings adds what strings do not share with the other sequences.
func (t table) addStrings() {
	t.pure("string-length", 1, 1, stringLength)
	t.pure("substring", 2, 3, substring)
	t.pure("string-copy", 1, 3, substring)
	t.pure("string-append", 0, Many, appendStrings)
	for name, r := range relations() {
		related := func(c *call, a, b *datum.String) bool { return r.holds(c.compareStrings(a, b)) }
		t.pure("string"+name+"?", 2, Many, chained((*call).string, related))
		t.pure("string-ci"+name+"?", 2, Many, chained((*call).foldedString, related))
	}
	t.pure("string-upcase", 1, 1, func(c *call) Value { return c.newString(cases.Upper(language.Und).String(c.text(0))) })
	t.pure("string-downcase", 1, 1, func(c *call) Value { return c.newString(cases.Lower(language.Und).String(c.text(0))) })
	t.pure("string-foldcase", 1, 1, func(c *call) Value { return c.foldedString(0) })
	t.pure("string->utf8", 1, 3, func(c *call) Value {
		return &datum.Packed{Kind: datum.U8, Bytes: []byte(c.substring().String())}
	})
	t.pure("utf8->string", 1, 3, decodeUTF8)
}

// text returns argument i, a string, in UTF-8.
func (c *call) text(i int) string {
	s := c.string(i)
	c.reserve(s.Len(), charSize)
	return s.String()
}

func (c *call) newString(text string) *datum.String {
	c.reserve(len(text), charSize)
	return datum.NewString(text)
}

func (c *call) foldedString(i int) *datum.String { return c.newString(cases.Fold().String(c.text(i))) }

func substring(c *call) Value { return c.substring() }

func (c *call) substring() *datum.String {
	s := c.string(0)
	start, end := c.bounds(1, s.Len())
	c.reserve(end-start, charSize)
	return s.Slice(start, end)
}

func appendStrings(c *call) Value {
	total := 0
	for i := range c.args {
		total += c.string(i).Len()
	}
	c.reserve(total, charSize)
	var text strings.Builder
	text.Grow(total)
	for i := range c.args {
		text.WriteString(c.string(i).String())
	}
	return datum.NewString(text.String())
}

func decodeUTF8(c *call) Value {
	bytes, ok := c.args[0].(*datum.Packed)
	if !ok || bytes.Kind != datum.U8 {
		panic(c.wrongType(0, "a bytevector"))
	}
	start, end := c.bounds(1, bytes.Len())
	c.reserve(end-start, charSize)
	if !utf8.Valid(bytes.Bytes[start:end]) {
		panic(c.failure(OutOfRange, 0, "the bytes from %d to %d are not valid UTF-8", start, end))
	}
	return datum.NewString(string(bytes.Bytes[start:end]))
}
