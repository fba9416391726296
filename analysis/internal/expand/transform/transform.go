// Package transform runs the transformers of procedural macros.
//
// The expander turns a transformer's code into core forms, and a Machine runs them. This package
// stands between the two: it makes a use into the values that the transformer expects, has the
// procedures that work on syntax, and makes the result into syntax again.
//
// One Context, with its Machine, serves the expansion of one file. A library shares only the code
// of its transformers and helpers, never their values. So whatever a transformer keeps or spends
// depends on that file alone, and not on what was expanded before it or beside it.
package transform

import (
	"errors"

	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/expand/pattern"
	"schemelint/analysis/internal/expand/scope"
	"schemelint/analysis/internal/prim"
	"schemelint/parser"
	"schemelint/parser/datum"
)

type (
	node  = parser.Node
	value = datum.Value
)

// Machine runs code that can reach no file, clock or environment. It charges its work to the
// Context that it was made for. Its errors complete "the macro cannot be run: ...".
type Machine interface {
	Eval(core.Expr) (value, error)
	// Call takes a *Procedure among its arguments for a procedure.
	Call(procedure value, args ...value) (value, error)
	// Accepts reports whether v is a procedure that takes so many arguments.
	Accepts(v value, count int) bool
	// Blank starts a copy of a value of another machine. The caller completes it by storing its own
	// copies of the parts in to. Adopt gives it such a copy now.
	Blank(v value, adopt func(value) value) (blank value, to, parts []value, err error)
	// WatchState returns a function that reports whether, since then, a transformer has changed anything that
	// a later use of a macro could see.
	WatchState() (changed func() bool)
	// Effects counts what its code has done so far.
	Effects() Effects
}

// Effects counts what code has done beyond computing values from its arguments.
type Effects = prim.Effects

// Expander answers what a transformer needs to know about the program.
type Expander interface {
	// Meaning returns the binding that an identifier has at the macro's use.
	Meaning(id scope.Identifier) *core.Binding
	// Derive makes an identifier with a name that is bound and seen wherever context is.
	Derive(context scope.Identifier, name *datum.Symbol) scope.Identifier
	// MatchesLiteral reports whether n, at the use, means what literal means in home.
	MatchesLiteral(literal *node, home scope.Scope, n *node) bool
	// Definition returns the form that gives a variable its value.
	Definition(variable *core.Binding) (core.Expr, error)
	// Expression expands n at the top level, unless it declares anything.
	Expression(n *node) (core.Expr, error)
	// CompileTime returns what gives an identifier its value at expansion time or, with a key, its
	// property. That is nil where it has none.
	CompileTime(id, key scope.Identifier) (*Macro, error)
	// Position gives the place of n. Lines and columns count from 0.
	Position(n *node) (path string, line, column int)
	// Err is that of the expansion's context.
	Err() error
}

// Context holds all that the transformers of one expansion share.
type Context struct {
	Expander
	machine Machine
	program *core.Program
	engine  pattern.ValueEngine
	budget  allowances
	run     *run
	// slots and inserter serve the template being filled in.
	slots    []value
	inserter inserter
	// parts serves the use being replayed.
	parts []*node
	// These are left over from earlier runs, or nil.
	spareKept      map[*node]bool
	spareRecording *recording
	// standIns holds the symbols that stand for identifiers in plain data, and meanings the reverse.
	standIns map[scope.Identifier]*datum.Symbol
	meanings map[*datum.Symbol]scope.Identifier
	// definitions counts the helpers, and the calls of eval, whose values are being computed.
	definitions int
	adopted     adoption
	keywords    map[*core.Binding]*keyword
}

// New returns the context for expanding a program.
func New(x Expander, program *core.Program, start func(*Context) Machine) *Context {
	c := &Context{
		Expander: x, program: program, budget: newAllowances(len(program.File.Text)),
		standIns: map[scope.Identifier]*datum.Symbol{}, meanings: map[*datum.Symbol]scope.Identifier{},
		adopted: adoption{map[value]value{}, map[core.Names]*scope.Renaming{}}, keywords: map[*core.Binding]*keyword{},
	}
	c.run = c.newRun(Use{Node: &node{}})
	c.engine = pattern.ValueEngine{Spend: c.spend, SameIdentifier: c.matchesLiteral}
	c.engine.Looks = func(n *node, atDatum bool) {
		if atDatum {
			c.run.recording.noteDatum(n)
		} else {
			c.run.recording.noteForm(n)
		}
	}
	c.machine = start(c)
	return c
}

// Style is the way in which a transformer takes and gives forms.
type Style uint8

// The styles. All but the first two work on plain data.
const (
	SyntaxCase Style = iota
	// Variable is SyntaxCase for a keyword that may also be the target of set!.
	Variable
	DefineMacro
	ExplicitRenaming
	ImplicitRenaming
	SyntacticClosure
	ReverseSyntacticClosure
	// bothEnvironments is a bare procedure of a form, its environment and the macro's.
	bothEnvironments
)

// transformer is a procedure together with its style.
type transformer struct {
	style     Style
	procedure value
}

func (*transformer) String() string { return "#<transformer>" }

// Macro is a procedural macro within one expansion.
type Macro struct {
	// Code returns the expression whose value is the transformer.
	Code func() core.Expr
	Home scope.Scope

	// value is that of the code, once it has run.
	value       value
	transformer *transformer
	// readEnvironment means that making the transformer looked at an environment variable.
	readEnvironment bool
	// obstacle is why no further use is run.
	obstacle  error
	exhausted int
	history   history
}

