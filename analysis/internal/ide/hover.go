package ide

import (
	"context"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/flow"
	"schemelint/analysis/internal/ide/locate"
	"schemelint/analysis/internal/library"
	"schemelint/analysis/internal/probe"
	"schemelint/analysis/internal/workspace"
	"schemelint/internal/source"
	"schemelint/parser"
)

const (
	hoverLines    = 30
	listedExports = 24
)

// Hover is what to show about the text in Span, in two forms.
type Hover struct {
	Span            source.Span
	Markdown, Plain string
}

// HoverAt describes the name, form or constant at offset. It returns nil where there is none.
func HoverAt(ctx context.Context, snapshot *workspace.Snapshot, path string, offset int32) (*Hover, error) {
	d, err := openAround(ctx, snapshot, path, offset, true)
	if err != nil {
		return nil, err
	}
	p := &page{}
	span := d.hover(p, offset)
	if d.needsWhole {
		if d, err = open(ctx, snapshot, path); err != nil {
			return nil, err
		}
		p = &page{}
		span = d.hover(p, offset)
	}
	if p.plain.Len() == 0 {
		return nil, ctx.Err()
	}
	return &Hover{Span: span, Markdown: p.markdown.String(), Plain: p.plain.String()}, nil
}

func (d *document) hover(p *page, offset int32) source.Span {
	if mention, ok := d.libraryAt(offset); ok {
		d.showLibrary(p, mention)
		return mention.span
	}
	if include, ok := d.includeAt(offset); ok {
		p.paragraph("file ", code(include.File.Path))
		return include.Span
	}
	nodes := d.formsAt(offset)
	if _, inComment := locate.CommentAround(d.tree, offset); inComment || len(nodes) == 0 {
		return source.Span{}
	}
	n := nodes[len(nodes)-1]
	if local := d.unexpandedLocalAt(n.Start); local != nil && n.Kind == parser.Symbol {
		local.showName(p, local.referenceAt(n.Start), false)
		return d.spanOf(n)
	}
	if len(nodes) > 1 && n.Kind == parser.Symbol {
		if form := nodes[len(nodes)-2]; locate.IsList(form) && locate.HasParentheses(form) && n == &form.Children[0] && d.showForm(p, form) {
			return d.hoveredPart(form, d.spanOf(n))
		}
	}
	if len(nodes) > 1 && offset == n.Start && (locate.IsList(n) || n.Start == nodes[len(nodes)-2].Start) {
		// A template has no value apart from its backquote.
		if form := nodes[len(nodes)-2]; locate.Head(form) == "quasiquote" && !locate.HasParentheses(form) && d.showForm(p, form) {
			return d.hoveredPart(form, d.span(offset, offset+1))
		}
	}
	if r := d.referenceAt(n.Start); r != nil && n.Kind == parser.Symbol {
		d.showVariable(p, r, d.showName(p, r, false))
		return r.Span
	}
	if locate.HasParentheses(n) && offset != n.Start && offset < n.End-1 {
		return source.Span{}
	}
	if locate.IsList(n) && d.showForm(p, n) {
		return d.hoveredPart(n, d.span(min(offset, n.End-1), min(offset+1, n.End)))
	}
	return d.showConstant(p, offset)
}

// hoveredPart is what the editor highlights: a short form whole, and of a long one only a part.
func (d *document) hoveredPart(form *parser.Node, part source.Span) source.Span {
	const mostLines = 4
	if whole := d.spanOf(form); strings.Count(whole.Text(), "\n") < mostLines {
		return whole
	}
	return part
}

