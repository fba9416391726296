package eval

import (
	"fmt"
	"slices"
	"strings"

	"schemelint/analysis/internal/prim"
	"schemelint/internal/diag"
	"schemelint/parser/datum"
	"schemelint/srfi274"
)

// many is the upper limit of an arity that has none.
const many = prim.Many

type arity struct{ least, most int }

func (a arity) accepts(count int) bool {
	return count >= a.least && (a.most == many || count <= a.most)
}

func (a arity) String() string {
	switch a.most {
	case a.least:
		return fmt.Sprint(a.least)
	case many:
		return fmt.Sprintf("at least %d", a.least)
	}
	return fmt.Sprintf("%d to %d", a.least, a.most)
}

// code is one compiled clause of a lambda.
type code struct {
	entry *instruction
	// exactly is the number of arguments if the clause takes no other, and otherwise -1.
	exactly int
	// size is the number of slots in a frame.
	size int
	// keepsCaller makes a tail call from the user's code an ordinary call, so that a failure in
	// embedded Scheme can be blamed on it.
	keepsCaller bool
	arity       arity
	// positional counts required and optional parameters. A list of any further arguments follows them.
	positional int
	keywords   bool
	name       string
	// origin is set for a procedure that a built-in makes, to that built-in's file.
	origin string
	// partial marks a module's procedure, whose real counterpart may take more arguments than it does.
	partial bool
	// alternative is the next clause of a case-lambda.
	alternative *code
}

// closure is a procedure written in Scheme.
type closure struct {
	code     *code
	captured []value
}

func (c *closure) String() string { return describeProcedure(c.code.name) }

// native is a procedure written in Go that needs the machine. It fails by panicking with a
// *condition or an *Error, and does not keep its slice of arguments.
type native struct {
	name  string
	arity arity
	run   func(m *machine, args []value) value
	// control, in place of run, replaces the frame with another call and returns its argument count.
	control func(m *machine, args []value) int
	// isInert means that run changes nothing, and shows nothing that can change but through its arguments.
	isInert bool
}

func (n *native) String() string { return describeProcedure(n.name) }

func describeProcedure(name string) string {
	if name == "" {
		return "#<procedure>"
	}
	return "#<procedure " + name + ">"
}

// IsProcedure marks a prim.Procedure.
func (*closure) IsProcedure()      {}
func (*native) IsProcedure()       {}
func (*continuation) IsProcedure() {}
func (*parameter) IsProcedure()    {}

func isProcedure(v value) bool {
	switch v.(type) {
	case *closure, *native, *prim.Primitive, *continuation, *parameter, *srfi274.Generator:
		return true
	}
	return false
}

// enter starts the call in the current frame, and returns the next instruction to run.
func (m *machine) enter(count int) *instruction {
	for {
		if m.fuel--; m.fuel <= 0 {
			m.refuel()
		}
		f := m.stack[m.base:]
		args := f[firstArgument : firstArgument+count]
		switch p := f[procedureSlot].(type) {
		case *closure:
			return m.enterClosure(p, count)
		case *prim.Primitive:
			return m.finish(m.callPrimitive(p, args))
		case *native:
			if p.control == nil {
				return m.finish(m.callNative(p, args))
			}
			checkArity(p.name, p.arity, count)
			count = p.control(m, args)
		case *continuation:
			if p.dynamic.wind == m.dynamic.wind {
				return m.resume(p, packValues(args))
			}
			count = m.replaceFrame(m.builtin("%travel"), p, packValues(args))
		case *parameter:
			if count == 1 && m.transforms() && p.converter == nil {
				return m.finish(m.setParameter(p, args[0]))
			}
			checkArity("a parameter", arity{}, count)
			return m.finish(m.parameterValue(p))
		case *srfi274.Generator:
			checkArity("a generator", arity{}, count)
			m.noteChange()
			return m.finish(p.Next())
		default:
			panic(fault(NotAProcedure, "%s is not a procedure", datum.Brief(p)))
		}
	}
}

func (m *machine) callPrimitive(p *prim.Primitive, args []value) value {
	var result value
	switch {
	case len(args) == 1 && p.Fast1 != nil:
		result = p.Fast1(args[0])
	case len(args) == 2 && p.Fast2 != nil:
		result = p.Fast2(args[0], args[1])
	}
	if result != nil {
		return result
	}
	result, err := p.Call(m.meter, args)
	check(err)
	return result
}

func (m *machine) callNative(n *native, args []value) value {
	checkArity(n.name, n.arity, len(args))
	if !n.isInert {
		m.noteChange()
	}
	return n.run(m, args)
}

func (m *machine) noteChange() { m.meter.Effects.Changes++ }

func (m *machine) enterClosure(c *closure, count int) *instruction {
	clause := c.code
	for !clause.arity.accepts(count) {
		if clause = clause.alternative; clause == nil {
			if c.code.partial {
				panic(unsupported("the evaluator lacks " + c.code.name + " with " + diag.Count(count, "argument")))
			}
			panic(arityFault(c.code.name, c.code.arities(), count))
		}
	}
	m.reserve(firstArgument+count, clause.size)
	if clause.exactly != count {
		m.arrangeArguments(clause, count)
	}
	return clause.entry
}

// arrangeArguments leaves nil for each optional argument that is absent, and then the rest as a list.
func (m *machine) arrangeArguments(clause *code, count int) {
	slots := m.stack[m.base+firstArgument:]
	given := min(count, clause.positional)
	if clause.keywords {
		if i := slices.IndexFunc(slots[clause.arity.least:given], is[datum.Keyword]); i >= 0 {
			given = clause.arity.least + i
		}
	}
	rest := m.list(slots[given:count])
	clear(slots[given:clause.positional])
	slots[clause.positional] = rest
}

func (c *code) arities() []arity {
	var all []arity
	for clause := c; clause != nil; clause = clause.alternative {
		all = append(all, clause.arity)
	}
	return all
}

// aritiesOf returns the argument counts that a built-in procedure accepts.
func aritiesOf(procedure value) []arity {
	switch p := procedure.(type) {
	case *closure:
		return p.code.arities()
	case *native:
		return []arity{p.arity}
	case *prim.Primitive:
		return []arity{{p.Min, p.Max}}
	case *parameter:
		return []arity{{}}
	}
	return nil
}

func accepts(arities []arity, count int) bool {
	return slices.ContainsFunc(arities, func(a arity) bool { return a.accepts(count) })
}

func checkArity(name string, a arity, count int) {
	if !a.accepts(count) {
		panic(arityFault(name, []arity{a}, count))
	}
}

func arityFault(name string, accepted []arity, count int) *condition {
	if name == "" {
		name = "the procedure"
	}
	counts := make([]string, len(accepted))
	for i, a := range accepted {
		counts[i] = a.String()
	}
	wanted, noun := strings.Join(counts, " or "), "arguments"
	if wanted == "1" || wanted == "at least 1" {
		noun = "argument"
	}
	return fault(Arity, "%s takes %s %s, not %d", name, wanted, noun, count)
}

// packValues makes one object of any number of values.
func packValues(values []value) value {
	if len(values) == 1 {
		return values[0]
	}
	return &prim.Values{Items: slices.Clone(values)}
}

func unpackValues(v value) []value {
	if several, ok := v.(*prim.Values); ok {
		return several.Items
	}
	return []value{v}
}

func is[T any](v value) bool {
	_, ok := v.(T)
	return ok
}
