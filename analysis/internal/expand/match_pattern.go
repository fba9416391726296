package expand

import (
	"slices"

	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/expand/budget"
	"schemelint/analysis/internal/expand/syntax"
	"schemelint/parser"
	"schemelint/parser/datum"
)

// matchPattern is a pattern of match, with its variables bound and its expressions expanded.
type matchPattern struct {
	kind  patternKind
	parts []*matchPattern
	// at is the text of a literal, or of a pattern with a procedure.
	at        *node
	procedure core.Expr
	// variables are those that first occur in it. A variable pattern has its own, new or not.
	variables []*core.Binding
	// procedures are a record's predicate, and the accessor for each part.
	procedures []*core.Binding
	// A repetition takes from least to most elements, and leaves the last few to its second part.
	least, most, last int
}

type patternKind uint8

const (
	andPattern patternKind = iota // without parts, it is _
	variablePattern
	literalPattern
	emptyPattern
	listPattern // the last part is for the final cdr
	vectorPattern
	vectorAsListPattern
	repeatPattern // the element, and the list of those after the repetition
	searchPattern // (path *** target)
	orPattern
	notPattern
	predicatePattern
	appliedPattern // (= procedure pattern)
	recordPattern
	// unknownPattern may match or not, and gives each of its parts an unknown value.
	unknownPattern
)

// maxGathering limits the nesting of patterns that pass their variables outwards, as an ellipsis
// does. Each level costs code for every variable inside it.
const maxGathering = 12

// patternReader reads patterns, and binds their variables in the open frame.
type patternReader struct {
	x       *expander
	dialect *matchDialect
	// variables lists them as they first occur, and occurrences as often as they do.
	variables, occurrences []*core.Binding
	// depth counts the levels taken from the meter: a test may nest all that follows it.
	depth, gathering int
	// wildcards counts the uses of a _ that the program has bound.
	wildcards int
}

func compoundPattern(kind patternKind, parts ...*matchPattern) *matchPattern {
	return &matchPattern{kind: kind, parts: parts}
}

func (p *matchPattern) unless(doubtful bool) *matchPattern {
	if doubtful {
		return compoundPattern(unknownPattern, p)
	}
	return p
}

// read reads a whole pattern. The caller must leave r.depth levels after the code in its scope.
func (r *patternReader) read(n *node) *matchPattern {
	if !r.x.meter.Affords(n) {
		return compoundPattern(unknownPattern)
	}
	return r.pattern(n)
}

// enter takes room for one more test. Without room, any name in n may be a variable.
func (r *patternReader) enter(n *node) bool {
	if r.x.meter.Charge(budget.WorkPerForm) && n.Kind != parser.Label && n.Kind != parser.LabelRef && r.x.meter.Enter(1) {
		r.depth++
		return true
	}
	r.x.eachIdentifier(n, func(id, _ *node) { r.x.top.unknown.MayDefine(syntax.Symbol(id)) })
	return false
}

func (r *patternReader) pattern(n *node) *matchPattern {
	if !r.enter(n) {
		return compoundPattern(unknownPattern)
	}
	switch n.Kind {
	case parser.Symbol:
		return r.identifier(n)
	case parser.List, parser.Dotted:
		items, tail := syntax.Split(n)
		return r.list(n, items, tail, true)
	case parser.Vector:
		return asVector(r.list(n, n.Children, nil, false))
	}
	return literalPatternOf(n)
}

func literalPatternOf(n *node) *matchPattern {
	_, foreign := n.Value.(*datum.Foreign)
	if foreign || n.Kind == parser.Bad || n.Kind == parser.Template {
		return compoundPattern(unknownPattern)
	}
	return &matchPattern{kind: literalPattern, at: n}
}

func (r *patternReader) patterns(nodes []node) []*matchPattern {
	parts := make([]*matchPattern, len(nodes), len(nodes)+1)
	for i := range nodes {
		parts[i] = r.pattern(&nodes[i])
	}
	return parts
}

// isRebound reports whether the program has its own binding for a keyword of patterns. Some
// libraries then take it for a variable, and some do not.
func (r *patternReader) isRebound(keyword *node) bool {
	kind := r.x.resolve(keyword).binding.Kind
	return kind != core.Builtin && kind != core.Free
}

