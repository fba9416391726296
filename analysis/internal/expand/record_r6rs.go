package expand

import (
	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/expand/syntax"
	"schemelint/parser"
	"schemelint/parser/datum"
)

// defineR6RSRecord expands R6RS's define-record-type. Systems that have it often take the
// R7RS shape under the same name.
func (x *expander) defineR6RSRecord(b *body, u use) {
	if len(u.args) > 2 && isNameOrBoolean(&u.args[2]) {
		x.defineRecord(b, u)
		return
	}
	names, _ := syntax.Split(&u.args[0])
	if !syntax.IsIdentifier(&u.args[0]) && (len(names) != 3 || !syntax.AllIdentifiers(names)) {
		x.misused(u, &u.args[0], "the name must be an identifier, or a list of name, constructor and predicate")
		x.abandonDeclaration(b, u)
		return
	}
	r := x.newRecord(b, u, syntax.DefinedName(&u.args[0]))
	base := r.record.Name.Name()
	r.record.Extensible = true
	r.record.Type = r.declare(r.name)
	if len(names) == 3 {
		r.record.Constructor, r.record.Predicate = r.declare(&names[1]), r.declare(&names[2])
	} else {
		r.record.Constructor, r.record.Predicate = r.implicit(r.name, "make-"+base), r.implicit(r.name, base+"?")
	}
	r.clauses = &core.RecordClauses{}
	r.record.Clauses = r.clauses
	syntax.Each(u.args[1:], r.r6rsClause)
	r.takeAllFields()
	r.finish()
}

func hasR6RSClause(u use) bool {
	if len(u.args) > 2 && isNameOrBoolean(&u.args[2]) {
		return false
	}
	f := auxiliaryForm(syntax.Spelling(syntax.First(&u.args[1])))
	return f != nil && f.context == "define-record-type"
}

func (r *recordBuilder) r6rsClause(clause *node) {
	x := r.x
	parts, _ := syntax.Split(clause)
	keyword := syntax.First(clause)
	switch {
	case x.isKeyword(keyword, "fields"):
		syntax.Each(parts[1:], r.r6rsField)
	case x.isKeyword(keyword, "parent") && len(parts) == 2:
		r.record.Custom = true
		x.postpone(r.body, clause, func() core.Expr {
			if r.clauses.Parent = x.typeReference(&parts[1]); r.clauses.Parent == nil {
				r.record.Clauses = nil
			}
			return nil
		})
	case x.isKeyword(keyword, "protocol") && len(parts) == 2:
		r.clauses.Protocol = r.clauseValue(&parts[1], "protocol")
	case x.isKeyword(keyword, "parent-rtd") && len(parts) == 3:
		r.clauses.Parent, r.clauses.ParentConstructor = r.clauseValue(&parts[1], "parent"), r.clauseValue(&parts[2], "descriptor")
	case x.isKeyword(keyword, "protocol"), x.isKeyword(keyword, "parent-rtd"):
		r.record.Custom, r.record.Clauses = true, nil
		syntax.Each(parts[1:], func(n *node) { r.expressions = append(r.expressions, n) })
	case x.isKeyword(keyword, "sealed") && len(parts) == 2:
		r.record.Extensible = !syntax.IsBoolean(&parts[1], true)
	case x.isKeyword(keyword, "nongenerative") && len(parts) == 2 && syntax.IsIdentifier(&parts[1]):
		r.record.UID, r.clauses.Nongenerative = syntax.Symbol(&parts[1]), true
	case x.isKeyword(keyword, "nongenerative"):
		r.clauses.Nongenerative = len(parts) == 1
	case x.isKeyword(keyword, "opaque"):
		r.clauses.Opaque = len(parts) == 2 && syntax.IsBoolean(&parts[1], true)
	default:
		r.record.Custom, r.record.Clauses = true, nil
		x.top.unknown.MayBuildOn(r.record.Name.Name())
		x.misused(r.use, clause, "a clause must start with fields, parent, protocol, sealed, opaque, nongenerative or parent-rtd")
	}
}

