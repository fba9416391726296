package state

import (
	"slices"
	"strings"

	"schemelint/analysis/internal/expand"
	"schemelint/analysis/internal/expand/scope"
	"schemelint/analysis/internal/expand/slab"
	"schemelint/analysis/internal/expand/syntax"
	"schemelint/analysis/internal/library"
	"schemelint/analysis/internal/reflection"
	"schemelint/parser"
	"schemelint/parser/datum"
)

// finder walks a tree. The parser bounds its depth.
type finder struct {
	Facts
	usages    scope.SymbolMap[usage]
	usageSlab slab.Of[usage]
	// bound lists the enclosing bindings in order. The finder knows only the usual binding forms, so the
	// local of any other is taken for a global.
	bound []*usage
	// depth counts the enclosing scopes, and procedures those that are bodies of procedures.
	depth, procedures int
	// evaluated counts the enclosing operands of eval and its kin, whose module is module.
	evaluated int
	module    string
	// localUses counts the references to locals so far.
	localUses int

	seen map[write]bool
	// loadsComputed means that it loads a file whose name may be any of its strings.
	loadsComputed bool
	strings       []string
}

// usage is what a file does with a name.
type usage struct {
	// locals counts its enclosing bindings.
	locals          int32
	defined, called bool
	// mutates is where it is mentioned as a mutator, or nil.
	mutates *mutations
}

func (f *finder) usageOf(name *datum.Symbol) *usage {
	u := f.usages.Get(name)
	if u == nil {
		u = f.usageSlab.Add(usage{})
		f.usages.Set(name, u)
	}
	return u
}

// Find returns the facts of a file.
func Find(path string, tree *parser.Tree) *Facts {
	f := &finder{Facts: Facts{path: path, setters: map[*datum.Symbol]bool{}}, seen: map[write]bool{}}
	f.walkAll(tree.Forms)
	f.conclude(tree)
	facts := f.Facts
	return &facts
}

func (f *finder) conclude(tree *parser.Tree) {
	originals := reflection.ImportedNames(tree)
	for i, w := range slices.Clone(f.writes) {
		if w.name == nil {
			continue
		}
		if f.writes[i].own = f.usageOf(w.name).defined; !f.writes[i].own {
			for _, w.name = range originals(w.name) {
				f.writes = append(f.writes, w)
			}
		}
	}
	for name, u := range f.usages.All {
		if u.called && !u.defined {
			f.calls = append(append(f.calls, name), originals(name)...)
		}
		if u.mutates != nil {
			kinds, standard := changedBy(name.Name())
			if u.mutates.kinds |= kinds; !standard && !u.defined {
				u.mutates.unknown = append(u.mutates.unknown, name)
			}
		}
	}
	if f.loadsComputed {
		f.loads = append(f.loads, f.strings...)
	}
}

func (f *finder) note(w write) {
	if !f.seen[w] {
		f.seen[w], f.writes = true, append(f.writes, w)
	}
}

// noteName notes a write to the name that a node spells, unless that is a local.
func (f *finder) noteName(n *parser.Node, w write) {
	if w.name = symbolOf(n); w.name == nil || (f.usageOf(w.name).locals > 0 && f.evaluated == 0) {
		return
	}
	if f.evaluated > 0 && w.how != passes {
		w.how, w.module = reflects, f.module
	}
	f.note(w)
}

func (f *finder) walkAll(nodes []parser.Node) {
	for i := range nodes {
		f.walk(&nodes[i])
	}
}

func (f *finder) walk(n *parser.Node) {
	switch value := n.Value.(type) {
	case *datum.Symbol:
		f.mention(value)
	case string:
		f.strings = append(f.strings, value)
	}
	if len(n.Children) == 0 {
		return
	}
	operator, operands := symbolOf(&n.Children[0]), n.Children[1:]
	switch {
	case operator == nil || len(operands) == 0 || f.usageOf(operator).locals > 0:
		f.walkCall(n, operator)
	case !f.walkBinding(operator.Name(), operands) && !f.walkDefinition(operator.Name(), operands):
		f.walkOperation(n, operator, operands)
	}
}

func (f *finder) mention(symbol *datum.Symbol) {
	switch name, u := symbol.Name(), f.usages.Get(symbol); {
	case u != nil && u.locals > 0:
		f.localUses++
	case announcesChange(name) && f.procedures > 0:
		f.usageOf(symbol).mutates = &f.inProcedures
	case announcesChange(name) && (u == nil || u.mutates == nil):
		f.usageOf(symbol).mutates = &f.atTopLevel
	case name == "load":
		f.loadsComputed = true // as in (for-each load files)
	}
}

func (f *finder) walkCall(n *parser.Node, operator *datum.Symbol) {
	uses := f.localUses
	f.walkAll(n.Children)
	if operator != nil && (f.localUses == uses || f.procedures == 0) {
		f.usageOf(operator).called = true
	}
}

