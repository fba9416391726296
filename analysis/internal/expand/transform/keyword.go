package transform

import (
	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/expand/scope"
	"schemelint/analysis/internal/expand/syntax"
	"schemelint/parser/datum"
)

// keyword is a macro as Chibi shows it to transformers, which may attach a value to it.
type keyword struct{ aux value }

func (*keyword) String() string { return "#<macro>" }

// addKeywords adds Chibi's inspection of syntactic environments, on which its syntax-case is built.
func (t table) addKeywords() {
	t.add("env-cell", 2, 2, func(r *run, args []value) value {
		id := r.asIdentifier(args[1], environmentOf(args[0]))
		if id == nil {
			return false
		}
		switch b := r.c.Meaning(id); {
		case b.Kind == core.Free:
			r.unspecified = true // code that we do not see may have bound it
			return false
		case !b.IsSyntax():
			return &datum.Pair{Car: args[1], Cdr: datum.Unspecified}
		default:
			if r.c.keywords[b] == nil {
				r.c.spend(4)
				r.c.keywords[b] = &keyword{aux: false}
			}
			return &datum.Pair{Car: args[1], Cdr: r.c.keywords[b]}
		}
	})
	t.add("macro?", 1, 1, func(_ *run, args []value) value { _, ok := args[0].(*keyword); return ok })
	t.add("macro-aux", 1, 1, func(_ *run, args []value) value { return keywordOf(args[0]).aux })
	t.add("macro-aux-set!", 2, 2, func(_ *run, args []value) value {
		keywordOf(args[0]).aux = args[1]
		return datum.Unspecified
	})
}

func keywordOf(v value) *keyword {
	k, ok := v.(*keyword)
	if !ok {
		fail("it takes " + datum.Brief(v) + " for a macro")
	}
	return k
}

// SyntaxQuote makes a procedure that yields a form of owner as plain data, in which the identifiers
// that macros inserted keep their meaning.
func SyntaxQuote(n *node, owner *core.Program, home core.Names) *Procedure {
	return newProcedure("syntax-quote", 0, 0, func(r *run, _ []value) value {
		return r.quoted(n, func(id scope.Identifier) scope.Identifier {
			if owner == r.c.program {
				return id
			}
			return r.c.adoptedNames(home).Insert(new(scope.NameOf(id))) // only its owner may bind an alias
		}, 0)
	})
}

func (r *run) quoted(n *node, own func(scope.Identifier) scope.Identifier, depth int) value {
	r.descend(depth, 1)
	if alias, ok := n.Value.(*scope.Alias); ok {
		return r.c.standIn(own(alias))
	}
	if !syntax.IsPair(n) {
		return r.stripObject(n)
	}
	items, tail := syntax.Split(n)
	list := datum.Null
	if tail != nil {
		list = r.quoted(tail, own, depth+1)
	}
	for i := len(items) - 1; i >= 0; i-- {
		list = &datum.Pair{Car: r.quoted(&items[i], own, depth+1), Cdr: list}
	}
	return list
}
