package probe

import (
	"flag"
	"fmt"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"testing"

	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/eval"
	"schemelint/parser"
	"schemelint/parser/datum"
)

var (
	programs  = flag.Uint64("programs", 150, "how many programs the property test generates")
	firstSeed = flag.Uint64("seed", 0, "the seed of the first program")
)

// grammar gives the ways to write each type of expression, simplest first. In a production, <t> is
// an expression of type t, [t] a variable of that type, and <t+u> an expression in which the
// variable $ has type u. Statements have type s.
var grammar = map[string][]string{
	"int": {"1", "2", "7", "[int]", "[int]", "(+ <int> <int>)", "(car <list>)", "(car [list])", "(cadr [list])", "(vector-ref <vec> 0)",
		"([thunk])", "(<thunk>)", "([user] <list>)", "(force [promise])", "([param])", "(content <cell>)", "(stream-car [stream])",
		"(if <test> <int> <int>)", "(begin <s> <int>)", "(let (($ <list>)) <s+list> <int+list>)", "(let (($ <int>)) <s+int> <int+int>)",
		"(let () (define $ <thunk>) <s+thunk> <int+thunk>)", "(parameterize (([param] <int>)) <int>)", "((lambda ($) <int+list>) <list>)",
		"(call/cc (lambda (k) (if <test> (k <int>) <int>)))", "(guard (e (#t <int>)) <s> (if <test> (raise 0) <int>))",
		"(call/cc (lambda (k) (set! again k) <int>))", "(string-length (get-output-string [port]))", "(car (vector-ref [nest] 0))"},
	"test": {"(odd? <int>)", "(< <int> <int>)", "(eof-object? (read-char))", "(or <test> <test>)", "(eq? [list] [list])"},
	"list": {"(list 1 2)", "[list]", "[list]", "(list <int> <int>)", "(cons <int> <list>)", "(vector-ref <nest> 0)", "(if <test> <list> <list>)",
		"(map (lambda ($) <int+int>) (list-copy <list> 0 2))", "(vector->list (list->vector <list> 0 2))"},
	"vec":     {"(vector 3)", "[vec]", "(vector <int>)", "(list->vector <list> 0 1)"},
	"nest":    {"(vector (list 5 6))", "[nest]", "(vector <list>)"},
	"cell":    {"(cell 4)", "[cell]", "(cell <int>)"},
	"param":   {"(make-parameter 0)", "[param]", "(make-parameter <int>)"},
	"promise": {"(delay 8)", "[promise]", "(delay <int>)"},
	"stream":  {"(stream 9)", "(list->stream <list> 0 2)", "(stream-cons <int> stream-null)"},
	"port":    {"(open-output-string)", "[port]"},
	"hooks":   {"(vector (lambda () 0))", "(vector <thunk>)"},
	"thunk": {"(make-iota-generator 1000)", "[thunk]", "(lambda () <s> <int>)", "(lambda () <int>)", "(vector-ref [hooks] 0)",
		"(let (($ <int>)) (lambda () (set! $ (+ $ 1)) <int+int>))", "(let (($ <list>)) (lambda () <s+list> <int+list>))"},
	"user": {"car", "[user]", "(lambda ($) <s+list> <int+list>)", "(lambda ($) (set-car! $ <int>) <int+list>)"},
	"s": {"(newline)", "(set! [int] <int>)", "(set! [list] <list>)", "(set! [thunk] <thunk>)", "(set-car! <list> <int>)", "(set-car! [list] <int>)",
		"(set-cdr! [list] <list>)", "(vector-set! [vec] 0 <int>)", "(vector-set! [nest] 0 <list>)", "(vector-set! [hooks] 0 <thunk>)",
		"(set-content! [cell] <int>)", "(display <int>)", "(display <int> [port])", "(when <test> <s>)", "([thunk])", "([user] [list])",
		"(do (($ 0 (+ $ 1))) ((= $ 2)) <s>)", "(for-each [user] (list <list>))", "(parameterize ((current-output-port [port])) <s> <s>)",
		"(dynamic-wind [thunk] (lambda () <s>) [thunk])", "(case <int> ((1 2) <s>) (else <s>))", "(when (and again (first-time?)) (again 3))"},
}

const prelude = `(define-record-type cell-type (cell content) cell? (content content set-content!))
(define again #f)
(define first-time? (let ((fresh #t)) (lambda () (let ((was fresh)) (set! fresh #f) was))))
`

var hole = regexp.MustCompile(`<(\w+)(?:\+(\w+))?>|\[(\w+)\]|\$`)

type variable struct{ name, kind string }

type generator struct {
	*rand.Rand
	names int
}

