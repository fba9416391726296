package transform

import (
	"fmt"
	"iter"
	"maps"
	"strings"
	"sync"

	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/expand/scope"
	"schemelint/analysis/internal/expand/syntax"
	"schemelint/analysis/internal/prim"
	"schemelint/parser"
	"schemelint/parser/datum"
)

// Lookup returns the procedure that stands for the built-in of a name, or nil.
func Lookup(name string) *Procedure { return procedures()[name] }

// All yields those procedures in no particular order.
func All() iter.Seq[*Procedure] { return maps.Values(procedures()) }

type table map[string]*Procedure

func (t table) add(names string, least, most int, run func(*run, []value) value) {
	for name := range strings.FieldsSeq(names) {
		t[name] = newProcedure(name, least, most, run)
	}
}

var procedures = sync.OnceValue(func() table {
	t := table{}
	t.addSurroundings()
	t.addClosures()
	t.addKeywords()
	for _, p := range t {
		p.NeedsUse = true
	}
	t.addSyntaxObjects()
	for name := range strings.FieldsSeq("identifier? syntax->datum syntax-object->datum datum->syntax datum->syntax-object syntax->list") {
		t[name].recorded()
	}
	return t
})

// atUse is the environment in which a symbol is itself.
var atUse = &environment{}

func (t table) addSyntaxObjects() {
	t.add("identifier?", 1, 1, func(r *run, args []value) value { return r.asIdentifier(args[0], atUse) != nil })
	t.add("bound-identifier=?", 2, 2, func(r *run, args []value) value { return r.mustIdentify(args[0]) == r.mustIdentify(args[1]) })
	t.add("free-identifier=? literal-identifier=?", 2, 2, func(r *run, args []value) value {
		return scope.SameMeaning(r.c.Meaning(r.mustIdentify(args[0])), r.c.Meaning(r.mustIdentify(args[1])))
	})
	t.add("syntax->datum syntax-object->datum strip-syntax strip-syntactic-closures unwrap-syntax identifier->symbol", 1, 1,
		func(r *run, args []value) value { return r.strip(args[0], 0) })
	t.add("datum->syntax datum->syntax-object", 2, Many, datumToSyntax)
	t.add("syntax->list", 1, 1, func(r *run, args []value) value { return datum.List(r.elements("syntax->list", args[0])...) })
	t.add("generate-temporaries", 1, 1, func(r *run, args []value) value {
		items := r.elements("generate-temporaries", args[0])
		r.c.spend(4 * len(items))
		aliases := scope.Temporaries(len(items), scope.Scope{}, r.c.program)
		for i := range items {
			items[i] = syntax.Wrap(new(r.made(parser.Symbol, &aliases[i])))
		}
		return datum.List(items...)
	})
	t.add("make-variable-transformer", 1, 1, Styler(Variable).run)
	t.add("syntax-violation", 3, 4, func(r *run, args []value) value {
		message := r.message(args[1:2])
		if args[0] != false {
			message = r.message(args[:1]) + ": " + message
		}
		r.refuse(message, args[len(args)-1], args[2])
		return nil
	})
	t.add("ill-formed-syntax", 1, 1, func(r *run, args []value) value {
		r.refuse("ill-formed special form", args[0])
		return nil
	})
	t.add("syntax-error", 1, Many, func(r *run, args []value) value {
		words := args
		if _, isForm := args[0].(*syntax.Object); isForm && len(args) > 1 {
			words = args[1:]
		}
		r.refuse(r.message(words), args...)
		return nil
	})
}

func (r *run) mustIdentify(v value) scope.Identifier {
	id := r.asIdentifier(v, atUse)
	if id == nil {
		fail("it takes " + datum.Brief(v) + " for an identifier")
	}
	return id
}

// datumToSyntax takes any form for its context, as some systems do, and #f for none.
func datumToSyntax(r *run, args []value) value {
	context := args[0]
	if pair, ok := context.(*datum.Pair); ok {
		context = pair.Car
	}
	env := &environment{}
	switch context := context.(type) {
	case *syntax.Object:
		n := context.Node()
		if env.context = contextOf(n); n.Kind != parser.Symbol || r.recording.partOf(n) != nil {
			r.recording.spoil() // An answer has the name of an identifier, and not its scope.
		}
	case *datum.Symbol:
		env.context = r.identifier(context, env)
	}
	if r.style > Variable {
		return r.close(env, nil, args[1])
	}
	b, n := builder{run: r}, new(node)
	b.build(n, args[1], env, 0)
	return syntax.Wrap(n)
}

// message shows the parts of a message on one line.
func (r *run) message(parts []value) string {
	const longest = 400
	var text []byte
	for _, part := range parts {
		if len(text) < longest {
			text, _ = datum.Printer{Style: datum.Display, Limit: longest}.Append(append(text, ' '), r.strip(part, 0))
		}
	}
	if words := strings.Fields(string(text)); len(words) > 0 {
		return strings.Join(words, " ")
	}
	return "invalid syntax"
}

