package domain

import "schemelint/analysis/internal/library"

// maxOffset is the greatest constant that a relation between two values records.
const maxOffset = 1 << 30

// Base splits a number into another and a constant: (+ i 1) is i and 1. That is how (vector-ref v (+
// (vector-length v) 1)) is known to fail for any v.
func (h *Heap) Base(v Value) (Value, int64) {
	if n := h.At(v); n.Kind == Sum {
		return n.X, int64(n.Y)
	}
	return v, 0
}

// Difference returns the bounds of v - w, given that both are exact integers.
func (h *Heap) Difference(v, w Value) Bounds {
	d := h.At(v).Plus(h.At(w).Negated())
	x, i := h.Base(v)
	y, j := h.Base(w)
	if x == y {
		return Exactly(i - j)
	}
	if n := h.At(x); n.Kind == AtLeast && n.X == y {
		d.Lo = max(d.Lo, i-j+int64(n.Y))
	}
	if n := h.At(y); n.Kind == AtLeast && n.X == x {
		d.Hi = min(d.Hi, i-j-int64(n.Y))
	}
	return d
}

// Offset returns the number v + k.
func (h *Heap) Offset(v Value, k int64) Value {
	if k == 0 {
		return v
	}
	n := h.At(v)
	result := Node{Types: n.Types, Bounds: n.Plus(Exactly(k))}
	if !n.Is(library.Number) {
		result.Types = library.Number
	}
	if x, i := h.Base(v); max(i+k, -i-k) < maxOffset && result.Lo != result.Hi {
		result.Kind, result.X, result.Y = Sum, x, Value(i+k)
	}
	return h.Add(result)
}

// Plus returns the number v + w.
func (h *Heap) Plus(v, w Value) Value {
	if k, exact := h.At(w).Integer(); exact {
		return h.Offset(v, k)
	}
	if k, exact := h.At(v).Integer(); exact {
		return h.Offset(w, k)
	}
	return h.arithmetic(v, w, h.At(v).Plus(h.At(w).Bounds))
}

// Subtract returns the number v - w.
func (h *Heap) Subtract(v, w Value) Value {
	if k, exact := h.At(w).Integer(); exact {
		return h.Offset(v, -k)
	}
	return h.arithmetic(v, w, h.Difference(v, w))
}

// arithmetic returns a sum or difference, which has the given bounds if v and w are exact integers.
func (h *Heap) arithmetic(v, w Value, b Bounds) Value {
	switch x, y := h.At(v), h.At(w); {
	case x.Is(library.Integer) && y.Is(library.Integer):
		return h.Integer(b)
	case x.Is(library.Flonum) || y.Is(library.Flonum):
		return h.Typed(library.Flonum|library.Complex, nil)
	}
	return h.Typed(library.Number, nil)
}