// Use is a form to expand.
type Use struct {
	Macro *Macro
	Node  *node
	// Top is the top level around it.
	Top core.Names
	// Assignment means that it is (set! keyword value).
	Assignment bool
	// IsSpliced means that a form around it has renamed its text, so that Derive may answer otherwise than elsewhere.
	IsSpliced bool
}

// Result is one step of expansion.
type Result struct {
	Expansion *node
	// Size counts the nodes that were made for it.
	Size int
	// Words lists the atoms, but for numbers, that the transformer made into syntax.
	Words []datum.Value
	// TakesPlainData means that the transformer saw symbols in place of identifiers.
	TakesPlainData bool
	// Dropped lists the identifiers that the user wrote in the use, and that the expansion lacks.
	Dropped []*node
}

// Refusal is a macro's own statement that a use is wrong.
type Refusal struct {
	// Message is empty where no clause of a syntax-case matches.
	Message string
	// Node is the part of the use that is blamed.
	Node *node
}

func (r *Refusal) Error() string { return "the macro refuses this use" }

// ErrNotApplicable is a use in a position that the transformer's style has no meaning for.
var ErrNotApplicable = errors.New("it stands where a macro of its kind cannot be used")

// Expand runs a macro. The error is a *Refusal, or else says why the macro cannot be run.
func (c *Context) Expand(use Use) (result Result, err error) {
	m := use.Macro
	if m.obstacle != nil {
		return Result{}, m.obstacle
	}
	outer, r := c.run, c.newRun(use)
	if outer.Macro == nil {
		c.budget.startUse(int(use.Node.End - use.Node.Start))
	}
	c.run = r
	defer func() {
		c.run = outer
		if catch(recover(), &err); err != nil {
			result, err = Result{}, c.explain(r, err)
		}
		r.end()
	}()
	if m.transformer == nil {
		c.instantiate(m)
	}
	r.style = m.transformer.style
	result.Expansion, result.Size = r.transform(m.transformer.procedure)
	// Every environment is unknown but the empty one. An operand that the macro hands back as it
	// is does not show which one it saw.
	if (r.readEnvironment || m.readEnvironment) && !r.handedBack {
		fail("it depends on an environment variable")
	}
	result.TakesPlainData = r.style > Variable
	result.Words, result.Dropped = r.words, r.dropped(nil, use.Node, 0)
	return result, nil
}

// evaluate runs the code of a macro, unless that was done before.
func (c *Context) evaluate(m *Macro) error {
	if m.value != nil {
		return nil
	}
	if m.obstacle == nil {
		m.obstacle = errors.New("its transformer uses the macro itself")
		m.value, m.obstacle = c.machine.Eval(m.Code())
		m.readEnvironment = c.run.readEnvironment
	}
	return m.obstacle
}

func (c *Context) instantiate(m *Macro) {
	check(c.evaluate(m))
	v := m.value
	if wrapped, ok := v.(*compileTimeValue); ok {
		v = wrapped.value
	}
	switch t, styled := v.(*transformer); {
	case styled:
		m.transformer = t
	case c.machine.Accepts(v, 1):
		m.transformer = &transformer{SyntaxCase, v}
	case c.machine.Accepts(v, 3):
		m.transformer = &transformer{bothEnvironments, v}
	default:
		m.obstacle = errors.New("its transformer is not a procedure of a form")
		check(m.obstacle)
	}
}

// explain returns the true cause of a run's failure.
func (c *Context) explain(r *run, err error) error {
	m := r.Macro
	isCertain := !r.unspecified && !r.readEnvironment && !m.readEnvironment && m.transformer != nil
	switch spent := c.budget.spent(); {
	case spent != nil:
		// An endless macro must not use up what the file's other macros need.
		if m.exhausted++; m.exhausted == maxExhaustions {
			m.obstacle = spent
		}
		return spent
	case r.refusal != nil && isCertain:
		return r.refusal
	case r.refusal != nil:
		return errors.New("it may refuse this use, for a reason that differs between machines")
	}
	return err
}

// NoteUnspecified tells that the running transformer depends on what no report specifies, such as
// the order of a hash table. Its expansion is as good as any other, but a refusal proves nothing.
func (c *Context) NoteUnspecified() { c.run.unspecified = true }

// Define computes the value of a variable that a transformer needs, by passing its definition to eval.
func (c *Context) Define(variable *core.Binding, eval func(core.Expr) error) error {
	return c.nest(func() error {
		form, err := c.Definition(variable)
		if err != nil {
			return err
		}
		return eval(form)
	})
}

// nest bounds the Go stack that code which is expanded and run inside a transformer takes.
func (c *Context) nest(work func() error) error {
	c.run.recording.spoil() // The value may last, with this run's aliases in it.
	if c.definitions == maxDefinitions {
		return errors.New("its helpers depend on each other too deeply")
	}
	c.definitions++
	defer func() { c.definitions-- }()
	return work()
}

// failure carries an error from deep inside the package to its entry points.
type failure struct{ err error }

func fail(reason string) { panic(failure{errors.New(reason)}) }

func check(err error) {
	if err != nil {
		panic(failure{err})
	}
}

func catch(recovered any, err *error) {
	switch f := recovered.(type) {
	case nil:
	case failure:
		*err = f.err
	default:
		panic(recovered)
	}
}
