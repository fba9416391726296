package srfi274

import "schemelint/parser/datum"

// Generator is a SRFI 158 generator over a range of a list. It is not safe for concurrent use.
type Generator struct{ unread selection }

func buildGenerator(s selection) datum.Value { return &Generator{*s.detached()} }

// Next returns the next element or, ever after the last, datum.EOF.
func (g *Generator) Next() datum.Value {
	if v, ok := g.unread.next(); ok {
		return v
	}
	return datum.EOF
}

// String returns the generator's written form, which consumes nothing.
func (g *Generator) String() string { return "#<generator>" }