func (r *patternReader) identifier(id *node) *matchPattern {
	switch name := syntax.Spelling(id); {
	case name == "_":
		if r.isRebound(id) {
			r.wildcards++ // As a variable, it would have to equal the one before.
		}
		return compoundPattern(andPattern).unless(r.wildcards > 1)
	case name == "***" || r.dialect.ellipsisAt([]node{*id}).length > 0:
		return compoundPattern(unknownPattern)
	}
	b := r.x.locals.BoundHere(id.Value)
	if b != nil {
		r.x.record(id, b, core.Reads, nil)
	} else {
		b = r.x.bind(id, id, core.Parameter)
		r.variables = append(r.variables, b)
	}
	r.occurrences = append(r.occurrences, b)
	return &matchPattern{kind: variablePattern, variables: []*core.Binding{b}}
}

// list reads the items of a list or a vector. In a list, each tail may be a special pattern,
// since (a . (? odd? b)) is (a ? odd? b).
func (r *patternReader) list(n *node, items []node, tail *node, specials bool) *matchPattern {
	var parts []*matchPattern
	var rest *matchPattern
	for i := 0; i < len(items) && rest == nil; i++ {
		if e := r.dialect.ellipsisAt(items[i+1:]); e.length > 0 {
			rest = r.repeat(e, func() *matchPattern { return r.pattern(&items[i]) },
				func() *matchPattern { return r.list(n, items[i+1+e.length:], tail, specials) })
		} else if specials && tail == nil {
			rest = r.special(n, items[i:])
		} else if word := syntax.Spelling(&items[i]); specials && word == "?" && i+1 < len(items) {
			rest = compoundPattern(unknownPattern, r.special(n, append(slices.Clip(items[i:]), *tail)))
		}
		if rest == nil {
			parts = append(parts, r.pattern(&items[i]))
		}
	}
	switch {
	case rest != nil:
	case tail != nil:
		rest = r.pattern(tail)
	default:
		rest = compoundPattern(emptyPattern)
	}
	return prepend(parts, rest)
}

func prepend(elements []*matchPattern, rest *matchPattern) *matchPattern {
	if len(elements) == 0 {
		return rest
	}
	return compoundPattern(listPattern, append(elements, rest)...)
}

// fixedElements returns the elements of a pattern for a proper list of one length.
func (p *matchPattern) fixedElements() ([]*matchPattern, bool) {
	if last := len(p.parts) - 1; p.kind == listPattern && p.parts[last].kind == emptyPattern {
		return p.parts[:last], true
	}
	return nil, p.kind == emptyPattern
}

func asVector(list *matchPattern) *matchPattern {
	if elements, ok := list.fixedElements(); ok {
		return compoundPattern(vectorPattern, elements...)
	}
	end := list
	if list.kind == listPattern {
		end = list.parts[len(list.parts)-1]
	}
	// All libraries agree only on a plain ellipsis at the end.
	return compoundPattern(vectorAsListPattern, list).unless(end.last > 0 || end.least > 0 || end.most != many)
}

// gather reads a pattern whose variables get their values only once all of it has matched. It
// reports false if that is too late, as for the n in ((n (? (cut > <> n))) ...).
func (r *patternReader) gather(kind patternKind, read func() []*matchPattern) (*matchPattern, bool) {
	first := len(r.variables)
	r.gathering++
	p := compoundPattern(kind, read()...)
	r.gathering--
	p.variables = slices.Clip(r.variables[first:])
	return p, r.gathering < maxGathering && !slices.ContainsFunc(p.variables, func(b *core.Binding) bool { return b.Used })
}

func (p *matchPattern) orUnknown(known bool) *matchPattern {
	if !known {
		p.kind = unknownPattern
	}
	return p
}

func (r *patternReader) repeat(e ellipsis, element, rest func() *matchPattern) *matchPattern {
	p, inTime := r.gather(repeatPattern, func() []*matchPattern { return []*matchPattern{element()} })
	after := rest()
	last, fixed := after.fixedElements()
	p.parts, p.least, p.most, p.last = append(p.parts, after), e.least, e.most, len(last)
	return p.orUnknown(inTime && fixed && e.known)
}

