package expand

import (
	"slices"

	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/expand/scope"
	"schemelint/analysis/internal/expand/syntax"
	"schemelint/parser"
	"schemelint/parser/datum"
)

// The systems' own define-structure and define-record build the names of their procedures. An
// instance may be a vector or a list, so only those names and their arities are known.

func structureForm(name string) *form {
	switch name {
	case "define-structure-with-options":
		return structureDefiner("(name option ...) field ...", (*structure).readWithOptions)
	case "define-structure-with-header":
		return structureDefiner("(name field ...) [((field value) ...)]", (*structure).readWithHeader)
	case "define-record-with-lists":
		return structureDefiner("name (field ...) [((field value) ...) [(option ...)]]", (*structure).readWithLists)
	case "define-type-with-keywords":
		return structureDefiner("name option ... field ...", (*structure).readWithKeywords)
	case "define-record":
		return declaration("name field ...", 1, many, (*expander).defineSimpleRecord)
	}
	return nil
}

// structure is what one definition of a structure says.
type structure struct {
	x    *expander
	name *node
	// base is the spelling of the name, from which the others are built.
	base    string
	defined []structureName
	// defaults are expressions that see the variables, and expressions are others.
	defaults, expressions, variables []*node
}

// structureName is a procedure that takes from least to most arguments, or with least < 0 any value.
type structureName struct {
	id          *node
	least, most int
}

// structureDefiner makes a form whose read reports false for a shape that it does not know.
func structureDefiner(usage string, read func(*structure, []node) bool) *form {
	return declaration(usage, 1, many, func(x *expander, b *body, u use) {
		s := &structure{x: x, name: syntax.DefinedName(&u.args[0]), base: syntax.Spelling(syntax.DefinedName(&u.args[0]))}
		if s.base == "" || !x.meter.Affords(u.node) || !read(s, u.args) {
			x.declareUnknownShape(b, u)
			return
		}
		s.declare(b, u.node)
	})
}

func (s *structure) built(name string) *node {
	id := scope.Derive(s.x.program, s.name.Value, datum.Intern(name))
	return &node{Kind: parser.Symbol, Flags: parser.Generated, Start: s.name.Start, End: s.name.End, Value: id}
}

func (s *structure) define(id *node, least, most int) {
	s.defined = append(s.defined, structureName{id, least, most})
}

func (s *structure) procedure(name string, count int) { s.define(s.built(name), count, count) }

func (s *structure) declare(b *body, form *node) {
	x, c := s.x, coder{s.x, form}
	for _, d := range s.defined {
		binding := x.redeclare(b, d.id, form, core.Local)
		binding.ByMacro = true
		x.postpone(b, form, func() core.Expr {
			value := c.unknown()
			if d.least >= 0 {
				value = c.unknownProcedure(d.least, d.most)
			}
			initialize(binding, value)
			return &core.Define{Place: c.place(), Init: core.Init{Binding: binding, Value: value}}
		})
	}
	if len(s.defaults)+len(s.expressions) > 0 {
		x.postpone(b, form, func() core.Expr { return s.code(c) })
	}
}

// unknownProcedure makes a procedure that hands its arguments to unknown code.
func (c coder) unknownProcedure(least, most int) core.Expr {
	parameters := make([]*core.Binding, least)
	for i := range parameters {
		parameters[i] = c.x.temporary(c.at, "value", core.Parameter)
	}
	lambda := madeLambda(c.place(), parameters, nil)
	clause, args := &lambda.Clauses[0], c.refs(parameters)
	if most != least {
		clause.Rest = c.x.temporary(c.at, "more", core.Parameter)
		args = append(args, c.ref(clause.Rest))
	}
	clause.Body = c.unknown(args...)
	return lambda
}

