package imports

import (
	"slices"
	"strings"

	"schemelint/analysis/internal/core"
	"schemelint/parser"
)

// inertLibraries lists, for the systems whose libraries share one top level and one reader, those
// that are known to change neither when they load. Guile's (ice-9 ftw) is not among them: it loads
// (ice-9 format), which replaces format for every module.
var inertLibraries = map[parser.Dialect][]string{
	parser.Guile: slices.Concat(
		family("(srfi srfi-", "1 2 4 6 8 9 11 13 14 16 19 26 27 28 31 34 35 37 39 41 42 43 45 60 64 67 69 71 98 111 171"),
		family("(srfi ", "1 2 4 6 8 9 11 13 14 16 19 26 27 28 31 34 35 37 39 41 42 43 45 60 64 67 69 71 98 111 171"),
		family("(ice-9 ", `and-let-star arrays atomic binary-ports common-list control curried-definitions getopt-long
			hash-table iconv list match optargs peg popen pretty-print q rdelim receive regex rw streams string-fun
			textual-ports unicode`),
		family("(scheme ", "case-lambda char complex cxr eval file inexact lazy load process-context read repl time"),
		family("(rnrs ", "bytevectors control enums hashtables lists mutable-pairs mutable-strings sorting unicode"),
		[]string{"(srfi srfi-9 gnu)", "(rnrs io ports)", "(rnrs arithmetic bitwise)", "(sxml simple)", "(system foreign)", "(web uri)"},
	),
	parser.Chicken: slices.Concat(
		family("(srfi ", "1 13 14 69"),
		family("(chicken ", `bitwise blob condition file fixnum flonum format io irregex keyword pathname plist port
			pretty-print process-context sort string time`),
	),
}

func family(start, ends string) (names []string) {
	for end := range strings.FieldsSeq(ends) {
		names = append(names, start+end+")")
	}
	return names
}

// IsInert reports whether loading an imported library is known to do nothing but bind its names.
func IsInert(im *core.Import, dialect parser.Dialect) bool {
	if !im.Builtin {
		return false
	}
	if listed, ok := inertLibraries[dialect]; ok {
		return slices.Contains(listed, im.Library)
	}
	words := strings.Fields(strings.Trim(im.Library, "()"))
	if len(words) > 1 && words[0] == "srfi" {
		// These SRFIs add lexical syntax, or change set! and the handling of threads.
		return !slices.Contains([]string{"4", "10", "17", "18", "38", "58", "88", "160", "207"}, strings.TrimPrefix(words[1], ":"))
	}
	return len(words) > 0 && (words[0] == "scheme" || words[0] == "rnrs")
}
