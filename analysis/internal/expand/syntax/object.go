package syntax

import (
	"strings"

	"schemelint/parser"
	"schemelint/parser/datum"
)

// Object is a syntax object: a node as the code of a transformer sees it. Wrapping costs nothing,
// so a part of a form that no pattern looks into is never converted.
type Object parser.Node

// Wrap returns n as a Scheme value.
func Wrap(n *node) *Object { return (*Object)(n) }

// Node undoes Wrap.
func (o *Object) Node() *node { return (*node)(o) }

func (o *Object) String() string {
	var text strings.Builder
	WriteBrief(&text, o.Node())
	return "#<syntax " + text.String() + ">"
}

// Structure lets equal? compare two objects by their identifiers and constants, wherever they stand.
func (o *Object) Structure() (kind any, fields []datum.Value) {
	type label struct {
		kind   parser.Kind
		value  datum.Value
		length int
	}
	fields = make([]datum.Value, len(o.Children))
	for i := range fields {
		fields[i] = Wrap(&o.Children[i])
	}
	return label{o.Kind, o.Value, len(fields)}, fields
}