func (s *structure) code(c coder) core.Expr {
	x := s.x
	x.procedures++
	defer func() { x.procedures-- }()
	var operands []core.Expr
	for _, n := range s.expressions {
		operands = append(operands, x.expr(n))
	}
	defer x.locals.Close(x.locals.Open(x.span(c.at)))
	var parameters []*core.Binding
	for _, id := range s.variables {
		unwritten := *syntax.Plain(id) // A field has more uses than a rename of this variable would find.
		unwritten.Flags |= parser.Generated
		parameters = append(parameters, x.bind(&unwritten, c.at, core.Parameter))
	}
	for _, n := range s.defaults {
		operands = append(operands, x.expr(n))
	}
	return c.unknown(madeLambda(c.place(), parameters, c.unknown(operands...)))
}

func isFalse(n *node) bool {
	return syntax.IsBoolean(n, false) || syntax.Spelling(n) == "false" || syntax.Spelling(n) == "nil"
}

// readWithOptions reads MIT's (define-structure (name option ...) (field default option ...) ...).
func (s *structure) readWithOptions(args []node) bool {
	prefix, constructed, predicate, descriptor := s.base+"-", false, s.built(s.base+"?"), s.built("rtd:"+s.base)
	options, _ := syntax.Split(&args[0])
	fields := args[1:]
	for i := 1; i < len(options); i++ {
		operands, _ := syntax.Split(&options[i])
		operands = operands[min(1, len(operands)):]
		// named returns the option's identifier, the usual one if it gives none, and nil for #f.
		named := func(usual string) *node {
			if len(operands) == 0 {
				return s.built(usual)
			} else if isFalse(&operands[0]) || !syntax.IsIdentifier(&operands[0]) {
				return nil
			}
			return &operands[0]
		}
		switch keyword := syntax.Spelling(syntax.DefinedName(&options[i])); keyword {
		case "conc-name":
			if id := named(s.base + "-"); id != nil {
				prefix = syntax.Spelling(id)
			} else {
				prefix, _ = operands[0].Value.(string)
			}
		case "constructor", "keyword-constructor":
			least, most := len(fields), len(fields)
			if keyword != "constructor" {
				least, most = 0, many
			} else if len(operands) > 1 {
				least, most = s.parameters(&operands[1])
			}
			if constructed = true; named("make-"+s.base) != nil {
				s.define(named("make-"+s.base), least, most)
			}
		case "copier":
			if id := named("copy-" + s.base); id != nil {
				s.define(id, 1, 1)
			}
		case "predicate":
			predicate = named(s.base + "?")
		case "type-descriptor":
			descriptor = named("rtd:" + s.base)
		case "print-procedure", "named":
			syntax.Each(operands, func(n *node) { s.expressions = append(s.expressions, n) })
		case "type", "initial-offset", "safe-accessors":
		default:
			return false
		}
	}
	if !constructed {
		s.procedure("make-"+s.base, len(fields))
	}
	if predicate != nil {
		s.define(predicate, 1, 1)
	}
	if descriptor != nil {
		s.define(descriptor, -1, -1)
	}
	return !slices.ContainsFunc(fields, func(field node) bool { return !s.fieldWithOptions(&field, prefix) })
}

// parameters notes the variables of a constructor's parameter list, and returns its arity.
func (s *structure) parameters(list *node) (least, most int) {
	items, tail := syntax.Split(list)
	s.x.eachIdentifier(list, func(id, _ *node) { s.variables = append(s.variables, id) })
	for least < len(items) && syntax.Marker(&items[least]) == "" {
		least++
	}
	if tail != nil || least < len(items) {
		return least, many
	}
	return least, least
}

func (s *structure) fieldWithOptions(field *node, prefix string) bool {
	name := syntax.DefinedName(field)
	parts, _ := syntax.Split(field)
	readOnly := false
	for i := 2; i+1 < len(parts); i += 2 {
		readOnly = readOnly || (syntax.Spelling(&parts[i]) == "read-only" && !isFalse(&parts[i+1]))
	}
	if len(parts) > 1 {
		s.defaults = append(s.defaults, &parts[1])
	}
	return s.field(name, prefix, !readOnly)
}

// field defines prefix-field, and perhaps set-prefix-field!.
func (s *structure) field(name *node, prefix string, mutable bool) bool {
	s.variables = append(s.variables, name)
	if s.procedure(prefix+syntax.Spelling(name), 1); mutable {
		s.procedure("set-"+prefix+syntax.Spelling(name)+"!", 2)
	}
	return syntax.IsIdentifier(name)
}

