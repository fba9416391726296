// Package reflection finds where a program may get at a name without a reference to it, as in
// (eval 'fold (resolve-module '(m))). A write must allow for each such site.
//
// It reads syntax trees, not expansions: a site counts in a macro's template, in quoted data and in a
// clause for another system too. Where an expansion is at hand, Site.IsShadowed asks its bindings.
package reflection

import (
	"slices"
	"strings"

	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/expand"
	"schemelint/analysis/internal/expand/syntax"
	"schemelint/internal/source"
	"schemelint/parser"
	"schemelint/parser/datum"
)

// Site is an occurrence of a reflective operator.
type Site struct {
	Power Power
	// Name is the operator as it is spelled, and Operator the same without an import's prefix.
	Name     *datum.Symbol
	Operator string
	// Span covers the call, or the name where it is not called; Top covers the top-level form.
	Span, Top source.Span
	// Operands is empty where the name is not called.
	Operands []parser.Node
}

// Find lists the sites of a file, in no order.
func Find(file *source.File, tree *parser.Tree) (sites []Site) {
	prefixes := importPrefixes(tree)
	for i := range tree.Forms {
		top := &tree.Forms[i]
		eachList(top, func(list *parser.Node) {
			for at := range list.Children {
				n := &list.Children[at]
				operator := withoutPrefix(syntax.Spelling(n), prefixes)
				if operator == "" {
					continue
				}
				site := Site{Power: operators[operator], Name: n.Value.(*datum.Symbol), Operator: operator, Span: span(file, n), Top: span(file, top)}
				if at == 0 && list.Kind == parser.List {
					site.Span, site.Operands = span(file, list), list.Children[1:]
					// Sites are kept for long, and a node would keep much of its tree alive.
					if list.End-list.Start <= shortSite {
						site.Operands = copied(site.Operands)
					}
				}
				sites = append(sites, site)
			}
		})
	}
	return sites
}

const shortSite = 1 << 10

func copied(nodes []parser.Node) []parser.Node {
	nodes = slices.Clone(nodes)
	for i := range nodes {
		nodes[i].Children = copied(nodes[i].Children)
	}
	return nodes
}

// importPrefixes lists the p of each (prefix set p) and #:prefix p.
func importPrefixes(tree *parser.Tree) (prefixes []string) {
	if !strings.Contains(tree.Source, "prefix") {
		return nil
	}
	for i := range tree.Forms {
		eachList(&tree.Forms[i], func(list *parser.Node) {
			items := list.Children
			for at := 1; at < len(items); at++ {
				isModifier := at == 2 && syntax.Spelling(&items[0]) == "prefix"
				isOption := items[at-1].Value == datum.Keyword("prefix")
				if isModifier || isOption {
					prefixes = append(prefixes, tree.Source[items[at].Start:items[at].End])
				}
			}
		})
	}
	return prefixes
}

// withoutPrefix returns the reflective operator that a word spells, or "".
func withoutPrefix(word string, prefixes []string) string {
	if operators[word] != 0 {
		return word
	}
	for _, prefix := range prefixes {
		if rest, ok := strings.CutPrefix(word, prefix); ok && operators[rest] != 0 {
			return rest
		}
	}
	return ""
}

// IsShadowed reports whether the program binds the operator's name itself, as an interpreter does eval.
func (s Site) IsShadowed(program *core.Program) bool {
	return slices.ContainsFunc(program.Bindings, func(b *core.Binding) bool {
		if b.Name != s.Name || b.Kind == core.Free {
			return false
		}
		if b.TopLevel() {
			return b.Unit.Span.Contains(s.Span) || b.Span.File != program.File && b.Span.File == s.Span.File
		}
		return b.Scope.Contains(s.Span) || s.Span.Start == b.Span.Start || s.Span.Start == b.Span.Start-1
	})
}

// Module returns the module that a site opens, or "" where that is computed and may be any.
func (s Site) Module() string {
	if len(s.Operands) == 0 {
		return ""
	}
	operand := &s.Operands[0]
	if isSyntax := s.Operator == "@@" || s.Operator == "with-module" || s.Operator == "select-module"; !isSyntax {
		operand = quoted(operand)
	}
	if operand == nil {
		return ""
	}
	name, _ := expand.LibraryName(operand)
	return name
}

// Member returns the one name that (@@ module name) reaches, and nil for any other site.
func (s Site) Member() *datum.Symbol {
	if s.Operator != "@@" || len(s.Operands) != 2 {
		return nil
	}
	symbol, _ := s.Operands[1].Value.(*datum.Symbol)
	return symbol
}

// IsComputed reports whether a site evaluates something that is not written in it.
func (s Site) IsComputed() bool {
	at := 0
	switch {
	case s.Power&Evaluates == 0:
		return false
	case strings.HasPrefix(s.Operator, "module-"), strings.HasPrefix(s.Operator, "environment-"),
		strings.HasPrefix(s.Operator, "global-"), s.Operator == "nested-ref", s.Operator == "env-ref":
		at = 1 // These take the module first.
	}
	return at >= len(s.Operands) || quoted(&s.Operands[at]) == nil && s.Operands[at].Kind != parser.String
}

// Builds reports whether a site may join its pieces into a name, and returns the part of the name
// that is not written in it: (symbol-append 'get- field) builds get-width of "width".
func (s Site) Builds(name string) (rest string, ok bool) {
	if s.Power&JoinsNames == 0 || len(s.Operands) == 0 {
		return "", false
	}
	prefix, suffix := piece(&s.Operands[0]), piece(&s.Operands[len(s.Operands)-1])
	if template := s.Operands[0].Children; s.Operator == "string->symbol" {
		// (string->symbol (format #f "get-~a" field))
		at := slices.IndexFunc(template, func(n parser.Node) bool { return strings.Contains(piece(&n), "~") })
		if at < 0 {
			return "", prefix == name
		}
		text := piece(&template[at])
		prefix, _, _ = strings.Cut(text, "~")
		suffix = text[min(strings.LastIndex(text, "~")+2, len(text)):]
	}
	rest, starts := strings.CutPrefix(name, prefix)
	rest, ends := strings.CutSuffix(rest, suffix)
	return rest, starts && ends && prefix+suffix != ""
}

// piece returns the text of a string or a quoted symbol.
func piece(n *parser.Node) string {
	if text, ok := n.Value.(string); ok && n.Kind == parser.String {
		return text
	}
	if inner := quoted(n); inner != nil {
		return syntax.Spelling(inner)
	}
	return ""
}

// quoted returns the x of 'x, and nil for any other form.
func quoted(n *parser.Node) *parser.Node {
	if n.Kind != parser.List || len(n.Children) != 2 || syntax.Spelling(&n.Children[0]) != "quote" {
		return nil
	}
	return &n.Children[1]
}

func eachList(root *parser.Node, visit func(*parser.Node)) {
	for stack := []*parser.Node{root}; len(stack) > 0; {
		n := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		visit(n)
		for i := range n.Children {
			if len(n.Children[i].Children) > 0 {
				stack = append(stack, &n.Children[i])
			}
		}
	}
}

func span(file *source.File, n *parser.Node) source.Span {
	return source.Span{File: file, Start: n.Start, End: n.End}
}
