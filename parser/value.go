package parser

import "schemelint/parser/datum"

// Datum returns the node as Scheme data. Pairs, vectors and strings are fresh; datum labels become
// shared structure and cycles, at a cost linear in the text. A Symbol whose Value has a method
// Datum() datum.Value yields that method's result. A Bad node yields datum.Unspecified.
func (n *Node) Datum() datum.Value {
	if len(n.Children) == 0 && n.Kind != LabelRef {
		return n.leaf()
	}
	var b builder
	root := b.shell(n)
	for len(b.pending) > 0 {
		next := b.pending[len(b.pending)-1]
		b.pending = b.pending[:len(b.pending)-1]
		*next.slot = b.shell(next.node)
	}
	return root
}

func (n *Node) leaf() datum.Value {
	switch n.Kind {
	case Symbol:
		if renamed, ok := n.Value.(interface{ Datum() datum.Value }); ok {
			return renamed.Datum()
		}
	case String:
		return datum.NewString(n.Value.(string))
	case List:
		return datum.Null
	case Vector:
		return &datum.Vector{}
	case Bad:
		return datum.Unspecified
	default:
	}
	return n.Value
}

// builder makes data without recursion. It allocates a list or vector before its elements, so
// that an element can refer to it.
type builder struct {
	pending []hole
	// shared holds the data made for labels, and for the lists that a macro may have repeated.
	shared map[sharing]datum.Value
}

// hole is a place that waits for a node's datum.
type hole struct {
	node *Node
	slot *datum.Value
}

// sharing identifies a node by its children, which all copies of the node have in common.
type sharing struct {
	first  *Node
	length int
	kind   Kind
}

// shell returns the node's datum, with holes for the elements that are not leaves.
func (b *builder) shell(n *Node) datum.Value {
	var keys []sharing
	for {
		if n.Kind == LabelRef {
			n = n.Target()
		}
		if len(n.Children) > 0 && (n.Kind == Label || n.Flags&Generated != 0) {
			key := sharing{&n.Children[0], len(n.Children), n.Kind}
			if value, ok := b.shared[key]; ok {
				return b.remember(keys, value)
			}
			keys = append(keys, key)
		}
		if n.Kind != Label {
			return b.remember(keys, b.container(n))
		}
		n = &n.Children[0]
	}
}

func (b *builder) remember(keys []sharing, value datum.Value) datum.Value {
	for _, key := range keys {
		if b.shared == nil {
			b.shared = make(map[sharing]datum.Value)
		}
		b.shared[key] = value
	}
	return value
}

func (b *builder) container(n *Node) datum.Value {
	switch {
	case len(n.Children) == 0 || n.Kind == Template:
		return n.leaf()
	case n.Kind == Vector:
		items := make([]datum.Value, len(n.Children))
		for i := range items {
			b.fill(&items[i], &n.Children[i])
		}
		return &datum.Vector{Items: items}
	case n.Kind == Dotted && len(n.Children) == 1:
		return b.shell(&n.Children[0])
	case n.Kind == Dotted:
		last := len(n.Children) - 1
		pairs := b.chain(n.Children[:last])
		b.fill(&pairs[last-1].Cdr, &n.Children[last])
		return &pairs[0]
	}
	return &b.chain(n.Children)[0]
}

// chain returns the pairs of a proper list of the nodes.
func (b *builder) chain(nodes []Node) []datum.Pair {
	pairs := make([]datum.Pair, len(nodes))
	for i := range pairs {
		b.fill(&pairs[i].Car, &nodes[i])
		if i > 0 {
			pairs[i-1].Cdr = &pairs[i]
		}
	}
	pairs[len(pairs)-1].Cdr = datum.Null
	return pairs
}

func (b *builder) fill(slot *datum.Value, n *Node) {
	if len(n.Children) == 0 && n.Kind != LabelRef {
		*slot = n.leaf()
		return
	}
	b.pending = append(b.pending, hole{n, slot})
}
