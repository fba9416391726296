package unparse

import (
	"strings"

	"schemelint/analysis/internal/core"
	"schemelint/internal/dialect"
	"schemelint/internal/source"
	"schemelint/parser"
	"schemelint/parser/datum"
)

// converter turns the core forms of one top-level item into docs.
type converter struct {
	*namer
	// uses holds the spans of the macro uses that are not around the current form.
	uses map[source.Span]bool
	// localMacros holds the names of the macros that the item defines for its own use.
	localMacros map[string]bool
	// written lists the text that was kept as written, with the variables that it may mention.
	written []fragment
	// obstacle, once set, says why the current form cannot be printed in expanded form.
	obstacle string
	// blocked is the place of the innermost form that met the obstacle.
	blocked core.Place
	// room is the bytes that the items of the program may still take.
	room *int
}

type fragment struct {
	names     []string
	variables []*variable
}

func (c *converter) fail(obstacle string) doc {
	if c.obstacle == "" {
		c.obstacle = obstacle
	}
	return doc{}
}

// expr converts an expression. If that cannot be done for a macro use, the use stays as written.
// So does a form such as match, if the obstacle is in the code that was made for it.
func (c *converter) expr(e core.Expr) doc {
	if c.obstacle != "" {
		return c.convert(e)
	}
	at := e.Where()
	isUse := c.uses[at.Span]
	if isUse {
		c.uses[at.Span] = false
		defer func() { c.uses[at.Span] = true }()
	}
	d := c.convert(e)
	obstacle := c.obstacle
	if obstacle == "" {
		return d
	}
	if c.blocked.File == nil {
		c.blocked = at
	}
	inTranslation := !at.Generated && c.blocked.Generated && c.blocked.Span == at.Span
	if isUse || inTranslation {
		c.obstacle, c.blocked = "", core.Place{}
		if d = c.asWritten(at.Span); c.obstacle != "" {
			c.obstacle, c.blocked = obstacle, at
		}
	}
	return d
}

func (c *converter) exprs(exprs []core.Expr) []doc {
	docs := make([]doc, len(exprs))
	for i, e := range exprs {
		docs[i] = c.expr(e)
	}
	return docs
}

func (c *converter) convert(e core.Expr) doc {
	if !c.spend(bytesPerForm) {
		return doc{}
	}
	switch e := e.(type) {
	case *core.Const:
		return c.constant(e)
	case *core.Ref:
		return c.reference(e)
	case *core.Set:
		return c.form("set!", c.reference(e.Target), c.expr(e.Value))
	case *core.If:
		return c.conditional(e)
	case *core.Or:
		return c.form("or", c.exprs(e.Exprs)...)
	case *core.Case:
		return c.caseForm(e)
	case *core.Lambda:
		return c.lambda(e)
	case *core.Call:
		return list(append([]doc{c.expr(e.Proc)}, c.exprs(e.Args)...)...)
	case *core.Let:
		return c.let(e)
	case *core.Block:
		return c.block(e)
	case *core.Prim:
		return c.primitive(e)
	case *core.Opaque:
		if e.Syntax != nil {
			return c.madeOpaque(e)
		}
		return c.opaque(e.Place)
	}
	return c.fail("it has a definition inside an expression")
}

// keyword returns the name of a standard keyword, and keeps local variables from hiding it.
func (c *converter) keyword(form string) doc {
	name, ok := c.keywordName(form)
	if !ok {
		return c.fail("its expansion needs " + form + ", which is not visible here")
	}
	c.reach(name, nil)
	return atom(c.spell(name))
}

func (c *converter) hasKeyword(form string) bool {
	_, ok := c.keywordName(form)
	return ok
}

func (c *converter) form(keyword string, operands ...doc) doc {
	return list(append([]doc{c.keyword(keyword)}, operands...)...)
}

// abbreviated is like form, for a keyword that has a prefix to stand for it.
func (c *converter) abbreviated(keyword, prefix string, operand doc) doc {
	name := c.keyword(keyword)
	if name.text != keyword || prefix == "," && strings.HasPrefix(operand.start(), "@") {
		return list(name, operand)
	}
	return prefixed(prefix, operand)
}

