package transform

import (
	"math/big"
	"slices"

	"schemelint/analysis/internal/expand/scope"
	"schemelint/analysis/internal/expand/syntax"
	"schemelint/parser"
	"schemelint/parser/datum"
)

// builder makes values into syntax.
type builder struct {
	*run
	// isOutput means that the value is the transformer's result, and not one given to datum->syntax.
	isOutput bool
	size     int
}

// build stores the syntax for v in n. Symbols are closed in env, and are a fault where it is nil.
func (b *builder) build(n *node, v value, env *environment, depth int) {
	b.descend(depth, 1)
	switch v := v.(type) {
	case *syntax.Object:
		b.object(n, v.Node(), depth)
		return
	case *closure:
		b.build(n, v.form, v.within(env), depth+1)
		return
	case *datum.Pair:
		b.list(n, v, env, depth)
		return
	case *datum.Vector:
		*n = b.sequence(parser.Vector, len(v.Items))
		for i, item := range v.Items {
			b.build(&n.Children[i], item, env, depth+1)
		}
		return
	}
	*n = b.atom(v, env)
	if b.origins != nil && b.isOutput {
		b.origins.loose = append(b.origins.loose, looseAtom{n, v})
	}
}

func (b *builder) atom(v value, env *environment) node {
	switch v := v.(type) {
	case *datum.Symbol:
		if env == nil {
			fail("its output holds the bare symbol " + datum.Brief(v))
		}
		id := b.identifier(v, env)
		b.words = append(b.words, scope.SymbolOf(id))
		return b.made(parser.Symbol, id)
	case *datum.String:
		b.c.spend(v.Len() / bytesPerForm)
		b.words = append(b.words, v.String())
		return b.made(parser.String, b.words[len(b.words)-1])
	case datum.EmptyList:
		return b.made(parser.List, nil)
	case *datum.Packed:
		b.c.spend(len(v.Bytes) / bytesPerForm)
		return b.made(parser.Atom, &datum.Packed{Kind: v.Kind, Bytes: slices.Clone(v.Bytes)})
	case datum.Keyword, datum.Char, bool:
		b.words = append(b.words, v)
		return b.made(parser.Atom, v)
	case int64, float64, *big.Int, *big.Rat, *datum.Complex, datum.Special, *datum.Foreign:
		return b.made(parser.Atom, v)
	}
	return b.embed(v)
}

func (b *builder) sequence(kind parser.Kind, length int) node {
	if b.size += length; b.size > maxOutput {
		fail("its output is circular, or too large")
	}
	n := b.made(kind, nil)
	n.Children = make([]node, length)
	return n
}

func (b *builder) object(n, from *node, depth int) {
	if !b.isOutput {
		b.recording.spoil() // A copy of a part is no longer known for one.
	}
	if b.holds(from) {
		if *n = *from; b.isOutput {
			b.keepAll(from)
		}
		return
	}
	// Its place may be in another file.
	b.descend(depth, 1)
	*n = b.sequence(from.Kind, len(from.Children))
	n.Value = from.Value
	for i := range from.Children {
		b.object(&n.Children[i], &from.Children[i], depth+1)
	}
}

// keepAll also keeps the elements of a list that a pattern made of the rest of another.
func (b *builder) keepAll(n *node) {
	if !syntax.Generated(n) {
		b.keep(n)
		return
	}
	b.c.spend(len(n.Children))
	for i := range n.Children {
		b.keep(&n.Children[i])
	}
}

// spine counts the pairs of a list, up to just over maxOutput, and returns what follows them.
func spine(list *datum.Pair) (length int, rest value) {
	for pair, ok := list, true; ok && length <= maxOutput; pair, ok = rest.(*datum.Pair) {
		length, rest = length+1, pair.Cdr
	}
	return length, rest
}

func (b *builder) list(n *node, list *datum.Pair, env *environment, depth int) {
	length, rest := spine(list)
	if rest == datum.Null || length > maxOutput {
		*n = b.sequence(parser.List, length)
	} else {
		b.dotted(n, length, rest, env, depth)
	}
	pair := list
	for i := range length {
		b.build(&n.Children[i], pair.Car, env, depth+1)
		if b.origins != nil && b.isOutput {
			b.placeElement(&n.Children[i], pair)
		}
		pair, _ = pair.Cdr.(*datum.Pair)
	}
	if b.origins != nil {
		b.origins.placeList(n, list)
	}
}

// dotted starts a list whose first elements are still to be built, and whose last cdr is rest.
func (b *builder) dotted(n *node, length int, rest value, env *environment, depth int) {
	tail := new(node)
	b.build(tail, rest, env, depth+1)
	kind, more := tail.Kind, tail.Children
	if kind != parser.List && kind != parser.Dotted {
		kind, more = parser.Dotted, []node{*tail}
	}
	*n = b.sequence(kind, length+len(more))
	copy(n.Children[length:], more)
	if b.origins != nil {
		b.origins.moved(tail, &n.Children[len(n.Children)-1])
	}
}
