package parser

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
)

var dialectNames = [...]string{"auto", "r7rs", "r6rs", "r5rs", "guile", "chez", "chicken", "gauche", "chibi", "mit"}

// String returns the name that flags and configuration use.
func (d Dialect) String() string { return dialectNames[d] }

// Dialects lists every dialect, Auto first.
func Dialects() []Dialect {
	all := make([]Dialect, len(dialectNames))
	for i := range all {
		all[i] = Dialect(i)
	}
	return all
}
