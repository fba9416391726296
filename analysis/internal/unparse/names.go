package unparse

import (
	"strconv"
	"strings"

	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/expand/syntax"
	"schemelint/analysis/internal/library"
	"schemelint/internal/dialect"
	"schemelint/parser"
	"schemelint/parser/datum"
)

// variable is a binding as it is printed.
type variable struct {
	// name is the name that it was bound with, and spelling what is printed.
	name, spelling     string
	generated, renamed bool
}

// namer keeps the printed names from capturing each other. A name is changed only where two
// bindings really meet, and then the one that a macro made gives way if it can.
type namer struct {
	program *core.Program
	// words holds the names in the source, which a fresh name must avoid.
	words map[string]bool
	// fresh holds the names made so far, and counters the last number given to each stem.
	fresh    map[string]bool
	counters map[string]int

	variables map[*core.Binding]*variable
	// visible holds, for each name, the local variables in scope that were bound with it.
	visible map[string][]*variable
	// bound lists the local bindings in scope, innermost last.
	bound []*core.Binding
	// spellings holds, for each unit, the name under which it sees what it did not define.
	spellings map[*core.Unit]map[any]string
	unit      *core.Unit
}

func newNamer(program *core.Program) *namer {
	return &namer{
		program: program, words: map[string]bool{}, fresh: map[string]bool{}, counters: map[string]int{},
		variables: map[*core.Binding]*variable{}, visible: map[string][]*variable{},
		spellings: map[*core.Unit]map[any]string{},
	}
}

func (n *namer) newVariable(b *core.Binding) *variable {
	v := &variable{name: b.Name.Name(), spelling: n.spell(b.Name.Name()), generated: b.Generated}
	n.variables[b] = v
	return v
}

// spell returns a symbol as the dialect writes it.
func (n *namer) spell(name string) string {
	text := datum.Text(datum.Intern(name))
	if text == name {
		return name
	}
	tree := parser.Parse(name, parser.Options{Dialect: n.program.Dialect})
	lexical := &dialect.Of(n.program.Dialect).Lexical
	switch {
	case len(tree.Forms) == 1 && len(tree.Errors) == 0 && syntax.Spelling(&tree.Forms[0]) == name:
		return name // such as 1+, which R7RS would put between bars
	case lexical.Notations.Has(dialect.BracedSymbols) && !lexical.Gensyms:
		return "#{" + name + "}#"
	}
	return text
}

func (n *namer) rename(v *variable) {
	for !v.renamed {
		n.counters[v.name]++
		name := v.name + "." + strconv.Itoa(n.counters[v.name])
		if strings.Trim(v.name, "+-") == "" {
			name = "op" + name // +.1 would be a number
		}
		if !n.words[name] && !n.fresh[name] && n.unit.Names.Lookup(datum.Intern(name)) == nil {
			v.spelling, v.renamed, n.fresh[name] = n.spell(name), true, true
		}
	}
}

// declareGlobal names a variable that the current unit defines.
func (n *namer) declareGlobal(b *core.Binding) {
	v := n.newVariable(b)
	if seen := n.unit.Names.Lookup(b.Name); b.Generated && seen != b && (seen != nil || n.fresh[v.name]) {
		n.rename(v)
	}
	if b.Generated {
		n.fresh[v.name] = true
	}
}

// bind brings a local variable into scope.
func (n *namer) bind(b *core.Binding) doc {
	v := n.newVariable(b)
	if outer := n.visible[v.name]; len(outer) > 0 {
		if v.generated {
			n.rename(v)
		} else if last := outer[len(outer)-1]; last.generated {
			n.rename(last)
		}
	}
	n.bound = append(n.bound, b)
	if !v.renamed {
		n.visible[v.name] = append(n.visible[v.name], v)
	}
	return doc{variable: v}
}

// leave ends the scope of all but the first count local variables.
func (n *namer) leave(count int) {
	for i := len(n.bound) - 1; i >= count; i-- {
		b := n.bound[i]
		v := n.variables[b]
		if stack := n.visible[v.name]; len(stack) > 0 && stack[len(stack)-1] == v {
			n.visible[v.name] = stack[:len(stack)-1]
		}
		delete(n.variables, b)
	}
	n.bound = n.bound[:count]
}

// reach renames the local variables that hide target, or the top level if target is nil.
func (n *namer) reach(name string, target *variable) {
	if target != nil && target.renamed {
		return
	}
	stack := n.visible[name]
	for i := len(stack) - 1; i >= 0 && stack[i] != target; i-- {
		n.rename(stack[i])
	}
}

// outerName returns the name under which the current unit sees a binding that is not its own.
func (n *namer) outerName(b *core.Binding) (string, bool) {
	seen := n.unit.Names.Lookup(b.Name)
	if seen == nil && b.Kind == core.Free || seen != nil && identity(seen) == identity(b) {
		return b.Name.Name(), true
	}
	if n.spellings[n.unit] == nil {
		spellings := map[any]string{}
		for symbol, other := range n.unit.Names.All {
			if old, ok := spellings[identity(other)]; !ok || symbol.Name() < old {
				spellings[identity(other)] = symbol.Name()
			}
		}
		n.spellings[n.unit] = spellings
	}
	name, ok := n.spellings[n.unit][identity(b)]
	return name, ok
}

// keywordName returns the name under which the current unit sees a standard keyword.
func (n *namer) keywordName(form string) (string, bool) {
	symbol := datum.Intern(form)
	seen := n.unit.Names.Lookup(symbol)
	isAuxiliary := form == "else" || form == "=>" || strings.HasPrefix(form, "unquote")
	// A dialect's keyword of that name extends the standard one.
	if seen != nil && seen.Kind == core.Builtin && seen.Entry.Name == form {
		return form, true
	}
	name, ok := n.outerName(&core.Binding{Name: symbol, Kind: core.Builtin, Entry: &library.Entry{Form: form}})
	if !ok && (seen == nil || seen.Kind == core.Free) && (isAuxiliary || n.unit.Open && !n.unit.Script && isR5RS(form)) {
		return form, true // it needs no binding, or comes from a library that was not found
	}
	return name, ok
}

func isR5RS(keyword string) bool { return library.Default(parser.R5RS).Lookup(keyword) != nil }

// identity is the same for two bindings that mean the same.
func identity(b *core.Binding) any {
	switch e := b.Entry; {
	case b.Kind == core.Free:
		return b.Name
	case e == nil:
		return b
	case e.Form != "":
		return e.Form
	case e.Standard != "" && e.Range == library.Unrelated:
		return [1]string{e.Standard}
	}
	return b.Entry
}
