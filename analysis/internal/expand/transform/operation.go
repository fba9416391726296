package transform

import (
	"slices"

	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/expand/pattern"
	"schemelint/analysis/internal/expand/scope"
	"schemelint/analysis/internal/expand/syntax"
	"schemelint/parser"
	"schemelint/parser/datum"
)

// Procedure is a procedure on syntax. It calls no Scheme code.
type Procedure struct {
	Name     string
	Min, Max int
	// NeedsUse means that it asks about the program around a macro's use, and so serves only transformers.
	NeedsUse bool
	// isRecorded means that a recording has all that it learns of the use.
	isRecorded bool
	run        func(r *run, args []value) value
}

// Many is the Max of a procedure that takes any number of further arguments.
const Many = -1

func newProcedure(name string, least, most int, run func(*run, []value) value) *Procedure {
	return &Procedure{Name: name, Min: least, Max: most, run: run}
}

func (p *Procedure) recorded() *Procedure {
	p.isRecorded = true
	return p
}

func (p *Procedure) String() string { return "#<procedure " + p.Name + ">" }

// Call neither keeps nor changes args, whose number the caller has checked.
func (p *Procedure) Call(c *Context, args []datum.Value) (result datum.Value, err error) {
	defer func() { catch(recover(), &err) }()
	if !p.isRecorded {
		c.run.recording.spoil()
	}
	return p.run(c.run, args), nil
}

// Operation returns the core form that calls p. To every pass but the evaluator it is unknown code.
func Operation(at core.Place, p *Procedure, args ...core.Expr) core.Expr {
	operator := &core.Const{Place: core.Place{Span: at.Span, Generated: true}, Value: p}
	return &core.Prim{Place: at, Op: core.OpUnknown, Args: append([]core.Expr{operator}, args...)}
}

// Operator returns the procedure and the operands of an Operation, and nil for any other form.
func Operator(e *core.Prim) (*Procedure, []core.Expr) {
	if e.Op == core.OpUnknown && len(e.Args) > 0 {
		if operator, ok := e.Args[0].(*core.Const); ok {
			if p, ok := operator.Value.(*Procedure); ok {
				return p, e.Args[1:]
			}
		}
	}
	return nil, nil
}

// Whole yields its operand, which is in tail position. It holds together the parts of a syntax-case.
var Whole = newProcedure("syntax-case", 1, 1, func(_ *run, args []value) value { return args[0] })

// NoClause refuses a form that no clause of a syntax-case matches.
var NoClause = newProcedure("syntax-case", 1, 1, func(r *run, args []value) value {
	r.refuse("", args[0])
	return nil
})

// match is the value of each variable of a pattern that has matched.
type match struct {
	slots []value
	// list is what the template (x ...) gave for the slot listed. Real systems give the same list each time too.
	list   value
	listed Source
}

func (*match) String() string { return "#<pattern-variable>" }

// Matcher makes a procedure that gives the match of a form, or #f. If it must match, it fails instead.
func Matcher(p pattern.Pattern, slots int, home scope.Scope, must bool) *Procedure {
	return newProcedure("syntax-case", 1, 1, func(r *run, args []value) value {
		found, matches := r.c.engine.Match(&p, home, args[0], slots)
		switch {
		case matches:
			return &match{slots: slices.Clone(found)}
		case must:
			fail("a pattern of its with-syntax does not match")
		}
		return false
	}).recorded()
}

// A Source says where a variable of a template gets its value: from that slot of a match, or as below.
type Source int

// The sources of a quasisyntax.
const (
	Unsyntax Source = -1 - iota
	UnsyntaxSplicing
)

// Filler makes a procedure that fills in a template. It takes an argument for each source.
func Filler(t *pattern.Template, sources []Source, home scope.Scope) *Procedure {
	fill := func(r *run, args []value) value {
		c := r.c
		c.slots, c.inserter.run, c.inserter.home = c.slots[:0], r, home
		for i, source := range sources {
			c.slots = append(c.slots, r.slot(source, args[i]))
		}
		result, uneven := c.engine.Fill(t, c.slots, &c.inserter)
		if uneven {
			fail("the sequences that it repeats together differ in length")
		}
		return result
	}
	if !t.IsSequence() || sources[0] < 0 {
		return newProcedure("syntax", len(sources), len(sources), fill).recorded()
	}
	return newProcedure("syntax", 1, 1, func(r *run, args []value) value {
		m, ok := args[0].(*match)
		if !ok {
			return fill(r, args)
		}
		if m.list == nil || m.listed != sources[0] {
			m.list, m.listed = fill(r, args), sources[0]
		}
		return m.list
	}).recorded()
}

// inserter renames the names of a template that was written in home.
type inserter struct {
	*run
	home scope.Scope
	// recent spares a name that one run inserts again a new object. It is indexed by the name's hash.
	recent [128]insertion
}

type insertion struct {
	run    *run
	alias  *scope.Alias
	object *syntax.Object
}

func (in *inserter) Insert(name *scope.Name) value {
	in.c.spend(2)
	i := &in.recent[name.Symbol.Hash()%uint64(len(in.recent))]
	if i.run != in.run || i.alias.Original != name.Original || i.alias.Home() != in.home {
		i.run, i.alias = in.run, in.rename(name, in.home)
		i.object = syntax.Wrap(new(in.made(parser.Symbol, i.alias)))
	}
	return i.object
}

func (r *run) slot(source Source, argument value) value {
	switch source {
	case Unsyntax:
		return argument
	case UnsyntaxSplicing:
		return r.elements("unsyntax-splicing", argument)
	}
	m, ok := argument.(*match)
	if !ok || int(source) >= len(m.slots) {
		fail("it assigns a pattern variable")
	}
	return m.slots[source]
}

func (r *run) elements(who string, list value) pattern.Sequence {
	items, proper := r.c.engine.Elements(list)
	if !proper {
		fail("it gives " + who + " a form that is not a list")
	}
	return items
}

// Styler makes a procedure such as er-macro-transformer.
func Styler(style Style) *Procedure {
	return newProcedure("transformer", 1, Many, func(_ *run, args []value) value { return &transformer{style, args[0]} })
}
