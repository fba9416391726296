package transform

import (
	"slices"

	"schemelint/analysis/internal/expand/scope"
	"schemelint/analysis/internal/expand/syntax"
	"schemelint/parser"
	"schemelint/parser/datum"
)

// output is what a recorded run gave, with holes for the parts of its use.
type output struct {
	root piece
	// inserted lists the names that get fresh aliases, for each scope that they come from.
	inserted   []insertedNames
	words      []value
	handedBack bool
}

type insertedNames struct {
	home  scope.Scope
	names []scope.Name
}

// piece is a node of an output. It stands at the use, unless it is a part of that.
type piece struct {
	from supplier
	kind parser.Kind
	// index is that of the part, or of the name among those of a scope.
	scope, index int32
	value        value
	items        []piece
}

type supplier uint8

const (
	fromMacro supplier = iota
	fromUse
	fromRenaming
)

// sketch makes the output of one run.
type sketch struct {
	*run
	output  *output
	aliases map[*scope.Alias]piece
}

// outputOf returns nil for a value that cannot be made again from another use. The builder has accepted it.
func (r *run) outputOf(v value) *output {
	s := sketch{r, &output{words: slices.Clip(r.words), handedBack: r.handedBack}, map[*scope.Alias]piece{}}
	for _, renaming := range r.renamings {
		s.output.inserted = append(s.output.inserted, insertedNames{home: renaming.Home()})
	}
	if s.output.root = s.piece(v); r.recording.isSpoilt {
		return nil
	}
	return s.output
}

func (s *sketch) piece(v value) piece {
	switch v := v.(type) {
	case *syntax.Object:
		return s.object(v.Node())
	case *datum.Pair:
		return s.list(v)
	case *datum.Vector:
		p := piece{kind: parser.Vector, items: make([]piece, len(v.Items))}
		for i, item := range v.Items {
			p.items[i] = s.piece(item)
		}
		return p
	case datum.EmptyList:
		return piece{kind: parser.List}
	case *datum.String:
		return piece{kind: parser.String, value: v.String()}
	case datum.Keyword, datum.Char, bool, int64, float64, datum.Special:
		return piece{kind: parser.Atom, value: v}
	}
	s.recording.spoil()
	return piece{}
}

func (s *sketch) list(list *datum.Pair) piece {
	length, rest := spine(list)
	p := piece{kind: parser.List, items: make([]piece, length)}
	for i := range length {
		p.items[i] = s.piece(list.Car)
		list, _ = list.Cdr.(*datum.Pair)
	}
	if rest != datum.Null {
		// Whether the list is proper may depend on a part that the run has not looked at.
		tail := s.piece(rest)
		s.recording.isSpoilt = s.recording.isSpoilt || tail.from == fromUse
		p.kind, p.items = parser.Dotted, append(p.items, tail)
	}
	return p
}

func (s *sketch) object(n *node) piece {
	if p := s.recording.partOf(n); p != nil {
		return piece{from: fromUse, index: int32(p.number)}
	}
	_, isEmbedded := n.Value.(*Embedded)
	standsAtUse := syntax.Generated(n) && n.Start == s.Node.Start && n.End == s.Node.End
	if n.Kind >= parser.List || isEmbedded || !standsAtUse {
		s.recording.spoil()
	}
	alias, _ := n.Value.(*scope.Alias)
	from := slices.IndexFunc(s.renamings, func(r *scope.Renaming) bool { return alias != nil && r.Made(alias) })
	if from < 0 {
		return piece{kind: n.Kind, value: n.Value}
	}
	p, known := s.aliases[alias]
	if !known {
		names := &s.output.inserted[from].names
		p = piece{from: fromRenaming, kind: parser.Symbol, scope: int32(from), index: int32(len(*names))}
		s.aliases[alias], *names = p, append(*names, *alias.Name)
	}
	return p
}

// fill makes the expansion of another use, which has these parts.
func (o *output) fill(r *run, parts []*node) (result *node, size int) {
	for _, in := range o.inserted {
		r.c.spend(len(in.names))
		r.renamings = append(r.renamings, scope.Rename(in.names, in.home, r.c.program))
	}
	r.words, r.handedBack = o.words, o.handedBack
	b := builder{run: r, isOutput: true}
	result = new(node)
	b.fill(result, &o.root, parts)
	r.c.spend(b.size)
	return result, b.size
}

func (b *builder) fill(n *node, p *piece, parts []*node) {
	if p.from == fromUse {
		b.object(n, parts[p.index], 0)
		return
	}
	n.Kind, n.Flags, n.Start, n.End = p.kind, parser.Generated, b.Node.Start, b.Node.End
	switch {
	case p.from == fromRenaming:
		n.Value = b.renamings[p.scope].Alias(int(p.index))
	case p.value != nil:
		n.Value = p.value
	case len(p.items) > 0:
		b.size, n.Children = b.size+len(p.items), make([]node, len(p.items))
		for i := range p.items {
			b.fill(&n.Children[i], &p.items[i], parts)
		}
	}
}
