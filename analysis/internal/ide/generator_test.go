package ide_test

import (
	"fmt"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
)

// The generator writes projects of several files that share state: R7RS libraries, Guile modules, or
// scripts that one file loads. It knows nothing of how they are analysed. No two files use a name
// for different things, so each project is also written as one plain script, which is its oracle.

type style int

const (
	libraries style = iota
	modules
	scripts
	styles
)

// code is one piece of a project in three versions.
type code struct {
	// shown is what is analysed. Each marked expression stands between \x01, its number, \x02 and \x03.
	shown string
	// traced prints the value of each marked expression. Flat does so too, and uses no other file.
	traced, flat string
}

func plain(text string) code { return code{text, text, text} }

// fill puts the parts in the place of each %s.
func fill(shape code, parts ...code) code {
	var shown, traced, flat []any
	for _, part := range parts {
		shown, traced, flat = append(shown, part.shown), append(traced, part.traced), append(flat, part.flat)
	}
	return code{fmt.Sprintf(shape.shown, shown...), fmt.Sprintf(shape.traced, traced...), fmt.Sprintf(shape.flat, flat...)}
}

func form(shape string, parts ...code) code { return fill(plain(shape), parts...) }

// productions gives the ways to write each sort, of which the first needs nothing. <s> is an
// expression of a sort and [s] a name of it. One that starts with * is marked.
var productions = map[string][]string{
	"int": {"1", "2", "7", "[int]", "[int]", "*(+ [int] <int>)", "*(* [int] 2)", "*(car <list>)", "*(length <list>)", "*(vector-ref <vector> 0)",
		"*([thunk])", "*([thunk])", "*([user] <list>)", "*([user] (list 4 5))", "*(abs <int>)", "*(quotient 12 <int>)", "*(if [hook] ([hook]) 0)",
		"(if (pair? [list]) <int> <int>)", "(begin <do> <int>)", "*([counter])", "*(car (vector-ref [nest] 0))"},
	"list":    {"(list 1 2)", "'()", "(list 3)", "[list]", "[list]", "*(cons <int> <list>)", "*([getter])", "*(vector->list <vector>)", "(vector-ref [nest] 0)"},
	"vector":  {"(vector 3)", "[vector]", "[vector]", "(vector <int>)"},
	"nest":    {"(vector (list 5 6))", "(vector <list>)"},
	"hook":    {"#f", "(lambda () 8)", "(lambda () [int])"},
	"counter": {"(let ((n 0)) (lambda () (set! n (+ n 1)) n))"},
	"do": {"(if #f #f)", "*(set-car! <list> <int>)", "*(vector-set! <vector> 0 <int>)", "*(vector-set! [nest] 0 <list>)",
		"*([setter] <int>)", "*([setter] 9)", "*([thunk])", "*([user] <list>)", "([macro])"},
}

var (
	dataSorts      = []string{"int", "int", "int", "list", "list", "vector", "nest", "hook", "counter"}
	procedureSorts = []string{"thunk", "thunk", "thunk", "getter", "setter", "user", "user", "macro"}
	hole           = regexp.MustCompile(`<\w+>|\[\w+\]`)
)

type name struct {
	text, sort string
	// file is the one that defines it.
	file     int
	exported bool
}

type generator struct {
	*rand.Rand
	style style
	names []name
	marks int
	// file is being written, and imports those that it sees.
	file    int
	imports []int
}

func pick[T any](g *generator, items []T) T { return items[g.IntN(len(items))] }

func (g *generator) sees(n name) bool {
	return n.file == g.file || g.style == scripts || n.exported && slices.Contains(g.imports, n.file)
}

func (g *generator) named(wanted func(name) bool) (name, bool) {
	found := slices.DeleteFunc(slices.Clone(g.names), func(n name) bool { return !wanted(n) })
	if len(found) == 0 {
		return name{}, false
	}
	return pick(g, found), true
}

func (g *generator) mark(c code) code {
	g.marks++
	trace := fmt.Sprintf("(let ((v %%s)) (write (list %d v)) (newline) v)", g.marks)
	return fill(code{fmt.Sprintf("\x01%d\x02%%s\x03", g.marks), trace, trace}, c)
}