// clauseValue defines a hidden variable as the expression n of a clause that shapes the constructor.
func (r *recordBuilder) clauseValue(n *node, name string) *core.Ref {
	x := r.x
	r.record.Custom = true
	b := x.declare(r.body, x.hiddenName(r.use.node, name), r.use.node, core.Local)
	b.Used, b.Exposed = true, true // The constructor may call it at any time.
	x.postpone(r.body, n, func() core.Expr {
		b.Init = x.expr(n)
		return &core.Define{Place: x.madeAt(r.use.node), Init: core.Init{Binding: b, Value: b.Init}}
	})
	return x.madeRef(r.use.node, b)
}

// typeReference expands the name of a record type. It returns nil where that is syntax, as it is
// for a type that a macro has made.
func (x *expander) typeReference(n *node) *core.Ref {
	if !syntax.IsIdentifier(n) {
		x.mention(n)
		return nil
	}
	m := x.resolve(n)
	if ref := x.reference(n, m); !m.binding.IsSyntax() {
		return ref
	}
	return nil
}

func (r *recordBuilder) r6rsField(spec *node) {
	x := r.x
	parts, _ := syntax.Split(spec)
	name, mutable := spec, false
	if !syntax.IsIdentifier(spec) {
		mutable = x.isKeyword(syntax.First(spec), "mutable")
		hasMutability := mutable || x.isKeyword(syntax.First(spec), "immutable")
		if len(parts) < 2 || !syntax.AllIdentifiers(parts) || !hasMutability {
			r.record.Custom, r.record.Clauses = true, nil
			x.top.unknown.MayBuildOn(r.record.Name.Name())
			x.misused(r.use, spec, "a field must be a name, (immutable name ...) or (mutable name ...)")
			return
		}
		name = &parts[1]
	}
	field := core.Field{Name: syntax.Symbol(name)}
	accessor := r.record.Name.Name() + "-" + field.Name.Name()
	if len(parts) > 2 {
		field.Accessor = r.declare(&parts[2])
	} else {
		field.Accessor = r.implicit(name, accessor)
	}
	if len(parts) > 3 {
		field.Modifier = r.declare(&parts[3])
	} else if mutable {
		field.Modifier = r.implicit(name, accessor+"-set!")
	}
	r.record.Fields = append(r.record.Fields, field)
}

// defineCondition expands define-condition-type, of R6RS or, without a constructor, of SRFI 35.
// Its procedures also accept compound conditions, so they are not those of a plain record.
func (x *expander) defineCondition(b *body, u use) {
	var bindings []*core.Binding
	declare := func(n *node) {
		if n.Kind == parser.Symbol {
			binding := x.declare(b, n, u.node, core.Local)
			binding.ByMacro = true
			bindings = append(bindings, binding)
		}
	}
	declare(&u.args[0])
	var fields []datum.Value
	syntax.Each(u.args[2:], func(n *node) {
		if parts, _ := syntax.Split(n); len(parts) > 1 {
			n, fields = &parts[1], append(fields, parts[0].Datum())
		}
		declare(n)
	})
	x.postpone(b, u.node, func() core.Expr {
		var value core.Expr
		procedures := len(bindings) - 1 - len(fields) // the predicate, perhaps after a constructor
		wellFormed := len(bindings) == len(u.args)-1 && (procedures == 1 || procedures == 2)
		if wellFormed && syntax.IsIdentifier(&u.args[1]) && !x.resolve(&u.args[1]).binding.IsSyntax() {
			c := coder{x, u.node}
			value = c.call("%condition-type", c.constant(bindings[0].Name), x.typeReference(&u.args[1]), c.constant(procedures == 2), c.constant(datum.List(fields...)))
		} else {
			value = x.opaque(&u.args[1], "this condition type is not understood")
		}
		return &core.Define{Place: x.place(u.node), Init: core.Init{Values: &core.Formals{Required: bindings}, Value: value}}
	})
}
