package pattern

import (
	"slices"

	"schemelint/analysis/internal/expand/scope"
	"schemelint/analysis/internal/expand/syntax"
	"schemelint/internal/source"
	"schemelint/parser"
)

// Template is a compiled template.
type Template struct {
	// Names lists the identifiers that it inserts, each once.
	Names []scope.Name
	// Slots gives, for each use of a pattern variable in it, the variable's slot.
	Slots []int
	root  piece
}

// IsSequence reports whether the template is (x ...).
func (t *Template) IsSequence() bool {
	items := t.root.items
	return len(items) == 1 && t.root.node.Kind == parser.List && items[0].kind == insertCapture && len(items[0].ellipses) == 1
}

type pieceKind uint8

const (
	insertConstant pieceKind = iota
	insertName
	insertCapture
	insertSequence
)

// piece is a subtemplate.
type piece struct {
	kind pieceKind
	// node is a constant, or gives a sequence its Kind.
	node *node
	// index is that of a name in Template.Names, or of a use in Template.Slots.
	index int
	items []piece
	// ellipses has an entry for each ellipsis after the piece, outermost first. It lists the
	// uses of variables that step with that ellipsis.
	ellipses [][]int
}

// TemplateParts is what compiling a template met.
type TemplateParts struct {
	// Uses lists the occurrences of pattern variables, as Template.Slots does.
	Uses []*node
	// Inserted lists the occurrences of other identifiers.
	Inserted []Insertion
	Faults   []Fault
}

// Insertion is an identifier in a template, with the head of the list that it stands in.
type Insertion struct{ ID, Head *node }

type templateCompiler struct {
	*Compiler
	TemplateParts
	template  *Template
	file      *source.File
	variables Variables
	// nameIndex finds the template's names, once they are many.
	nameIndex map[scope.Identifier]int
	// pending counts, for each use of a variable, the ellipses that it still needs after it.
	pending []int
	// escaped is set inside (... template), where the ellipsis is a plain identifier.
	escaped bool
}

// Template compiles n, which stands in file. A template with faults must not be transcribed.
func (c *Compiler) Template(n *node, file *source.File, variables Variables) (*Template, TemplateParts) {
	tc := templateCompiler{Compiler: c, template: &Template{}, file: file, variables: variables}
	tc.template.root = tc.compile(n, n)
	for i, pending := range tc.pending {
		if pending > 0 {
			tc.Faults = append(tc.Faults, Fault{MissingEllipsis, tc.Uses[i]})
		}
	}
	return tc.template, tc.TemplateParts
}

// compile compiles n, which stands in a list with the given head.
func (c *templateCompiler) compile(n, head *node) piece {
	switch n.Kind {
	case parser.Symbol:
		return c.identifier(n, head)
	case parser.List, parser.Dotted, parser.Vector:
		if len(n.Children) == 2 && n.Kind == parser.List && !c.escaped && c.IsEllipsis(&n.Children[0]) {
			c.escaped = true
			defer func() { c.escaped = false }()
			if head == n {
				head = &n.Children[1]
			}
			return c.compile(&n.Children[1], head)
		}
		return c.sequence(n)
	case parser.Label, parser.LabelRef:
		// Labels may appear only in literals, so no name in there needs renaming.
		return piece{node: &node{Kind: parser.Atom, Value: n.Datum()}}
	case parser.Atom, parser.String:
	default:
		c.Faults = append(c.Faults, Fault{Unreadable, n})
	}
	return piece{node: n}
}

func (c *templateCompiler) identifier(n, head *node) piece {
	t := c.template
	if v, ok := c.variables[n.Value]; ok {
		t.Slots, c.Uses, c.pending = append(t.Slots, v.Slot), append(c.Uses, n), append(c.pending, v.Depth)
		return piece{kind: insertCapture, index: len(c.Uses) - 1}
	}
	c.Inserted = append(c.Inserted, Insertion{n, head})
	index := c.indexOf(n.Value)
	if index == len(t.Names) {
		name := scope.NameOf(n.Value)
		if !syntax.Generated(n) {
			name.Origin = source.Span{File: c.file, Start: n.Start, End: n.End}
		}
		t.Names = append(t.Names, name)
	}
	return piece{kind: insertName, index: index}
}

// indexOf returns the place of an identifier among the template's names, which is the end for a new one.
func (c *templateCompiler) indexOf(id scope.Identifier) int {
	const few = 32
	names := c.template.Names
	for i := range names[:min(len(names), few)] {
		if names[i].Original == id {
			return i
		}
	}
	if index, seen := c.nameIndex[id]; seen {
		return index
	}
	if len(names) == few {
		c.nameIndex = map[scope.Identifier]int{}
	}
	if len(names) >= few {
		c.nameIndex[id] = len(names)
	}
	return len(names)
}

func (c *templateCompiler) sequence(n *node) piece {
	p := piece{kind: insertSequence, node: n, items: make([]piece, 0, len(n.Children))}
	for i := 0; i < len(n.Children); i++ {
		firstUse := len(c.Uses)
		item := c.compile(&n.Children[i], &n.Children[0])
		for ; !c.escaped && i+1 < len(n.Children) && c.IsEllipsis(&n.Children[i+1]); i++ {
			stepping := c.stepping(firstUse)
			if len(stepping) == 0 {
				c.Faults = append(c.Faults, Fault{SurplusEllipsis, &n.Children[i+1]})
			}
			item.ellipses = slices.Insert(item.ellipses, 0, stepping)
		}
		p.items = append(p.items, item)
	}
	return p
}

// stepping chooses which of the uses from firstUse on step with the next ellipsis.
func (c *templateCompiler) stepping(firstUse int) (stepping []int) {
	least := 1
	if !c.StepsAll {
		for _, pending := range c.pending[firstUse:] {
			least = max(least, pending)
		}
	}
	for i := firstUse; i < len(c.pending); i++ {
		if c.pending[i] >= least {
			c.pending[i]--
			stepping = append(stepping, i)
		}
	}
	return stepping
}
