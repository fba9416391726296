package expand

import (
	"slices"

	"schemelint/analysis/internal/core"
	"schemelint/parser"
)

type templateKind uint8

const (
	insertConstant templateKind = iota
	insertName
	insertCapture
	insertSequence
)

// template is a compiled template.
type template struct {
	kind templateKind
	// node is a constant, or gives a sequence its Kind and Flags.
	node *node
	// index is that of a name in clause.names, or of a use in clause.sources.
	index int
	items []template
	// ellipses has an entry for each ellipsis after the template, outermost first. It lists the
	// uses of variables that step with that ellipsis.
	ellipses [][]int
}

type templateCompiler struct {
	*ruleSet
	clause    *clause
	nameIndex map[identifier]int
	uses      []variableUse
	escaped   bool
}

// variableUse is a pattern variable in a template that still needs some ellipses after it.
type variableUse struct {
	node    *node
	pending int
}

func (c *templateCompiler) compileAll(n *node) *template {
	t := c.compile(n, nil)
	for _, use := range c.uses {
		if use.pending > 0 {
			c.fault(use.node, spelling(use.node)+" needs as many ellipses after it here as it has in the pattern")
		}
	}
	used := make([]bool, c.clause.slots)
	for _, slot := range c.clause.sources {
		used[slot] = true
	}
	for slot := range used {
		if !used[slot] {
			c.clause.dropped = append(c.clause.dropped, slot)
		}
	}
	return &t
}

// compile compiles n, which stands in a list with the given head.
func (c *templateCompiler) compile(n, head *node) template {
	switch n.Kind {
	case parser.Symbol:
		return c.identifier(n, head)
	case parser.List, parser.Dotted, parser.Vector:
		if len(n.Children) == 2 && n.Kind == parser.List && !c.escaped && c.isEllipsis(&n.Children[0]) {
			c.escaped = true
			defer func() { c.escaped = false }()
			return c.compile(&n.Children[1], head)
		}
		return c.sequence(n)
	case parser.Label, parser.LabelRef:
		// Labels may appear only in literals, so no name in there needs renaming.
		return template{node: &node{Kind: parser.Atom, Value: n.Datum()}}
	case parser.Atom, parser.String:
		return template{node: n}
	}
	c.insertAll(n)
	c.faulty = true
	return template{node: n}
}

func (c *templateCompiler) identifier(n, head *node) template {
	if v, ok := c.variables[n.Value]; ok {
		if v.binding != nil {
			c.x.record(n, v.binding, core.Reads, nil)
		}
		c.clause.sources = append(c.clause.sources, v.slot)
		c.uses = append(c.uses, variableUse{n, v.depth})
		return template{kind: insertCapture, index: len(c.uses) - 1}
	}
	if head == nil {
		head = n
	}
	if spelling(head) != "quote" || head == n {
		c.inserted = append(c.inserted, insertion{n, head})
	}
	index, seen := c.nameIndex[n.Value]
	if !seen {
		index = len(c.clause.names)
		c.nameIndex[n.Value] = index
		name := templateName{original: n.Value, symbol: symbolOf(n.Value)}
		if !generated(n) {
			name.origin = c.x.span(n)
		}
		c.clause.names = append(c.clause.names, name)
	}
	return template{kind: insertName, index: index}
}

func (c *templateCompiler) sequence(n *node) template {
	t := template{kind: insertSequence, node: n, items: make([]template, 0, len(n.Children))}
	for i := 0; i < len(n.Children); i++ {
		firstUse := len(c.uses)
		item := c.compile(&n.Children[i], &n.Children[0])
		for ; !c.escaped && i+1 < len(n.Children) && c.isEllipsis(&n.Children[i+1]); i++ {
			stepping := c.stepping(firstUse)
			if len(stepping) == 0 {
				c.fault(&n.Children[i+1], "no variable before this ellipsis has one to spare in the pattern")
			}
			item.ellipses = slices.Insert(item.ellipses, 0, stepping)
		}
		t.items = append(t.items, item)
	}
	return t
}

