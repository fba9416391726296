package ide

import (
	"strings"

	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/ide/locate"
	"schemelint/analysis/internal/library"
	"schemelint/parser"
	"schemelint/parser/datum"
)

const (
	maxUsages    = 12
	maxPartWidth = 60
)

// usages lists the ways to use a binding under the given name, such as "(f x [y] . rest)".
func (d *document) usages(b *core.Binding, name string) []string {
	b = aliased(b)
	if b.Entry != nil {
		return entryUsages(b.Entry, name)
	}
	var usages []string
	switch init := b.Init.(type) {
	case *core.Lambda:
		for i := range init.Clauses {
			usages = append(usages, call(name, clauseParts(&init.Clauses[i])))
		}
	case *core.Record:
		if parts, ok := recordParts(init, b); ok {
			usages = append(usages, call(name, parts))
		}
	}
	if b.Kind == core.Macro {
		for _, pattern := range macroPatterns(d.definition(b)) {
			usages = append(usages, call(name, patternParts(pattern)))
		}
	}
	return usages[:min(len(usages), maxUsages)]
}

// usage returns the first of the usages, if any.
func (d *document) usage(b *core.Binding, name string) string {
	if usages := d.usages(b, name); len(usages) > 0 {
		return usages[0]
	}
	return ""
}

func call(name string, parts []string) string {
	return "(" + strings.Join(append([]string{name}, parts...), " ") + ")"
}

func entryUsages(e *library.Entry, name string) []string {
	var usages []string
	opening := "(" + e.Name
	if rest, ok := strings.CutPrefix(e.Signature(), opening); ok {
		for operands := range strings.SplitSeq(rest, " or "+opening) {
			usages = append(usages, "("+name+operands)
		}
	}
	return usages
}

func clauseParts(c *core.Clause) []string {
	var parts []string
	for _, b := range c.Required {
		parts = append(parts, written(b.Name.Name()))
	}
	for _, p := range c.Optional {
		parts = append(parts, "["+written(p.Binding.Name.Name())+"]")
	}
	for _, p := range c.Keys {
		parts = append(parts, "[#:"+written(p.Binding.Name.Name())+"]")
	}
	if c.Rest != nil {
		parts = append(parts, ".", written(c.Rest.Name.Name()))
	}
	return parts
}

func recordParts(record *core.Record, b *core.Binding) ([]string, bool) {
	switch b {
	case record.Type:
		return nil, false
	case record.Predicate:
		return []string{"obj"}, true
	case record.Constructor:
		var parts []string
		for _, field := range record.Arguments {
			parts = append(parts, record.Fields[field].Name.Name())
		}
		return parts, !record.Custom
	}
	instance := "record"
	if record.Name != nil {
		instance = strings.Trim(record.Name.Name(), "<>")
	}
	for _, field := range record.Fields {
		if field.Modifier == b {
			return []string{instance, field.Name.Name()}, true
		}
	}
	return []string{instance}, true
}

// definition returns the form that defines b, or nil. Its offsets may be those of an earlier text.
func (d *document) definition(b *core.Binding) *parser.Node {
	if b.Form.File == nil {
		return nil
	}
	if tree, span := d.part.LeftOut(b.Form); tree != nil {
		return locate.NodeAt(tree, span)
	}
	tree, err := d.treeOf(b.Form.File)
	if err != nil {
		return nil
	}
	return locate.NodeAt(tree, b.Form)
}

// macroPatterns finds the patterns in a macro's definition.
func macroPatterns(form *parser.Node) []*parser.Node {
	if form == nil || len(form.Children) < 2 {
		return nil
	}
	if target := &form.Children[1]; strings.HasPrefix(locate.Head(form), "def") && locate.Head(target) != "" {
		return []*parser.Node{target}
	}
	const deepest = 4
	var patterns []*parser.Node
	for _, clause := range transformerClauses(form, deepest) {
		if len(clause.Children) > 1 && locate.Head(&clause.Children[0]) != "" {
			patterns = append(patterns, &clause.Children[0])
		}
	}
	return patterns
}

func transformerClauses(n *parser.Node, depth int) []parser.Node {
	if name := locate.Head(n); name == "syntax-rules" || name == "syntax-case" {
		return n.Children[1:]
	}
	for i := len(n.Children) - 1; i > 0 && depth > 0; i-- {
		if clauses := transformerClauses(&n.Children[i], depth-1); clauses != nil {
			return clauses
		}
	}
	return nil
}

func patternParts(pattern *parser.Node) []string {
	var parts []string
	for i := 1; i < len(pattern.Children); i++ {
		if pattern.Kind == parser.Dotted && i == len(pattern.Children)-1 {
			parts = append(parts, ".")
		}
		parts = append(parts, brief(pattern.Children[i].Datum(), maxPartWidth))
	}
	return parts
}

// brief writes a value in at most width columns.
func brief(v datum.Value, width int) string {
	const widestRune = 4
	text, _ := datum.Printer{Limit: widestRune * (width + 1)}.Append(nil, v)
	return clip(strings.ToValidUTF8(string(text), ""), width)
}

// written spells a name as source text does, with bars where it needs them.
func written(name string) string {
	if !strings.ContainsAny(name, " \t\r\n()|\";'") && name != "" {
		return name
	}
	return datum.Text(datum.Intern(name))
}
