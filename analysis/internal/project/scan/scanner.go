package scan

import (
	"slices"
	"strings"

	"schemelint/analysis/internal/expand"
	"schemelint/internal/dialect"
	"schemelint/internal/paths"
	"schemelint/parser"
	"schemelint/parser/datum"
)

// scanner walks every form of a tree. The parser bounds its depth.
type scanner struct {
	Header
	signs signs
	// definitions are the forms that may define a global.
	definitions                   []*parser.Node
	importsBase, runs, hasLibrary bool
}

// place is a Position, and whether a definition there would be a global.
type place struct {
	Position
	global bool
}

func (p place) uncertain() place {
	p.Certain = false
	return p
}

// Tree scans a file.
func Tree(path string, preview *Preview, tree *parser.Tree) Header {
	s := &scanner{}
	for i := range tree.Forms {
		s.topLevel(&tree.Forms[i], true)
	}
	s.Dialect, s.Suggested, s.System = s.signs.conclude(path, preview, tree, func() globals { return globalsOf(s.definitions) })
	s.OwnLanguage = s.signs.system.ownLanguage
	isProgram := s.importsBase && s.runs
	s.Standalone = s.hasLibrary || isProgram
	// What a module loads runs in that module, and sees its names as a script sees another's.
	if len(s.Libraries) == 0 || slices.ContainsFunc(s.Inclusions, func(i Inclusion) bool { return i.Kind == Loaded }) {
		s.Globals = globalsOf(s.definitions)
	}
	s.Hosts, s.ByStem = s.hosts(tree), make(map[string][]Inclusion, len(s.Inclusions))
	for _, inclusion := range s.Inclusions {
		stem := paths.Stem(inclusion.Name)
		s.ByStem[stem] = append(s.ByStem[stem], inclusion)
	}
	return s.Header
}

// topLevel scans a form in a place where a library may be declared.
func (s *scanner) topLevel(form *parser.Node, certain bool) {
	switch operator := Operator(form); operator {
	case "cond-expand":
		s.signs.releases(form.Children[1:])
		for _, clause := range form.Children[1:] {
			for i := range clause.Children {
				if i == 0 {
					s.form(&clause.Children[0], place{Position: Position{Library: s.Module}}) // It may ask whether a library exists.
				} else {
					s.topLevel(&clause.Children[i], false)
				}
			}
		}
		return
	case "begin":
		for i := range form.Children {
			s.topLevel(&form.Children[i], certain)
		}
		return
	case "import", "export", "include", "include-ci", "include-library-declarations":
	default:
		if !declaresLibrary(operator) {
			s.runs = s.runs || (form.Kind != parser.Symbol && !mayDefine(operator))
		} else if s.declaration(form, certain) {
			return
		}
	}
	s.form(form, place{Position{s.Module, certain}, true})
}

// declaration scans a form that declares a library, and reports whether it is one.
func (s *scanner) declaration(form *parser.Node, certain bool) bool {
	if len(form.Children) < 2 {
		return false
	}
	name, ok := expand.LibraryName(&form.Children[1])
	if !ok {
		return false
	}
	operator, at := Operator(form), place{Position{name, certain}, true}
	if operator == "module" && s.signs.system.module(form.Children[1:], certain) {
		return false
	}
	// A module form may stand in another file's code, as the others cannot.
	s.Libraries, s.hasLibrary = append(s.Libraries, name), s.hasLibrary || operator != "module"
	if operator == "define-module" {
		s.Module = name
		s.moduleOptions(form.Children[2:], at)
	}
	if certain {
		s.signs.declaration(operator, name, &form.Children[1])
	}
	s.forms(form.Children[2:], s.noteDefinition(operator, form, at))
	return true
}

// moduleOptions scans the keywords of a define-module, such as #:use-module.
func (s *scanner) moduleOptions(options []parser.Node, at place) {
	for i := 0; i+1 < len(options); i++ {
		if options[i].Kind != parser.Atom && options[i].Kind != parser.Symbol {
			continue
		}
		switch strings.Trim(datum.Text(options[i].Value), "#:") {
		case "use-module", "use-syntax":
			s.moduleSpec(&options[i+1], at)
		case "autoload":
			s.moduleSpec(&options[i+1], at.uncertain())
		}
	}
}

func (s *scanner) forms(forms []parser.Node, at place) {
	for i := range forms {
		if len(forms[i].Children) > 0 {
			s.form(&forms[i], at)
		}
	}
}