// stepping chooses which of the uses from firstUse on step with the next ellipsis. A variable
// with fewer ellipses than its neighbours waits for an outer one (SRFI 149), except in R6RS's
// macro system.
func (c *templateCompiler) stepping(firstUse int) []int {
	least := 1
	if !c.x.hasR6RSMacros() {
		for _, use := range c.uses[firstUse:] {
			least = max(least, use.pending)
		}
	}
	var stepping []int
	for i := firstUse; i < len(c.uses); i++ {
		if c.uses[i].pending >= least {
			c.uses[i].pending--
			stepping = append(stepping, i)
		}
	}
	return stepping
}

// transcription builds the output of one macro use.
type transcription struct {
	x       *expander
	use     *node
	aliases []alias
	// cursors holds what each use of a variable stands for at this point of the template.
	cursors []capture
	uneven  bool
}

func (x *expander) instantiate(m *macro, c *clause, captures []capture, use *node) *node {
	if !x.charge(len(c.names) + len(c.sources) + 1) {
		return nil
	}
	t := transcription{x: x, use: use, cursors: x.cursors[:0]}
	for _, slot := range c.sources {
		t.cursors = append(t.cursors, captures[slot])
	}
	x.cursors = t.cursors
	if len(c.names) > 0 {
		from := &renaming{scope: m.scope, owner: x.program, aliases: make([]alias, len(c.names))}
		for i := range c.names {
			from.aliases[i] = alias{templateName: &c.names[i], from: from}
		}
		t.aliases = from.aliases
	}
	result := t.build(c.template)
	if t.uneven && x.hasR6RSMacros() {
		x.malformed(use, "the sequences that this macro repeats together differ in length")
	}
	if x.spent || t.uneven && x.hasR6RSMacros() {
		return nil
	}
	return &result
}

func (t *transcription) build(from *template) node {
	made := node{Flags: parser.Generated, Start: t.use.Start, End: t.use.End}
	switch from.kind {
	case insertCapture:
		return *t.cursors[from.index].node
	case insertName:
		made.Kind, made.Value = parser.Symbol, &t.aliases[from.index]
		return made
	case insertConstant:
		made.Kind, made.Value = from.node.Kind, from.node.Value
		return made
	}
	x := t.x
	base := len(x.nodes)
	for i := range from.items {
		t.push(&from.items[i], from.items[i].ellipses)
	}
	made.Kind = from.node.Kind
	if last := len(x.nodes) - 1; made.Kind == parser.Dotted && !x.spent {
		tail := x.nodes[last]
		if last == base {
			x.nodes = x.nodes[:base]
			return tail
		}
		if tail.Kind == parser.List || tail.Kind == parser.Dotted {
			made.Kind, x.nodes = tail.Kind, append(x.nodes[:last], tail.Children...)
		}
	}
	if x.charge(len(x.nodes) - base) {
		made.Children = slices.Clone(x.nodes[base:])
	} else {
		made.Kind = parser.Bad
	}
	x.nodes = x.nodes[:base]
	return made
}

// push puts on the node stack what a template with some ellipses after it stands for.
func (t *transcription) push(from *template, ellipses [][]int) {
	x := t.x
	if len(ellipses) == 0 {
		n := t.build(from)
		x.nodes = append(x.nodes, n)
		return
	}
	stepping := ellipses[0]
	count := t.cursors[stepping[0]].length()
	if !x.charge(count) {
		return
	}
	if from.kind == insertCapture && len(ellipses) == 1 && t.cursors[from.index].run != nil {
		x.nodes = append(x.nodes, t.cursors[from.index].run...)
		return
	}
	var few [4]capture
	sequences := few[:0]
	for _, use := range stepping {
		sequences = append(sequences, t.cursors[use])
		if length := t.cursors[use].length(); length != count {
			t.uneven, count = true, min(count, length)
		}
	}
	for i := 0; i < count && !x.spent; i++ {
		for s, use := range stepping {
			t.cursors[use] = sequences[s].at(i)
		}
		t.push(from, ellipses[1:])
	}
	for s, use := range stepping {
		t.cursors[use] = sequences[s]
	}
}
