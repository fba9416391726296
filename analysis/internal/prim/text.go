package prim

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/cases"
	"golang.org/x/text/language"
	"golang.org/x/text/unicode/norm"

	"schemelint/parser/datum"
)

// addTextHelpers adds what the libraries on strings, Unicode and keywords cannot do well in Scheme.
func (t table) addTextHelpers() {
	t.helper("string-search", 4, 4, searchString)
	t.helper("char-titlecase", 1, 1, func(c *call) Value { return datum.Char(unicode.ToTitle(c.char(0))) })
	t.helper("char-general-category", 1, 1, generalCategory)
	t.helper("string-titlecase", 1, 1, func(c *call) Value { return c.newString(cases.Title(language.Und).String(c.text(0))) })
	for name, form := range map[string]norm.Form{"nfc": norm.NFC, "nfd": norm.NFD, "nfkc": norm.NFKC, "nfkd": norm.NFKD} {
		t.helper("string-normalize-"+name, 1, 1, func(c *call) Value {
			const mostGrowth = 18 // U+FDFA
			c.reserve(c.string(0).Len(), mostGrowth*2)
			return c.newString(form.String(c.text(0)))
		})
	}
	t.predicate("%keyword?", is[datum.Keyword])
	t.helper("string->keyword", 1, 1, func(c *call) Value { return datum.Keyword(c.text(0)) })
	t.helper("keyword->string", 1, 1, func(c *call) Value { return c.newString(string(argument[datum.Keyword](c, 0, "a keyword"))) })
}

// searchString takes (text pattern start end), and returns the index of the first match or #f. It
// looks at ever longer windows, so that a search costs only as much as it has to pass over.
func searchString(c *call) Value {
	s, pattern := c.string(0), c.text(1)
	start, end := c.bounds(2, s.Len())
	for size := 64 + len(pattern); ; size *= 4 {
		stop := min(end, start+size)
		c.reserve(stop-start, charSize)
		window := s.Slice(start, stop).String()
		if at := strings.Index(window, pattern); at >= 0 {
			return int64(start + utf8.RuneCountInString(window[:at]))
		}
		if stop == end {
			return false
		}
	}
}

func generalCategory(c *call) Value {
	const categories = "Ll Lu Nd Zs Po Lt Lm Lo Mn Mc Me Nl No Pc Pd Ps Pe Pi Pf Sm Sc Sk So Zl Zp Cc Cf Co"
	for name := range strings.FieldsSeq(categories) {
		if unicode.Is(unicode.Categories[name], c.char(0)) {
			return datum.Intern(name)
		}
	}
	c.unspecified("the version of Unicode")
	return datum.Intern("Cn")
}