// special reads a proper list that a keyword makes special, and returns nil for any other.
func (r *patternReader) special(n *node, items []node) *matchPattern {
	if len(items) == 3 && syntax.Spelling(&items[1]) == "***" {
		return r.search(&items[0], &items[2])
	}
	keyword, operands := syntax.Spelling(&items[0]), items[1:]
	var read func() *matchPattern
	switch count := len(operands); {
	case keyword == "quote" && count == 1:
		read = func() *matchPattern { return literalPatternOf(&operands[0]).unless(isEllipsis(&operands[0])) }
	case keyword == "quasiquote" && count == 1:
		read = func() *matchPattern { return r.quasi(&operands[0]) }
	case keyword == "and":
		read = func() *matchPattern { return compoundPattern(andPattern, r.patterns(operands)...) }
	case keyword == "or":
		read = func() *matchPattern { return r.or(operands) }
	case keyword == "not" && count > 0:
		read = func() *matchPattern { return r.not(operands) }
	case keyword == "?" && count > 0:
		read = func() *matchPattern { return r.applying(predicatePattern, n, operands) }
	case keyword == "=" && count > 1:
		read = func() *matchPattern { return r.applying(appliedPattern, n, operands).unless(count > 2) }
	case (keyword == "set!" || keyword == "get!") && count == 1:
		read = func() *matchPattern { return compoundPattern(unknownPattern, r.patterns(operands)...) }
	case count == 0 || r.dialect.variables[keyword]:
		return nil
	case keyword == "$" || keyword == "struct" || keyword == "@" || keyword == "object":
		read = func() *matchPattern { return r.record(keyword, items) }
	default:
		return nil
	}
	rebound := r.isRebound(&items[0])
	return read().unless(rebound)
}

func isEllipsis(n *node) bool { return syntax.Spelling(n) == "..." }

func (r *patternReader) or(alternatives []node) *matchPattern {
	alike := true
	p, inTime := r.gather(orPattern, func() []*matchPattern {
		first, parts := len(r.variables), make([]*matchPattern, len(alternatives))
		for i := range alternatives {
			known, from := len(r.variables), len(r.occurrences)
			parts[i] = r.pattern(&alternatives[i])
			// What a variable holds if the chosen alternative lacks it differs between libraries.
			if i > 0 && alike {
				alike = known == len(r.variables) && containsAll(r.occurrences[from:], r.variables[first:])
			}
		}
		return parts
	})
	return p.orUnknown(inTime && alike)
}

func containsAll(list, wanted []*core.Binding) bool {
	if len(wanted) == 0 {
		return true
	}
	set := make(map[*core.Binding]bool, len(list))
	for _, b := range list {
		set[b] = true
	}
	return !slices.ContainsFunc(wanted, func(b *core.Binding) bool { return !set[b] })
}

// not reads (not pattern). A new variable in it is bound for nothing, and libraries differ on whether
// the body sees it.
func (r *patternReader) not(operands []node) *matchPattern {
	known := len(r.variables)
	p := compoundPattern(notPattern, r.patterns(operands)...)
	return p.orUnknown(len(operands) == 1 && known == len(r.variables))
}

func (r *patternReader) search(path, target *node) *matchPattern {
	from, onPath := len(r.occurrences), 0
	p, inTime := r.gather(searchPattern, func() []*matchPattern {
		first := len(r.variables)
		step := r.pattern(path)
		onPath = len(r.variables) - first
		return []*matchPattern{step, r.pattern(target)}
	})
	p.last = len(p.variables) - onPath
	linear := len(r.occurrences)-from == len(p.variables)
	return p.orUnknown(inTime && linear && r.dialect.has["***"])
}

// applying reads (? procedure pattern ...) or (= procedure pattern).
func (r *patternReader) applying(kind patternKind, n *node, operands []node) *matchPattern {
	p := &matchPattern{kind: kind, at: n, procedure: r.procedure(n, &operands[0])}
	p.parts = r.patterns(operands[1:])
	return p
}

