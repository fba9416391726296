package expand

import (
	"fmt"
	"slices"
	"strings"

	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/expand/importset"
	"schemelint/analysis/internal/expand/syntax"
	"schemelint/analysis/internal/finding"
	"schemelint/analysis/internal/library"
	"schemelint/internal/diag"
	"schemelint/internal/dialect"
	"schemelint/internal/spell"
	"schemelint/parser"
	"schemelint/parser/datum"
)

// LibraryName returns the canonical name of the library that n names: "(a b)" for (a b), for
// (a b (1 0)) with its version, and for the symbol a.b.
func LibraryName(n *parser.Node) (string, bool) {
	if name := syntax.Spelling(n); name != "" {
		if number, ok := strings.CutPrefix(name, "srfi-"); ok {
			name = "srfi." + number
		}
		return "(" + strings.ReplaceAll(name, ".", " ") + ")", true
	}
	items, tail := syntax.Split(n)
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
			if !syntax.IsIdentifier(&items[i]) {
				return "", false
			}
			name.WriteString(syntax.Spelling(&items[i]))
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
	if x.traits.ImportIsUse && len(u.args) > 0 && syntax.IsIdentifier(&u.args[0]) && u.form.name == "import" {
		im.style = core.Use
	}
	from := len(x.top.imports.Sets)
	for i := range u.args {
		n := &u.args[i]
		switch {
		case x.importLocalModule(b, n):
		case x.traits.ImportIsUse && len(n.Children) > 1 && syntax.Marker(&n.Children[1]) != "":
			x.useForm(b, use{node: n, args: n.Children})
		case u.form.name == "require-extension" && syntax.Spelling(syntax.First(n)) == "srfi":
			syntax.Each(n.Children[1:], func(number *node) {
				name := syntax.MakeList(n, []node{n.Children[0], *number}, nil)
				im.importSet(&name)
			})
		default:
			im.importSet(n)
		}
	}
	if u.form.name == "extend" {
		x.top.exports.open = x.top.exports.open || len(x.top.imports.Sets)-from < len(u.args)
		for _, set := range x.top.imports.Sets[from:] {
			x.passOn(set)
			set.Decl.Used = true // by whoever imports this module
			set.Inherits = x.traits.ImportIsUse && set.Unit != nil && set.Unit.Program != x.program
			for _, selected := range set.Decl.Selected {
				selected.Used = true
			}
		}
	}
}

func (im importer) importSet(n *node) {
	if !im.x.meter.Affords(n) {
		return
	}
	set := im.read(n)
	im.add(set, n)
}

func (im importer) add(set *importset.Set, n *node) {
	x := im.x
	top := x.top
	if set == nil {
		top.unknown.Any = top.unknown.Any || !im.foreign
		return
	}
	set.Decl.Span, set.Decl.Modifiers = x.span(n), len(set.Modifiers)
	set.Decl.TakesNothing = len(set.Decl.Selected) == 0 && slices.ContainsFunc(set.Modifiers, func(m importset.Modifier) bool { return m.Exclusive })
	top.imports.Sets = append(top.imports.Sets, set)
	top.generation++
	if im.foreign {
		return
	}
	top.unit.Imports = append(top.unit.Imports, set.Decl)
	// A program that imports a base library sees what it imports, and nothing else.
	if top.unit.Script && im.style == core.ImportSet && x.traits.ImportsReplaceDefaults && len(top.defined) == 0 && top.imports.HasLanguage() {
		top.imports.Defaults, top.unit.Script, top.sealed = nil, false, true
	}
}