func (g *generator) expression(kind string, scope []variable, depth int) string {
	for {
		productions := grammar[kind]
		production := productions[g.IntN(len(productions))]
		if text, ok := g.fill(production, scope, depth); ok {
			return text
		}
		if depth <= 0 && kind == "test" {
			return "#t"
		}
	}
}

func (g *generator) fill(production string, scope []variable, depth int) (text string, ok bool) {
	g.names++
	bound, ok := fmt.Sprint("x", g.names), true
	text = hole.ReplaceAllStringFunc(production, func(match string) string {
		switch parts := hole.FindStringSubmatch(match); {
		case match == "$":
			return bound
		case parts[3] != "":
			for _, i := range g.Perm(len(scope)) {
				if scope[i].kind == parts[3] {
					return scope[i].name
				}
			}
		case ok && depth > 0:
			return g.expression(parts[1], append(scope[:len(scope):len(scope)], variable{bound, parts[2]}), depth-1)
		}
		ok = false
		return ""
	})
	return text, ok
}

func generate(seed uint64) string {
	g := &generator{Rand: rand.New(rand.NewPCG(seed, 274))}
	kinds := strings.Fields("int int int list list list vec nest cell param promise stream port hooks thunk thunk user user")
	var forms []string
	variables := make([]variable, 4+g.IntN(8))
	for i := range variables {
		variables[i] = variable{fmt.Sprint("v", i), kinds[g.IntN(len(kinds))]}
	}
	for i, v := range variables {
		value := g.expression(v.kind, variables[:i], 1+g.IntN(3))
		if v.kind == "thunk" && g.IntN(2) == 0 { // a procedure that sees later definitions, and cannot call itself
			data := slices.DeleteFunc(slices.Clone(variables), func(v variable) bool { return v.kind != "int" && v.kind != "list" })
			value = "(lambda () " + g.expression("s", data, 1) + " " + g.expression("int", data, 2) + ")"
		}
		forms = append(forms, fmt.Sprintf("(define %s %s)", v.name, value))
		for i > 1 && g.IntN(2) == 0 {
			forms = append(forms, g.expression("s", variables[:i+1], 2))
		}
	}
	text := strings.Join(forms, "\n")
	switch g.IntN(4) {
	case 0:
		text = "(let ()\n" + text + " 0)"
	case 1:
		text = "(define (main)\n" + text + " 0)\n(main) (main)"
	}
	return prelude + text
}

// observe runs a program, and returns the values that each of its calls and variables yielded.
func observe(t *testing.T, program *core.Program) (targets []core.Expr, seen map[core.Expr]map[string]bool) {
	seen = map[core.Expr]map[string]bool{}
	for _, form := range program.Units[0].Body.Forms {
		core.Walk(form, func(e core.Expr) bool {
			_, isCall := e.(*core.Call)
			if ref, isRef := e.(*core.Ref); isCall || isRef && ref.Binding.Kind != core.Builtin {
				targets, seen[e] = append(targets, e), map[string]bool{}
			}
			return true
		})
	}
	// A run may end in endless recursion. What it has yielded until then counts all the same.
	_, _ = eval.Run(t.Context(), program, eval.Options{
		Memory:  1 << 20,
		Timeout: defaultTimeout,
		Watch:   func(e core.Expr) bool { return seen[e] != nil },
		Observe: func(e core.Expr, v datum.Value) {
			if len(seen[e]) < 2 {
				seen[e][datum.Text(v)] = true
			}
		},
	})
	return targets, seen
}

func TestProbeAgreesWithAWholeRun(t *testing.T) {
	reached, evaluated := 0, 0
	for seed := *firstSeed; seed < *firstSeed+*programs; seed++ {
		text := generate(seed)
		program := expandText(t, text, parser.Auto)
		targets, seen := observe(t, program)
		for _, target := range targets {
			if len(seen[target]) == 0 {
				continue
			}
			reached++
			result := Evaluate(t.Context(), program, target, Options{Length: 1 << 20})
			if result.Outcome == Unknown || result.Outcome == GaveUp {
				continue
			}
			evaluated++
			got := describe(result)
			if got == "" {
				got = datum.Text(datum.Unspecified)
			}
			isLazy := strings.HasPrefix(got, "#<stream") || strings.HasPrefix(got, "#<generator")
			if !isLazy && (len(seen[target]) > 1 || !seen[target][got]) {
				at := target.Where()
				t.Fatalf("seed %d: the probe gives %s, and the run %v:\n%s{%s}%s",
					seed, got, seen[target], text[:at.Start], at.Text(), text[at.End:])
			}
		}
	}
	t.Logf("%d of %d expressions that ran got a value", evaluated, reached)
	if evaluated < reached/2 {
		t.Error("the probe says too little")
	}
}
