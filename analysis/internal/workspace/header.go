package workspace

import (
	"cmp"
	"slices"
	"strings"

	"schemelint/analysis/internal/expand"
	"schemelint/internal/paths"
	"schemelint/parser"
	"schemelint/parser/datum"
)

// header is what a file's tree says about other files, found without expanding it.
type header struct {
	libraries []string
	// module is the name in the last define-module, which lasts to the end of the file.
	module     string
	imports    []importation
	inclusions []inclusion
	// dialect is what the file plainly shows; suggested is a guess that yields to an includer's.
	dialect, suggested parser.Dialect
	// standalone means that the file declares its own scope, so that no includer need be sought.
	standalone bool
	// racket means that it is a module such as (module a mzscheme ...).
	racket bool
	// bareDefaults means that it has parameters such as those of (define* (f (x 1)) ...), which s7
	// takes, and no system that we know.
	bareDefaults bool
	// laxSystem means that it is for a system that has no dialect here, and extends the reports.
	laxSystem bool
	// globals are the names that it may share with scripts.
	globals map[*datum.Symbol]globalKind
}

// position is where in a file an import or an inclusion stands.
type position struct {
	// library is the one around it, or empty.
	library string
	// certain means that it is under no cond-expand, macro or other form that might leave it out.
	certain bool
}

type importation struct {
	position
	name string
}

type inclusion struct {
	position
	name string
	kind inclusionKind
}

type inclusionKind uint8

const (
	noInclusion inclusionKind = iota
	included
	includedFolding
	// includedByMacro is a form of the user's whose name says that it includes.
	includedByMacro
	// readByMacro is a form of the user's, named like load or include, that is given a Scheme file.
	readByMacro
	loaded
)

func inclusionKindOf(operator string) inclusionKind {
	switch operator {
	case "include", "include-library-declarations", "include-from-path", "include-relative":
		return included
	case "include-ci":
		return includedFolding
	case "load", "load-relative", "load-from-path", "primitive-load", "primitive-load-path":
		return loaded
	case "include-shared", "include-shared-optionally", "include-c", "include-c-header":
		return noInclusion
	}
	if strings.HasPrefix(operator, "include") {
		return includedByMacro
	}
	if strings.HasPrefix(operator, "load-") {
		return readByMacro
	}
	return noInclusion
}

// headerScan walks every form of a tree. The parser bounds its depth.
type headerScan struct {
	header
	// report and implementation are the first signs of each sort of dialect.
	report, implementation           parser.Dialect
	importsBase, hasCode, hasLibrary bool
	// gambitNames means that a top-level form starts with a name such as ##namespace.
	gambitNames bool
}

func scanHeader(path string, hints *hints, tree *parser.Tree) header {
	s := &headerScan{}
	for i := range tree.Forms {
		s.topLevel(&tree.Forms[i], true)
	}
	for _, comment := range tree.Comments {
		if directive, ok := strings.CutPrefix(tree.Source[comment.Start:comment.End], "#!"); ok {
			s.noteDialect(dialectNamed(directive))
		}
	}
	byExtension := dialectOfExtension(path)
	if byExtension == parser.Chez && (s.report == parser.R6RS || s.suggested == parser.Chicken) {
		s.noteDialect(parser.Chez)
	}
	s.dialect = narrower(hints.stated, cmp.Or(s.implementation, s.report))
	if s.dialect == parser.Auto {
		s.suggested = cmp.Or(s.suggested, dialectOfTokens(tree), byExtension)
	}
	s.laxSystem = s.laxSystem || s.gambitNames && cmp.Or(s.dialect, s.suggested) != parser.Chicken
	s.standalone = s.hasLibrary || s.importsBase && s.hasCode
	if len(s.libraries) == 0 || slices.ContainsFunc(s.inclusions, func(i inclusion) bool { return i.kind == loaded }) {
		s.globals = findGlobals(tree.Forms)
	}
	return s.header
}