// showForm describes a call or another form, and reports whether n is one.
func (d *document) showForm(p *page, n *parser.Node) bool {
	var operator *core.Reference
	if locate.Head(n) != "" && locate.HasParentheses(n) {
		operator = d.referenceAt(n.Children[0].Start)
	}
	sites := d.sitesAt(d.spanOf(n))
	if len(sites) == 0 && (operator == nil || operator.Role != core.Reads || !operator.Binding.IsSyntax()) {
		return false
	}
	result, isExpression := d.evaluateForm(n, sites, hoverTime)
	known := isExpression && result.IsKnown()
	isRange, isCall := len(sites) > 0 && isRangeCall(sites[0].expr), operator == nil || !operator.Binding.IsSyntax()
	hasExample := isExpression && !isLambda(sites) && d.showExample(p, result, sites)
	if isRange && !hasExample || known && !isQuiet(result, sites) {
		d.showResult(p, result, sites)
	}
	if isRange && len(sites) == 1 {
		rangeCall{d, sites[0], sites[0].expr.(*core.Call).Args, result}.explain(p)
	}
	if operator != nil {
		p.divide()
		d.showName(p, operator, isRange && len(n.Children) == 2)
	}
	if use := d.macroUse(d.spanOf(n)); use != nil {
		p.divide()
		p.paragraph("Expands to:")
		p.block("scheme", firstLines(d.expansion(use), hoverLines))
	}
	if cause := d.obstacleAt(d.spanOf(n)); cause != "" {
		p.divide()
		p.paragraph("Not expanded, since the macro cannot be run: " + cause + ".")
		return true
	}
	// Of other syntax, which is mostly code that depends on parameters, the reason would be noise.
	if isExpression && !known && !isRange && !hasExample && (isCall || result.Outcome == probe.GaveUp) {
		p.divide()
		d.showResult(p, result, sites)
	}
	return true
}

// isQuiet reports whether a result is not worth showing: nothing at all, or a lambda's procedure.
func isQuiet(result probe.Result, sites []site) bool {
	return isLambda(sites) || result.Outcome == probe.Evaluated && len(result.Values) == 0 && result.Output == ""
}

func isLambda(sites []site) bool {
	return slices.ContainsFunc(sites, func(s site) bool {
		_, ok := s.expr.(*core.Lambda)
		return ok
	})
}

// callsBuiltin reports whether an expression is a call whose type of result goes without saying.
func callsBuiltin(e core.Expr) bool {
	if call, ok := e.(*core.Call); ok {
		operator, isName := call.Proc.(*core.Ref)
		return isName && operator.Binding.Kind == core.Builtin && operator.Binding.Entry.Result.Type != library.Any
	}
	return false
}

func (d *document) showResult(p *page, result probe.Result, sites []site) {
	if result.Outcome == probe.Evaluated {
		showValues(p, result)
	} else if !result.ByParameter { // which the reader can see
		parts := append([]any{strong(verdict(result)), " "}, reasonParts(result.Reason)...)
		if result.Outcome == probe.Failed && result.Cause.File != nil && len(sites) > 0 && !sites[0].expr.Where().Contains(result.Cause) {
			parts = append(parts, " (at "+source.Place(result.Cause)+")")
		}
		p.paragraph(parts...)
	}
	if !result.IsKnown() && len(sites) == 1 {
		program, e := sites[0].program, sites[0].expr
		fact, ok := d.describe(program, e.Where().Span)
		if obvious := fact.OnlyType && callsBuiltin(e); ok && !obvious {
			p.paragraph("Its value is ", fact.Text, ".")
		}
	}
	if result.Output != "" {
		p.paragraph("Output:")
		p.block("text", firstLines(outputOf(result), hoverLines))
	}
}

// reasonParts sets as code the tail of a dotted list, which SRFI 274's messages quote in backticks.
func reasonParts(reason string) []any {
	before, rest, _ := strings.Cut(reason, ", then `. ")
	if end := strings.LastIndex(rest, "`)"); end >= 0 {
		return []any{before + ", then ", code(". " + rest[:end]), rest[end+1:]}
	}
	return []any{reason}
}

func showValues(p *page, result probe.Result) {
	var lines []string
	for _, value := range result.Values {
		lines = append(lines, "⇒ "+valueText(value))
	}
	if len(lines) > 0 {
		p.block("scheme", firstLines(strings.Join(lines, "\n"), hoverLines))
	}
}

func firstLines(text string, count int) string {
	lines := strings.Split(strings.TrimRight(text, "\n"), "\n")
	if len(lines) > count+1 {
		lines = append(lines[:count], fmt.Sprintf("… (%d more lines)", len(lines)-count))
	}
	return strings.Join(lines, "\n")
}

// showName adds a name's signature, origin and documentation. It returns the binding described.
// Plain marks a conversion of a whole list, whose reader need not hear of ranges.
func (d *document) showName(p *page, r *core.Reference, plain bool) *core.Binding {
	b := r.Binding
	if isFreeInScript(b) {
		if definitions, _ := d.scriptDefinitions(b.Name); len(definitions) == 1 {
			b = definitions[0]
		}
	}
	if b.Kind == core.Free && b.Span.File == nil {
		return b
	}
	usages, doc := d.described(r, b)
	if len(usages) == 0 {
		usages = []string{r.Span.Text()}
	}
	p.block("scheme", strings.Join(usages, "\n"))
	p.paragraph(d.origin(b, r)...)
	isOriginal := b.Entry != nil && b.Entry.Range == library.Original
	if summary, _, more := strings.Cut(doc, ". "); more && isOriginal && plain {
		doc = summary + "." // The table's further sentences are about the range.
	}
	p.prose(doc)
	if entry := b.Entry; isOriginal && !plain && library.Ships(entry.RangeLibrary, b.Unit.Dialect) {
		p.paragraph("Only the one from ", code(entry.RangeLibrary), " is sure to take start and end.")
	}
	return b
}

