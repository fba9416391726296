package parser

import (
	"fmt"
	"unicode"
	"unicode/utf8"
)

// isOddSpace reports whether r is white space outside ASCII.
func isOddSpace(r rune) bool { return r >= utf8.RuneSelf && unicode.IsSpace(r) }

// isInvisible reports whether r leaves no mark and has no use in a name.
func isInvisible(r rune) bool {
	switch {
	case r == 0xad, r == 0x200b, r == 0x2060, r == 0xfeff:
		return true
	case 0x202a <= r && r <= 0x202e, 0x2066 <= r && r <= 0x2069, r == 0x200e, r == 0x200f:
		return true
	}
	return unicode.IsControl(r) && !unicode.IsSpace(r)
}

func isCurlyQuote(r rune) bool {
	return r == '‘' || r == '’' || r == '“' || r == '”' || r == '„'
}

// describe names a character that is hard to see or to tell from another.
func describe(r rune) string {
	name := "invisible formatting character"
	switch {
	case r == 0xa0, r == 0x202f, r == 0x2007:
		name = "non-breaking space"
	case r == 0x3000:
		name = "ideographic space"
	case r == 0x200b:
		name = "zero-width space"
	case r == 0x2060:
		name = "zero-width word joiner"
	case r == 0xfeff:
		name = "zero-width no-break space, or byte-order mark"
	case r == 0xad:
		name = "soft hyphen"
	case isCurlyQuote(r):
		name = "curly quote " + string(r)
	case isOddSpace(r):
		name = "non-ASCII space"
	case unicode.IsControl(r):
		name = "control character"
	}
	return fmt.Sprintf("%s (%U)", name, r)
}

// readOddSpace reports a pasted space or an invisible character, which then counts as a space.
func (p *parser) readOddSpace() {
	r, _ := utf8.DecodeRuneInString(p.text())
	switch {
	case r == 0xfeff && p.start == 0:
	case !isOddSpace(r):
		p.report(p.start, p.pos, describe(r)+" in code", "delete it")
	case !p.lexical.UnicodeSpaces:
		p.report(p.start, p.pos, describe(r)+" in code", "replace it with a plain space")
	}
}

func (p *parser) readCurlyQuoted() {
	r, size := utf8.DecodeRuneInString(p.text())
	plain := `"`
	if r == '‘' || r == '’' {
		plain = "'"
	}
	p.guess(p.start, p.start+size, describe(r)+" is not a Scheme quote", "replace it with "+quote(plain))
	p.add(Bad, nil)
}