// topLevel scans a form in a place where a library may be declared.
func (s *headerScan) topLevel(form *parser.Node, certain bool) {
	switch operatorOf(form) {
	case "define-library", "library", "module", "define-module":
		if s.declaration(form, certain) {
			return
		}
	case "cond-expand":
		for _, clause := range form.Children[1:] {
			for i := range clause.Children {
				if i == 0 {
					s.form(&clause.Children[0], position{library: s.module}) // It may ask whether a library exists.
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
		s.hasCode = s.hasCode || form.Kind != parser.Symbol
	}
	s.form(form, position{s.module, certain})
}

// declaration scans a form that declares a library, and reports whether it is one.
func (s *headerScan) declaration(form *parser.Node, certain bool) bool {
	if len(form.Children) < 2 {
		return false
	}
	name, ok := expand.LibraryName(&form.Children[1])
	if !ok {
		return false
	}
	operator, at := operatorOf(form), position{name, certain}
	if operator == "module" && len(form.Children) > 2 && isRacketLanguage(symbolName(&form.Children[2])) {
		s.racket = s.racket || certain
		return false
	}
	// A module form may stand in another file's code, as the others cannot.
	s.libraries, s.hasLibrary = append(s.libraries, name), s.hasLibrary || operator != "module"
	if operator == "define-module" {
		s.module = name
		s.moduleOptions(form.Children[2:], at)
	}
	if certain {
		s.noteDeclaration(operator, name, form.Children[1].Kind == parser.Symbol)
	}
	s.forms(form.Children[2:], at)
	return true
}

// moduleOptions scans the keywords of Guile's define-module.
func (s *headerScan) moduleOptions(options []parser.Node, at position) {
	for i := 0; i+1 < len(options); i++ {
		if options[i].Kind != parser.Atom && options[i].Kind != parser.Symbol {
			continue
		}
		switch strings.Trim(datum.Text(options[i].Value), "#:") {
		case "use-module", "use-syntax":
			s.moduleSpec(&options[i+1], at)
		case "autoload":
			s.moduleSpec(&options[i+1], position{library: at.library})
		}
	}
}

func (s *headerScan) forms(forms []parser.Node, at position) {
	for i := range forms {
		if len(forms[i].Children) > 0 {
			s.form(&forms[i], at)
		}
	}
}

func (s *headerScan) form(form *parser.Node, at position) {
	switch operator := operatorOf(form); operator {
	case "quote":
	case "begin":
		s.forms(form.Children, at)
	case "import", "import-for-syntax", "reexport", "require-extension", "use", "extend", "use-modules":
		s.importForm(operator, form.Children[1:], at)
	case "@", "@@", "with-module", "select-module", "library":
		if operator == "select-module" && at.certain {
			s.noteDialect(parser.Gauche)
		}
		if at.certain = false; len(form.Children) > 1 {
			s.imported(&form.Children[1], at)
		}
		s.forms(form.Children, at)
	case "cond-expand":
		suggested := s.suggested
		s.forms(form.Children, position{library: at.library})
		s.suggested = suggested
	case "declare":
		if at.certain {
			s.noteDeclarations(form.Children[1:])
		}
	default:
		if kind := inclusionKindOf(operator); kind != noInclusion {
			s.inclusion(kind, form, at)
		}
		s.gambitNames = s.gambitNames || at.certain && strings.HasPrefix(operator, "##")
		if (operator == "define*" || operator == "lambda*") && len(form.Children) > 1 {
			s.bareDefaults = s.bareDefaults || hasBareDefault(form.Children[1].Children)
		}
		if s.suggested == parser.Auto && at.certain {
			s.suggested = dialectOfOperator(operator)
		}
		s.forms(form.Children, position{library: at.library})
	}
}

func (s *headerScan) importForm(operator string, sets []parser.Node, at position) {
	if at.certain && len(sets) > 0 {
		s.noteImportForm(operator, &sets[0])
	}
	for i := range sets {
		if operator == "use-modules" {
			s.moduleSpec(&sets[i], at)
		} else {
			s.imported(innermostSet(&sets[i]), at)
		}
	}
}

// moduleSpec scans Guile's (a b) or ((a b) #:select ...).
func (s *headerScan) moduleSpec(spec *parser.Node, at position) {
	if len(spec.Children) > 0 && spec.Children[0].Kind == parser.List {
		spec = &spec.Children[0]
	}
	s.imported(spec, at)
}

func innermostSet(set *parser.Node) *parser.Node {
	for len(set.Children) > 1 {
		switch operatorOf(set) {
		case "only", "except", "prefix", "rename", "for", "library", "drop-prefix", "add-prefix", "alias":
			set = &set.Children[1]
		default:
			return set
		}
	}
	return set
}

func (s *headerScan) imported(node *parser.Node, at position) {
	name, ok := expand.LibraryName(node)
	if !ok {
		return
	}
	s.imports = append(s.imports, importation{at, name})
	if at.certain {
		s.noteDialect(dialectOfLibrary(name))
		s.importsBase = s.importsBase || isBaseLibrary(name)
		s.laxSystem = s.laxSystem || isOfLaxSystem(name)
	}
}

func isBaseLibrary(name string) bool {
	switch name {
	case "(scheme base)", "(scheme small)", "(scheme r5rs)", "(rnrs)", "(rnrs base)", "(chezscheme)", "(srfi 274 base)":
		return true
	}
	return false
}

func (s *headerScan) inclusion(kind inclusionKind, form *parser.Node, at position) {
	if kind == includedByMacro {
		// Such macros take the parts of one path, as in (include/resolve ("a" "b") "c.scm").
		if name, ok := expand.IncludedPath(form); ok {
			s.inclusions = append(s.inclusions, inclusion{position{library: at.library}, name, kind})
			return
		}
		kind = readByMacro
	}
	at.certain = at.certain && kind != loaded && kind != readByMacro
	for i := range form.Children {
		if name, ok := form.Children[i].Value.(string); ok && (kind != readByMacro || paths.IsScheme(name)) {
			s.inclusions = append(s.inclusions, inclusion{at, name, kind})
		}
	}
}

// operatorOf returns the name at the head of a list, or "".
func operatorOf(form *parser.Node) string {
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
