package expand

import (
	"fmt"
	"strings"

	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/finding"
	"schemelint/analysis/internal/library"
	"schemelint/internal/diag"
	"schemelint/internal/spell"
	"schemelint/parser"
	"schemelint/parser/datum"
)

// LibraryName returns the canonical name of the library that n names: "(a b)" for (a b), for
// (a b (1 0)) with its version, and for the symbol a.b.
func LibraryName(n *parser.Node) (string, bool) {
	if name := spelling(n); name != "" {
		if number, ok := strings.CutPrefix(name, "srfi-"); ok {
			name = "srfi." + number
		}
		return "(" + strings.ReplaceAll(name, ".", " ") + ")", true
	}
	items, tail := split(n)
	if last := len(items) - 1; last > 0 && items[last].Kind == parser.List {
		items = items[:last]
	}
	if tail != nil || len(items) == 0 {
		return "", false
	}
	var name strings.Builder
	for i := range items {
		name.WriteByte("( "[min(i, 1)])
		switch v := items[i].Value.(type) {
		case int64:
			fmt.Fprint(&name, v)
		case datum.Keyword:
			name.WriteString(":" + string(v))
		default:
			if !isIdentifier(&items[i]) {
				return "", false
			}
			name.WriteString(spelling(&items[i]))
		}
	}
	return name.String() + ")", true
}

// importer reads one import declaration.
type importer struct {
	x     *expander
	form  *node
	style core.ImportStyle
	// foreign means that the declaration is for another implementation.
	foreign bool
}

func (x *expander) importForm(b *body, u use) {
	im := importer{x: x, form: u.node, style: core.ImportSet}
	if x.options.Dialect == parser.Gauche && len(u.args) > 0 && isIdentifier(&u.args[0]) && u.form.name == "import" {
		im.style = core.Use
	}
	from := len(x.top.imports)
	for i := range u.args {
		n := &u.args[i]
		switch {
		case x.importLocalModule(b, n):
		case x.options.Dialect == parser.Gauche && len(n.Children) > 1 && marker(&n.Children[1]) != "":
			x.useForm(b, use{node: n, args: n.Children})
		case u.form.name == "require-extension" && spelling(first(n)) == "srfi":
			each(n.Children[1:], func(number *node) {
				name := makeList(n, []node{n.Children[0], *number}, nil)
				im.importSet(&name)
			})
		default:
			im.importSet(n)
		}
	}
	if u.form.name == "extend" {
		x.top.exports.open = true
		for _, set := range x.top.imports[from:] {
			set.decl.Used = true // by whoever imports this module
			for _, selected := range set.decl.Selected {
				selected.Used = true
			}
		}
	}
}

func (im importer) importSet(n *node) {
	if !im.x.affords(n) {
		return
	}
	set := im.read(n)
	im.add(set, n)
}

func (im importer) add(set *importSet, n *node) {
	x := im.x
	top := x.top
	if set == nil {
		top.unseen = top.unseen || !im.foreign
		return
	}
	set.decl.Span, set.decl.Modifiers = x.span(n), len(set.modifiers)
	top.imports = append(top.imports, set)
	top.generation++
	if im.foreign {
		return
	}
	top.unit.Imports = append(top.unit.Imports, set.decl)
	// A program that imports a base library sees what it imports, and nothing else.
	if top.unit.Script && im.style == core.ImportSet && x.importsReplaceDefaults() && len(top.defined) == 0 && top.hasLanguage() {
		top.defaults, top.unit.Script, top.sealed = nil, false, true
	}
}

// read returns nil for a malformed import set.
func (im importer) read(n *node) *importSet {
	parts, tail := split(n)
	keyword := spelling(first(n))
	if tail != nil || len(parts) < 2 || !isPair(&parts[1]) && (!isIdentifier(&parts[1]) || im.x.portable()) {
		return im.library(n)
	}
	switch keyword {
	case "library":
		return im.library(&parts[1])
	case "for":
		return im.read(&parts[1])
	case "only", "except", "prefix", "add-prefix", "rename", "alias":
	default:
		return im.library(n)
	}
	set := im.read(&parts[1])
	if set == nil || !im.modify(set, keyword, parts[2:]) {
		if set != nil {
			im.malformed(n, keyword+": "+modifierUsage(keyword))
		}
		return nil
	}
	return set
}