// readWithHeader reads Chez's (define-structure (name field ...) ((field value) ...)).
func (s *structure) readWithHeader(args []node) bool {
	header, tail := syntax.Split(&args[0])
	return tail == nil && len(args) <= 2 && s.listedFields(header[1:], args[1:])
}

// readWithLists reads Chez's (define-record name (field ...) ((field value) ...)), where it has no
// parent and no options.
func (s *structure) readWithLists(args []node) bool {
	if len(args) < 2 || len(args) > 3 {
		return false
	}
	fields, tail := syntax.Split(&args[1])
	s.define(s.name, -1, -1)
	return tail == nil && syntax.IsIdentifier(&args[0]) && s.listedFields(fields, args[2:])
}

// listedFields reads fields that are name or ([mutability] [type] name). The constructor takes the
// first ones; more holds at most one list of others, with their values.
func (s *structure) listedFields(given, more []node) bool {
	s.procedure("make-"+s.base, len(given))
	s.procedure(s.base+"?", 1)
	ok := true
	field := func(spec *node) {
		parts, _ := syntax.Split(spec)
		if len(parts) > 0 {
			spec = &parts[len(parts)-1]
		}
		immutable := len(parts) > 1 && syntax.Spelling(&parts[0]) == "immutable"
		ok = s.field(spec, s.base+"-", !immutable) && ok
	}
	syntax.Each(given, field)
	syntax.Each(more, func(list *node) {
		computed, tail := syntax.Split(list)
		ok = ok && tail == nil
		syntax.Each(computed, func(pair *node) {
			parts, _ := syntax.Split(pair)
			if ok = ok && len(parts) == 2; ok {
				field(&parts[0])
				s.defaults = append(s.defaults, &parts[1])
			}
		})
	})
	return ok
}

// readWithKeywords reads Gambit's define-type, where no option changes the names or the constructor.
func (s *structure) readWithKeywords(args []node) bool {
	isFlag := func(n node) bool {
		return slices.Contains([]string{"printable", "unprintable", "read-only", "read-write", "equality-test", "equality-skip", "opaque"}, syntax.Marker(&n))
	}
	count := 0
	for i := 1; i < len(args); i++ {
		parts, _ := syntax.Split(&args[i])
		name := syntax.Spelling(syntax.DefinedName(&args[i]))
		switch {
		case syntax.Marker(&args[i]) == "id":
			i++
		case isFlag(args[i]):
		case name == "" || slices.ContainsFunc(parts[min(1, len(parts)):], func(n node) bool { return !isFlag(n) }):
			return false
		default:
			count++
			s.procedure(s.base+"-"+name, 1)
			s.procedure(s.base+"-"+name+"-set", 2)
			s.procedure(s.base+"-"+name+"-set!", 2)
		}
	}
	s.procedure("make-"+s.base, count)
	s.procedure(s.base+"?", 1)
	s.procedure(s.base+"-copy", 1)
	return syntax.IsIdentifier(&args[0])
}

// defineSimpleRecord expands CHICKEN's (define-record name field ...), which makes a true record type.
func (x *expander) defineSimpleRecord(b *body, u use) {
	if !syntax.AllIdentifiers(u.args) {
		x.declareUnknownShape(b, u)
		return
	}
	r := x.newRecord(b, u, &u.args[0])
	base := r.record.Name.Name()
	x.top.unknown.MayDefine(r.record.Name) // It holds a tag, and no type.
	r.record.Constructor, r.record.Predicate = r.implicit(r.name, "make-"+base), r.implicit(r.name, base+"?")
	syntax.Each(u.args[1:], func(field *node) {
		accessor := base + "-" + syntax.Spelling(field)
		r.record.Fields = append(r.record.Fields, core.Field{
			Name: syntax.Symbol(field), Accessor: r.implicit(field, accessor), Modifier: r.implicit(field, accessor+"-set!"),
		})
	})
	r.takeAllFields()
	r.finish()
}
