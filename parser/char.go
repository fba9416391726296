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
	if r, needs, ok := namedCharacter(lower); ok {
		p.require(needs, p.start, p.pos)
		p.add(Atom, datum.Char(r))
		return
	}
	switch r, ok := numberedCharacter(lower); {
	case ok && utf8.ValidRune(r):
		p.add(Atom, datum.Char(r))
	case ok && (inMIT | inChibi | inChicken).has(p.dialect), isBucky(lower) && (inMIT | inAuto).has(p.dialect):
		p.addForeign()
	case ok:
		p.reject(quote(p.text())+" is not a Unicode character", "")
	case p.insideCondExpand():
		p.addForeign()
	default:
		p.reject("unknown character name "+quote(p.text()), "a character is written like `#\\a`, `#\\space` or `#\\x41`")
	}
}

// namedCharacter returns the character with a lower-case name, and the dialects that know the name.
func namedCharacter(name string) (rune, feature, bool) {
	// Gauche and Chibi are known only in part, so they get every name.
	const open = inReports | inGauche | inChibi
	standard := feature{dialects: inAll}
	switch name {
	case "space":
		return ' ', standard, true
	case "newline":
		return '\n', standard, true
	case "tab":
		return '\t', standard, true
	case "return":
		return '\r', standard, true
	case "alarm":
		return '\a', standard, true
	case "backspace":
		return '\b', standard, true
	case "delete":
		return 0x7f, standard, true
	case "linefeed":
		return '\n', standard, true
	case "page":
		return '\f', standard, true
	case "null":
		return 0, feature{"R7RS", inAll &^ inChez}, true
	case "escape":
		return 0x1b, feature{"R7RS", inAll &^ inChez}, true
	case "nul":
		return 0, standard, true
	case "esc":
		return 0x1b, standard, true
	case "vtab":
		return '\v', feature{"R6RS", inAll &^ inMIT}, true
	case "rubout":
		return 0x7f, feature{"Chez Scheme and MIT Scheme", open | inChez | inMIT}, true
	case "altmode":
		return 0x1b, feature{"MIT Scheme", open | inMIT}, true
	case "nbsp":
		return 0xa0, feature{"MIT Scheme", open | inMIT}, true
	case "nel":
		return 0x85, feature{"Chez Scheme", open | inChez}, true
	case "ls":
		return 0x2028, feature{"Chez Scheme", open | inChez}, true
	case "bel":
		return '\a', feature{"Guile", open | inGuile | inChez | inMIT}, true
	case "vt":
		return '\v', feature{"Guile", open | inGuile | inChez | inMIT}, true
	}
	r, ok := asciiName(name)
	return r, feature{"Guile", open | inGuile | inMIT}, ok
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