// procedure expands the operator of a pattern. That becomes the head of a form, so a macro will do.
func (r *patternReader) procedure(at, operator *node) core.Expr {
	x := r.x
	if !syntax.IsIdentifier(operator) || !x.resolve(operator).binding.IsSyntax() {
		return x.expr(operator)
	}
	operand := x.hiddenName(at, "value")
	f := x.locals.Open(x.span(at))
	defer x.locals.Close(f)
	parameter := x.bind(operand, at, core.Parameter)
	call := syntax.MakeList(at, []node{*operator, *operand}, nil)
	return madeLambda(x.madeAt(at), []*core.Binding{parameter}, x.expr(&call))
}

// record reads ($ type pattern ...), or (@ type (field pattern) ...). It is known if the type's own
// procedures can take it apart.
func (r *patternReader) record(keyword string, items []node) *matchPattern {
	x, name, fields := r.x, &items[1], items[2:]
	x.mention(name)
	if keyword != "$" && !r.dialect.has[keyword] {
		return compoundPattern(unknownPattern, r.patterns(items)...)
	}
	record := &core.Record{}
	if syntax.IsIdentifier(name) {
		b := x.resolve(name).binding
		if defined, ok := b.Init.(*core.Record); ok && defined.Type == b && !defined.Custom && !b.Assigned {
			record = defined
		}
	}
	p := &matchPattern{kind: recordPattern, procedures: []*core.Binding{record.Predicate}}
	reported := false
	for i := range fields {
		index, part := i, &fields[i]
		if named, _ := syntax.Split(part); keyword == "@" || keyword == "object" {
			if index = -1; len(named) == 2 && syntax.IsIdentifier(&named[0]) {
				index = slices.IndexFunc(record.Fields, func(f core.Field) bool { return f.Name == syntax.Symbol(&named[0]) })
				part = &named[1]
			}
		}
		var accessor *core.Binding
		if 0 <= index && index < len(record.Fields) {
			accessor = record.Fields[index].Accessor
		} else if record.Type != nil && !reported && !slices.ContainsFunc(fields, func(n node) bool { return isEllipsis(&n) }) {
			x.checkRecordPattern(record, &fields[i], index < 0)
			reported = true
		}
		p.parts, p.procedures = append(p.parts, r.pattern(part)), append(p.procedures, accessor)
	}
	lost := func(b *core.Binding) bool { return b == nil || b.Assigned || b.Init != core.Expr(record) }
	return p.orUnknown(!slices.ContainsFunc(p.procedures, lost))
}

// quasi reads a quasi-pattern, in which all is literal but what is unquoted.
func (r *patternReader) quasi(n *node) *matchPattern {
	if !r.enter(n) {
		return compoundPattern(unknownPattern)
	}
	switch n.Kind {
	case parser.List, parser.Dotted:
		return r.quasiList(syntax.Split(n))
	case parser.Vector:
		return asVector(r.quasiList(n.Children, nil))
	}
	return literalPatternOf(n)
}

func (r *patternReader) quasiList(items []node, tail *node) *matchPattern {
	var parts []*matchPattern
	doubtful := false
	for i := range items {
		item := &items[i]
		if keyword := syntax.Spelling(item); tail == nil && i == len(items)-2 {
			switch keyword {
			case "unquote", "unquote-splicing":
				return prepend(parts, r.pattern(&items[i+1])).unless(doubtful || keyword != "unquote")
			case "quasiquote":
				doubtful = true
			}
		}
		if inner, _ := syntax.Split(item); len(inner) == 2 && syntax.Spelling(&inner[0]) == "unquote-splicing" {
			rest := r.repeat(ellipsis{most: many, known: r.dialect.splices}, func() *matchPattern { return r.pattern(&inner[1]) },
				func() *matchPattern { return r.quasiList(items[i+1:], tail) })
			return prepend(parts, rest).unless(doubtful)
		}
		// Whether an ellipsis repeats here differs between libraries.
		doubtful = doubtful || r.dialect.ellipsisAt(items[i:]).length > 0
		parts = append(parts, r.quasi(item))
	}
	rest := compoundPattern(emptyPattern)
	if tail != nil {
		rest = r.quasi(tail)
	}
	return prepend(parts, rest).unless(doubtful)
}
