package eval

import (
	"context"
	"errors"
	"fmt"
	"strings"

	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/expand"
	"schemelint/analysis/internal/expand/transform"
	"schemelint/analysis/internal/library"
	"schemelint/parser"
)

// ForTransformers returns what expand.Options.Machine needs in order to run the macros of a system.
// Such a machine is as isolated as a Session, prints nothing, and counts its work instead of timing it.
func ForTransformers(system parser.Dialect) func(*transform.Context) transform.Machine {
	return func(c *transform.Context) transform.Machine {
		options := Options{Dialect: system, Expand: expand.Options{Dialect: system}, Unspecified: func(string) { c.NoteUnspecified() }}
		m := newMachine(context.Background(), options)
		m.isolated, m.syntax, m.budget.counted = true, c, c
		return transformerMachine{m}
	}
}

// transforms reports whether the machine runs transformers, rather than a program.
func (m *machine) transforms() bool { return m.budget.counted != nil }

type transformerMachine struct{ m *machine }

func (t transformerMachine) Eval(e core.Expr) (value, error) {
	thunk, err := t.m.compile(e)
	if err != nil {
		return nil, obstacle(err)
	}
	result, failure := t.Call(thunk)
	t.m.lasting.watch(result)
	return result, failure
}

// Call may be made from inside another: a helper's definition is expanded when it is first read, and
// may use a macro itself.
func (t transformerMachine) Call(procedure value, args ...value) (value, error) {
	m := t.m
	for i, arg := range args {
		if p, ok := arg.(*transform.Procedure); ok {
			args[i] = syntaxNative(p)
		}
	}
	at, dynamic, pending := m.at, m.dynamic, len(m.arguments)
	m.at, m.dynamic, m.meter.Newest = nil, &dynamicState{}, nil
	result, err := m.execute(procedure, args...)
	m.at, m.dynamic, m.arguments = at, dynamic, m.arguments[:pending]
	m.lasting.compareVariables()
	if err != nil {
		return nil, obstacle(err)
	}
	return result, nil
}

func (t transformerMachine) Effects() transform.Effects { return t.m.meter.Effects }

func (t transformerMachine) Accepts(v value, count int) bool { return accepts(aritiesOf(v), count) }

// obstacle words a failure as the reason why a macro cannot be run.
func obstacle(err *Error) error {
	switch {
	case err.Kind == Ambient:
		return errors.New("it depends on " + err.Message)
	case err.Kind == Exited:
		return errors.New("it calls exit")
	case err.IsFault():
		return errors.New("it fails: " + err.Message)
	}
	return errors.New(strings.TrimPrefix(err.Message, unsupported("").Message))
}

// defineHelper runs the definition of a variable that a transformer reads.
func (m *machine) defineHelper(b *core.Binding) {
	err := m.syntax.Define(b, func(definition core.Expr) error {
		_, err := transformerMachine{m}.Eval(definition)
		return err
	})
	if err != nil {
		panic(unsupported(err.Error()))
	}
	if m.global(b).value == nil {
		panic(uninitialized(b))
	}
	m.lasting.watch(&m.global(b).cell)
}

// syntaxPrefix makes the name of a procedure on syntax that of its native.
const syntaxPrefix = "%"

func (t nativeTable) addSyntax() {
	for p := range transform.All() {
		t[syntaxPrefix+p.Name] = syntaxNative(p)
	}
}

// usesSyntaxProcedure reports whether package transform implements an entry for this machine.
// Implementation is the one that the entry has otherwise.
func (m *machine) usesSyntaxProcedure(entry *library.Entry, implementation string) bool {
	p := transform.Lookup(entry.Name)
	inProgram := !m.isolated && implementation == ""
	return p != nil && (m.transforms() || (inProgram && !p.NeedsUse))
}

func syntaxNative(p *transform.Procedure) *native {
	// The context itself knows which of these a recorded run may call, and none of those sees what the others change.
	return &native{name: p.Name, arity: arity{p.Min, p.Max}, isInert: true, run: func(m *machine, args []value) value {
		if m.syntax == nil {
			m.syntax = transform.AtRunTime(m.meter.Spend)
		}
		result, err := p.Call(m.syntax, args)
		if ending, ok := errors.AsType[*Error](err); ok {
			panic(ending)
		}
		switch made, isProcedure := result.(*transform.Procedure); {
		case isProcedure:
			return syntaxNative(made)
		case err == nil:
			return result
		case !m.transforms():
			panic(fault(BadForm, "%s", err))
		case m.dynamic.handler != nil:
			m.syntax.NoteUnspecified() // the transformer might have caught its own refusal
		}
		panic(unsupported(err.Error()))
	}}
}

// syntaxOperator returns the procedure and operands of a part of a syntax-case or a template, or nil.
// A Session runs none: what a name in a syntax object means is unknown once the expansion is over.
func (c *compiler) syntaxOperator(e *core.Prim) (*transform.Procedure, []core.Expr) {
	if c.m.isolated && !c.m.transforms() {
		return nil, nil
	}
	return transform.Operator(e)
}

func (c *compiler) compileUnknown(e *core.Prim, to target) {
	switch p, args := c.syntaxOperator(e); p {
	case nil:
		reason := "the evaluator does not know this form of the dialect"
		if c.m.transforms() && e.File != nil {
			line, _, _ := strings.Cut(e.Text(), "\n")
			reason = fmt.Sprintf("the evaluator does not know the form %.40s", line)
		}
		c.deliver(c.refusal(e, reason), to)
	case transform.Whole:
		c.compile(args[0], to)
	default:
		c.deliver(c.directCall(e, syntaxNative(p), c.evaluateAll(args, to.slot)), to)
	}
}
