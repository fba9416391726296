package imports

import (
	"slices"
	"strings"

	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/expand/syntax"
	"schemelint/analysis/internal/library"
	"schemelint/internal/diag"
	"schemelint/parser"
)

// Except returns the edit that leaves names out of an import set.
func Except(im *core.Import, names []string) diag.Edit {
	text, list := im.Span.Text(), strings.Join(names, " ")
	switch {
	case strings.HasPrefix(text, "(except ") && strings.HasSuffix(text, ")"):
		text = text[:len(text)-1] + " " + list + ")"
	case strings.HasPrefix(text, "(for "):
		// R6RS wants the levels outermost.
		if set := parseSet(im); set != nil && len(set.Children) > 1 {
			inner := &set.Children[1]
			text = text[:inner.Start] + "(except " + text[inner.Start:inner.End] + " " + list + ")" + text[inner.End:]
		}
	default:
		text = "(except " + text + " " + list + ")"
	}
	return diag.Edit{Span: im.Span, NewText: text}
}

// Entry returns the built-in that an import set binds a name to, or nil.
func Entry(unit *core.Unit, im *core.Import, name string) *library.Entry {
	if !im.Builtin {
		return nil
	}
	// Each modifier holds the next, and the innermost holds the library's name.
	for set := parseSet(im); set != nil && set.Start < im.NameSpan.Start-im.Span.Start; set = &set.Children[1] {
		if len(set.Children) < 2 {
			return nil
		}
		if name = beforeModifier(set, name); name == "" {
			return nil
		}
	}
	if found := library.Find(im.Library, unit.Dialect); found != nil {
		return found.Lookup(name)
	}
	return nil
}

func parseSet(im *core.Import) *parser.Node {
	if forms := parser.Parse(im.Span.Text(), parser.Options{}).Forms; len(forms) == 1 {
		return &forms[0]
	}
	return nil
}

// beforeModifier returns the name that a modifier turns into the given one, or "".
func beforeModifier(set *parser.Node, name string) string {
	operands := set.Children[2:]
	listed := slices.ContainsFunc(operands, func(n parser.Node) bool { return syntax.Spelling(&n) == name })
	switch modifier := syntax.Spelling(&set.Children[0]); {
	case modifier == "only" && !listed, modifier == "except" && listed:
		return ""
	case modifier == "prefix" && len(operands) == 1:
		if rest, ok := strings.CutPrefix(name, syntax.Spelling(&operands[0])); ok {
			return rest
		}
		return ""
	case modifier == "rename":
		inner := name
		for _, pair := range operands {
			if len(pair.Children) == 2 && syntax.Spelling(&pair.Children[1]) == name {
				return syntax.Spelling(&pair.Children[0])
			}
			if len(pair.Children) == 2 && syntax.Spelling(&pair.Children[0]) == name {
				inner = ""
			}
		}
		return inner
	}
	return name
}
