package eval

import (
	"strings"
	"sync"

	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/library"
	"schemelint/analysis/internal/prim"
	"schemelint/parser/datum"
)

var nativeCache struct {
	once  sync.Once
	table nativeTable
}

// natives returns the natives by name. It is no sync.OnceValue, because eval's native refers to it.
func natives() nativeTable {
	nativeCache.once.Do(func() { nativeCache.table = makeNatives() })
	return nativeCache.table
}

func makeNatives() nativeTable {
	t := make(nativeTable, 200)
	t.addControl()
	t.addConditions()
	t.addParameters()
	t.addPromises()
	t.addPorts()
	t.addInput()
	t.addOutput()
	t.addSystem()
	t.addFiles()
	t.addFormat()
	t.addRecordTypes()
	t.addUnspecified()
	t.addEnvironments()
	t.addSyntax()
	for name := range strings.FieldsSeq(inertNatives) {
		t[name].isInert = true
	}
	return t
}

// inertNatives lists the inert ones that transformers often call. Leaving one out only costs time.
const inertNatives = "values %cons* %map-primitive %accepts? %session? %unspecified %hashing? %note-linear-update! %dynamic-state %enter-state!"

type nativeTable map[string]*native

func (t nativeTable) add(name string, least, most int, run func(m *machine, args []value) value) {
	t[name] = &native{name: name, arity: arity{least, most}, run: run}
}

func (t nativeTable) predicate(name string, test func(value) bool) {
	t.add(name, 1, 1, func(_ *machine, args []value) value { return test(args[0]) })
	t[name].isInert = true
}

// Builtin returns a reference to the built-in with a standard name, which nothing can shadow.
func Builtin(standard string) *core.Ref {
	entry := &library.Entry{Name: standard, Standard: standard}
	return &core.Ref{Binding: &core.Binding{Name: datum.Intern(standard), Kind: core.Builtin, Entry: entry}}
}

// IsFirstOrder reports whether the evaluator has a built-in, and knows that it calls no procedure.
func IsFirstOrder(standard string) bool { return firstOrder(standard) != nil }

func firstOrder(standard string) value {
	if p := prim.Lookup(standard); p != nil {
		return p
	}
	if n := natives()[standard]; n != nil && n.control == nil {
		return n
	}
	return nil
}

func (m *machine) builtinGlobal(standard string) *global {
	g := m.builtins[standard]
	if g == nil {
		g = &global{standard: standard, direct: firstOrder(standard)}
		m.builtins[standard] = g
		if name, implementation, ok := splitLimited(standard); ok {
			g.screen, g.screened = m.screen(name), m.builtinGlobal(implementation)
			g.direct = screenedDirect(g.screen, g.screened.direct)
		}
	}
	return g
}

// builtin returns the value of the built-in with a standard name.
func (m *machine) builtin(standard string) value {
	g := m.builtinGlobal(standard)
	if g.value == nil {
		m.supply(g)
	}
	return g.value
}

// builtinFor returns the value of an entry that a variable stands for.
func (m *machine) builtinFor(entry *library.Entry, variable *core.Binding) value {
	name := m.implementation(entry, variable)
	if name == "" {
		panic(unsupported("the evaluator lacks " + entry.Name + " of " + entry.Library))
	}
	return m.builtin(name)
}

func (m *machine) loadBuiltin(standard string) value {
	switch g := m.builtinGlobal(standard); {
	case g.direct != nil:
		return g.direct
	case g.screen != nil:
		return m.wrap("wrappers:screened", g.screen, m.builtin(g.screened.standard))
	}
	if n := natives()[standard]; n != nil {
		return n
	}
	if p := m.console.parameter(standard); p != nil {
		return p
	}
	if name, ok := strings.CutPrefix(standard, linearPrefix); ok {
		return m.watchLinearUpdate(name)
	}
	d := findDefinition(standard)
	if d == nil {
		panic(unsupported("the evaluator lacks " + standard))
	}
	return m.instantiate(d)
}

// callBuiltin calls a primitive on behalf of the named procedure, which is blamed if it fails.
func (m *machine) callBuiltin(who, primitive string, args ...value) value {
	result, err := prim.Lookup(primitive).Call(m.meter, args)
	if err != nil {
		panic(blame(failureOf(err), primitive, who))
	}
	return result
}

// argument returns an argument of the named procedure, which must be of a type.
func argument[T any](who string, v value, wanted string) T {
	typed, ok := v.(T)
	if !ok {
		panic(wrongType(who, wanted, v))
	}
	return typed
}

// optional returns the argument at an index, or nil.
func optional(args []value, i int) value {
	if i < len(args) {
		return args[i]
	}
	return nil
}