func (f *finder) walkOperation(n *parser.Node, operator *datum.Symbol, operands []parser.Node) {
	switch name := operator.Name(); name {
	case "quote":
		// A definition in quoted data is code only as an operand of eval.
		f.inScope(false, func() { f.walkAll(operands) })
		return
	case "set!":
		if target := operands[0].Children; len(target) == 3 && strings.Trim(syntax.Spelling(&target[0]), "@") == "" && syntax.Spelling(&target[0]) != "" {
			f.note(write{name: symbolOf(&target[2]), how: reflects, module: moduleNamed(&target[1])})
		} else if len(target) > 0 {
			f.inProcedures.kinds = library.Any // SRFI 17's (set! (car p) 1)
		}
		f.noteName(&operands[0], write{how: assigns})
	case "fluid-let":
		for _, pair := range operands[0].Children {
			if len(pair.Children) > 0 {
				f.noteName(&pair.Children[0], write{how: assigns})
			}
		}
	case "parameterize", "with-fluids":
		f.inProcedures.kinds |= library.Proc
	case "module-set!", "module-define!", "module-add!", "module-variable", "module-local-variable",
		"environment-assign!", "environment-define":
		if len(operands) > 1 {
			f.note(write{name: symbolOf(unquoted(&operands[1])), how: reflects, module: moduleOf(&operands[0])})
		}
	case "set-top-level-value!", "define-top-level-value", "define!":
		f.note(write{name: symbolOf(unquoted(&operands[0])), how: reflects})
	case "eval", "primitive-eval", "interpret", "with-module":
		f.walkEvaluated(name, operands)
		return
	case "set-record-type-printer!", "record-writer":
		f.note(write{how: prints, operator: symbolOf(innermost(&operands[0]))})
	case "set-record-printer!", "define-print-method":
		f.note(write{how: prints})
	case "load", "load-relative", "load-from-path", "primitive-load", "primitive-load-path", "include", "include-ci", "include-from-path":
		f.noteLoad(operands)
		f.walkAll(operands)
		return
	default:
		for i := 0; i < len(operands) && (announcesChange(name) || f.setters[operator]); i++ {
			f.noteName(&operands[i], write{how: passes, operator: operator})
		}
	}
	f.walkCall(n, operator)
}

func (f *finder) noteLoad(operands []parser.Node) {
	f.loadsComputed = f.loadsComputed || operands[0].Kind != parser.String
	for i := range operands {
		if name, ok := operands[i].Value.(string); ok {
			f.loads = append(f.loads, name)
		}
	}
}

// walkEvaluated takes the definitions and assignments in (eval code module) for reflective ones.
func (f *finder) walkEvaluated(operator string, operands []parser.Node) {
	outer, depth := f.module, f.depth
	switch {
	case operator == "with-module":
		f.module = moduleNamed(&operands[0])
	case len(operands) > 1:
		if f.module = moduleOf(&operands[1]); unquoted(&operands[0]) == nil {
			f.note(write{how: reflects, module: f.module})
		}
	}
	f.evaluated, f.depth = f.evaluated+1, 0
	if code := unquoted(&operands[0]); code != nil {
		f.walk(code)
		operands = operands[1:]
	}
	f.walkAll(operands)
	f.evaluated, f.module, f.depth = f.evaluated-1, outer, depth
}

// moduleOf returns the module that an expression yields, as write.module has it.
func moduleOf(n *parser.Node) string {
	if len(n.Children) == 0 {
		return anyModule
	}
	switch syntax.Spelling(&n.Children[0]) {
	case "current-module", "interaction-environment", "the-environment", "nearest-repl/environment",
		"environment", "scheme-report-environment", "null-environment":
		return ""
	case "resolve-module", "resolve-interface", "find-module":
		if len(n.Children) > 1 && unquoted(&n.Children[1]) != nil {
			return moduleNamed(unquoted(&n.Children[1]))
		}
	}
	return anyModule
}

func moduleNamed(n *parser.Node) string {
	if name, ok := expand.LibraryName(n); ok {
		return name
	}
	return anyModule
}

// unquoted returns the x of 'x, and nil for any other form.
func unquoted(n *parser.Node) *parser.Node {
	if len(n.Children) == 2 && syntax.Spelling(&n.Children[0]) == "quote" {
		return &n.Children[1]
	}
	return nil
}

// innermost returns the t of t and of (record-type-descriptor t).
func innermost(n *parser.Node) *parser.Node {
	if len(n.Children) == 2 {
		return &n.Children[1]
	}
	return n
}

func symbolOf(n *parser.Node) *datum.Symbol {
	if n == nil {
		return nil
	}
	symbol, _ := n.Value.(*datum.Symbol)
	return symbol
}