// read returns nil for a malformed import set.
func (im importer) read(n *node) *importset.Set {
	parts, tail := syntax.Split(n)
	keyword := syntax.Spelling(syntax.First(n))
	if tail != nil || len(parts) < 2 {
		return im.library(n)
	}
	// In the reports (only a b) is the name of a library. Elsewhere a is the library.
	bareName := syntax.IsIdentifier(&parts[1]) && !im.x.profile.Portable
	if !syntax.IsPair(&parts[1]) && !bareName {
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
	if !im.foreign && !syntax.Unreadable(n) {
		im.x.malformed(n, "%s", message)
	}
}

func (im importer) modify(set *importset.Set, keyword string, operands []node) bool {
	m := importset.Modifier{Exclusive: keyword == "only"}
	for i := range operands {
		n := &operands[i]
		pair, _ := syntax.Split(n)
		switch {
		case keyword == "rename" || keyword == "alias":
			if len(pair) != 2 || !syntax.AllIdentifiers(pair) {
				return false
			}
			im.choose(set, &m, &pair[0], &pair[1])
			if keyword == "rename" {
				m.Hide(syntax.Symbol(&pair[0]))
			}
		case keyword == "prefix" || keyword == "add-prefix":
			if m.Prefix = prefixText(n); m.Prefix == "" || len(operands) != 1 {
				return false
			}
		case !syntax.IsIdentifier(n):
			return false
		case keyword == "only":
			im.choose(set, &m, n, n)
		default:
			im.checkExported(set, n)
			m.Hide(syntax.Symbol(n))
		}
	}
	set.Modifiers = append(set.Modifiers, m)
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
	return syntax.Spelling(n)
}

// choose makes a modifier offer the set's name inner as outer.
func (im importer) choose(set *importset.Set, m *importset.Modifier, inner, outer *node) {
	x := im.x
	b := im.checkExported(set, inner)
	selected := &core.Selected{Name: syntax.Symbol(outer), Span: x.span(outer), Renamed: inner != outer}
	set.Decl.Selected = append(set.Decl.Selected, selected)
	m.Offer(syntax.Symbol(inner), selected)
	if b != nil && outer != inner {
		x.record(outer, b, core.ImportsAs, set.Decl)
	}
}

// checkExported reports a name that the set, as modified so far, does not have. It returns the
// name's binding if references are wanted.
func (im importer) checkExported(set *importset.Set, n *node) *core.Binding {
	x := im.x
	symbol := syntax.Symbol(n)
	found := set.Find(symbol)
	// A project's own copy of a standard library is often a stand-in for systems that lack it.
	standsIn := set.Unit != nil && set.Builtin != nil && set.Builtin.Lookup(symbol.Name()) != nil
	if found.Missing() && !im.foreign && !set.Opaque() && !standsIn {
		x.notExported(set, n, symbol)
	}
	if !x.options.Index || !found.Known() {
		return nil
	}
	b := found.Binding
	if b == nil {
		b = x.bindingSlab.Add(outerBinding(symbol, found.Entry, x.top.unit))
	}
	x.record(n, b, core.Imports, set.Decl)
	return b
}

func (x *expander) notExported(set *importset.Set, n *node, symbol *datum.Symbol) {
	tableIsPartial := set.Builtin != nil && set.Builtin.Open && (set.Unit == nil || set.Decl.Style == core.Use)
	near, isNear := spell.Nearest(symbol.Name(), set.Names)
	isSlip := isNear && spell.EditBetween(symbol.Name(), near) > spell.Replaced && !library.IsKnown(symbol.Name())
	if set.Namesake || (tableIsPartial && !isSlip) {
		return
	}
	// An implementation's own libraries grow from release to release, and some systems do not check imports.
	standard := x.profile.Portable && (importset.IsReport(set.Decl.Library) || strings.HasPrefix(set.Decl.Library, "(srfi "))
	mayHaveGrown := set.Unit == nil && !standard
	mayPass := set.Rivals || x.traits.UncheckedImports || mayHaveGrown
	d := finding.Finding{
		Rule: finding.BadImport, Certainty: finding.ProvedUnless(mayPass, finding.UnlessDefinedElsewhere), Span: x.span(n),
		Message: fmt.Sprintf("%s does not export %s", set.Decl.Library, symbol.Name()),
	}
	if len(set.Modifiers) > 0 {
		d.Message = fmt.Sprintf("this import set has no %s", symbol.Name())
	}
	if isNear {
		d.Help = "did you mean " + near + "?"
		if !syntax.Generated(n) {
			d.Fixes = []diag.Fix{{Title: "Change to " + near, Edits: []diag.Edit{{Span: d.Span, NewText: near}}}}
		}
	} else if homes := library.Exporters(symbol.Name(), x.options.Dialect); len(homes) > 0 && len(set.Modifiers) == 0 {
		d.Help = fmt.Sprintf("%s exports it", homes[0])
	} else if mayHaveGrown && set.Decl.Library == x.profile.Libraries.Core {
		d.Certainty, d.Help = finding.Advisory, "a later release may have it"
	}
	x.report(d)
}

// library starts an import set with the library that n names.
func (im importer) library(n *node) *importset.Set {
	x := im.x
	name, ok := LibraryName(n)
	needsList := syntax.IsIdentifier(n) && x.options.Dialect == parser.R7RS
	if !ok || needsList {
		im.malformed(n, "a library name must be a list of identifiers and unsigned integers")
		return nil
	}
	set := &importset.Set{Foreign: im.foreign, Decl: &core.Import{
		Library: name, Style: im.style, NameSpan: x.span(n), Form: x.span(im.form),
		Conditional: x.conditions > 0 || syntax.Generated(n) || syntax.Generated(im.form) || !x.atTopLevel(),
	}}
	x.findLibrary(set)
	return set
}

// findLibrary resolves an import set's library.
func (x *expander) findLibrary(set *importset.Set) {
	decl := set.Decl
	set.Builtin = library.Find(decl.Library, x.options.Dialect)
	// To R6RS code under Racket, (scheme base) is Racket's own language.
	set.Namesake = x.options.Dialect == parser.R6RS && decl.Library == "(scheme base)"
	if !x.options.Run {
		set.TableWins = tableKnowsBetter
	}
	var found Found
	if set.Builtin == nil || !dialect.IsReserved(decl.Library) {
		found = x.userLibrary(decl.Library)
	}
	set.Unit, set.Rivals, set.Reexports = found.Unit, found.Rivals, reexports(found)
	if base := dialect.BaseOf(decl.Library); base != "" && set.Unresolved() {
		set.Includes = library.Find(base, x.options.Dialect)
	}
	if set.Unit != nil && !set.Foreign {
		x.exportsSoFar(set.Unit)
	}
	decl.Unit, decl.Builtin, decl.Cyclic = set.Unit, set.Unit == nil && set.Builtin != nil, found.Cyclic
	// Guile's and Gauche's modules may refer to each other.
	if found.Cycle != nil && !set.Foreign && set.Builtin == nil && decl.Style == core.ImportSet && x.top.sealed && x.atTopLevel() && !x.traits.FirstClassModules {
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

// tableKnowsBetter reports whether a built-in keyword should stand for its source in the workspace:
// where that is procedural, leads into an implementation's internals, or the expander has the
// form itself, as it has match.
func tableKnowsBetter(l *library.Library, entry *library.Entry, b *core.Binding) bool {
	known := builtinSyntax(entry.Form)
	_, native := known.(*form)
	internal := known != nil && l.Release != ""
	// The source of (chibi test)'s test-error only installs a handler, as that of its other tests does.
	expectsFailure := strings.Contains(library.Macro(entry.Form), "(%expect-error ")
	return b.Kind == core.Macro && (native || internal || expectsFailure || (known != nil && IsProcedural(b)))
}
