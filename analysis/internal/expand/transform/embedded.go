package transform

import (
	"math/big"
	"slices"

	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/expand/scope"
	"schemelint/analysis/internal/expand/syntax"
	"schemelint/analysis/internal/prim"
	"schemelint/parser"
	"schemelint/parser/datum"
)

// Embedded is a value that is not data, and that a transformer has put into its output:
//
//	#`(define-syntax L (make-compile-time-value '#,a-record))
//
// It belongs to the machine of one expansion. The transformers of other files get a copy, which is
// safe to make because that machine has stopped by then.
type Embedded struct {
	value value
	owner *core.Program
	// home is the top level in which the identifiers in it have their meaning.
	home core.Names
}

func (*Embedded) String() string { return "#<value>" }

// HoldsEmbedded reports whether a value is embedded in n.
func HoldsEmbedded(n *node) bool {
	_, found := n.Value.(*Embedded)
	for i := 0; i < len(n.Children) && !found; i++ {
		found = HoldsEmbedded(&n.Children[i])
	}
	return found
}

// Constant makes a procedure that yields data with the values that are embedded in it.
func Constant(data value) *Procedure {
	return newProcedure("quote", 0, 0, func(r *run, _ []value) value { return r.adopt(data, nil, 0) })
}

func (r *run) embed(v value) node {
	switch v.(type) {
	case *Embedded:
		return r.made(parser.Atom, v)
	case *prim.Values, *match:
		fail("its output holds a value that is not data")
	}
	return r.made(parser.Atom, &Embedded{v, r.c.program, r.Top})
}

// adoption holds this expansion's copies of the values of others.
type adoption struct {
	copies    map[value]value
	renamings map[core.Names]*scope.Renaming
}

// adoptedNames renames the identifiers that come from a top level of another file.
func (c *Context) adoptedNames(home core.Names) *scope.Renaming {
	if c.adopted.renamings[home] == nil {
		c.adopted.renamings[home] = scope.Rename(nil, scope.Scope{Top: home}, c.program)
	}
	return c.adopted.renamings[home]
}

// adopt returns this machine's copy of v, which is a part of from or, where that is nil, of a constant.
func (r *run) adopt(v value, from *Embedded, depth int) value {
	r.descend(depth, 1)
	a := &r.c.adopted
	if known := a.copies[v]; known != nil {
		return known
	}
	fill := func(copied value, to, parts []value) value {
		a.copies[v] = copied
		for i, part := range parts {
			to[i] = r.adopt(part, from, depth+1)
		}
		return copied
	}
	switch v := v.(type) {
	case *datum.Symbol, datum.EmptyList, datum.Keyword, datum.Char, bool, int64, float64, *big.Int, *big.Rat, *datum.Complex, datum.Special, *datum.Foreign:
		return v
	case *Embedded:
		if v.owner == r.c.program {
			return v.value
		}
		if r.c.machine == nil {
			fail("it reads a value that a macro made")
		}
		return r.adopt(v.value, v, depth+1)
	case *datum.Pair:
		pair := &datum.Pair{}
		a.copies[v] = pair
		pair.Car, pair.Cdr = r.adopt(v.Car, from, depth+1), r.adopt(v.Cdr, from, depth+1)
		return pair
	case *datum.Vector:
		items := make([]value, len(v.Items))
		return fill(&datum.Vector{Items: items}, items, v.Items)
	case *datum.String:
		r.c.spend(v.Len() / bytesPerForm)
		return fill(datum.NewString(v.String()), nil, nil)
	case *datum.Packed:
		r.c.spend(len(v.Bytes) / bytesPerForm)
		return fill(&datum.Packed{Kind: v.Kind, Bytes: slices.Clone(v.Bytes)}, nil, nil)
	case *syntax.Object:
		return fill(syntax.Wrap(new(r.renamed(v.Node(), r.c.adoptedNames(from.home), depth))), nil, nil)
	}
	copied, to, parts, err := r.c.machine.Blank(v, func(part value) value { return r.adopt(part, from, depth+1) })
	check(err)
	return fill(copied, to, parts)
}

// renamed copies syntax of another file, where it has no place, as a template of that file would insert it.
func (r *run) renamed(n *node, renaming *scope.Renaming, depth int) node {
	n = syntax.Plain(n)
	r.descend(depth, 1+len(n.Children))
	copied := node{Kind: n.Kind, Flags: parser.Generated, Start: -1, End: -1, Value: n.Value}
	if n.Kind == parser.Symbol {
		copied.Value = renaming.Insert(new(scope.NameOf(n.Value)))
	}
	for i := range n.Children {
		copied.Children = append(copied.Children, r.renamed(&n.Children[i], renaming, depth+1))
	}
	return copied
}

// compileTimeValue is what make-compile-time-value gives a keyword.
type compileTimeValue struct{ value value }

func (*compileTimeValue) String() string { return "#<compile-time-value>" }

// lookUp is handed to a procedure that a transformer returns in place of a form. (look-up id) is the
// compile-time value of id, and (look-up id key) its property. Either may be #f.
var lookUp = newProcedure("lookup", 1, 2, func(r *run, args []value) value {
	var key scope.Identifier
	if len(args) > 1 {
		key = r.mustIdentify(args[1])
	}
	m, err := r.c.CompileTime(r.mustIdentify(args[0]), key)
	check(err)
	if m == nil {
		r.unspecified = true // code that we do not see may have given it one
		return false
	}
	check(r.c.nest(func() error { return r.c.evaluate(m) }))
	if wrapped, ok := m.value.(*compileTimeValue); ok && key == nil {
		return wrapped.value
	} else if key == nil {
		return false
	}
	return m.value
})
