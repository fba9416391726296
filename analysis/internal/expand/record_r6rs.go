package expand

import (
	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/expand/syntax"
	"schemelint/parser"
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
		r.inherit(&parts[1])
	case x.isKeyword(keyword, "protocol"), x.isKeyword(keyword, "parent-rtd"):
		r.record.Custom = true
		syntax.Each(parts[1:], func(n *node) { r.expressions = append(r.expressions, n) })
	case x.isKeyword(keyword, "sealed") && len(parts) == 2:
		r.record.Extensible = !syntax.IsBoolean(&parts[1], true)
	case x.isKeyword(keyword, "nongenerative") && len(parts) == 2 && syntax.IsIdentifier(&parts[1]):
		r.record.UID = syntax.Symbol(&parts[1])
	case x.isKeyword(keyword, "opaque"), x.isKeyword(keyword, "nongenerative"):
	default:
		r.record.Custom = true
		x.top.unknown.MayBuildOn(r.record.Name.Name())
		x.misused(r.use, clause, "a clause must start with fields, parent, protocol, sealed, opaque, nongenerative or parent-rtd")
	}
}

func (r *recordBuilder) r6rsField(spec *node) {
	x := r.x
	parts, _ := syntax.Split(spec)
	name, mutable := spec, false
	if !syntax.IsIdentifier(spec) {
		mutable = x.isKeyword(syntax.First(spec), "mutable")
		hasMutability := mutable || x.isKeyword(syntax.First(spec), "immutable")
		if len(parts) < 2 || !syntax.AllIdentifiers(parts) || !hasMutability {
			r.record.Custom = true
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
	syntax.Each(u.args[2:], func(n *node) {
		if parts, _ := syntax.Split(n); len(parts) > 1 {
			n = &parts[1]
		}
		declare(n)
	})
	x.postpone(b, u.node, func() core.Expr {
		value := x.opaque(&u.args[1], "condition types are not evaluated")
		return &core.Define{Place: x.place(u.node), Init: core.Init{Values: &core.Formals{Required: bindings}, Value: value}}
	})
}
