package flow

import (
	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/library"
	"schemelint/parser/datum"
)

// hasSize reports whether n names its length as a string or vector.
func (n *node) hasSize() bool { return n.size != never && n.kind != run && n.kind != pair }

// knownSize returns the bounds of the length of a string or vector.
func (a *analyzer) knownSize(n *node) bounds {
	switch {
	case n.kind == vector:
		return exactly(int64(n.y))
	case n.kind == literal:
		switch d := n.ref.(type) {
		case *datum.Vector:
			return exactly(int64(len(d.Items)))
		case interface{ Len() int }:
			return exactly(int64(d.Len()))
		}
	case n.hasSize():
		return a.at(n.size).meet(natural)
	}
	return natural
}

// sizeOf returns the length of a string or vector, the same value each time.
func (a *analyzer) sizeOf(v val) val {
	n := *a.at(v)
	if n.hasSize() {
		return n.size
	}
	size := a.integer(a.knownSize(&n))
	if n.isVague() {
		a.edit(v).size = size
	}
	return size
}

// sized returns a fresh result of a call, of the given length.
func (a *analyzer) sized(c *call, size val) val {
	return a.add(node{types: c.builtin.Result.Type, bounds: unbounded, size: size, origin: c.site})
}

func (a *analyzer) vectorOf(items []val, origin core.Expr) val {
	if len(items) > maxItems {
		a.shareAll(items)
		return a.add(node{types: library.Vector, size: a.integer(exactly(int64(len(items)))), origin: origin})
	}
	return a.withCells(node{types: library.Vector, kind: vector, origin: origin}, items)
}

func (a *analyzer) vectorOfList(v val, s *shape, origin core.Expr) val {
	if items, ok := a.allElements(v, s); ok && len(items) <= maxWalk {
		return a.vectorOf(items, origin)
	}
	a.shareElements(v)
	return a.add(node{types: library.Vector, size: a.lengthOf(v, s), origin: origin})
}

func (a *analyzer) modelSize(c *call) val { return a.sizeOf(c.args[0]) }

// modelSequence is vector, string, bytevector and their kin.
func (a *analyzer) modelSequence(c *call) val {
	if c.builtin.Result.Type == library.Vector {
		return a.vectorOf(c.args, c.site)
	}
	for _, v := range c.args {
		// The string of some dialects takes any objects, and joins their texts.
		if c.builtin.Result.Type == library.String && !a.at(v).is(library.Char) {
			return a.resultOf(c)
		}
	}
	return a.sized(c, a.integer(exactly(int64(len(c.args)))))
}

// modelMake is make-vector, make-string and their kin.
func (a *analyzer) modelMake(c *call) val {
	n, exact := a.at(c.args[0]).integer()
	if exact && n >= 0 && n <= maxWalk && len(c.args) == 2 && c.builtin.Result.Type == library.Vector {
		var items [maxWalk]val
		for i := range n {
			items[i] = c.args[1]
		}
		return a.vectorOf(items[:n], c.site)
	}
	a.shareAll(c.args)
	return a.sized(c, c.args[0])
}

// modelConcatenate is string-append and its kin.
func (a *analyzer) modelConcatenate(c *call) val {
	var total bounds
	for _, v := range c.args {
		a.shareElements(v)
		total = total.plus(a.knownSize(a.at(v)))
	}
	if total == natural {
		return a.resultOf(c)
	}
	return a.sized(c, a.integer(total))
}

// item returns the element of a string or vector at a valid index.
func (a *analyzer) item(v val, index int64) (val, bool) {
	n := a.at(v)
	if index < 0 || index >= a.knownSize(n).lo {
		return never, false
	}
	if n.kind == vector {
		return a.content(n.x + val(index)), true
	}
	if a.intact(n) {
		switch d := n.ref.(type) {
		case *datum.Vector:
			return a.add(datumNode(d.Items[index], n.origin)), true
		case *datum.String:
			return a.add(datumNode(d.At(int(index)), n.origin)), true
		case *datum.Packed:
			return a.add(datumNode(d.At(int(index)), n.origin)), true
		}
	}
	return never, false
}

// items returns the elements of a string or vector from start up to end, if they are few and known.
func (a *analyzer) items(v, start, end val) ([]val, bool) {
	from, knownStart := a.at(start).integer()
	to, knownEnd := a.at(end).integer()
	if !knownStart || !knownEnd || to-from > maxWalk {
		return nil, false
	}
	var items []val
	for i := from; i < to; i++ {
		item, ok := a.item(v, i)
		if !ok {
			return nil, false
		}
		items = append(items, item)
	}
	return items, true
}

func (a *analyzer) modelRef(c *call) val {
	if index, exact := a.at(c.args[1]).integer(); exact {
		if item, ok := a.item(c.args[0], index); ok {
			return item
		}
	}
	a.shareElements(c.args[0])
	return a.resultOf(c)
}