func modifierUsage(keyword string) string {
	switch keyword {
	case "only", "except":
		return "the import set must be followed by identifiers"
	case "rename", "alias":
		return "the import set must be followed by lists of an old and a new name"
	}
	return "the import set must be followed by one identifier"
}

func (im importer) malformed(n *node, message string) {
	if !im.foreign && !unreadable(n) {
		im.x.malformed(n, "%s", message)
	}
}

func (im importer) modify(set *importSet, keyword string, operands []node) bool {
	m := modifier{exclusive: keyword == "only"}
	for i := range operands {
		n := &operands[i]
		pair, _ := split(n)
		switch {
		case keyword == "rename" || keyword == "alias":
			if len(pair) != 2 || !allIdentifiers(pair) {
				return false
			}
			im.choose(set, &m, &pair[0], &pair[1])
			if keyword == "rename" {
				m.hide(&pair[0])
			}
		case keyword == "prefix" || keyword == "add-prefix":
			if m.prefix = prefixText(n); m.prefix == "" || len(operands) != 1 {
				return false
			}
		case !isIdentifier(n):
			return false
		case keyword == "only":
			im.choose(set, &m, n, n)
		default:
			im.checkExported(set, n)
			m.hide(n)
		}
	}
	set.modifiers = append(set.modifiers, m)
	return true
}

// prefixText reads a prefix, which CHICKEN's reader takes for a keyword if it ends in a colon.
func prefixText(n *node) string {
	if keyword, ok := n.Value.(datum.Keyword); ok {
		return string(keyword) + ":"
	}
	if text, ok := n.Value.(string); ok {
		return text
	}
	return spelling(n)
}

func (m *modifier) hide(name *node) {
	if m.hidden == nil {
		m.hidden = map[*datum.Symbol]bool{}
	}
	m.hidden[symbolOf(plain(name).Value)] = true
}

// choose makes a modifier offer the set's name inner as outer.
func (im importer) choose(set *importSet, m *modifier, inner, outer *node) {
	x := im.x
	b := im.checkExported(set, inner)
	selected := &core.Selected{Name: symbolOf(plain(outer).Value), Span: x.span(outer), Renamed: inner != outer}
	set.decl.Selected = append(set.decl.Selected, selected)
	if m.listed == nil {
		m.listed = map[*datum.Symbol]choice{}
	}
	if earlier, again := m.listed[selected.Name]; again {
		earlier.selected.Used = true
	}
	m.listed[selected.Name] = choice{symbolOf(plain(inner).Value), selected}
	if b != nil && outer != inner {
		x.record(outer, b, core.ImportsAs, set.decl)
	}
}

// checkExported reports a name that the set, as modified so far, does not have. It returns the
// name's binding if references are wanted.
func (im importer) checkExported(set *importSet, n *node) *core.Binding {
	x := im.x
	symbol := symbolOf(plain(n).Value)
	found := set.find(symbol, false)
	// A project's own copy of a standard library is often a stand-in for systems that lack it.
	standsIn := set.unit != nil && set.builtin != nil && set.builtin.Lookup(symbol.Name()) != nil
	if found.missing() && !im.foreign && !set.opaque() && !standsIn {
		x.notExported(set, n, symbol)
	}
	if !x.options.Index || !found.known() {
		return nil
	}
	b := found.binding
	if b == nil {
		b = x.bindingSlab.add(outerBinding(symbol, found.entry, x.top.unit))
	}
	x.record(n, b, core.Imports, set.decl)
	return b
}

