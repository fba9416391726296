package expand

import (
	"slices"
	"strings"

	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/expand/importset"
	"schemelint/analysis/internal/expand/syntax"
	"schemelint/analysis/internal/library"
	"schemelint/internal/dialect"
	"schemelint/parser"
)

// condExpandContents yields the forms of the clause that holds. The other clauses are not
// checked, but what they use counts as used, and what they define or import as bound.
func (x *expander) condExpandContents(u use, yield func(*node)) {
	if !x.meter.Affords(u.node) {
		return
	}
	var chosen []node
	found := false
	var others []*node
	for i := range u.args {
		clause := &u.args[i]
		parts, ok := x.list(clause)
		if !ok || len(parts) == 0 {
			x.misused(u, clause, "a clause must be a list that starts with a requirement")
			x.top.unknown.Any = true
			return
		}
		x.checkFeatures(&parts[0])
		if !found && (x.isKeyword(&parts[0], "else") || x.holds(&parts[0])) {
			chosen, found = parts[1:], true
		} else {
			others = append(others, clause)
		}
	}
	if !x.options.Run {
		// With no code for this implementation, what the rest of the file needs comes from the others.
		only := len(chosen) == 0 || syntax.Spelling(syntax.First(&chosen[0])) == "error" || syntax.Spelling(syntax.First(&chosen[0])) == "syntax-error"
		if only && found && len(chosen) > 0 {
			x.program.Foreign = append(x.program.Foreign, x.span(&chosen[0]))
			chosen = nil
		}
		for _, clause := range others {
			x.foreignClause(clause, only)
		}
	}
	x.conditions++
	syntax.Each(chosen, yield)
	x.conditions--
}

// guessesClause reports whether another clause may be the one that is taken, since the system is unknown.
func (x *expander) guessesClause(u use) bool {
	return x.profile.Portable && !x.options.Run && len(u.args) > 1
}

// condExpandExpr leaves open what a guessed clause yields and assigns, so that the + is no fault in
// (+ 1 (cond-expand (guile 5) (else #f))).
func (x *expander) condExpandExpr(u use) core.Expr {
	taken := x.spliceExpr(u, (*expander).condExpandContents)
	if !x.guessesClause(u) {
		return taken
	}
	at := x.madeAt(u.node)
	others := &core.Opaque{Reason: "it depends on the system", Mentions: x.escaping(u.node)}
	return &core.If{Place: at, Test: x.unknown(at), Then: taken, Else: others}
}

// condExpandForms is the same in a body, where the clauses may each define a name in their own way.
func (x *expander) condExpandForms(b *body, u use) {
	isGuess := b.top == nil && x.guessesClause(u)
	if isGuess && !slices.ContainsFunc(u.args, x.clauseMayDefine) {
		x.postpone(b, u.node, func() core.Expr { return x.condExpandExpr(u) })
		return
	}
	from := len(b.items)
	x.condExpandContents(u, func(n *node) { x.scan(b, n) })
	for i := from; isGuess && i < len(b.items); i++ {
		if expand := b.items[i].expand; expand != nil {
			b.items[i].expand = func() core.Expr { return x.withUnknownValue(expand()) }
		}
	}
}

// withUnknownValue makes a definition's value one about which nothing is known.
func (x *expander) withUnknownValue(e core.Expr) core.Expr {
	if d, ok := e.(*core.Define); ok && d.Binding != nil && d.Value != nil {
		d.Value = x.unknown(core.Place{Span: d.Span, Generated: true}, d.Value)
		d.Binding.Init = d.Value
	}
	return e
}

func (x *expander) clauseMayDefine(clause node) bool {
	return slices.ContainsFunc(clause.Children[min(1, len(clause.Children)):], func(n node) bool {
		head := syntax.First(&n)
		if head == nil || head.Kind != parser.Symbol {
			return false
		}
		if f := x.headForm(&n); f != nil {
			return f.declare != nil
		}
		return x.resolve(head).binding.IsSyntax() || x.summaries.ofHead(&n, x.here()).defines
	})
}

// holds evaluates a feature requirement.
func (x *expander) holds(n *node) bool {
	if name := syntax.Spelling(n); name != "" {
		return slices.Contains(x.options.Features, name) || slices.Contains(x.features(), name)
	}
	operands := n.Children[min(1, len(n.Children)):]
	holds := func(operand node) bool { return x.holds(&operand) }
	switch syntax.Spelling(syntax.First(n)) {
	case "and":
		return !slices.ContainsFunc(operands, func(operand node) bool { return !holds(operand) })
	case "or":
		return slices.ContainsFunc(operands, holds)
	case "not":
		return !slices.ContainsFunc(operands, holds)
	case "library":
		if len(operands) == 1 && !x.lacksLibraries {
			name, ok := LibraryName(&operands[0])
			if !ok || x.hasBuiltin(name) {
				return ok
			}
			found := x.userLibrary(name)
			return found.Unit != nil || found.Cycle != nil
		}
	}
	return false
}

// hasBuiltin reports whether a library is built in and, for the evaluator, can be run.
func (x *expander) hasBuiltin(name string) bool {
	builtin := library.Find(name, x.options.Dialect)
	if builtin == nil || !x.options.Run {
		return builtin != nil
	}
	words := strings.Fields(strings.Trim(builtin.Name, "()"))
	inReport := words[0] == "scheme" && dialect.IsReserved(name)
	isFeature := len(words) > 1 && slices.Contains(x.features(), words[0]+"-"+words[1])
	return inReport || isFeature
}