func (a *analyzer) modelVectorSet(c *call) val {
	n := a.at(c.args[0])
	if index, exact := a.at(c.args[1]).integer(); exact && n.kind == vector && index >= 0 && index < int64(n.y) {
		a.store(n.x+val(index), first, c.args[2])
	} else {
		a.storeUnknown(c.args...)
	}
	return a.unknown()
}

// modelSlice is the procedures that copy or convert (sequence [start [end]]) element for element.
func (a *analyzer) modelSlice(c *call) val {
	v := c.args[0]
	start, end, ok := a.rangeOf(c, a.sizeOf(v))
	if !ok {
		return a.modelOther(c)
	}
	result := c.builtin.Result
	if result.Type == library.Vector || result.Proper {
		if items, ok := a.items(v, start, end); ok && result.Proper {
			return a.listOf(items, c.site)
		} else if ok {
			return a.vectorOf(items, c.site)
		}
	}
	a.shareElements(v)
	if result.Proper {
		return a.properList(a.subtract(end, start), a.elementOf(&result), c.site)
	}
	return a.sized(c, a.subtract(end, start))
}

// rangeOf returns the start and end of a call (sequence [start [end]]), if they are plain indices.
func (a *analyzer) rangeOf(c *call, length val) (start, end val, ok bool) {
	if len(c.args) > 3 {
		return never, never, false
	}
	start, end = a.integer(exactly(0)), length
	for i := 1; i < len(c.args); i++ {
		p := c.builtin.Param(i, len(c.args))
		if p == nil || !a.at(c.args[i]).is(library.Integer) {
			return never, never, false
		}
		switch p.Role {
		case library.Start:
			start = c.args[i]
		case library.End:
			end = c.args[i]
		default:
			return never, never, false
		}
	}
	return start, end, true
}

// modelConvert is the procedures of SRFI 274.
func (a *analyzer) modelConvert(c *call) val {
	v := c.args[0]
	s := a.shapeOf(v)
	copies := c.builtin.ranged.KeepsTail
	if copies && len(c.args) < 3 {
		return a.copyList(c)
	}
	start, end, ok := a.rangeOf(c, a.lengthOf(v, &s))
	switch t := c.builtin.Result.Type; {
	case !ok || s.ends&circular != 0 && len(c.args) < 3 && t&indexed == 0:
		a.share(v)
		return a.resultOf(c)
	case copies || t == library.Vector:
		return a.selection(c, &s, start, end)
	case t&containers != 0:
		// Streams and generators read the list later.
		a.share(v)
	}
	return a.sized(c, a.subtract(end, start))
}

// modelDrain is generator->list. The generator may have yielded some of its elements already.
func (a *analyzer) modelDrain(c *call) val {
	size := a.knownSize(a.at(c.args[0]))
	a.modelOther(c)
	return a.properList(a.integer(bounds{0, size.hi}), never, c.site)
}

// selection returns a fresh list or vector of the elements of a list from start up to end.
func (a *analyzer) selection(c *call, s *shape, start, end val) val {
	v, asVector := c.args[0], c.builtin.Result.Type == library.Vector
	from, knownStart := a.at(start).integer()
	to, knownEnd := a.at(end).integer()
	if knownStart && knownEnd && from >= 0 && to-from <= maxWalk {
		known := a.elements(v, int(min(to, maxItems)))
		var items []val
		for i := from; i < to && s.position(i) < int64(len(known)); i++ {
			items = append(items, known[s.position(i)])
		}
		switch complete := int64(len(items)) == to-from; {
		case complete && asVector:
			return a.vectorOf(items, c.site)
		case complete:
			return a.listOf(items, c.site)
		}
	}
	like := a.likeAll(v, s)
	a.shareElements(v)
	if asVector {
		return a.sized(c, a.subtract(end, start))
	}
	return a.properList(a.subtract(end, start), like, c.site)
}

// position returns which of a list's distinct pairs an index stands for.
func (s *shape) position(index int64) int64 {
	if prefix := s.pairs.lo - s.cycle; s.cycle > 0 && index >= prefix {
		return prefix + (index-prefix)%s.cycle
	}
	return index
}

func (a *analyzer) modelTake(c *call) val {
	s := a.shapeOf(c.args[0])
	return a.selection(c, &s, a.integer(exactly(0)), c.args[1])
}

// copyList is list-copy without an end, which keeps the final cdr.
func (a *analyzer) copyList(c *call) val {
	v := c.args[0]
	if len(c.args) == 2 {
		v = a.drop(v, c.args[1])
	}
	s := a.shapeOf(v)
	if items, ok := a.allElements(v, &s); ok {
		return a.list(items, a.drop(v, a.integer(s.pairs)), c.site)
	}
	like := a.likeAll(v, &s)
	a.shareElements(v)
	if s.ends == anyEnd {
		a.share(v)
		return a.unknown()
	}
	return a.allocate(a.runNode(a.lengthOf(v, &s), like, s.ends, c.site))
}
