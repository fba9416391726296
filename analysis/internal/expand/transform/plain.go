package transform

import (
	"schemelint/analysis/internal/expand/budget"
	"schemelint/analysis/internal/expand/scope"
	"schemelint/analysis/internal/expand/syntax"
	"schemelint/parser"
	"schemelint/parser/datum"
)

// origins lets syntax keep its place on the way through a transformer of plain data. In
//
//	(define-macro (named name value) `(define ,name ,value))
//	(named total (car 5))
//
// the pairs of (car 5) come out as they went in, and so are known. The symbol total comes out in a
// new pair: it is loose, and takes the place of an equal atom that the output has not accounted for.
type origins struct {
	// lists holds the node that each list was, by its first pair, and elements that of each car.
	lists    map[*datum.Pair]*node
	elements map[*datum.Pair]element
	atoms    map[value][]*node
	loose    []looseAtom
}

type element struct {
	node *node
	car  value
}

type looseAtom struct {
	node  *node
	value value
}

// plain returns a part of the use as data.
func (r *run) plain(n *node, depth int) value {
	r.descend(depth, 1+budget.Bulk(n))
	n = syntax.Plain(n)
	var atom value
	switch n.Kind {
	case parser.List, parser.Dotted:
		return r.plainList(n, depth)
	case parser.Vector:
		items := make([]value, len(n.Children))
		for i := range items {
			items[i] = r.plain(&n.Children[i], depth+1)
		}
		return &datum.Vector{Items: items}
	case parser.Symbol:
		atom = r.plainSymbol(n.Value)
	case parser.String:
		atom = n.Datum()
	case parser.Atom:
		atom = n.Value
		if packed, ok := atom.(*datum.Packed); ok { // the transformer may change it
			r.c.spend(len(packed.Bytes) / bytesPerForm)
			atom = &datum.Packed{Kind: packed.Kind, Bytes: append([]byte(nil), packed.Bytes...)}
		}
	default:
		return syntax.Wrap(n)
	}
	if n != syntax.First(r.Node) {
		r.origins.atoms[atom] = append(r.origins.atoms[atom], n)
	}
	return atom
}

func (r *run) plainSymbol(id scope.Identifier) *datum.Symbol {
	symbol, written := id.(*datum.Symbol)
	switch {
	case r.style == DefineMacro:
		return scope.SymbolOf(id)
	case written && r.style != ImplicitRenaming:
		return symbol
	}
	return r.c.standIn(id)
}

func (r *run) plainList(n *node, depth int) value {
	items, tail := syntax.Split(n)
	if len(items) == 0 {
		return datum.Null
	}
	pairs := make([]datum.Pair, len(items))
	for i := range pairs {
		pairs[i] = datum.Pair{Car: r.plain(&items[i], depth+1), Cdr: datum.Null}
		if r.origins.elements[&pairs[i]] = (element{&items[i], pairs[i].Car}); i > 0 {
			pairs[i-1].Cdr = &pairs[i]
		}
	}
	if tail != nil {
		pairs[len(pairs)-1].Cdr = r.plain(tail, depth+1)
	}
	r.origins.lists[&pairs[0]] = n
	return &pairs[0]
}

// placeElement gives an atom that was just built its old place, if its pair still holds it.
func (r *run) placeElement(n *node, pair *datum.Pair) {
	o := r.origins
	was, last := o.elements[pair], len(o.loose)-1
	if was.node != nil && was.car == pair.Car && last >= 0 && o.loose[last].node == n {
		o.loose = o.loose[:last]
		r.restore(n, was.node)
	}
}

func (r *run) restore(n, was *node) {
	r.keep(was)
	n.Flags, n.Start, n.End = was.Flags, was.Start, was.End
	if r.style == DefineMacro && was.Kind == parser.Symbol {
		n.Value = was.Value
	}
}

// placeList gives a list its old place, unless the transformer has changed its length.
func (o *origins) placeList(n *node, first *datum.Pair) {
	if was := o.lists[first]; was != nil && len(was.Children) == len(n.Children) {
		n.Flags, n.Start, n.End = was.Flags, was.Start, was.End
	}
}

// moved follows the latest loose atom to another node.
func (o *origins) moved(from, to *node) {
	if last := len(o.loose) - 1; last >= 0 && o.loose[last].node == from {
		if o.loose[last].node = to; from.Kind == parser.List {
			o.loose = o.loose[:last]
		}
	}
}

func (r *run) placeLooseAtoms() {
	o := r.origins
	unplaced := map[value][]*node{}
	for _, atom := range o.loose {
		written := o.atoms[atom.value]
		if len(written) == 0 {
			continue
		}
		candidates, known := unplaced[atom.value]
		if !known {
			for _, n := range written {
				if !r.kept[n] {
					candidates = append(candidates, n)
				}
			}
		}
		if len(candidates) > 0 {
			r.restore(atom.node, candidates[0])
		} else if r.style == DefineMacro && atom.node.Kind == parser.Symbol {
			atom.node.Value = written[0].Value
		}
		if len(candidates) > 1 {
			candidates = candidates[1:]
		}
		unplaced[atom.value] = candidates
	}
}