func (t table) addClosures() {
	t.add("make-syntactic-closure", 3, 3, func(r *run, args []value) value {
		return r.close(environmentOf(args[0]), r.elements("make-syntactic-closure", args[1]), args[2])
	})
	t.add("renamer", 1, 1, func(r *run, args []value) value { return r.closer("rename", environmentOf(args[0])) })
	t.add("close-syntax", 2, 2, func(r *run, args []value) value { return r.close(environmentOf(args[1]), nil, args[0]) })
	t.add("identifier=?", 4, 4, func(r *run, args []value) value {
		return r.sameMeaning(args[1], environmentOf(args[0]), args[3], environmentOf(args[2]))
	})
	t.add("new-identifier make-synthetic-identifier", 1, 1, func(r *run, args []value) value {
		return r.fresh(scope.SymbolOf(r.mustIdentify(args[0])))
	})
	t.add("er-macro-transformer", 1, 1, Styler(ExplicitRenaming).run)
	t.add("ir-macro-transformer", 1, 1, Styler(ImplicitRenaming).run)
	t.add("sc-macro-transformer", 1, 1, Styler(SyntacticClosure).run)
	t.add("rsc-macro-transformer", 1, 1, Styler(ReverseSyntacticClosure).run)
	t.add("syntactic-closure-set-rename!", 2, 2, func(*run, []value) value { return datum.Unspecified })
	t.add("syntactic-closure?", 1, 1, func(r *run, args []value) value {
		symbol, _ := args[0].(*datum.Symbol)
		_, isClosure := args[0].(*closure)
		return isClosure || r.c.meanings[symbol] != nil
	})
}

func environmentOf(v value) *environment {
	env, ok := v.(*environment)
	if !ok {
		fail("it takes " + datum.Brief(v) + " for a syntactic environment")
	}
	return env
}

func (t table) addSurroundings() {
	t.add("syntax-source", 1, 1, func(r *run, args []value) value {
		o, ok := args[0].(*syntax.Object)
		if !ok || !r.holds(o.Node()) || r.Macro == nil {
			return false
		}
		path, line, column := r.c.Position(o.Node())
		r.c.spend(8 + len(path)/8)
		property := func(name string, v value) value { return &datum.Pair{Car: datum.Intern(name), Cdr: v} }
		return datum.List(property("filename", datum.NewString(path)), property("line", int64(line)), property("column", int64(column)))
	})
	t.add("syntax-local-binding", 1, 1, func(r *run, args []value) value {
		kind := "global"
		switch b := r.c.Meaning(r.mustIdentify(args[0])); {
		case b.IsSyntax():
			kind = "macro"
		case b.Kind == core.Local, b.Kind == core.Parameter:
			kind = "lexical"
		}
		return &prim.Values{Items: []value{datum.Intern(kind), datum.Unspecified}}
	})
	t.add("make-compile-time-value", 1, 1, func(_ *run, args []value) value { return &compileTimeValue{args[0]} })
	t.add("syntax->annotation pair-source", 1, 1, func(*run, []value) value { return false })
	t.add("pair-source-set!", 2, 2, func(*run, []value) value { return datum.Unspecified })
	t.add("current-module current-environment interaction-environment", 0, 0, func(*run, []value) value { return atUse })
	// A name that is closed in a new environment equals no other.
	t.add("environment", 0, 0, func(*run, []value) value { return &environment{ofMacro: true} })
	t.add("eval primitive-eval", 1, 2, evaluate)
	t.add("defined?", 1, 1, func(r *run, args []value) value {
		// Code that we do not see may define any name, so only a yes is certain.
		if symbol, ok := args[0].(*datum.Symbol); !ok || r.c.Meaning(r.identifier(symbol, atUse)).Kind == core.Free {
			fail("it asks whether " + datum.Brief(args[0]) + " is defined")
		}
		return true
	})
	// See Context.Expand for what becomes of a run that asks.
	t.add("getenv get-environment-variable", 1, 1, func(r *run, args []value) value {
		if r.readEnvironment = true; r.c.definitions > 0 {
			fail(fmt.Sprintf("it depends on the environment variable %s", datum.Brief(args[0])))
		}
		return false
	})
}

// evaluate is eval at the top level of the macro's use, for an expression that defines nothing.
func evaluate(r *run, args []value) value {
	env := atUse
	if len(args) > 1 {
		env = environmentOf(args[1])
	}
	b, n := builder{run: r}, new(node)
	b.build(n, args[0], env, 0)
	var result value
	check(r.c.nest(func() error {
		code, err := r.c.Expression(n)
		if err == nil {
			result, err = r.c.machine.Eval(code)
		}
		return err
	}))
	return result
}
