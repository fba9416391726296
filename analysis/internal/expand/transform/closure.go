package transform

import (
	"slices"

	"schemelint/analysis/internal/expand/scope"
	"schemelint/analysis/internal/expand/syntax"
	"schemelint/parser"
	"schemelint/parser/datum"
)

// environment is a syntactic environment: it says what a bare symbol in plain data means.
type environment struct {
	// ofMacro means the macro's own scope, where a symbol is renamed. Otherwise it is the use's.
	ofMacro bool
	// context, unless nil, is the identifier whose scope the symbols share.
	context scope.Identifier
	// free lists the symbols that are left to outer.
	free  []value
	outer *environment
}

func (*environment) String() string { return "#<syntactic-environment>" }

// closure is a syntactic closure of a list or a vector.
type closure struct {
	env  *environment
	free []value
	form value
}

func (*closure) String() string { return "#<syntactic-closure>" }

func (c *closure) within(outer *environment) *environment {
	if len(c.free) == 0 || outer == nil {
		return c.env
	}
	return &environment{ofMacro: c.env.ofMacro, context: c.env.context, free: c.free, outer: outer}
}

// standIn returns the symbol that stands for an identifier, in whatever environment it is put. It
// has the identifier's name, but is not interned, and so is eq? to no other.
func (c *Context) standIn(id scope.Identifier) *datum.Symbol {
	symbol := c.standIns[id]
	if symbol == nil {
		c.spend(4)
		symbol = new(*scope.SymbolOf(id))
		c.standIns[id], c.meanings[symbol] = symbol, id
	}
	return symbol
}

// matchesLiteral is MatchesLiteral for a form that may be plain data.
func (c *Context) matchesLiteral(literal *node, home scope.Scope, n *node) bool {
	if symbol, ok := n.Value.(*datum.Symbol); ok && c.meanings[symbol] != nil {
		n = &node{Kind: parser.Symbol, Flags: parser.Generated, Value: c.meanings[symbol]}
	}
	matches := c.MatchesLiteral(literal, home, n)
	c.run.recording.noteLiteral(literal, home, n, matches)
	return matches
}

// identifier returns what a symbol means in an environment.
func (r *run) identifier(symbol *datum.Symbol, env *environment) scope.Identifier {
	if id, ok := r.c.meanings[symbol]; ok {
		return id
	}
	for ; env.outer != nil; env = env.outer {
		if r.c.spend(1 + len(env.free)); !slices.Contains(env.free, value(symbol)) {
			break
		}
	}
	switch {
	case env.ofMacro && r.Macro != nil:
		return r.rename(new(scope.NameOf(symbol)), r.Macro.Home)
	case env.context != nil:
		return r.c.Derive(env.context, symbol)
	}
	return symbol
}

// plainArguments returns what a transformer of plain data is called with, and the environment of its output.
func (r *run) plainArguments() (args []value, output *environment) {
	r.origins = &origins{lists: map[*datum.Pair]*node{}, elements: map[*datum.Pair]element{}, atoms: map[value][]*node{}}
	form, use, macro := r.plain(r.Node, 0), &environment{}, &environment{ofMacro: true}
	switch r.style {
	case ExplicitRenaming:
		return []value{form, r.closer("rename", macro), r.comparer(use)}, use
	case ImplicitRenaming:
		return []value{form, r.closer("inject", use), r.comparer(macro)}, macro
	case SyntacticClosure:
		return []value{form, use}, macro
	case ReverseSyntacticClosure:
		return []value{form, macro}, use
	case bothEnvironments:
		return []value{form, use, macro}, use
	}
	operands, proper := r.c.engine.Elements(form)
	if !proper {
		fail("its use is a dotted list")
	}
	return operands[1:], &environment{context: contextOf(r.Node)}
}

// closer makes a procedure that fixes the meaning of the symbols in a form.
func (r *run) closer(name string, env *environment) *Procedure {
	var fix func(v value, depth int) value
	fix = func(v value, depth int) value {
		r.descend(depth, 1)
		switch v := v.(type) {
		case *datum.Symbol:
			if id, ok := r.c.meanings[v]; ok && env.ofMacro { // as in a macro that another macro wrote
				return r.c.standIn(r.rename(new(scope.NameOf(id)), r.Macro.Home))
			}
			return r.c.standIn(r.identifier(v, env))
		case *datum.Pair:
			return r.mapList(v, func(part value) value { return fix(part, depth+1) })
		}
		return v
	}
	return newProcedure(name, 1, 1, func(_ *run, args []value) value { return fix(args[0], 0) })
}

func (r *run) comparer(env *environment) *Procedure {
	return newProcedure("compare", 2, 2, func(_ *run, args []value) value { return r.sameMeaning(args[0], env, args[1], env) })
}

// asIdentifier returns nil if v is none.
func (r *run) asIdentifier(v value, env *environment) scope.Identifier {
	switch v := v.(type) {
	case *syntax.Object:
		r.recording.noteForm(v.Node())
		if n := syntax.Plain(v.Node()); syntax.IsIdentifier(n) {
			return n.Value
		}
	case *datum.Symbol:
		if r.style > Variable {
			return r.identifier(v, env)
		}
	}
	return nil
}

func (r *run) sameMeaning(a value, inA *environment, b value, inB *environment) bool {
	first, second := r.asIdentifier(a, inA), r.asIdentifier(b, inB)
	if first == nil || second == nil {
		return a == b
	}
	return scope.SameMeaning(r.c.Meaning(first), r.c.Meaning(second))
}

// close is make-syntactic-closure.
func (r *run) close(env *environment, free []value, form value) value {
	switch form := form.(type) {
	case *datum.Pair, *datum.Vector:
		return &closure{env, free, form}
	case *datum.Symbol:
		if _, closed := r.c.meanings[form]; closed || slices.Contains(free, value(form)) {
			return form
		}
		if env.ofMacro {
			return r.fresh(form)
		}
		id := r.identifier(form, env)
		if renamesBare := r.style == ImplicitRenaming || r.style == SyntacticClosure; id == value(form) && !renamesBare {
			return form
		}
		return r.c.standIn(id)
	}
	return form
}

// fresh returns an identifier that means what a symbol does in the macro, and that equals no other.
func (r *run) fresh(symbol *datum.Symbol) *datum.Symbol {
	if r.Macro == nil {
		fail("no macro is being expanded")
	}
	names := []scope.Name{scope.NameOf(r.identifier(symbol, &environment{}))}
	return r.c.standIn(scope.Rename(names, r.Macro.Home, r.c.program).Alias(0))
}
