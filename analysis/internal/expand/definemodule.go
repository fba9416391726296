package expand

import (
	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/expand/importset"
	"schemelint/analysis/internal/expand/syntax"
	"schemelint/analysis/internal/library"
	"schemelint/internal/dialect"
	"schemelint/parser"
	"schemelint/parser/datum"
)

// option returns the name of an option written #:name or :name, and "" for anything else.
func option(n *node) string {
	if name := syntax.Spelling(n); len(name) > 1 && name[0] == ':' {
		return name[1:]
	}
	return syntax.Marker(n)
}

// enterModule makes the rest of the file part of the named module, which sees the defaults of the
// system whose define-module takes a name of that shape.
func (x *expander) enterModule(u use, shape dialect.Shape) bool {
	name, ok := LibraryName(&u.args[0])
	if !ok {
		x.misused(u, &u.args[0], "this is not the name of a module")
		x.top.unknown.Any = true
		return false
	}
	if !x.atTopLevel() || len(x.entered) > 0 {
		x.top.unknown.Any = true
		return false
	}
	if declared := x.declared[name]; declared != nil && declared.top != nil && !declared.top.finished {
		x.top = declared.top
		return true
	}
	rest := x.span(u.node)
	rest.End = int32(len(x.file.Text))
	if previous := x.top.unit; previous.Name != "" && previous.Span.File == rest.File {
		previous.Span.End = rest.Start
	}
	x.top = x.newModule(name, &u.args[0], rest)
	owner, _ := dialect.Dialects().ByForm("define-module", shape)
	x.top.imports.Defaults = library.Default(parser.Dialect(owner.ID()))
	return true
}

// defineModule expands Guile's define-module.
func (x *expander) defineModule(_ *body, u use) {
	if !x.enterModule(u, dialect.NoSymbol) {
		return
	}
	top := x.top
	im := importer{x: x, form: u.node, style: core.UseModuleOption}
	for options := u.args[1:]; len(options) > 0; {
		name, taken := option(&options[0]), 2
		switch {
		case name == "pure":
			top.imports.Defaults, taken = nil, 1
		case name == "no-backtrace" || len(options) == 1:
			taken = 1
		case name == "use-module" || name == "use-syntax":
			im.interfaceSpec(&options[1])
		case name == "autoload" && len(options) > 2:
			im.autoload(&options[1], &options[2])
			taken = 3
		case name == "export", name == "export-syntax", name == "re-export", name == "re-export-syntax":
			x.exportForm(nil, use{node: u.node, args: options[1].Children})
		case name == "replace", name == "replace-syntax", name == "re-export-and-replace":
			x.exportReplacing(u, &options[1])
		case name == "":
			x.misused(u, &options[0], "an option must start with a keyword such as #:use-module")
			top.unknown.Any, top.exports.open = true, true
			return
		}
		options = options[taken:]
	}
}

func (x *expander) exportReplacing(u use, names *node) {
	exports := &x.top.exports
	from := len(exports.specs)
	x.exportForm(nil, use{node: u.node, args: names.Children})
	for _, spec := range exports.specs[from:] {
		exports.replace(syntax.Symbol(spec.outer))
	}
}

func (x *expander) useModules(_ *body, u use) {
	syntax.Each(u.args, importer{x: x, form: u.node, style: core.UseModules}.interfaceSpec)
}

// interfaceSpec imports (name ...) or ((name ...) option value ...).
func (im importer) interfaceSpec(n *node) {
	if !im.x.meter.Affords(n) {
		return
	}
	parts, _ := syntax.Split(n)
	if len(parts) == 0 || !syntax.IsPair(&parts[0]) {
		im.add(im.library(n), n)
		return
	}
	set := im.library(&parts[0])
	if set != nil {
		im.moduleOptions(set, parts[1:])
	}
	im.add(set, n)
}

