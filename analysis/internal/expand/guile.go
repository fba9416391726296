package expand

import (
	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/library"
	"schemelint/parser"
	"schemelint/parser/datum"
)

// option returns the name of an option written #:name or :name, and "" for anything else.
func option(n *node) string {
	if name := spelling(n); len(name) > 1 && name[0] == ':' {
		return name[1:]
	}
	return marker(n)
}

// enterModule makes the rest of the file part of the named module, which sees the dialect's defaults.
func (x *expander) enterModule(u use, dialect parser.Dialect) bool {
	name, ok := LibraryName(&u.args[0])
	if !ok {
		x.misused(u, &u.args[0], "this is not the name of a module")
		x.top.unseen = true
		return false
	}
	if x.level > 0 || len(x.entered) > 0 {
		x.top.unseen = true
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
	x.top.defaults = library.Default(dialect)
	return true
}

// guileModule expands Guile's define-module.
func (x *expander) guileModule(_ *body, u use) {
	if !x.enterModule(u, parser.Guile) {
		return
	}
	top := x.top
	im := importer{x: x, form: u.node, style: core.UseModuleOption}
	for options := u.args[1:]; len(options) > 0; {
		name, taken := option(&options[0]), 2
		switch {
		case name == "pure":
			top.defaults, taken = nil, 1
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
			top.unseen, top.exports.open = true, true
			return
		}
		options = options[taken:]
	}
}

func (x *expander) exportReplacing(u use, names *node) {
	exports := &x.top.exports
	from := len(exports.specs)
	x.exportForm(nil, use{node: u.node, args: names.Children})
	if exports.replacing == nil {
		exports.replacing = map[*datum.Symbol]bool{}
	}
	for _, spec := range exports.specs[from:] {
		exports.replacing[symbolOf(spec.outer.Value)] = true
	}
}

func (x *expander) useModules(_ *body, u use) {
	each(u.args, importer{x: x, form: u.node, style: core.UseModules}.interfaceSpec)
}

// interfaceSpec imports (name ...) or ((name ...) option value ...).
func (im importer) interfaceSpec(n *node) {
	if !im.x.affords(n) {
		return
	}
	parts, _ := split(n)
	if len(parts) == 0 || !isPair(&parts[0]) {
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
func (im importer) moduleOptions(set *importSet, options []node) {
	var prefix modifier
	for ; len(options) > 1; options = options[2:] {
		value := &options[1]
		var m modifier
		switch name := option(&options[0]); name {
		case "select", "only", "rename":
			m = im.selection(set, value.Children, name == "rename")
		case "hide", "except":
			each(value.Children, func(id *node) {
				if isIdentifier(id) {
					m.hide(id)
				}
			})
		case "prefix":
			m.prefix = prefixText(value)
		case "renamer":
			if m.prefix = renamerPrefix(value); m.prefix == "" {
				set.unit, set.builtin, set.modifiers, set.decl.Used = nil, nil, nil, true
				return
			}
		default:
			continue
		}
		// Guile renames last, wherever the option stands.
		if m.prefix != "" && im.style != core.Use {
			prefix = m
		} else {
			set.modifiers = append(set.modifiers, m)
		}
	}
	if prefix.prefix != "" {
		set.modifiers = append(set.modifiers, prefix)
	}
}

// selection reads names, each alone or as (inner . outer) or (inner outer).
func (im importer) selection(set *importSet, names []node, renamesOnly bool) modifier {
	m := modifier{exclusive: !renamesOnly}
	each(names, func(n *node) {
		switch pair := n.Children; {
		case isIdentifier(n):
			im.choose(set, &m, n, n)
		case len(pair) == 2 && allIdentifiers(pair):
			im.choose(set, &m, &pair[0], &pair[1])
			m.hide(&pair[0])
		}
	})
	return m
}

// renamerPrefix reads (symbol-prefix-proc 'prefix), and returns "" for any other renamer.
func renamerPrefix(n *node) string {
	if spelling(first(n)) != "symbol-prefix-proc" || len(n.Children) != 2 || spelling(first(&n.Children[1])) != "quote" {
		return ""
	}
	quoted := plain(&n.Children[1]).Children
	return spelling(&quoted[len(quoted)-1])
}

// autoload imports the listed names. Older releases bring in the whole module once one is used.
func (im importer) autoload(module, names *node) {
	set := im.library(module)
	if set != nil {
		set.decl.Conditional = true
		quiet := im
		quiet.foreign = true
		m := quiet.selection(set, names.Children, false)
		set.modifiers = append(set.modifiers, m)
	}
	im.add(set, module)
}

// moduleReference expands (@ (module name) identifier) and @@.
func (x *expander) moduleReference(u use) core.Expr {
	name, ok := LibraryName(&u.args[0])
	id := plain(&u.args[len(u.args)-1])
	if !ok || len(u.args) != 2 || id.Kind != parser.Symbol {
		return x.opaque(u.node, "the module is not known")
	}
	if name == x.top.unit.Name {
		m := x.resolveTop(x.top, symbolOf(id.Value))
		return x.refSlab.add(core.Ref{Place: x.place(u.node), Binding: x.refer(id, m, core.Mentions)})
	}
	// The other module's variable is found for navigation only; its value is not followed.
	if x.options.Index {
		if b := x.moduleBinding(name, symbolOf(id.Value), u.form.name == "@@"); b != nil {
			x.record(id, b, core.Reads, nil)
		}
	}
	return &core.Opaque{Place: x.place(u.node), Reason: "it refers into the module " + name}
}

// moduleBinding returns what a name means in another module, or nil.
func (x *expander) moduleBinding(module string, name *datum.Symbol, private bool) *core.Binding {
	set := &importSet{foreign: true, decl: &core.Import{Library: module}}
	x.findLibrary(set)
	if private && set.unit != nil && set.unit.Names != nil {
		return set.unit.Names.Lookup(name)
	}
	return set.find(name, false).binding
}
