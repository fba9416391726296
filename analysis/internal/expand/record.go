package expand

import (
	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/expand/scope"
	"schemelint/analysis/internal/expand/syntax"
	"schemelint/analysis/internal/finding"
	"schemelint/parser"
	"schemelint/parser/datum"
)

// recordBuilder declares the names of one record type.
type recordBuilder struct {
	x      *expander
	body   *body
	use    use
	name   *node
	record *core.Record
	// clauses collects those of R6RS. The record loses them if one is not understood.
	clauses *core.RecordClauses
	// expressions are the parts of the definition that are code, and that we cannot run.
	expressions []*node
}

func (x *expander) newRecord(b *body, u use, name *node) *recordBuilder {
	name = syntax.Plain(name)
	record := &core.Record{Place: x.place(u.node), Name: syntax.Symbol(name)}
	return &recordBuilder{x: x, body: b, use: u, name: name, record: record}
}

func (r *recordBuilder) declare(n *node) *core.Binding {
	b := r.x.declare(r.body, n, r.use.node, core.Local)
	if b.Init == nil {
		b.Init = r.record
	}
	return b
}

// implicit declares a name that the definition builds from others.
func (r *recordBuilder) implicit(at *node, name string) *core.Binding {
	n := node{Kind: parser.Symbol, Flags: parser.Generated, Start: at.Start, End: at.End}
	n.Value = scope.Derive(r.x.program, r.name.Value, datum.Intern(name))
	return r.declare(&n)
}

// named declares n if it is an identifier, the implicit name if it is #t, and nothing if it is #f.
func (r *recordBuilder) named(n *node, implicit string) *core.Binding {
	switch {
	case syntax.IsIdentifier(n):
		return r.declare(n)
	case syntax.IsBoolean(n, true):
		return r.implicit(r.name, implicit)
	}
	return nil
}

func (r *recordBuilder) takeAllFields() {
	for i := range r.record.Fields {
		r.record.Arguments = append(r.record.Arguments, i)
	}
}

func (r *recordBuilder) finish() {
	x := r.x
	for _, n := range r.expressions {
		x.postpone(r.body, n, func() core.Expr { return x.unknown(x.madeAt(n), x.expr(n)) })
	}
	x.postpone(r.body, r.use.node, func() core.Expr { return r.record })
}

// inherit notes the parent type n, which may be a variable or syntax.
func (r *recordBuilder) inherit(n *node) {
	r.record.Custom = true
	x := r.x
	r.body.later = append(r.body.later, x.item(n, func() core.Expr {
		if syntax.IsIdentifier(n) {
			x.refer(n, x.resolve(n), core.Reads)
		} else {
			x.mention(n)
		}
		return nil
	}))
}

func isNameOrBoolean(n *node) bool {
	_, ok := n.Value.(bool)
	return ok || syntax.IsIdentifier(n)
}

// defineRecord expands R7RS's define-record-type, with what SRFI 99, Gauche and MIT add to it.
func (x *expander) defineRecord(b *body, u use) {
	if bad, cause := x.recordFault(u); bad != nil {
		// A script that shows no dialect may have R6RS's form in mind, or Scheme 48's.
		if anySystem := x.top.unit.Script && x.options.Dialect == parser.Auto && !x.options.Run; anySystem && hasR6RSClause(u) {
			x.defineR6RSRecord(b, u)
			return
		} else if anySystem && len(u.args) > 3 && syntax.IsIdentifier(&u.args[1]) && syntax.IsPair(&u.args[2]) {
			x.guessDefinitions(b, u.node, true)
		} else {
			x.misused(u, bad, cause)
		}
		x.abandonDeclaration(b, u)
		return
	}
	r := x.newRecord(b, u, syntax.DefinedName(&u.args[0]))
	r.record.Extensible, r.record.Inlined = !x.profile.Portable, x.traits.InlinedRecords
	if options, _ := syntax.Split(&u.args[0]); len(options) > 1 && !syntax.IsBoolean(&options[1], false) {
		r.inherit(&options[1])
	}
	base := r.record.Name.Name()
	if len(base) > 2 && base[0] == '<' && base[len(base)-1] == '>' {
		base = base[1 : len(base)-1]
	}
	// Some systems keep types apart from variables, and let the constructor share the type's name.
	if constructor := syntax.DefinedName(&u.args[1]); constructor.Value != r.name.Value {
		r.record.Type = r.declare(r.name)
	} else if !x.traits.RecordTypesApart && !syntax.Generated(constructor) {
		x.report(finding.Finding{
			Rule: finding.DuplicateBinding, Certainty: finding.Tolerated, Span: x.span(constructor),
			Message: r.record.Name.Name() + " names both the record type and its constructor", Help: "rename one of them, such as the type to <" + base + ">",
		})
	}
	r.record.Constructor = r.named(syntax.DefinedName(&u.args[1]), "make-"+base)
	fields := map[scope.Identifier]int{}
	if len(u.args) > 2 {
		r.record.Predicate = r.named(&u.args[2], base+"?")
		syntax.Each(u.args[3:], func(spec *node) { r.field(spec, base, fields) })
	}
	r.constructorArguments(&u.args[1], fields)
	r.finish()
}

