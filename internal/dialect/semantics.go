package dialect

import (
	"slices"
	"strings"
)

// Choice is a system's answer to a question that the reports leave to it.
type Choice uint8

// Open is the answer of a report, and of a system that has not been asked. A value that depends on
// it is not shown, and supports no error.
const (
	Open Choice = iota
	Yes
	No
)

// Semantics say what a system computes where systems differ. The evaluator and value flow obey them.
type Semantics struct {
	// ZeroAbsorbs means that (* 0 1.5) is 0, not 0.0.
	ZeroAbsorbs Choice
	// ZeroDividendAbsorbs is the same for (/ 0 1.5).
	ZeroDividendAbsorbs Choice
	// InexactOverZero means that (/ 2.0 0) is +inf.0, not an error.
	InexactOverZero bool
	// LooseFractions means that the float which it makes of 7/3 need not be the nearest.
	LooseFractions bool
	// NoExactComplex means that 1+2i is 1.0+2.0i.
	NoExactComplex bool
	// ExactFunctions lists between spaces the functions that are exact where they can be, as in
	// (exp 0), and InexactFunctions those that are not.
	ExactFunctions, InexactFunctions string

	// RecordsEqualByFields means that equal? compares two records of one type by their fields.
	RecordsEqualByFields Choice
	// StringsAreBytes means that (string-length "é") is 2.
	StringsAreBytes bool

	// KeepsFirstValue means that (+ 1 (values 1 2)) is 2.
	KeepsFirstValue bool
	// FirstKeywordWins means that a is 2 in (f a: 2 a: 3).
	FirstKeywordWins bool
	// StrictKeywords means that a procedure with keyword parameters refuses any other keyword.
	StrictKeywords bool
	// KeywordsByPosition means that keyword arguments stand in pairs after all the optional ones, so that
	// (f a: 1) may fill two of those. Otherwise a keyword is recognised wherever it stands.
	KeywordsByPosition bool
	// OptionalsTakeExtras means that a procedure with optional parameters ignores further arguments.
	OptionalsTakeExtras bool

	// UpperCaseDigits means that (number->string 255 16) is "FF".
	UpperCaseDigits Choice
	// BareDecimalPoint means that it writes .5 and 2. for 0.5 and 2.0.
	BareDecimalPoint bool
	// FloatDigits, unless 0, is the most digits that it writes of an inexact number.
	FloatDigits int
}

// ExactAt tells whether a function such as exp gives an exact result where it can.
func (s *Semantics) ExactAt(function string) Choice {
	switch {
	case slices.Contains(strings.Fields(s.ExactFunctions), function):
		return Yes
	case slices.Contains(strings.Fields(s.InexactFunctions), function):
		return No
	}
	return Open
}

const circularFunctions = "sin cos tan asin acos atan"

// Semantics returns what the system computes. The caller must not change it.
func (p *Profile) Semantics() *Semantics {
	switch p {
	case &guile:
		return &guileSemantics
	case &chez:
		return &chezSemantics
	case &chicken:
		return &chickenSemantics
	case &mit:
		return &mitSemantics
	case &gambit, &gauche:
		return &strictKeywordSemantics
	case &r6rs:
		return &r6rsSemantics
	case &r7rs:
		return &r7rsSemantics
	}
	return &openSemantics
}

var (
	openSemantics          Semantics
	r7rsSemantics          = Semantics{UpperCaseDigits: No}
	r6rsSemantics          = Semantics{InexactOverZero: true}
	strictKeywordSemantics = Semantics{StrictKeywords: true, KeywordsByPosition: true}
	guileSemantics         = Semantics{
		StrictKeywords:       true,
		ZeroAbsorbs:          No,
		ZeroDividendAbsorbs:  No,
		ExactFunctions:       circularFunctions,
		InexactFunctions:     "exp log",
		NoExactComplex:       true,
		RecordsEqualByFields: Yes,
		KeepsFirstValue:      true,
		UpperCaseDigits:      No,
	}
	chezSemantics = Semantics{
		ZeroAbsorbs:          Yes,
		ZeroDividendAbsorbs:  No,
		InexactOverZero:      true,
		ExactFunctions:       circularFunctions + " exp log",
		RecordsEqualByFields: No,
		UpperCaseDigits:      Yes,
	}
	chickenSemantics = Semantics{
		ZeroAbsorbs:          No,
		ZeroDividendAbsorbs:  No,
		InexactFunctions:     circularFunctions + " exp log",
		RecordsEqualByFields: Yes,
		StringsAreBytes:      true,
		LooseFractions:       true,
		KeepsFirstValue:      true,
		FirstKeywordWins:     true,
		KeywordsByPosition:   true,
		OptionalsTakeExtras:  true,
		UpperCaseDigits:      No,
		FloatDigits:          15,
	}
	mitSemantics = Semantics{
		ZeroAbsorbs:          Yes,
		ZeroDividendAbsorbs:  Yes,
		InexactOverZero:      true,
		ExactFunctions:       circularFunctions + " exp log",
		RecordsEqualByFields: No,
		UpperCaseDigits:      No,
		BareDecimalPoint:     true,
	}
)
