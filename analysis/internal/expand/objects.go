package expand

import (
	"slices"

	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/expand/syntax"
)

// The object systems that descend from CLOS get their binding structure: the names that they define,
// and the code in them. None of it runs.

func objectForm(name string) *form {
	switch name {
	case "define-method":
		return definer("(name parameter ...) body ...", 1, (*expander).defineMethod)
	case "define-named-method", "define-chained-method":
		return definer("name (parameter ...) body ...", 2, (*expander).defineNamedMethod)
	case "method":
		return expression("(parameter ...) body ...", 1, many, (*expander).method)
	case "define-generic":
		return definer("name", 1, (*expander).defineGeneric)
	case "define-class", "define-class-with-slot-list":
		return definer("name (superclass ...) slot ...", 2, (*expander).defineClass)
	case "class":
		return expression("(superclass ...) slot ...", 1, many, (*expander).class)
	}
	return nil
}

// objectDefinition is what one form of an object system defines, and its code.
type objectDefinition struct {
	names []*node
	code  func() core.Expr
	// refuses holds, for the names of methods and of a slot's procedures, the counts of arguments that they do not take.
	refuses map[*node]core.Counts
}

// definer makes a form that defines names as it runs, so that it may also stand in an expression.
// Read reports false for a shape that it does not know.
func definer(usage string, least int, read func(*expander, use) (objectDefinition, bool)) *form {
	f := declaration(usage, least, many, func(x *expander, b *body, u use) {
		d, ok := read(x, u)
		if !ok {
			x.declareUnknownShape(b, u)
			return
		}
		for _, name := range d.names {
			x.declareOrExtend(b, name, u.node, d.refuses[name])
		}
		x.postpone(b, u.node, d.code)
	})
	f.expr = func(x *expander, u use) core.Expr {
		d, ok := read(x, u)
		if !ok {
			x.eachIdentifier(u.node, func(id, _ *node) { x.top.unknown.MayDefine(syntax.Symbol(id)) })
			return x.opaque(u.node, unknownShape)
		}
		for _, name := range d.names {
			x.mention(name)
			x.addMethod(x.resolve(name).binding, d.refuses[name])
			x.top.unknown.MayDefine(syntax.Symbol(name))
		}
		return d.code()
	}
	return f
}

const unknownShape = "this shape of the form is not understood"

// declareUnknownShape leaves a built-in definition opaque. It may be legal, or be meant for a macro
// of the same name that another script defines.
func (x *expander) declareUnknownShape(b *body, u use) {
	x.guessDefinitions(b, u.node, true)
	x.mayDefineMore(b)
	x.postpone(b, u.node, func() core.Expr { return x.opaque(u.node, unknownShape) })
}

// generic is the Transformer of a name about which all that is known is that it is no keyword.
type generic struct{}

// declareOrExtend declares a name that a form defines only if it is not yet bound, and else changes.
func (x *expander) declareOrExtend(b *body, name, form *node, refuses core.Counts) {
	name = syntax.Plain(name)
	if b.top == nil {
		x.top.unknown.MayDefine(syntax.Symbol(name)) // Some systems define it at top level all the same.
	}
	m := x.resolve(name)
	x.addMethod(m.binding, refuses)
	isFirst := b.top != nil && !x.top.unit.Script && isUnexplained(m)
	surelyNew := b.top != nil && m.name != nil && m.name.unbound && !x.top.unit.Script && x.top.imports.Closed()
	if !surelyNew {
		if m.binding.Kind != core.Free || x.definedHere(name) != nil {
			x.refer(name, m, core.Mentions)
		}
		x.guessBinding(b, name, form)
		if guessed := x.definedHere(name); guessed != nil && guessed.Kind == core.Free && x.owns(guessed) {
			if guessed.Transformer = (generic{}); isFirst {
				guessed.Refuses = refuses
			}
		}
		return
	}
	binding := x.redeclare(b, name, form, core.Local)
	binding.ByMacro, binding.Assigned = true, true
	x.postpone(b, form, func() core.Expr {
		return &core.Define{Place: x.madeAt(form), Init: core.Init{Binding: binding, Value: x.unknown(x.madeAt(form))}}
	})
}

// addMethod lets a generic function of this program take the arguments that a further method does.
func (x *expander) addMethod(b *core.Binding, refuses core.Counts) {
	if x.owns(b) && b.Refuses&^refuses != 0 {
		b.Refuses &= refuses
		x.top.generation++ // so that no excerpt leaves the method out
	}
}

// methodDefinition is the definition of a method, whose name may be nil.
func methodDefinition(written, name *node, parameters []node, tail *node, code func() core.Expr) (objectDefinition, bool) {
	required := 0
	for required < len(parameters) && syntax.Marker(&parameters[required]) == "" {
		required++
	}
	refuses := ^core.CountsFrom(required)
	if tail == nil && required == len(parameters) {
		refuses |= core.CountsFrom(required + 1)
	}
	if written != name {
		refuses = 0 // It is a method of the name's setter.
	}
	return objectDefinition{[]*node{name}, code, map[*node]core.Counts{name: refuses}}, name != nil && areSpecialized(parameters, tail)
}

// genericName returns the name in name or (setter name), or nil.
func genericName(n *node) *node {
	if parts, tail := syntax.Split(n); tail == nil && len(parts) == 2 && syntax.Spelling(&parts[0]) == "setter" {
		n = &parts[1]
	}
	if !syntax.IsIdentifier(n) {
		return nil
	}
	return n
}

func (x *expander) defineGeneric(u use) (objectDefinition, bool) {
	name := genericName(&u.args[0])
	code := func() core.Expr {
		syntax.Each(u.args[1:], x.mentionEscaping) // options, or a parameter list
		return x.unknown(x.place(u.node))
	}
	return objectDefinition{names: []*node{name}, code: code}, name != nil
}