func (d *document) origin(b *core.Binding, r *core.Reference) []any {
	parts := []any{kindOf(b).String()}
	if b.Kind == core.Local {
		parts = []any{"local " + kindOf(b).String()}
	} else if b.Kind == core.Parameter && b.Form == b.Span {
		parts = []any{"pattern variable"}
	}
	if name := identify(b).name; !strings.EqualFold(name, nameAt(r.Span)) {
		parts = append(parts, " ", code(name))
	}
	switch {
	case b.Entry != nil && r.Via != nil && r.Via.Builtin && r.Via.Style != core.Implicit:
		return append(parts, " from ", code(r.Via.Library))
	case b.Entry != nil && strings.HasPrefix(b.Entry.Library, "("):
		return append(parts, " from ", code(b.Entry.Library))
	case b.Entry != nil:
		return append([]any{"built-in "}, parts...)
	case b.TopLevel() && b.Unit.Name != "":
		return append(parts, " from ", code(b.Unit.Name))
	case b.TopLevel():
		return append(parts, " defined in ", code(filepath.Base(b.Span.File.Path)))
	}
	return parts
}

// showVariable adds a variable's value at an occurrence, or what is known of it.
func (d *document) showVariable(p *page, r *core.Reference, b *core.Binding) {
	if kind := kindOf(b); kind != KindVariable && kind != KindParameter || b.Kind == core.Free {
		return
	}
	sites := d.sitesAt(r.Span)
	if r.Role == core.Binds && b.Init != nil {
		sites = d.sitesAt(b.Init.Where().Span)
	}
	p.divide()
	if len(sites) > 0 && !slices.ContainsFunc(sites, isDefinition) {
		result := d.evaluate(sites, hoverTime)
		if d.showExample(p, result, sites); result.Outcome == probe.Evaluated {
			showValues(p, result)
			if fact := d.factAt(r.Span); fact.List != nil {
				p.paragraph("It is ", fact.Text, ".")
			}
			return
		}
	}
	if fact := d.factAt(r.Span); fact.Text != "" && len(sites) <= 1 {
		p.paragraph("It is ", fact.Text, ".")
	}
}

// factAt knows nothing of text that several programs include, since it may differ among them.
func (d *document) factAt(span source.Span) flow.Fact {
	if len(d.programs) != 1 {
		return flow.Fact{}
	}
	fact, _ := d.describe(d.programs[0], span)
	return fact
}

// showConstant shows the literal that offset lies in.
func (d *document) showConstant(p *page, offset int32) source.Span {
	var found site
	d.walk(d.span(offset, offset), func(s site) bool {
		if constant, ok := s.expr.(*core.Const); ok && constant.Syntax != nil && !constant.Generated && d.touches(constant.Span, offset) {
			found = s
		}
		return found.expr == nil
	})
	if found.expr == nil {
		return source.Span{}
	}
	showValues(p, d.evaluate([]site{found}, hoverTime))
	if list := viewOfValue(found.expr.(*core.Const).Value); list.pairs > 0 {
		p.paragraph(list.describe()...)
	}
	return found.expr.Where().Span
}

func (d *document) showLibrary(p *page, mention libraryMention) {
	p.block("scheme", mention.library)
	switch unit := mention.unit; {
	case unit != nil:
		p.paragraph("library defined in ", code(filepath.Base(unit.Program.File.Path)))
		p.prose(d.commentAbove(unit.Span))
	case mention.builtin:
		p.paragraph("built-in library")
	default:
		p.paragraph("This library was not found.")
	}
	var names []string
	for _, export := range d.exportsOf(mention.library, mention.unit) {
		names = append(names, export.name)
	}
	slices.Sort(names)
	if len(names) > listedExports {
		names = append(names[:listedExports], fmt.Sprintf("and %d more", len(names)-listedExports))
	}
	if len(names) > 0 {
		p.paragraph("Exports ", strings.Join(names, ", "), ".")
	}
}
