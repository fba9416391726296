package expand

import (
	"fmt"
	"strings"

	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/expand/scope"
	"schemelint/analysis/internal/expand/syntax"
	"schemelint/analysis/internal/expand/transform"
	"schemelint/analysis/internal/library"
	"schemelint/internal/dialect"
	"schemelint/parser"
	"schemelint/parser/datum"
)

// A helper is a variable that a transformer reads. Its definition is run when it is first read, and
// nothing else of the program is.

// helper returns the form that gives a variable its value.
func (x *expander) helper(b *core.Binding) (core.Expr, error) {
	name := b.Name.Name()
	top := topOf(b)
	if b.Kind == core.Free && top != nil {
		// It may have been defined since the code that reads it was expanded.
		if later := x.across(top.Lookup(b.Name)); later != nil && later.Kind == core.Global {
			return defineAs(b, &core.Ref{Binding: later}), nil
		}
	}
	isUnknown := b.Kind == core.Free || top == nil
	isChanged := !isUnknown && b.Kind == core.Global && x.isChanged(top, b)
	// A system's own source gets these from a file that it loads, or from its runtime.
	isSupplied := isUnknown || (isChanged && library.Default(top.unit.Dialect).Lookup(name) != nil)
	if isSupplied && transform.Lookup(name) != nil {
		return defineAs(b, &core.Ref{Binding: builtinMacroName(datum.Intern("%" + name))}), nil
	}
	if entry := x.builtinHelper(top, b); entry != nil && entry.Kind != library.Syntax {
		return defineAs(b, &core.Ref{Binding: new(outerBinding(b.Name, entry, top.unit))}), nil
	}
	switch {
	case isUnknown:
		return nil, fmt.Errorf("%s has no known definition", name)
	case isChanged:
		return nil, fmt.Errorf("it reads %s, which other code changes", name)
	}
	if b.Kind == core.Global {
		x.top.helpersRun = append(x.top.helpersRun, b)
	}
	value := x.helperValue(top, b)
	switch value := value.(type) {
	case nil:
		return nil, fmt.Errorf("it reads %s, which has no value until the program runs", name)
	case *core.Record:
		return value, nil
	}
	return defineAs(b, value), nil
}

// builtinHelper returns the built-in that does the work of a variable whose code is not all in sight, or nil.
func (x *expander) builtinHelper(top *topLevel, b *core.Binding) *library.Entry {
	if top == nil || isLocal(b) {
		return nil
	}
	unit, name := top.unit, b.Name.Name()
	if twin := library.Find(unit.Name, unit.Dialect); twin != nil && unit.Name != "" {
		// A system's source of a SRFI often rests on a compiled half.
		if b.Kind == core.Free || (top.unknown.Any && strings.HasPrefix(unit.Name, "(srfi ")) {
			return twin.Lookup(name)
		}
	}
	if b.Kind != core.Free || b.Span.File != nil || (unit.Script && x.anotherScriptDefines(b.Name)) {
		return nil
	}
	if plain, isPrimitive := strings.CutPrefix(name, "##"); isPrimitive {
		return library.Default(unit.Dialect).Lookup(plain)
	}
	// Text that shows no sign of its system may use that system's gensym.
	if dialect.Of(unit.Dialect).Traits.AnyHost {
		if entries := inEachSystem(name); len(entries) > 0 {
			return entries[0]
		}
	}
	return library.Default(parser.R7RS).Lookup(name) // from a library that we lack
}

// Helpers lists the variables, of any program, whose definitions were run for the macros in a unit.
func Helpers(unit *core.Unit) []*core.Binding {
	if top, ok := unit.Names.(*topLevel); ok {
		return top.helpersRun
	}
	return nil
}

func topOf(b *core.Binding) *topLevel {
	if b.Unit == nil {
		return nil
	}
	top, _ := b.Unit.Names.(*topLevel)
	return top
}

func defineAs(b *core.Binding, value core.Expr) core.Expr {
	return &core.Define{Init: core.Init{Binding: b, Value: value}}
}

func (x *expander) helperValue(top *topLevel, b *core.Binding) core.Expr {
	if kept := top.helpers[b]; kept != nil {
		return kept
	}
	definition := x.summaries.definitions[b]
	if definition == nil {
		if b.Kind != core.Global {
			return nil
		}
		return b.Init
	}
	u := use{node: definition, args: syntax.Plain(definition).Children[1:], form: builtinSyntax("define").(*form)}
	return x.aside(scope.Scope{Top: top, Level: b.Depth}, b.Form.File, func() core.Expr {
		return x.definedValue(u, syntax.Plain(&u.args[0]))
	})
}

// keepHelpers gives an outline the code of the definitions that its macros may need: those that their
// code names, the quick ones that their templates name, and so on.
func (x *expander) keepHelpers(top *topLevel) {
	if !x.options.Outline || x.options.Machine == nil || x.inWithheldFile() {
		return
	}
	wanted := top.wanted
	top.wanted, top.helpers = nil, map[*core.Binding]core.Expr{}
	for i := 0; i < len(wanted); i++ {
		b := wanted[i]
		if topOf(b) != top || top.helpers[b] != nil || x.summaries.definitions[b] == nil {
			continue
		}
		top.helpers[b] = x.helperValue(top, b)
		wanted, top.wanted = append(append(wanted, top.wanted...), globalsIn(top.helpers[b])...), nil
	}
}