// defineMethod reads (define-method (name parameter ...) body ...).
func (x *expander) defineMethod(u use) (objectDefinition, bool) {
	header, tail := syntax.Split(&u.args[0])
	if len(header) == 0 {
		return objectDefinition{}, false
	}
	name := genericName(&header[0])
	code := func() core.Expr { return x.methodCode(u, &u.args[0], header[1:], tail, u.args[1:]) }
	return methodDefinition(&header[0], name, header[1:], tail, code)
}

// defineNamedMethod reads (define-method name qualifier ... (parameter ...) body ...).
func (x *expander) defineNamedMethod(u use) (objectDefinition, bool) {
	name, rest := genericName(&u.args[0]), u.args[1:]
	for len(rest) > 1 && syntax.Marker(&rest[0]) != "" {
		rest = rest[1:]
	}
	parameters, tail := syntax.Split(&rest[0])
	code := func() core.Expr { return x.methodCode(u, &rest[0], parameters, tail, rest[1:]) }
	return methodDefinition(&u.args[0], name, parameters, tail, code)
}

func (x *expander) method(u use) core.Expr {
	parameters, tail := syntax.Split(&u.args[0])
	if !areSpecialized(parameters, tail) {
		return x.opaque(u.node, unknownShape)
	}
	return x.methodCode(u, &u.args[0], parameters, tail, u.args[1:])
}

// areSpecialized reports whether each required parameter is name or (name class).
func areSpecialized(parameters []node, tail *node) bool {
	for i := range parameters {
		if syntax.Marker(&parameters[i]) != "" {
			break
		}
		parts, dotted := syntax.Split(&parameters[i])
		withClass := dotted == nil && len(parts) == 2 && syntax.IsIdentifier(&parts[0])
		if !withClass && !syntax.IsIdentifier(&parameters[i]) {
			return false
		}
	}
	return tail == nil || syntax.IsIdentifier(tail)
}

func (x *expander) methodCode(u use, list *node, parameters []node, tail *node, forms []node) core.Expr {
	var operands []core.Expr
	parameters = slices.Clone(parameters)
	for i := 0; i < len(parameters) && syntax.Marker(&parameters[i]) == ""; i++ {
		if parts, _ := syntax.Split(&parameters[i]); len(parts) == 2 {
			operands, parameters[i] = append(operands, x.expr(&parts[1])), parts[0]
		}
	}
	c := coder{x, u.node}
	clause := x.clause(u, list, parameters, tail, func() core.Expr {
		if len(forms) == 0 {
			return x.unspecified(u.node)
		}
		name := "next-method"
		if u.form.name == "define-chained-method" {
			name = "call-next-method"
		}
		defer x.locals.Close(x.locals.Open(x.span(u.node)))
		next := core.Init{Binding: x.bindImplicit(u, name), Value: c.unknown()}
		return c.let([]core.Init{next}, x.body(u, forms))
	})
	return x.unknown(x.place(u.node), append(operands, &core.Lambda{Place: c.place(), Clauses: []core.Clause{clause}})...)
}

func (x *expander) defineClass(u use) (objectDefinition, bool) {
	slots := u.args[2:]
	if u.form.name == "define-class-with-slot-list" && len(slots) > 0 {
		listed, tail := syntax.Split(&slots[0])
		if tail != nil {
			return objectDefinition{}, false
		}
		slots = slices.Concat(listed, slots[1:])
	}
	d, ok := x.readClass(u, &u.args[1], slots)
	d.names = append(d.names, &u.args[0])
	return d, ok && syntax.IsIdentifier(&u.args[0])
}

// class expands a class without a name. Its slots' procedures must be defined already.
func (x *expander) class(u use) core.Expr {
	d, ok := x.readClass(u, &u.args[0], u.args[1:])
	if !ok {
		return x.opaque(u.node, unknownShape)
	}
	for _, name := range d.names {
		x.mentionEscaping(name)
	}
	return d.code()
}

// readClass reads the superclasses, and slots that are name or (name keyword value ...). The
// options of the class follow the slots.
func (x *expander) readClass(u use, supers *node, slots []node) (objectDefinition, bool) {
	d := objectDefinition{refuses: map[*node]core.Counts{}}
	var values []*node
	options := func(list []node) bool {
		for ; len(list) > 1 && syntax.Marker(&list[0]) != ""; list = list[2:] {
			switch keyword, value := syntax.Marker(&list[0]), &list[1]; {
			case keyword != "getter" && keyword != "setter" && keyword != "accessor":
				values = append(values, value)
			case syntax.IsIdentifier(value):
				if d.names = append(d.names, value); keyword == "setter" {
					d.refuses[value] = ^core.Counts(1 << 2)
				} else {
					d.refuses[value] = ^core.Counts(1 << 1)
				}
			default:
				return false
			}
		}
		return len(list) == 0
	}
	classes, tail := syntax.Split(supers)
	ok := tail == nil && x.meter.Affords(u.node)
	for ; ok && len(slots) > 0 && syntax.Marker(&slots[0]) == ""; slots = slots[1:] {
		if parts, tail := syntax.Split(&slots[0]); !syntax.IsIdentifier(&slots[0]) {
			ok = tail == nil && len(parts) > 0 && options(parts[1:])
		}
	}
	d.code = func() core.Expr {
		operands := slices.Clip(x.exprList(classes))
		for _, value := range values {
			// An init-form runs for each instance, and a value may name the class itself.
			operands = append(operands, x.thunk(u.node, func() core.Expr { return x.expr(value) }))
		}
		return x.unknown(x.place(u.node), operands...)
	}
	ok = ok && options(slots)
	return d, ok
}
