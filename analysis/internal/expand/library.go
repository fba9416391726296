package expand

import (
	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/expand/syntax"
	"schemelint/internal/source"
	"schemelint/parser"
)

// declaredLibrary is a library or module of the file being expanded.
type declaredLibrary struct {
	// form is the declaration, while it has not been reached.
	form *node
	top  *topLevel
}

// headerForm returns the Form of a keyword that starts a unit or its imports, and so can be
// used before anything is imported. It returns "" for any other name.
func (x *expander) headerForm(name string) string {
	switch name {
	case "import", "cond-expand", "define-library", "library":
		// A file that is meant to be loaded, too, has its own import.
		isIncludedImport := name == "import" && len(x.including) > 0
		if x.top.unit.Name == "" || x.traits.BareModules || isIncludedImport {
			return name
		}
	case "use-modules", "define-module":
		if x.top.unit.Script {
			return name
		}
	case "module", "export", "include", "begin":
		if x.traits.BareModules {
			return name
		}
	case "import-for-syntax", "import-syntax", "import-syntax-for-syntax":
		if x.traits.BareModules {
			return "import"
		}
	case "reexport":
		if x.traits.BareModules {
			return "extend"
		}
	}
	return ""
}

// findLibraries notes the libraries at the top of the file, which may import each other in any order.
func (x *expander) findLibraries(forms []node) {
	for i := range forms {
		n := &forms[i]
		if keyword := syntax.Spelling(syntax.First(n)); (keyword == "define-library" || keyword == "library") && n.Kind == parser.List && len(n.Children) > 1 {
			if name, ok := LibraryName(&n.Children[1]); ok && x.declared[name] == nil {
				x.declared[name] = &declaredLibrary{form: n}
			}
		}
	}
}

// userLibrary finds a library in this file or through the host.
func (x *expander) userLibrary(name string) Found {
	declared := x.declared[name]
	switch {
	case declared == nil && x.options.Host != nil:
		found := x.options.Host.Library(name)
		if found.Imported != nil {
			x.outlines = found.Imported
		}
		return found
	case declared == nil:
		return Found{}
	case declared.top == nil:
		file := x.file
		x.file = x.program.File
		f := builtinSyntax(syntax.Spelling(syntax.First(declared.form))).(*form)
		x.expandLibrary(use{node: declared.form, args: declared.form.Children[1:], form: f}, name)
		x.file = file
	}
	for i, open := range x.entered {
		if open == declared.top {
			var cycle []string
			for _, top := range x.entered[i:] {
				cycle = append(cycle, top.unit.Name)
			}
			return Found{Cyclic: true, Cycle: cycle}
		}
	}
	if declared.top == x.top {
		return Found{Cyclic: true, Cycle: []string{name}}
	}
	return Found{Unit: declared.top.unit}
}

// newModule starts a unit whose declaration is form.
func (x *expander) newModule(name string, nameNode *node, span source.Span) *topLevel {
	top := x.newTopLevel(name, span)
	top.unit.NameSpan = x.span(nameNode)
	declared := x.declared[name]
	if declared == nil {
		declared = &declaredLibrary{}
		x.declared[name] = declared
	}
	declared.top = top
	return top
}

// within expands a whole unit, apart from whatever is being expanded now.
func (x *expander) within(top *topLevel, scan func()) {
	outer, conditions := x.surroundings, x.conditions
	x.surroundings, x.conditions = surroundings{top: top}, 0
	x.entered = append(x.entered, top)
	scan()
	x.finish(top)
	x.entered = x.entered[:len(x.entered)-1]
	x.surroundings, x.conditions = outer, conditions
}