func globalsIn(code core.Expr) (variables []*core.Binding) {
	core.Walk(code, func(e core.Expr) bool {
		if ref, ok := e.(*core.Ref); ok && ref.Binding.Kind == core.Global {
			variables = append(variables, ref.Binding)
		}
		return true
	})
	return variables
}

// changes holds the variables of a unit that code which we do not run may have assigned, or whose
// values it may have changed. The definition of table does not give what a macro would find in it after
//
//	(define table (make-hash-table))
//	(hash-set! table 'red 1)
type changes struct {
	changed map[*core.Binding]bool
	// scanned counts the forms of an unfinished unit that were looked at, and reached holds the
	// definitions that those lead to.
	scanned int
	reached map[*core.Binding]bool
}

func (x *expander) isChanged(top *topLevel, b *core.Binding) bool {
	c := x.running.changes[top]
	if c == nil {
		c = &changes{changed: map[*core.Binding]bool{}, reached: map[*core.Binding]bool{}}
		x.running.changes[top] = c
		// In another file even the macros may have changed it, since they ran on another machine.
		if top.frozen {
			c.addAll(top)
		}
	}
	if !top.frozen {
		x.scanChanges(top, c)
	}
	return c.changed[b]
}

// scanChanges adds what the top-level forms so far may do when they run.
func (x *expander) scanChanges(top *topLevel, c *changes) {
	forms := top.scanned
	if forms == nil {
		forms = top.body.items
	}
	var todo []*node
	for ; c.scanned < len(forms); c.scanned++ {
		if n := forms[c.scanned].node; !x.definesProcedure(top, n) {
			todo = append(todo, n)
		}
	}
	for i := 0; i < len(todo); i++ {
		x.eachIdentifier(todo[i], func(id, parent *node) {
			b := definedAt(top, id.Value)
			if b == nil {
				return
			}
			if parent != nil && len(parent.Children) > 1 && id == &parent.Children[1] {
				c.changed[b] = c.changed[b] || isMutator(x.builtinName(&parent.Children[0]))
			}
			if definition := x.summaries.definitions[b]; definition != nil && !c.reached[b] {
				c.reached[b], todo = true, append(todo, definition)
			}
		})
	}
}

func (x *expander) definesProcedure(top *topLevel, n *node) bool {
	if n.Kind != parser.List || len(n.Children) < 3 {
		return false
	}
	name := syntax.DefinedName(&n.Children[1])
	if name.Kind != parser.Symbol || x.summaries.definitions[definedAt(top, name.Value)] != n {
		return false
	}
	return syntax.IsPair(&n.Children[1]) || x.builtinName(syntax.First(&n.Children[2])) == "lambda"
}

// definedAt returns the unit's own top-level definition of an identifier, or nil.
func definedAt(top *topLevel, id scope.Identifier) *core.Binding {
	for {
		a, isAlias := id.(*scope.Alias)
		if !isAlias {
			break
		}
		if a.Global != nil {
			return a.Global
		}
		id = a.Original
	}
	if name := top.names.Get(id.(*datum.Symbol)); name != nil && name.definition != nil {
		return name.definition.binding
	}
	return nil
}

// isMutator goes by the convention that the names of built-ins keep.
func isMutator(builtin string) bool { return strings.HasSuffix(builtin, "!") }

func (c *changes) addAll(top *topLevel) {
	visit := func(e core.Expr) bool {
		switch e := e.(type) {
		case *core.Set:
			c.changed[e.Target.Binding] = true
		case *core.Call:
			operator, _ := e.Proc.(*core.Ref)
			if operator != nil && operator.Binding.Kind == core.Builtin && isMutator(operator.Binding.Name.Name()) && len(e.Args) > 0 {
				if operand, ok := e.Args[0].(*core.Ref); ok {
					c.changed[operand.Binding] = true
				}
			}
		}
		return true
	}
	if top.unit.Body != nil {
		core.Walk(top.unit.Body, visit)
	}
	for _, code := range top.unit.Transformers {
		core.Walk(code, visit)
	}
	for _, code := range top.helpers {
		core.Walk(code, visit)
	}
}

// isQuickToDefine reports whether a global is a procedure or a constant. A transformer seldom needs any
// other that only a template names, and in Guix each is a package that leads to hundreds more.
func (x *expander) isQuickToDefine(b *core.Binding) bool {
	n := x.summaries.definitions[b]
	if n == nil || len(n.Children) < 3 {
		return false
	}
	head := syntax.First(&n.Children[2])
	return head == nil || x.definesProcedure(x.top, n) || x.builtinName(head) == "quote"
}

// wantInOutline notes a definition of this unit that a transformer may need.
func (x *expander) wantInOutline(b *core.Binding) {
	if x.options.Outline {
		x.top.wanted = append(x.top.wanted, b)
	}
}

// qualifiedHelper returns the variable that (@ module name) means in code that is about to be run, or
// nil. A bare name for the module, as in (@@ primitive apply), stands for the system's own.
func (x *expander) qualifiedHelper(written *node, module string, name *datum.Symbol, private bool) *core.Binding {
	if x.running.asides == 0 {
		return nil
	}
	builtins := library.Find(module, x.options.Dialect)
	if syntax.IsIdentifier(written) {
		builtins = library.Default(x.options.Dialect)
	}
	if builtins == nil {
		return x.moduleBinding(module, name, private)
	}
	if entry := builtins.Lookup(name.Name()); entry != nil && entry.Kind != library.Syntax {
		return new(outerBinding(name, entry, x.top.unit))
	}
	return nil
}
