package ide

import (
	"cmp"
	"slices"
	"strings"

	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/expand"
	"schemelint/analysis/internal/ide/locate"
	"schemelint/analysis/internal/library"
	"schemelint/internal/diag"
	"schemelint/parser"
	"schemelint/parser/datum"
)

func isImport(n *parser.Node) bool {
	return locate.Head(n) == "import" || locate.Head(n) == "use-modules"
}

func isModifier(n *parser.Node) bool {
	switch locate.Head(n) {
	case "only", "except", "prefix", "rename", "for":
		return true
	}
	return false
}

// follows reports whether the element of a list before offset is the given keyword.
func follows(list *parser.Node, offset int32, keyword datum.Keyword) bool {
	at := locate.LastFrom(list.Children, offset-1)
	return at >= 0 && list.Children[at].Value == keyword
}

// importSets returns the lists around the cursor that are part of an import set, and whether the
// cursor is in an import at all.
func (c *completer) importSets(around []*parser.Node) ([]*parser.Node, bool) {
	for i, n := range around {
		inner := c.word.Start
		if i+1 < len(around) {
			inner = around[i+1].Start
		}
		isOption := locate.Head(n) == "define-module" && (follows(n, inner, "use-module") || follows(n, inner, "autoload"))
		if isOption || (isImport(n) && inner > n.Children[0].End) {
			return around[i+1:], true
		}
	}
	return nil, false
}

// inImport completes a library's name or one of its exports, and reports whether that is wanted.
func (c *completer) inImport(around []*parser.Node) ([]Completion, bool) {
	sets, ok := c.importSets(around)
	if !ok {
		return nil, false
	}
	for i, set := range sets {
		inner := c.word.Start
		if i+1 < len(sets) {
			inner = sets[i+1].Start
		}
		switch {
		case isModifier(set) && len(set.Children) > 1 && inner > set.Children[1].Start && inner >= set.Children[1].End:
			if locate.Head(set) != "prefix" && locate.Head(set) != "for" {
				c.offerExports(&set.Children[1])
			}
			return c.completions(), true
		case follows(set, inner, "select") || follows(set, inner, "hide"):
			c.offerExports(&set.Children[0])
			return c.completions(), true
		}
	}
	if len(sets) == 0 || isModifier(sets[len(sets)-1]) && c.word.Start > sets[len(sets)-1].Children[0].End {
		return c.libraryNames(c.typed, func(name string) diag.Edit { return diag.Edit{Span: c.word, NewText: name} }), true
	}
	return c.inLibraryName(sets[len(sets)-1]), true
}

// inLibraryName replaces all that stands between the parentheses.
func (c *completer) inLibraryName(list *parser.Node) []Completion {
	inside := c.span(list.Start+1, c.word.End)
	if !locate.HasParentheses(list) || inside.Start > c.word.Start {
		return nil
	}
	if !locate.IsUnclosed(list) {
		inside.End = max(inside.End, list.End-1)
	}
	if strings.ContainsAny(inside.Text(), "\r\n()") {
		return nil
	}
	typed := strings.TrimLeft(c.file.Text[inside.Start:c.word.Start], " ") + c.typed
	return c.libraryNames(typed, func(name string) diag.Edit { return diag.Edit{Span: inside, NewText: name[1 : len(name)-1]} })
}

func (c *completer) libraryNames(typed string, edit func(name string) diag.Edit) []Completion {
	own, _ := c.snapshot.Libraries(c.ctx, c.file.Path)
	dialect, itself := c.tree.Dialect, ""
	if c.unit != nil {
		dialect, itself = c.unit.Dialect, c.unit.Name
	}
	var found []candidate
	for i, name := range slices.Concat(own, offeredLibraries(dialect)) {
		if g := gradeOf(strings.TrimSuffix(strings.TrimPrefix(name, "("), ")"), typed); g != noMatch && name != itself && !c.offered[name] && strings.HasPrefix(name, "(") {
			c.offered[name] = true
			found = append(found, candidate{name: name, grade: g, order: int32(i)})
		}
	}
	slices.SortFunc(found, func(a, b candidate) int { return cmp.Or(cmp.Compare(a.grade, b.grade), cmp.Compare(a.order, b.order)) })
	completions := make([]Completion, min(len(found), maxCompletions))
	for i := range completions {
		completions[i] = Completion{Label: found[i].name, Kind: KindLibrary, Edit: edit(found[i].name)}
	}
	return completions
}

// offerExports offers the names of an import set, where its modifiers leave them as they are.
func (c *completer) offerExports(set *parser.Node) {
	for (locate.Head(set) == "only" || locate.Head(set) == "except") && len(set.Children) > 1 {
		set = &set.Children[1]
	}
	name, ok := expand.LibraryName(set)
	if !ok {
		return
	}
	unit, _ := c.snapshot.Library(c.ctx, c.file.Path, name)
	for _, export := range c.exportsOf(name, unit) {
		c.offer(export)
	}
}

// exportsOf lists the exports of the user's unit, or without one, of the built-in library.
func (d *document) exportsOf(name string, unit *core.Unit) []candidate {
	var exports []candidate
	if unit != nil {
		for symbol, b := range unit.Exports {
			exports = append(exports, candidate{name: symbol.Name(), binding: b})
		}
	} else if builtin := library.Find(name, d.tree.Dialect); builtin != nil {
		for export, entry := range builtin.All() {
			exports = append(exports, candidate{name: export, entry: entry})
		}
	}
	return exports
}
