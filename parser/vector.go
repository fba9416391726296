package parser

import (
	"strings"

	"schemelint/parser/datum"
)

// isVectorTag reports whether #tag( starts a vector or an array in some dialect.
func isVectorTag(tag string) bool {
	_, ok := vectorFeature(strings.ToLower(tag))
	return ok
}

// vectorFeature returns the feature that a lower-case tag belongs to.
func vectorFeature(tag string) (feature, bool) {
	switch tag {
	case "":
		return feature{}, false
	case "u8":
		return r7rsBytevector, true
	case "vu8":
		return r6rsBytevector, true
	case "vfx", "vfl":
		return fixnumVectors, true
	case "u1", "f8", "f16", "c32":
		return sizedVectors, true
	case "u", "i", "r", "c":
		return s7Literals, true
	}
	if _, ok := datum.PackedKindOf(tag); ok {
		return packedVectors, true
	}
	// A rank or a length, a type and bounds: #2(, #3vu8(, #2f64@1:3(, and s7's #r2d(.
	hasBounds := strings.ContainsAny(tag, "@:") && tag[0] != ':'
	if (isDigit(tag[0]) || hasBounds || strings.HasSuffix(tag, "d") && len(tag) > 2 && isDigit(tag[1])) &&
		strings.Trim(tag, "0123456789@:-abcdfilrsuvx") == "" {
		return sizedVectors, true
	}
	return feature{}, false
}

// finishVector turns a list that was opened with #tag( into a vector.
func (p *parser) finishVector(n *Node, tag string) {
	if tag == "" {
		n.Kind = Vector
		return
	}
	tag = strings.ToLower(tag)
	needs, _ := vectorFeature(tag)
	p.require(needs, int(n.Start), int(n.Start)+len(tag)+2)
	elements := n.Children
	n.Kind, n.Children = Atom, nil
	kind, ok := datum.PackedKindOf(strings.TrimPrefix(tag, "v"))
	if !ok {
		n.Value = p.foreign(n)
		return
	}
	packed := datum.NewPacked(kind, len(elements))
	n.Value = packed
	for i := range elements {
		if e := &elements[i]; e.Kind != Bad && !packed.Set(i, e.Value) {
			p.badElement(n, e, kind)
			return
		}
	}
}

func (p *parser) badElement(vector, element *Node, kind datum.PackedKind) {
	if _, isChar := element.Value.(datum.Char); p.lexical.PackedText && (isChar || element.Kind == String) {
		vector.Value = p.foreign(vector)
		return
	}
	what, help := "a `#"+kind.String()+"` vector", "its elements are number literals of that type"
	if kind == datum.U8 {
		what, help = "a bytevector", "its elements are exact integers from 0 to 255"
	}
	vector.Kind, vector.Value = Bad, nil
	p.report(int(element.Start), int(element.End), what+" cannot hold "+quote(p.src[element.Start:element.End]), help)
}