// moduleOptions applies Guile's #:select, #:hide, #:prefix and #:renamer, and Gauche's :only,
// :except, :rename and :prefix.
func (im importer) moduleOptions(set *importset.Set, options []node) {
	var prefix importset.Modifier
	for ; len(options) > 1; options = options[2:] {
		value := &options[1]
		var m importset.Modifier
		switch name := option(&options[0]); name {
		case "select", "only", "rename":
			m = im.selection(set, value.Children, name == "rename")
		case "hide", "except":
			syntax.Each(value.Children, func(id *node) {
				if syntax.IsIdentifier(id) {
					m.Hide(syntax.Symbol(id))
				}
			})
		case "prefix":
			m.Prefix = prefixText(value)
		case "renamer":
			if m.Prefix = renamerPrefix(value); m.Prefix == "" {
				set.Unit, set.Builtin, set.Modifiers, set.Decl.Used = nil, nil, nil, true
				return
			}
		default:
			continue
		}
		// Guile renames last, wherever the option stands.
		if m.Prefix != "" && im.style != core.Use {
			prefix = m
		} else {
			set.Modifiers = append(set.Modifiers, m)
		}
	}
	if prefix.Prefix != "" {
		set.Modifiers = append(set.Modifiers, prefix)
	}
}

// selection reads names, each alone or as (inner . outer) or (inner outer).
func (im importer) selection(set *importset.Set, names []node, renamesOnly bool) importset.Modifier {
	m := importset.Modifier{Exclusive: !renamesOnly}
	syntax.Each(names, func(n *node) {
		switch pair := n.Children; {
		case syntax.IsIdentifier(n):
			im.choose(set, &m, n, n)
		case len(pair) == 2 && syntax.AllIdentifiers(pair):
			im.choose(set, &m, &pair[0], &pair[1])
			m.Hide(syntax.Symbol(&pair[0]))
		}
	})
	return m
}

// renamerPrefix reads (symbol-prefix-proc 'prefix), and returns "" for any other renamer.
func renamerPrefix(n *node) string {
	if syntax.Spelling(syntax.First(n)) != "symbol-prefix-proc" || len(n.Children) != 2 || syntax.Spelling(syntax.First(&n.Children[1])) != "quote" {
		return ""
	}
	quoted := syntax.Plain(&n.Children[1]).Children
	return syntax.Spelling(&quoted[len(quoted)-1])
}

// autoload imports the listed names. Older releases bring in the whole module once one is used.
func (im importer) autoload(module, names *node) {
	set := im.library(module)
	if set != nil {
		set.Decl.Conditional = true
		quiet := im
		quiet.foreign = true
		m := quiet.selection(set, names.Children, false)
		set.Modifiers = append(set.Modifiers, m)
	}
	im.add(set, module)
}

// moduleReference expands (@ (module name) identifier) and @@.
func (x *expander) moduleReference(u use) core.Expr {
	name, ok := LibraryName(&u.args[0])
	id := syntax.Plain(&u.args[len(u.args)-1])
	if !ok || len(u.args) != 2 || id.Kind != parser.Symbol {
		return x.opaque(u.node, "the module is not known")
	}
	if name == x.top.unit.Name {
		m := x.resolveTop(x.top, syntax.Symbol(id))
		return x.refSlab.Add(core.Ref{Place: x.place(u.node), Binding: x.refer(id, m, core.Mentions)})
	}
	if b := x.qualifiedHelper(&u.args[0], name, syntax.Symbol(id), u.form.name == "@@"); b != nil {
		return x.madeRef(u.node, b)
	}
	// The other module's variable is found for navigation only; its value is not followed.
	if x.options.Index {
		if b := x.moduleBinding(name, syntax.Symbol(id), u.form.name == "@@"); b != nil {
			x.record(id, b, core.Reads, nil)
		}
	}
	return &core.Opaque{Place: x.place(u.node), Reason: "it refers into the module " + name}
}

// moduleBinding returns what a name means in another module, or nil.
func (x *expander) moduleBinding(module string, name *datum.Symbol, private bool) *core.Binding {
	set := &importset.Set{Foreign: true, Decl: &core.Import{Library: module}}
	x.findLibrary(set)
	if private && set.Unit != nil && set.Unit.Names != nil {
		return set.Unit.Names.Lookup(name)
	}
	return set.Find(name).Binding
}
