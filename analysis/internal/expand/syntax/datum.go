package syntax

import (
	"errors"

	"schemelint/parser"
	"schemelint/parser/datum"
)

// maxNodes bounds the size of a converted form, with shared parts counted each time.
const maxNodes = 1_000_000

// converter turns data into syntax.
type converter struct {
	left, maxDepth int
	// path holds the pairs and vectors being converted. One met again stays a constant, which
	// is right inside a quotation and malformed anywhere else.
	path map[datum.Value]bool
}

// FromDatum turns data into syntax that has no place, and is nested at most maxDepth deep.
func FromDatum(value datum.Value, maxDepth int) (*node, error) {
	c := converter{left: maxNodes, maxDepth: maxDepth, path: map[datum.Value]bool{}}
	n := c.convert(value, 0)
	if c.left < 0 {
		return nil, errors.New("the expression is too large or too deeply nested")
	}
	return &n, nil
}

func (c *converter) convert(value datum.Value, depth int) node {
	if c.left--; depth > c.maxDepth {
		c.left = -1
	}
	if c.left < 0 {
		return node{}
	}
	switch v := value.(type) {
	case *datum.Symbol:
		return node{Kind: parser.Symbol, Value: v}
	case *datum.String:
		return node{Kind: parser.String, Value: v.String()}
	case datum.EmptyList:
		return node{Kind: parser.List}
	case *datum.Pair:
		if !c.path[v] {
			return c.list(v, depth)
		}
	case *datum.Vector:
		if !c.path[v] {
			c.path[v] = true
			defer delete(c.path, v)
			n := node{Kind: parser.Vector}
			for _, item := range v.Items[:min(len(v.Items), c.left+1)] {
				n.Children = append(n.Children, c.convert(item, depth+1))
			}
			return n
		}
	}
	return node{Kind: parser.Atom, Value: value}
}

func (c *converter) list(start *datum.Pair, depth int) node {
	n := node{Kind: parser.List}
	var rest datum.Value = start
	var spine []*datum.Pair
	for pair, ok := start, true; ok && !c.path[pair] && c.left >= 0; pair, ok = rest.(*datum.Pair) {
		c.path[pair], spine = true, append(spine, pair)
		n.Children, rest = append(n.Children, c.convert(pair.Car, depth+1)), pair.Cdr
	}
	if rest != datum.Null {
		n.Kind, n.Children = parser.Dotted, append(n.Children, c.convert(rest, depth+1))
	}
	for _, pair := range spine {
		delete(c.path, pair)
	}
	return n
}