func (g *generator) expression(sort string, depth int) code {
	if sort == "do" && g.IntN(2) == 0 {
		if c, ok := g.assignment(depth); ok {
			return c
		}
	}
	if sort == "int" && depth > 0 && g.IntN(12) == 0 {
		// The oracle takes these operands from right to left, as Chez Scheme may.
		const backward = "(let* ((b %[2]s) (a %[1]s)) (- a b))"
		return g.mark(fill(code{"(- %s %s)", backward, backward}, g.expression(sort, depth-1), g.expression(sort, depth-1)))
	}
	for {
		if c, ok := g.produce(pick(g, productions[sort]), depth); ok {
			return c
		}
	}
}

func (g *generator) produce(production string, depth int) (code, bool) {
	production, marked := strings.CutPrefix(production, "*")
	var parts []code
	chosen := map[string]code{}
	for _, h := range hole.FindAllString(production, -1) {
		sort := h[1 : len(h)-1]
		if h[0] == '<' && depth > 0 {
			parts = append(parts, g.expression(sort, depth-1))
			continue
		}
		n, ok := g.named(func(n name) bool { return n.sort == sort && g.sees(n) })
		if h[0] == '<' || !ok {
			return code{}, false
		}
		if _, again := chosen[h]; !again {
			chosen[h] = plain(n.text)
		}
		parts = append(parts, chosen[h])
	}
	c := form(hole.ReplaceAllString(production, "%s"), parts...)
	if marked {
		c = g.mark(c)
	}
	return c, true
}

// assignment assigns a variable in one of the ways that the style allows.
func (g *generator) assignment(depth int) (code, bool) {
	n, ok := g.named(func(n name) bool {
		mayAssign := n.file == g.file || g.style == scripts || g.style == modules && slices.Contains(g.imports, n.file)
		return mayAssign && slices.Contains(dataSorts, n.sort)
	})
	if !ok {
		return code{}, false
	}
	const set = "(set! NAME %s)"
	ways, value := []string{set, set}, g.expression(n.sort, max(depth-1, 0))
	switch {
	case strings.HasPrefix(n.text, "arg"):
	case g.style == scripts:
		ways = append(ways, "(module-set! (current-module) 'NAME %s)", "(assign! NAME %s)")
		if g.IntN(6) == 0 {
			ways, value = []string{"(eval '(set! NAME %s) (current-module))"}, plain(productions[n.sort][0])
		}
	case g.style == modules && n.file != g.file:
		if ways = ways[:0]; n.exported {
			ways = []string{set, set}
		}
		ways = append(ways, "(set! (@@ (MODULE) NAME) %s)", "(module-set! (resolve-module '(MODULE)) 'NAME %s)")
	}
	spell := strings.NewReplacer("NAME", n.text, "MODULE", fmt.Sprint("p", n.file)).Replace
	way := spell(pick(g, ways))
	return fill(code{way, way, spell(set)}, value), true
}

func (g *generator) definition(n name) code {
	withParameter := func(sort string, body func() code) code {
		g.names = append(g.names, name{text: "arg", sort: sort, file: g.file})
		defer func() { g.names = g.names[:len(g.names)-1] }()
		return form("(define ("+n.text+" arg) %s)", body())
	}
	switch n.sort {
	case "thunk":
		return form("(define ("+n.text+") %s %s)", g.expression("do", g.IntN(2)), g.expression("int", 2))
	case "getter":
		return form("(define ("+n.text+") %s)", g.expression("list", 1))
	case "setter":
		return withParameter("int", func() code { return form("%s 0", g.expression("do", 2)) })
	case "user":
		return withParameter("list", func() code {
			return form("%s %s", g.expression("do", 1), g.mark(form("(+ (length arg) %s)", g.expression("int", 1))))
		})
	case "macro":
		body := "0"
		if own, ok := g.named(func(n name) bool { return n.file == g.file && n.sort == "int" }); ok {
			body = "(set! " + own.text + " 5)"
		}
		return plain("(define-syntax " + n.text + " (syntax-rules () ((_) " + body + ")))")
	}
	return form("(define "+n.text+" %s)", g.expression(n.sort, g.IntN(2)))
}