func (s *scanner) form(form *parser.Node, at place) {
	operator := Operator(form)
	at = s.noteDefinition(operator, form, at)
	switch operator {
	case "quote":
	case "begin":
		s.forms(form.Children, at)
	case "import", "import-for-syntax", "reexport", "require-extension", "use", "extend", "use-modules":
		s.importForm(operator, form.Children[1:], at)
	case "@", "@@", "with-module", "select-module", "library", "autoload":
		if operator == "select-module" && at.Certain {
			s.signs.form(operator, form.Children[1:])
		}
		if len(form.Children) > 1 {
			s.imported(&form.Children[1], at.uncertain())
		}
		s.forms(form.Children, at.uncertain())
	case "resolve-interface":
		if len(form.Children) == 2 && Operator(&form.Children[1]) == "quote" && len(form.Children[1].Children) == 2 {
			s.imported(&form.Children[1].Children[1], at.uncertain())
		}
	case "re-export-modules": // the usual name of a macro for that
		s.importForm("use-modules", form.Children[1:], at.uncertain())
	case "cond-expand":
		s.forms(form.Children, at.uncertain())
	case "declare":
		if at.Certain {
			s.signs.declarations(form.Children[1:])
		}
	default:
		if kind := inclusionKindOf(operator); kind != noInclusion {
			s.inclusion(kind, form, at.Position)
		}
		if takesDefaults(operator) && len(form.Children) > 1 {
			s.BareDefaults = s.BareDefaults || hasBareDefault(form.Children[1].Children)
		}
		if at.Certain {
			s.signs.operator(operator)
			s.signs.system.form(operator, form)
		}
		s.forms(form.Children, at.uncertain())
	}
}

// noteDefinition keeps a form that may define a global, and returns the place of its operands.
func (s *scanner) noteDefinition(operator string, form *parser.Node, at place) place {
	switch {
	case !at.global || len(form.Children) < 2:
	case mayDefine(operator):
		s.definitions, at.global = append(s.definitions, form), false
	case hasOwnScope(operator):
		at.global = false
	}
	return at
}

func (s *scanner) importForm(operator string, sets []parser.Node, at place) {
	if at.Certain && len(sets) > 0 {
		s.signs.form(operator, sets)
	}
	from := len(s.Imports)
	for i := range sets {
		if operator == "use-modules" {
			s.moduleSpec(&sets[i], at)
		} else {
			s.imported(innermostSet(&sets[i]), at)
		}
	}
	for i := from; i < len(s.Imports); i++ {
		s.Imports[i].Inherits = operator == "extend"
	}
}

// moduleSpec scans (a b) or ((a b) #:select ...).
func (s *scanner) moduleSpec(spec *parser.Node, at place) {
	if len(spec.Children) > 0 && spec.Children[0].Kind == parser.List {
		spec = &spec.Children[0]
	}
	s.imported(spec, at)
}

func innermostSet(set *parser.Node) *parser.Node {
	for len(set.Children) > 1 {
		switch Operator(set) {
		case "only", "except", "prefix", "rename", "for", "library", "drop-prefix", "add-prefix", "alias":
			set = &set.Children[1]
		default:
			return set
		}
	}
	return set
}

func (s *scanner) imported(node *parser.Node, at place) {
	name, ok := expand.LibraryName(node)
	if !ok {
		return
	}
	s.Imports = append(s.Imports, Import{Position: at.Position, Name: name})
	if at.Certain {
		s.signs.library(name)
		s.importsBase = s.importsBase || dialect.IsBase(name)
	}
}

func (s *scanner) inclusion(kind InclusionKind, form *parser.Node, at Position) {
	if kind == includedByMacro {
		if name, ok := expand.IncludedPath(form); ok {
			s.Inclusions = append(s.Inclusions, Inclusion{Position{Library: at.Library}, name, kind})
			return
		}
		kind = readByMacro
	}
	at.Certain = at.Certain && kind != Loaded && kind != readByMacro
	for i := range form.Children {
		if name, ok := form.Children[i].Value.(string); ok && (kind != readByMacro || paths.IsScheme(name)) {
			s.Inclusions = append(s.Inclusions, Inclusion{at, name, kind})
		}
	}
}

// hasBareDefault reports whether a parameter has a default that no keyword announces.
func hasBareDefault(parameters []parser.Node) bool {
	for i := range parameters {
		if p := &parameters[i]; p.Kind != parser.Symbol || strings.HasPrefix(symbolName(p), ":") {
			return len(p.Children) == 2 && (i > 0 || p.Children[1].Kind != parser.Symbol)
		}
	}
	return false
}

// Operator returns the name at the head of a list, or "".
func Operator(form *parser.Node) string {
	if form.Kind != parser.List || len(form.Children) == 0 {
		return ""
	}
	return symbolName(&form.Children[0])
}

func symbolName(n *parser.Node) string {
	if symbol, ok := n.Value.(*datum.Symbol); ok {
		return symbol.Name()
	}
	return ""
}
