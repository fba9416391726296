package pattern

import (
	"slices"

	"schemelint/analysis/internal/expand/scope"
	"schemelint/parser"
)

// transcription builds one output of a template.
type transcription struct {
	*Engine
	at     *node
	rename func(name int) scope.Identifier
	uneven bool
}

// Transcribe fills in a template. What the template itself supplies gets the place of at, and
// t.Names[i] becomes rename(i). The result is nil if the budget is spent. Uneven means that
// sequences which step together differ in length; the shortest then sets the count.
func (e *Engine) Transcribe(t *Template, captures []Capture, at *node, rename func(i int) scope.Identifier) (result *node, uneven bool) {
	if !e.Meter.Charge(len(t.Names) + len(t.Slots) + 1) {
		return nil, false
	}
	// A cursor holds what one use of a variable stands for at the present point of the template.
	e.cursors = e.cursors[:0]
	for _, slot := range t.Slots {
		e.cursors = append(e.cursors, captures[slot])
	}
	run := transcription{Engine: e, at: at, rename: rename}
	built := run.build(&t.root)
	if e.Meter.Spent() {
		return nil, run.uneven
	}
	return &built, run.uneven
}

func (t *transcription) build(from *piece) node {
	made := node{Flags: parser.Generated, Start: t.at.Start, End: t.at.End}
	switch from.kind {
	case insertCapture:
		return *t.cursors[from.index].Node
	case insertName:
		made.Kind, made.Value = parser.Symbol, t.rename(from.index)
		return made
	case insertConstant:
		made.Kind, made.Value = from.node.Kind, from.node.Value
		return made
	}
	base := len(t.nodes)
	for i := range from.items {
		t.push(&from.items[i], from.items[i].ellipses)
	}
	made.Kind = from.node.Kind
	if last := len(t.nodes) - 1; made.Kind == parser.Dotted && !t.Meter.Spent() {
		tail := t.nodes[last]
		if last == base { // (a ... . b), where a matched nothing
			t.nodes = t.nodes[:base]
			return tail
		}
		if tail.Kind == parser.List || tail.Kind == parser.Dotted {
			made.Kind, t.nodes = tail.Kind, append(t.nodes[:last], tail.Children...)
		}
	}
	if t.Meter.Charge(len(t.nodes) - base) {
		made.Children = slices.Clone(t.nodes[base:])
	} else {
		made.Kind = parser.Bad
	}
	t.nodes = t.nodes[:base]
	return made
}

// push puts on the node stack what a piece with some ellipses after it stands for.
func (t *transcription) push(from *piece, ellipses [][]int) {
	if len(ellipses) == 0 {
		n := t.build(from)
		t.nodes = append(t.nodes, n)
		return
	}
	stepping := ellipses[0]
	count := t.cursors[stepping[0]].Len()
	if !t.Meter.Charge(count) {
		return
	}
	if from.kind == insertCapture && len(ellipses) == 1 && t.cursors[from.index].Run != nil {
		t.nodes = append(t.nodes, t.cursors[from.index].Run...)
		return
	}
	var few [4]Capture
	sequences := few[:0]
	for _, use := range stepping {
		sequences = append(sequences, t.cursors[use])
		if length := t.cursors[use].Len(); length != count {
			t.uneven, count = true, min(count, length)
		}
	}
	for i := 0; i < count && !t.Meter.Spent(); i++ {
		for s, use := range stepping {
			t.cursors[use] = sequences[s].at(i)
		}
		t.push(from, ellipses[1:])
	}
	for s, use := range stepping {
		t.cursors[use] = sequences[s]
	}
}