func (x *expander) features() []string {
	if x.options.Run {
		return dialect.Of(parser.Auto).Libraries.Features
	}
	return x.profile.Libraries.Features
}

// foreignClause reads a clause for another implementation. Needed means that no clause has code
// for this one.
func (x *expander) foreignClause(clause *node, needed bool) {
	if !syntax.Generated(clause) {
		x.program.Foreign = append(x.program.Foreign, x.span(clause))
	}
	if !x.noteUntaken(clause) {
		x.presume(clause, true)
	}
	s := skimmer{x: x, needed: needed}
	parts, _ := syntax.Split(clause)
	syntax.Each(parts[1:], s.skim)
}

// skimmer finds, by spelling alone, what code that is not expanded uses, defines and imports.
type skimmer struct {
	x      *expander
	needed bool
}

func (s skimmer) skim(n *node) {
	x := s.x
	parts, _ := syntax.Split(n)
	switch keyword := syntax.Spelling(syntax.First(n)); keyword {
	case "begin":
		x.mentionLater(&parts[0])
		syntax.Each(parts[1:], s.skim)
	case "cond-expand":
		syntax.Each(parts[1:], func(clause *node) { syntax.Each(clause.Children[min(1, len(clause.Children)):], s.skim) })
	case "include", "include-ci", "include-library-declarations", "include-from-path", "load":
		syntax.Each(parts[1:], func(name *node) { s.skimFile(name, keyword) })
	case "import", "use", "use-modules", "require-extension":
		s.skimImports(n, keyword, parts[1:])
	case "export", "re-export":
		exports := &x.top.exports
		from := len(exports.specs)
		syntax.Each(parts[1:], func(spec *node) { x.exportSpec(spec) })
		for i := from; i < len(exports.specs); i++ {
			exports.specs[i].foreign = true
		}
	case "include-shared", "require", "require-library", "load-extension":
		s.open()
	default:
		if len(parts) > 1 && x.summaries.ofHead(n, x.here()).defines {
			s.skimDefinition(n, keyword, syntax.DefinedName(&parts[1]))
		}
		x.mentionLater(n)
	}
}

// open notes that the clause brings in names that we cannot see.
func (s skimmer) open() {
	s.x.top.unknown.Few = true
	s.x.top.unknown.Any = s.x.top.unknown.Any || s.needed
}

func (s skimmer) skimDefinition(n *node, keyword string, name *node) {
	top := s.x.top
	if name.Kind == parser.Symbol {
		top.unknown.MayDefine(syntax.Symbol(name))
		top.elsewhere = append(top.elsewhere, syntax.Symbol(name))
	}
	if keyword != "define" && keyword != "define-syntax" {
		s.x.guessNames(&top.body, n, keyword != "define-values")
	}
}

func (s skimmer) skimFile(name *node, keyword string) {
	x := s.x
	if name.Kind != parser.String {
		s.open()
		return
	}
	file, tree, err := x.read(name, keyword == "include-ci", keyword == "load")
	if err != nil {
		s.open()
		return
	}
	x.foreignFiles = append(x.foreignFiles, file)
	x.inFile(file, tree, s.skim)
}

func (s skimmer) skimImports(n *node, keyword string, sets []node) {
	x := s.x
	im := importer{x: x, form: n, style: core.ImportSet, foreign: true}
	from := len(x.top.imports.Sets)
	if keyword == "use-modules" {
		syntax.Each(sets, im.interfaceSpec)
	} else {
		syntax.Each(sets, im.importSet)
	}
	for _, set := range x.top.imports.Sets[from:] {
		if set.PartlyKnown() {
			s.open()
		}
	}
}

// mentionLater is mentionEscaping, once all that the innermost body defines is known.
func (x *expander) mentionLater(n *node) {
	if !x.atTopLevel() {
		x.mentionEscaping(n)
		x.eachIdentifier(n, func(id, _ *node) { x.foreignNames[syntax.Symbol(id)] = true })
		return
	}
	if x.top.finished {
		x.mentionEscaping(n)
		return
	}
	x.top.body.later = append(x.top.body.later, x.item(n, func() core.Expr {
		x.mentionEscaping(n)
		return nil
	}))
}

// markForeignDefinitions withdraws what is known of the variables that another clause defines
// in its own way.
func (x *expander) markForeignDefinitions() {
	hasForeignImport := slices.ContainsFunc(x.top.imports.Sets, func(set *importset.Set) bool { return set.Foreign })
	if x.profile.Portable && (hasForeignImport || len(x.top.elsewhere) > 0) {
		x.top.imports.Guessing, x.top.imports.Contested = true, x.top.elsewhere
		x.top.generation++
	}
	for _, symbol := range x.top.elsewhere {
		if name := x.top.names.Get(symbol); name != nil && name.definition != nil {
			name.definition.binding.Assigned = true
		}
	}
}

// settleForeign runs when the program is complete. A file that only other implementations
// include is foreign, and a local name that their clauses spell is used.
func (x *expander) settleForeign() {
	includes := map[string]int{}
	for _, include := range x.program.Includes {
		if include.File != nil {
			includes[include.File.Path]++
		}
	}
	for _, file := range x.foreignFiles {
		if includes[file.Path]--; includes[file.Path] == 0 {
			x.program.Foreign = append(x.program.Foreign, wholeFile(file))
		}
	}
	for _, b := range x.program.Bindings {
		if len(x.foreignNames) > 0 && x.foreignNames[b.Name] {
			b.Use(nil)
		}
	}
}