// recordFault returns the first part of an R7RS record definition that breaks its grammar.
func (x *expander) recordFault(u use) (*node, string) {
	if !syntax.IsIdentifier(syntax.DefinedName(&u.args[0])) {
		return &u.args[0], "the type's name must be an identifier"
	}
	if !isNameOrBoolean(syntax.DefinedName(&u.args[1])) {
		return &u.args[1], "the constructor must be a list of identifiers"
	}
	if len(u.args) == 2 {
		return u.node, "too few operands"
	}
	if !isNameOrBoolean(&u.args[2]) {
		return &u.args[2], "the predicate must be an identifier"
	}
	for i := range u.args[3:] {
		spec := &u.args[3+i]
		name := syntax.First(spec)
		isNamed := name != nil && (syntax.IsIdentifier(name) || x.isSymbolicKeyword(name))
		if !syntax.IsIdentifier(spec) && !isNamed {
			return spec, "a field must be a list of identifiers"
		}
	}
	return nil, ""
}

func (r *recordBuilder) field(spec *node, base string, fields map[scope.Identifier]int) {
	name := syntax.DefinedName(spec)
	field := core.Field{Name: datum.Intern(syntax.Marker(name))} // Gauche's #:a is an uninterned symbol.
	if syntax.IsIdentifier(name) {
		field.Name = syntax.Symbol(name)
	}
	parts, _ := syntax.Split(spec)
	if _, seen := fields[name.Value]; seen {
		r.x.duplicateField(name)
	}
	if len(parts) > 1 && syntax.IsIdentifier(&parts[1]) {
		field.Accessor = r.declare(&parts[1])
	} else {
		// Whether these exist, and under which names, differs between systems.
		r.x.top.unknown.MayBuildOn(base + "-" + field.Name.Name())
	}
	if len(parts) > 2 && syntax.IsIdentifier(&parts[2]) {
		field.Modifier = r.declare(&parts[2])
	}
	if len(parts) > 3 {
		r.expressions = append(r.expressions, &parts[3])
	}
	fields[name.Value] = len(r.record.Fields)
	r.record.Fields = append(r.record.Fields, field)
}

func (x *expander) duplicateField(name *node) {
	x.problem(finding.DuplicateBinding, finding.ProvedUnless(syntax.Generated(name), finding.Tolerated), x.span(name), "the field %s is declared twice", syntax.Spelling(name))
}

func (r *recordBuilder) constructorArguments(constructor *node, fields map[scope.Identifier]int) {
	parts, _ := syntax.Split(constructor)
	if len(parts) == 0 {
		r.takeAllFields()
		return
	}
	for i := range parts[1:] {
		argument := syntax.Plain(&parts[i+1])
		index, ok := fields[argument.Value]
		if ok {
			r.record.Arguments = append(r.record.Arguments, index)
		} else if !r.record.Custom {
			r.record.Custom = true
			if syntax.IsIdentifier(argument) {
				r.x.misused(r.use, argument, syntax.Spelling(argument)+" is not a field of this record")
			}
		}
	}
}