// redefinition gives an earlier script's name another value, which calls nothing.
func (g *generator) redefinition() code {
	switch n, _ := g.named(func(n name) bool { return n.sort == "int" || n.sort == "thunk" }); n.sort {
	case "int":
		return plain("(define " + n.text + " 4)")
	case "thunk":
		return plain("(define (" + n.text + ") 6)")
	}
	return plain("0")
}

// body writes the forms of a file, one to a line.
func (g *generator) body(isMain bool) code {
	c := plain("")
	add := func(next code) { c = form("%s%s\n", c, next) }
	if g.style == scripts && g.file == 0 {
		add(plain("(define-syntax assign! (syntax-rules () ((_ x v) (set! x v))))"))
		if g.IntN(4) == 0 {
			add(plain("(define (abs x) 11)"))
		}
	}
	for i := 0; !isMain && i < 5; i++ {
		n := name{sort: pick(g, dataSorts), file: g.file, exported: g.IntN(4) > 0}
		if i >= 2 && g.IntN(6) > 0 {
			n.sort = pick(g, procedureSorts)
		}
		n.text = fmt.Sprint(n.sort, len(g.names))
		add(g.definition(n))
		g.names = append(g.names, n)
	}
	statements := g.IntN(2)
	if isMain {
		statements = 7
	}
	for range statements {
		switch choice := g.IntN(10); {
		case choice == 0 && g.style == scripts && g.file > 0:
			add(g.redefinition())
		case choice < 5:
			add(g.expression("do", 2))
		default:
			add(g.expression("int", 2))
		}
		// Each procedure should run, now and then after a change.
		if call, ok := g.produce(pick(g, []string{"*([thunk])", "*([user] (list 4 5))", "*([getter])"}), 0); ok && isMain {
			add(call)
		}
	}
	return c
}

// project is the files p0.scm, p1.scm and so on, of which the last is the main program.
type project struct {
	style style
	files []code
	// flat is the oracle's script.
	flat string
}

func generate(seed uint64) project {
	g := &generator{Rand: rand.New(rand.NewPCG(seed, 13)), style: style(seed % uint64(styles))}
	p, count := project{style: g.style}, 3+g.IntN(2)
	for g.file = range count {
		isMain := g.file == count-1
		g.imports = nil
		for i := range g.file {
			if isMain || g.IntN(4) > 0 {
				g.imports = append(g.imports, i)
			}
		}
		if isMain && g.style == scripts && g.IntN(5) == 0 {
			g.imports = append(g.imports, 0) // It is loaded twice.
			p.flat += p.files[0].flat
		}
		body := g.body(isMain)
		p.flat += body.flat
		file := form(g.wrapper(isMain), body)
		file.flat = body.flat
		p.files = append(p.files, file)
	}
	return p
}

// wrapper returns the text around a file's body.
func (g *generator) wrapper(isMain bool) string {
	var imports, loads, exports string
	for _, i := range g.imports {
		imports, loads = imports+fmt.Sprintf(" (p%d)", i), loads+fmt.Sprintf("(load \"p%d.scm\")\n", i)
	}
	for _, n := range g.names {
		if n.file == g.file && n.exported {
			exports += " " + n.text
		}
	}
	switch {
	case g.style == scripts && isMain:
		return loads + "%s"
	case g.style == scripts:
		return "%s"
	case g.style == modules && isMain:
		return "(use-modules" + imports + ")\n%s"
	case g.style == modules:
		return fmt.Sprintf("(define-module (p%d) #:declarative? #f #:export (%s))\n(use-modules%s)\n%%s", g.file, exports, imports)
	case isMain:
		return "(import (scheme base) (scheme write)" + imports + ")\n%s"
	}
	return fmt.Sprintf("(define-library (p%d) (export%s) (import (scheme base) (scheme write)%s) (begin\n%%s))", g.file, exports, imports)
}