func (c *converter) reference(ref *core.Ref) doc {
	b := ref.Binding
	if v := c.variables[b]; v != nil && (b.Kind != core.Global || b.Unit == c.unit) && !isModuleReference(ref) {
		c.reach(v.name, v)
		return doc{variable: v}
	}
	if b.Kind == core.Local || b.Kind == core.Parameter {
		return c.fail("its expansion uses " + c.spell(b.Name.Name()) + " outside its scope")
	}
	if !ref.Generated {
		for _, name := range namesIn(ref.Text(), c.program.Dialect) {
			c.reach(name, nil)
		}
		return atom(ref.Text())
	}
	if name, ok := c.outerName(b); ok {
		c.reach(name, nil)
		return atom(c.spell(name))
	}
	if b.Kind == core.Global && !b.Generated && b.Unit.Name != "" && c.hasKeyword("@@") {
		return c.form("@@", atom(b.Unit.Name), atom(c.spell(b.Name.Name())))
	}
	return c.fail("its expansion needs " + c.spell(b.Name.Name()) + ", which is not visible here")
}

func isModuleReference(ref *core.Ref) bool {
	return !ref.Generated && strings.HasPrefix(ref.Text(), "(")
}

func (c *converter) constant(e *core.Const) doc {
	switch e.Value.(type) {
	case *datum.Pair, datum.EmptyList, *datum.Symbol, *datum.Vector:
		return c.abbreviated("quote", "'", c.data(e))
	}
	if isUnspecified(e) {
		return c.form("if", atom("#f"), atom("#f"))
	}
	return c.data(e)
}

func isUnspecified(e core.Expr) bool {
	constant, ok := e.(*core.Const)
	return ok && constant.Syntax == nil && constant.Value == datum.Unspecified
}

// data converts a constant without quoting it. Where it can, it keeps the author's spelling.
func (c *converter) data(e *core.Const) doc {
	if n := e.Syntax; n != nil && !e.Generated && !hasLabel(n) {
		if !c.spend(int(n.End - n.Start)) {
			return doc{}
		}
		return docOf(e.File.Text, n)
	}
	limit := maxConstant
	if e.File != nil {
		limit += 2 * len(e.File.Text)
	}
	text, err := datum.Printer{Limit: limit}.Append(nil, e.Value)
	if !c.spend(len(text)) || err != nil {
		return c.fail("a constant in it is too long to print")
	}
	tree := parser.Parse(string(text), parser.Options{})
	if len(tree.Errors) > 0 || len(tree.Forms) != 1 {
		return c.fail("a constant in it cannot be printed")
	}
	d := docOf(tree.Source, &tree.Forms[0])
	c.respell(&d)
	return d
}

func hasLabel(n *parser.Node) bool {
	for i := range n.Children {
		if hasLabel(&n.Children[i]) {
			return true
		}
	}
	return n.Kind == parser.Label || n.Kind == parser.LabelRef
}

// respell turns the atoms that R7RS writes differently into the program's dialect.
func (c *converter) respell(d *doc) {
	for i := range d.items {
		c.respell(&d.items[i])
	}
	profile := dialect.Of(c.program.Dialect)
	r6rs := profile.Traits.R6RSNotation
	switch text := d.text; {
	case strings.HasPrefix(text, "|"):
		d.text = c.spell(namesIn(text, parser.Auto)[0])
	case strings.HasPrefix(text, "#:") && profile.Lexical.PrefixKeywords:
		d.text = text[1:]
	case strings.HasPrefix(text, "#u8(") && r6rs:
		d.text = "#v" + text[1:]
	case text == `#\null` && r6rs:
		d.text = `#\nul`
	case text == `#\escape` && r6rs:
		d.text = `#\esc`
	case strings.HasPrefix(text, `"`) && strings.Contains(text, `\x`) && profile.Lexical.ShortHexEscapes:
		// These systems read \x differently, and take any character as itself.
		value := parser.Parse(text, parser.Options{}).Forms[0].Value.(string)
		d.text = `"` + strings.NewReplacer(`\`, `\\`, `"`, `\"`, "\r", `\r`).Replace(value) + `"`
	}
}
