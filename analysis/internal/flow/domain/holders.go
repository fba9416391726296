package domain

import (
	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/library"
)

// Holding tells what sort of object a Holder is.
type Holding uint8

// The holders, with what their cells contain.
const (
	Parameter Holding = iota // its value
	Promise                  // its thunk, or #t while that runs, or #f after; and then its value
	Table                    // an association list of the latest stores under constant keys
)

// Holds reports whether the value is a holder of a sort.
func (n *Node) Holds(sort Holding) bool { return n.Kind == Holder && n.Ref == any(sort) }

// Hold adds a holder with a cell for each item.
func (h *Heap) Hold(sort Holding, t library.Type, origin core.Expr, items ...Value) Value {
	return h.WithCells(Node{Types: t, Kind: Holder, Ref: sort, Origin: origin}, items)
}

// Unspecified adds the value of an expression that is run for its effect, such as (newline).
func (h *Heap) Unspecified(origin core.Expr) Value {
	return h.Add(Node{Types: library.Any, Bounds: Unbounded, Kind: Void, Origin: origin})
}
