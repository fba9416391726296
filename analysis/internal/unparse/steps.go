package unparse

import (
	"cmp"
	"fmt"
	"slices"

	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/expand/syntax"
	"schemelint/parser"
	"schemelint/parser/datum"
)

const (
	maxSteps = 100
	// maxStepNodes is more than Code will print.
	maxStepNodes = 20_000
)

// Step is a macro use after one more of the uses in it has been expanded.
type Step struct {
	// Rewritten is the start of that inner use.
	Rewritten, Text string
}

// Stepper replays the expansion of a program's macro uses, outermost first and then from left to right.
type Stepper struct {
	steps      map[useKey]*core.Step
	introduced map[datum.Value]bool
}

// useKey finds a use again after a template has copied its node, since the copy shares the children.
type useKey struct {
	first  *parser.Node
	length int
}

func keyOf(n *parser.Node) useKey {
	if len(n.Children) == 0 {
		return useKey{first: n}
	}
	return useKey{&n.Children[0], len(n.Children)}
}

// NewStepper takes a program that was expanded with its Steps.
func NewStepper(program *core.Program) *Stepper {
	s := &Stepper{steps: map[useKey]*core.Step{}, introduced: map[datum.Value]bool{}}
	for i := range program.Steps {
		s.steps[keyOf(program.Steps[i].Use)] = &program.Steps[i]
	}
	for _, id := range program.Introduced {
		s.introduced[id] = true
	}
	return s
}

// Steps lists the steps from a use to code without macros, and reports whether it got that far.
func (s *Stepper) Steps(use *parser.Node, width int) (steps []Step, complete bool) {
	r := replay{Stepper: s, taken: map[*core.Step]bool{}, open: map[*core.Step]bool{}, bySymbol: map[*datum.Symbol][]datum.Value{}}
	// The names are settled on the whole expansion, so that each keeps one spelling throughout.
	var order []*core.Step
	for r.tree(use); r.next != nil && len(order) < maxSteps; r.tree(use) {
		order, r.taken[r.next] = append(order, r.next), true
	}
	complete = r.next == nil
	r.settleNames()
	clear(r.taken)
	for _, step := range order {
		rewritten := datum.Brief(r.tree(step.Use))
		r.taken[step] = true
		steps = append(steps, Step{Rewritten: rewritten, Text: Code(r.tree(use), width)})
	}
	return steps, complete
}

// replay is one use, with some of its steps taken.
type replay struct {
	*Stepper
	// open holds the steps whose expansions are being copied, since one may hold its own use.
	taken, open map[*core.Step]bool
	// next is the first step that the last tree has not taken.
	next *core.Step
	room int
	// bySymbol lists the identifiers met so far, and names has the spellings that tell them apart.
	bySymbol map[*datum.Symbol][]datum.Value
	names    map[datum.Value]*datum.Symbol
}

func (r *replay) tree(use *parser.Node) datum.Value {
	r.next, r.room = nil, maxStepNodes
	return new(r.copy(use)).Datum()
}

func (r *replay) copy(n *parser.Node) parser.Node {
	if r.room--; r.room < 0 {
		return parser.Node{Kind: parser.Symbol, Value: datum.Intern("...")}
	}
	switch step := r.steps[keyOf(n)]; {
	case r.taken[step] && !r.open[step]:
		r.open[step] = true
		defer delete(r.open, step)
		return r.copy(step.Expansion)
	case r.next == nil && !r.taken[step]:
		r.next = step
	}
	result := *n
	if n.Kind == parser.Symbol {
		result.Value = r.name(n)
	}
	if n.Kind == parser.List || n.Kind == parser.Dotted {
		if syntax.Spelling(syntax.First(n)) == "quote" {
			return result
		}
		result.Children = make([]parser.Node, len(n.Children))
		for i := range n.Children {
			result.Children[i] = r.copy(&n.Children[i])
		}
	}
	return result
}

func (r *replay) name(id *parser.Node) *datum.Symbol {
	symbol := syntax.Symbol(id)
	if r.names == nil && !slices.Contains(r.bySymbol[symbol], id.Value) {
		r.bySymbol[symbol] = append(r.bySymbol[symbol], id.Value)
	}
	return cmp.Or(r.names[id.Value], symbol)
}

// settleNames numbers the variables that macros bind, where another identifier is spelled the same.
func (r *replay) settleNames() {
	r.names = map[datum.Value]*datum.Symbol{}
	for symbol, identifiers := range r.bySymbol {
		number := 0
		for _, id := range identifiers {
			for len(identifiers) > 1 && r.introduced[id] && r.names[id] == nil {
				number++
				if name := datum.Intern(fmt.Sprint(symbol.Name(), ".", number)); r.bySymbol[name] == nil {
					r.names[id] = name
				}
			}
		}
	}
}