func (x *expander) notExported(set *importSet, n *node, symbol *datum.Symbol) {
	if set.namesake || set.builtin != nil && set.builtin.Open && (set.unit == nil || set.decl.Style == core.Use) {
		return
	}
	// An implementation's own libraries grow from release to release, and two do not check imports.
	standard := x.portable() && (isReport(set.decl.Library) || strings.HasPrefix(set.decl.Library, "(srfi "))
	doubt := set.rivals || x.options.Dialect == parser.Gauche || x.options.Dialect == parser.Chibi || set.unit == nil && !standard
	d := finding.Finding{
		Rule: finding.BadImport, Certainty: finding.ProvedUnless(doubt, finding.UnlessDefinedElsewhere), Span: x.span(n),
		Message: fmt.Sprintf("%s does not export %s", set.decl.Library, symbol.Name()),
	}
	if len(set.modifiers) > 0 {
		d.Message = fmt.Sprintf("this import set has no %s", symbol.Name())
	}
	candidates := func(yield func(string) bool) {
		set.names(func(name *datum.Symbol) bool { return yield(name.Name()) })
	}
	if near, ok := spell.Nearest(symbol.Name(), candidates); ok {
		d.Help = "did you mean " + near + "?"
		if !generated(n) {
			d.Fixes = []diag.Fix{{Title: "Change to " + near, Edits: []diag.Edit{{Span: d.Span, NewText: near}}}}
		}
	} else if homes := library.Exporters(symbol.Name(), x.options.Dialect); len(homes) > 0 && len(set.modifiers) == 0 {
		d.Help = fmt.Sprintf("%s exports it", homes[0])
	}
	x.report(d)
}

// library starts an import set with the library that n names.
func (im importer) library(n *node) *importSet {
	x := im.x
	name, ok := LibraryName(n)
	if !ok || isIdentifier(n) && x.options.Dialect == parser.R7RS {
		im.malformed(n, "a library name must be a list of identifiers and unsigned integers")
		return nil
	}
	set := &importSet{foreign: im.foreign, runs: x.options.Run, decl: &core.Import{
		Library: name, Style: im.style, NameSpan: x.span(n), Form: x.span(im.form),
		Conditional: x.conditions > 0 || generated(n) || generated(im.form) || x.level > 0,
	}}
	x.findLibrary(set)
	return set
}

// findLibrary resolves an import set's library.
func (x *expander) findLibrary(set *importSet) {
	decl := set.decl
	set.builtin = library.Find(decl.Library, x.options.Dialect)
	// To R6RS code under Racket, (scheme base) is Racket's own language.
	set.namesake = x.options.Dialect == parser.R6RS && decl.Library == "(scheme base)"
	var found Found
	if set.builtin == nil || !IsReserved(decl.Library) {
		found = x.userLibrary(decl.Library)
	}
	set.unit, set.rivals, set.reexports = found.Unit, found.Rivals, reexports(found)
	if set.unit != nil && !set.foreign {
		x.exportsSoFar(set.unit)
	}
	decl.Unit, decl.Builtin, decl.Cyclic = set.unit, set.unit == nil && set.builtin != nil, found.Cyclic
	// Guile's and Gauche's modules may refer to each other.
	if found.Cycle != nil && !set.foreign && set.builtin == nil && decl.Style == core.ImportSet && x.top.sealed && x.level == 0 && x.options.Dialect != parser.Guile {
		x.report(finding.Finding{
			Rule: finding.ImportCycle, Certainty: finding.ProvedUnless(decl.Conditional || found.Rivals, finding.UnlessDefinedElsewhere), Span: decl.NameSpan,
			Message: "libraries import each other: " + cycleText(x.top.unit.Name, decl.Library, found.Cycle),
			Help:    "move what they share into a library of its own",
		})
	}
}

func cycleText(importer, imported string, cycle []string) string {
	path := []string{importer, imported}
	for _, name := range cycle {
		if name != importer && name != imported {
			path = append(path, name)
		}
	}
	if imported != importer {
		path = append(path, importer)
	}
	return strings.Join(path, " -> ")
}

// IsReserved reports whether a built-in library is used even where the workspace has its source.
func IsReserved(name string) bool {
	if rest, ok := strings.CutPrefix(name, "(scheme "); ok {
		switch strings.TrimSuffix(rest, ")") {
		case "base", "case-lambda", "char", "complex", "cxr", "eval", "file", "inexact", "lazy", "load",
			"process-context", "read", "repl", "time", "write", "r5rs":
			return true
		}
		return false
	}
	for _, prefix := range [...]string{"(rnrs", "(srfi 274", "(srfi :274", "(guile)", "(chezscheme)", "(scheme)", "(chibi)"} {
		if strings.HasPrefix(name, prefix) {
			return true
		}
	}
	return false
}
