package parser

import "schemelint/internal/dialect"

// Dialect is a Scheme report or implementation.
type Dialect uint8

// Auto stands for text that shows no sign of a dialect.
const (
	Auto Dialect = iota
	R7RS
	R6RS
	R5RS
	Guile
	Chez
	Chicken
	Gauche
	Chibi
	MIT
	Gambit
	// SICP is the Scheme of that book, and RacketSICP its #lang sicp.
	SICP
	RacketSICP
)

// String returns the name that flags and configuration use.
func (d Dialect) String() string { return dialect.Of(d).Name }

// Dialects lists every dialect, Auto first.
func Dialects() []Dialect {
	all := make([]Dialect, dialect.Count)
	for i := range all {
		all[i] = Dialect(i)
	}
	return all
}
