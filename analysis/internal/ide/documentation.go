package ide

import (
	"slices"
	"strings"

	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/ide/locate"
	"schemelint/internal/source"
	"schemelint/parser"
	"schemelint/parser/datum"
)

const (
	maxDocLines = 40
	maxDocWidth = 400
)

// documentation returns a binding's docstring or the comment above its definition, which may have Texinfo marks.
func (d *document) documentation(b *core.Binding) string {
	if doc := d.ownDocumentation(b); doc != "" {
		return doc
	}
	return d.ownDocumentation(aliased(b))
}

func (d *document) ownDocumentation(b *core.Binding) string {
	if b.Entry != nil {
		return b.Entry.Doc
	}
	if b.Kind == core.Parameter {
		return ""
	}
	var parts []string
	for _, part := range [...]string{d.commentAbove(b.Form), d.docstring(b)} {
		if part != "" {
			parts = append(parts, part)
		}
	}
	return strings.Join(parts, "\n\n")
}

func (d *document) docstring(b *core.Binding) string {
	if lambda, ok := b.Init.(*core.Lambda); ok && len(lambda.Clauses) > 0 {
		if body, ok := lambda.Clauses[0].Body.(*core.Block); ok && len(body.Forms) > 1 {
			if constant, ok := body.Forms[0].(*core.Const); ok {
				if text, ok := constant.Value.(*datum.String); ok {
					return reflow(tidy(splitLines(text.String()), 1))
				}
			}
		}
	}
	// An outline has no code, and Guile takes a string before a macro's template or clauses.
	if _, isProcedure := b.Init.(*core.Lambda); b.Kind != core.Macro && !isProcedure {
		return ""
	}
	if form := d.definition(b); form != nil {
		for _, parts := range [...][]parser.Node{form.Children, transformerClauses(form, 1)} {
			if at := slices.IndexFunc(parts, func(n parser.Node) bool { return n.Kind == parser.String }); at >= 0 && at < len(parts)-1 && (at == 2 || b.Kind == core.Macro) {
				text, _ := parts[at].Value.(string)
				return reflow(tidy(splitLines(text), 1))
			}
		}
	}
	return ""
}

// commentAbove returns the comments on the lines right above a form, without their marks.
func (d *document) commentAbove(form source.Span) string {
	if form.File == nil || !locate.StartsLine(form.File.Text, form.Start) {
		return ""
	}
	tree, err := d.treeOf(form.File)
	if err != nil {
		return ""
	}
	var lines []string
	below := form.Start
	for i := locate.CommentBefore(tree, below); i >= 0; i-- {
		c := tree.Comments[i]
		if c.End > below || !locate.NextLine(tree.Source[c.End:below]) || !locate.StartsLine(tree.Source, c.Start) {
			break
		}
		text := tree.Source[c.Start:c.End]
		if block, ok := strings.CutPrefix(text, "#|"); ok && len(lines) == 0 {
			return tidy(splitLines(strings.TrimSuffix(block, "|#")), 1)
		}
		if text[0] != ';' {
			break
		}
		if line := strings.TrimPrefix(strings.TrimLeft(text, ";"), ">"); !strings.Contains(line, "schemelint:ignore") && !isRuler(line) {
			lines = append(lines, line)
		}
		below = c.Start
	}
	slices.Reverse(lines)
	return tidy(lines, 0)
}

func isRuler(line string) bool {
	return len(line) > 3 && strings.Trim(line, "-=*#;_ ") == "" && strings.TrimSpace(line) != ""
}

func splitLines(text string) []string {
	return strings.Split(strings.ReplaceAll(strings.ReplaceAll(text, "\r\n", "\n"), "\r", "\n"), "\n")
}

// tidy joins lines without the indentation that they share, and cuts a long text. The first
// skipped lines start after an opening mark, so their indentation says nothing.
func tidy(lines []string, skipped int) string {
	indent := maxDocWidth
	for i, line := range lines {
		lines[i] = strings.TrimRight(strings.ReplaceAll(line, "\t", "    "), " ")
		if text := strings.TrimLeft(lines[i], " "); i >= skipped && text != "" {
			indent = min(indent, len(lines[i])-len(text))
		}
	}
	if len(lines) > maxDocLines {
		lines = append(lines[:maxDocLines], strings.Repeat(" ", indent)+"…")
	}
	for i, line := range lines {
		if i < skipped {
			line = strings.TrimLeft(line, " ")
		} else {
			line = line[min(indent, len(line)):]
		}
		lines[i] = clip(line, maxDocWidth)
	}
	return strings.Trim(strings.Join(lines, "\n"), "\n")
}