func (x *expander) defineLibrary(b *body, u use) {
	name, ok := LibraryName(&u.args[0])
	if !ok || syntax.IsIdentifier(&u.args[0]) {
		x.misused(u, &u.args[0], "the name must be a list of identifiers and unsigned integers")
		name = "(unnamed library)"
	}
	if declared := x.declared[name]; declared != nil && declared.form == u.node && declared.top != nil {
		return // an earlier library imported it
	}
	if b.top == nil {
		x.postpone(b, u.node, func() core.Expr { return x.opaque(u.node, "a library stands inside an expression") })
		return
	}
	x.expandLibrary(u, name)
}

func (x *expander) expandLibrary(u use, name string) {
	if !x.meter.Enter(1) {
		x.tooDeep(u.node)
		return
	}
	top := x.newModule(name, &u.args[0], x.span(u.node))
	top.sealed = true
	x.within(top, func() {
		if u.form.name == "library" {
			x.r6rsLibrary(u)
			return
		}
		// Imports hold for the whole library, wherever they stand.
		var code []item
		syntax.Each(u.args[1:], func(n *node) { x.libraryDeclaration(n, &code) })
		file, including := x.file, x.including
		for _, it := range code {
			x.file, x.including = it.file, it.including
			it.expand()
		}
		x.file, x.including = file, including
	})
	x.meter.Leave(1)
}

func (x *expander) r6rsLibrary(u use) {
	forms := u.args[1:]
	for len(forms) > 0 && (syntax.Spelling(syntax.First(&forms[0])) == "export" || syntax.Spelling(syntax.First(&forms[0])) == "import") {
		x.libraryDeclaration(&forms[0], nil)
		forms = forms[1:]
	}
	if len(x.top.imports.Sets) == 0 && len(forms) > 0 && !x.top.unknown.Any {
		x.misused(use{node: u.node}, &forms[0], "the name must be followed by (export ...) and (import ...)")
		x.top.unknown.Any = true
	}
	syntax.Each(forms, func(n *node) { x.scan(&x.top.body, n) })
}

// libraryDeclaration reads one declaration of a library, and adds the scanning of any code to code.
func (x *expander) libraryDeclaration(n *node, code *[]item) {
	top := x.top
	keyword := syntax.Spelling(syntax.First(n))
	if !x.meter.Affords(n) || !x.meter.Enter(1) {
		return
	}
	defer x.meter.Leave(1)
	declaration := func(n *node) { x.libraryDeclaration(n, code) }
	switch keyword {
	case "export", "import", "export-all", "begin", "include", "include-ci", "cond-expand", "include-library-declarations":
	default:
		x.unknownDeclaration(n, keyword)
		return
	}
	f, _ := builtinSyntax(keyword).(*form)
	if f == nil {
		f = builtinSyntax("include").(*form)
	}
	u, ok := x.operands(n, f)
	switch {
	case !ok:
		top.unknown.Any, top.exports.open, top.unit.Incomplete = true, true, true
	case keyword == "cond-expand":
		x.condExpandContents(u, declaration)
	case keyword == "include-library-declarations":
		missing := top.missingFiles
		x.includeContents(u, declaration)
		top.exports.open = top.exports.open || top.missingFiles > missing
	case f.expr == nil:
		f.declare(x, &top.body, u)
	default:
		conditions := x.conditions
		*code = append(*code, x.item(n, func() core.Expr {
			x.conditions += conditions
			f.declare(x, &top.body, u)
			x.conditions -= conditions
			return nil
		}))
	}
}

// unknownDeclaration handles what R7RS does not allow in a library. Implementations add their own.
func (x *expander) unknownDeclaration(n *node, keyword string) {
	top := x.top
	top.unknown.Any, top.unit.Incomplete = true, true
	if syntax.Unreadable(n) && !syntax.IsPair(n) {
		return
	}
	if keyword == "alias-for" || keyword == "extend" {
		top.exports.open = true
	}
	if x.profile.Portable && x.conditions == 0 && (keyword == "" || looksLikeDefinition(keyword)) {
		x.reportBadForm(findingWithHelp(x.span(n),
			"define-library: a declaration must be export, import, begin, include or cond-expand", "wrap the library's code in (begin ...)"))
	}
}
