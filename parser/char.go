package parser

import (
	"slices"
	"strings"
	"unicode/utf8"

	"schemelint/parser/datum"
)

func (p *parser) readCharacter() {
	name := p.src[p.start+2 : p.pos]
	if name == "" {
		p.reject("`#\\` must be followed by a character", "")
		return
	}
	if r, size := utf8.DecodeRuneInString(name); size == len(name) {
		p.add(Atom, datum.Char(r))
		return
	}
	lower := strings.ToLower(name)
	if r, owner, ok := namedCharacter(lower); ok {
		if owner != "" && !p.knowsCharacter(lower) {
			p.reportForeign(owner, p.start, p.pos)
		}
		p.add(Atom, datum.Char(r))
		return
	}
	switch r, ok := numberedCharacter(lower); {
	case ok && utf8.ValidRune(r):
		p.add(Atom, datum.Char(r))
	case ok && p.lexical.AnyCharacterCode, p.lexical.ModifierKeys && isBucky(lower):
		p.addForeign()
	case ok:
		p.reject(quote(p.text())+" is not a Unicode character", "")
	case p.insideCondExpand():
		p.addForeign()
	default:
		p.reject("unknown character name "+quote(p.text()), "a character is written like `#\\a`, `#\\space` or `#\\x41`")
	}
}

// knowsCharacter reports whether the dialect has a lower-case name that not every system has.
func (p *parser) knowsCharacter(name string) bool {
	_, abbreviated := asciiName(name)
	if p.lexical.AnyCharacterName || (p.lexical.ASCIICharacters && abbreviated) {
		return true
	}
	return slices.Contains(strings.Fields(p.lexical.Characters), name)
}

// namedCharacter returns the character with a lower-case name, and the best-known system that has
// the name. The owner is empty where all do.
func namedCharacter(name string) (r rune, owner string, ok bool) {
	switch name {
	case "space":
		return ' ', "", true
	case "newline":
		return '\n', "", true
	case "tab":
		return '\t', "", true
	case "return":
		return '\r', "", true
	case "alarm":
		return '\a', "", true
	case "backspace":
		return '\b', "", true
	case "delete":
		return 0x7f, "", true
	case "linefeed":
		return '\n', "", true
	case "page":
		return '\f', "", true
	case "null":
		return 0, "R7RS", true
	case "escape":
		return 0x1b, "R7RS", true
	case "nul":
		return 0, "", true
	case "esc":
		return 0x1b, "", true
	case "vtab":
		return '\v', "R6RS", true
	case "rubout":
		return 0x7f, "Chez Scheme and MIT Scheme", true
	case "altmode":
		return 0x1b, "MIT Scheme", true
	case "nbsp":
		return 0xa0, "MIT Scheme", true
	case "nel":
		return 0x85, "Chez Scheme", true
	case "ls":
		return 0x2028, "Chez Scheme", true
	case "bel":
		return '\a', "Guile", true
	case "vt":
		return '\v', "Guile", true
	}
	r, ok = asciiName(name)
	return r, "Guile", ok
}

// asciiName decodes the abbreviations of the ASCII standard, and two older ones.
func asciiName(name string) (rune, bool) {
	switch name {
	case "del":
		return 0x7f, true
	case "nl":
		return '\n', true
	case "np":
		return '\f', true
	}
	code := slices.Index(asciiNames[:], name)
	return rune(code), code >= 0
}

var asciiNames = [...]string{
	"nul", "soh", "stx", "etx", "eot", "enq", "ack", "bel", "bs", "ht", "lf", "vt", "ff", "cr", "so", "si",
	"dle", "dc1", "dc2", "dc3", "dc4", "nak", "syn", "etb", "can", "em", "sub", "esc", "fs", "gs", "rs", "us", "sp",
}

// numberedCharacter decodes x41, u0041, u+41, the octal 101, and a mark on Guile's dotted circle.
func numberedCharacter(name string) (rune, bool) {
	if mark, ok := strings.CutPrefix(name, "◌"); ok {
		r, size := utf8.DecodeRuneInString(mark)
		return r, size == len(mark)
	}
	for _, lead := range [...]string{"x", "u+", "u"} {
		if digits, ok := strings.CutPrefix(name, lead); ok {
			return parseCode(digits, 16)
		}
	}
	return parseCode(name, 8)
}

// isBucky reports whether a name has one of MIT's modifier keys, as #\c-a has.
func isBucky(name string) bool {
	modifier, _, found := strings.Cut(name, "-")
	return found && slices.Contains([]string{"c", "m", "s", "h", "control", "meta", "super", "hyper"}, modifier)
}
