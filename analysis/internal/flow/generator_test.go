package flow_test

import (
	"fmt"
	"math/rand/v2"
	"strings"
)

// The generator writes programs that are mostly well typed. It plants no fault: programs fail
// because an index happens to be too large, a store has changed a list's shape, or an expression of
// another sort was drawn, which happens anywhere with a small probability.

// sort is the kind of value that an expression is meant to have.
type sort int

const (
	number sort = iota
	list        // of numbers
	lists       // a list of lists
	vector      // of lists
	text
	truth
	box    // a record that holds a list
	mapper // from a list to a list
	thunk  // yields a number
	action // yields nothing of use
	sorts
)

// productions gives the ways to write each sort. $x stands for an expression of a sort, $k for a small
// count and @x for a variable. %x is a new variable, which is in scope between { and }, and which ^ names again.
var productions = [sorts][]string{
	number: {
		"(+ $n $n)", "(- $n $n)", "(* $n $n)", "(quotient $n $n)", "(modulo $n 3)", "(min $n $n)", "(abs $n)",
		"(length $l)", "(length @l)", "(car $l)", "(cadr @l)", "(list-ref $l $n)", "(vector-length $v)",
		"(string-length $s)", "(char->integer (string-ref $s $n))", "($t)", "(apply + $l)", "(vector-ref (list->vector $l) $n)",
		"(vector-length (list->vector @l $n $n))", "(u8vector-length (list->u8vector $l))",
		"(let loop ((i 0) (sum $n)) (if (< i $k) (loop (+ i 1) (+ sum $n)) sum))",
		"(let ((p $l)) (let loop ((p p) (n 0)) (if (or (null? p) (> n 6)) n (loop (cdr p) (+ n 1)))))",
		"(call/cc (lambda (return) (if $b (return $n)) $n))", "(guard (e (#t $n)) $a $n)",
		"(fold (lambda (%n %n) {$n}) $n $l)", "(or (find (lambda (%n) {$b}) $l) $n)", "(or (length+ @l) $n)",
		"(let-values (((%n %n) (floor/ $n $n))) {$n})",
	},
	list: {
		"(list $n $n)", "(list $n $n $n)", "(cons $n $l)", "(cons $n @l)", "(cdr $l)", "(cddr @l)", "(append $l $l)",
		"(reverse $l)", "(list-tail $l $n)", "(list-copy $l)", "(list-copy $l $n $n)", "(make-list $k $n)",
		"`(,$n ,@$l 1)", "`(1 ,$n . ,$l)", "(car $m)", "(list-ref $m $n)", "(vector-ref $v $n)", "(unbox $r)", "($f $l)", "(@f @l)",
		"(map (lambda (%n) {$n}) $l)", "(map length $m)", "(apply list $n $l)", "(apply $f (list $l))", "(or (memv $n $l) $l)",
		"(vector->list (list->vector $l $n))", "(slice $l $n $n)",
		"(do ((i 0 (+ i 1)) (acc $l (cons i acc))) ((>= i $k) acc) $a)",
		"(filter (lambda (%n) {$b}) $l)", "(remove even? $l)", "(iota $n)", "(append-reverse $l $l)", "(fold cons $l $l)",
		"(let loop ((i $n) (%l $n)) {(if (<= i 0) (reverse ^) (begin $a (loop (- i 1) (cons i ^))))})", "(fold-right cons $n $l)",
		"(let-values (((%l %l) (split-at $l $n))) {$l})", "(generator->list (list->generator $l $n))",
	},
	lists:  {"(list $l $l)", "(list @l)", "(cons $l $m)", "(vector->list $v)", "(map $f $m)", "(reverse $m)"},
	vector: {"(vector $l $l)", "(vector @l $l $l)", "(make-vector $k $l)", "(list->vector $m)", "(vector-copy $v $n)", "(vector-map $f $v)"},
	text:   {"(string-append $s $s)", "(substring $s $n $n)", "(make-string $k #\\x)", "(number->string $n)", "(list->string (string->list $s) $n)"},
	truth: {
		"(< $n $n)", "(= @n $n)", "(>= @n (length @l))", "(zero? @n)", "(null? @l)", "(pair? @l)", "(list? @l)", "(not $b)",
		"(and $b $b)", "(or $b $b)", "(eq? @l @l)", "(number? @n)", "(equal? $l $l)", "(box? @r)", "(even? $n)", "(eqv? @n $k)",
		"(<= $n @n @n)", "(> @n @n)", "(dotted-list? @l)", "(circular-list? @l)", "(every (lambda (%n) {$b}) $l)", "(any pair? $m)",
	},
	box:    {"(make-box $l)", "(make-box @l)"},
	mapper: {"(lambda (%l) {$l})", "(lambda (%l) {$a} ^)", "(lambda (%l . more) {$a $l})", "(case-lambda ((a b) a) ((%l) {$l}))"},
	thunk:  {"(lambda () $n)", "(lambda () $a $n)", "(let ((%n 0)) (lambda () (set! ^ (+ ^ 1)) ^))"},
	action: {
		"(set-car! @l $n)", "(set-cdr! @l $l)", "(set-cdr! $l @l)", "(set-cdr! @l '())", "(set-cdr! @l $n)", "(set-car! $m $l)",
		"(set! @l $l)", "(set! @n $n)", "(set! @f $f)", "(swap! @l @l)", "(push! $n @l)", "(vector-set! $v $n $l)", "(vector-fill! @v $l)",
		"(set-box! $r $l)", "(list-set! @l $n $n)", "(string-set! $s $n #\\y)", "(when $b $a)", "(unless $b $a $a)", "(@t)", "(@f @l)",
		"(for-each (lambda (%l) {$a}) $m)", "(repeat $k $a)", "(write @l)", "(if $b (error \"stop\"))",
		"(vector-for-each (lambda (%l) {$a}) $v)", "(let ((%l $l)) {(set-cdr! (last-pair ^) ^) $a})", "(set-cdr! (last-pair @l) @l)",
		"(guard (e (#t $a)) $a $a)", "(dynamic-wind (lambda () $a) $t (lambda () $a))",
		"(let ((again #f) (turns 0)) (call/cc (lambda (k) (set! again k))) $a $a (set! turns (+ turns 1)) (if (< turns 2) (again #f)))",
	},
}

// anySort are the productions of every sort, in which $$ stands for that sort.
var anySort = []string{
	"(if $b $$ $$)", "(cond ($b $$) ($b $$) (else $$))", "(case $n ((0) $$) ((1 2) $$) (else $$))", "(begin $a $$)",
	"(let ((%l $l)) {$$})", "(let ((%l @l)) {$a $$})", "(let* ((%n $n) (%l $l)) {$$})", "(let () (define %f $f) {$a $$})",
	"(let-values (((%l %n) (values $l $n))) {$$})", "((lambda (%l) {$$}) $l)",
}

var leaves = [sorts][]string{
	number: {"0", "0", "1", "1", "1", "2", "2", "3"},
	list:   {"(list 1 2 3)", "(list 1 2 3)", "(list 2 1 0 3)", "(list 0 1 2 3 4)", "(list 1)", "'(1 2 3)", "'()", "(cons 1 2)"},
	lists:  {"(list (list 1 2) (list 3 2 1) (list 0 1))", "'((1 2) (3))"},
	vector: {"(vector (list 1 2) (list 3 2 1) (list 0 1))", "(make-vector 4 (list 1 2))"},
	text:   {"(string #\\a #\\b #\\c #\\d)", `"abc"`},
	truth:  {"#t", "#f"},
	box:    {"(make-box (list 1 2))"},
	mapper: {"cdr", "reverse", "(lambda (x) x)"},
	thunk:  {"(lambda () 1)"},
	action: {"#f"},
}

const letters = "nlmvsbrfta"

// definitions are put before a program that uses their names.
var definitions = [...][2]string{
	{"(unknown ", "(define (unknown x) (if (negative? (current-jiffy)) (read) x))"},
	{"box", "(define-record-type box (make-box content) box? (content unbox set-box!))"},
	{"(swap! ", "(define-syntax swap! (syntax-rules () ((_ a b) (let ((t a)) (set! a b) (set! b t)))))"},
	{"(push! ", "(define-syntax push! (syntax-rules () ((_ x l) (set! l (cons x l)))))"},
	{"(repeat ", "(define-syntax repeat (syntax-rules () ((_ n e) (do ((i 0 (+ i 1))) ((= i n)) e))))"},
	{"(slice ", "(define-syntax slice (syntax-rules () ((_ l a n) (let ((s a)) (list-copy l s (+ s n))))))"},
}

type named struct {
	name string
	sort sort
}

type generator struct {
	random *rand.Rand
	// hides means that the program may pass values through a procedure that analysis cannot see into.
	hides bool
	scope []named
	names int
}

func pick[T any](g *generator, items []T) T { return items[g.random.IntN(len(items))] }

func (g *generator) oneIn(n int) bool { return g.random.IntN(n) == 0 }

func (g *generator) fresh(s sort) named {
	g.names++
	return named{fmt.Sprintf("%c%d", letters[s], g.names), s}
}

func (g *generator) variable(s sort) (string, bool) {
	var candidates []string
	for _, v := range g.scope {
		if v.sort == s {
			candidates = append(candidates, v.name)
		}
	}
	if candidates == nil {
		return "", false
	}
	return pick(g, candidates), true
}

func (g *generator) expression(s sort, depth int) string {
	if s != action && g.oneIn(150) {
		s = sort(g.random.IntN(int(action)))
	}
	if g.hides && g.oneIn(7) {
		return "(unknown " + g.expression(s, depth) + ")"
	}
	for depth > 0 && (s == action || !g.oneIn(3)) {
		choices := productions[s]
		if g.oneIn(5) {
			choices = anySort
		}
		if written, ok := g.fill(pick(g, choices), s, depth-1); ok {
			return written
		}
	}
	if s == action {
		if written, ok := g.fill(pick(g, productions[s][:12]), s, 0); ok {
			return written
		}
	}
	if name, ok := g.variable(s); ok && !g.oneIn(4) && (s != number || g.oneIn(2)) {
		return name
	}
	return pick(g, leaves[s])
}

// fill writes out a production. It reports false if that needs a variable and none is in scope.
func (g *generator) fill(production string, s sort, depth int) (string, bool) {
	outer := len(g.scope)
	defer func() { g.scope = g.scope[:outer] }()
	var out strings.Builder
	var bound []named
	for i := 0; i < len(production); i++ {
		c, wanted := production[i], s
		takesSort := c == '$' || c == '%' || c == '@' && production[i+1] != '$'
		if takesSort {
			if i++; production[i] != '$' {
				wanted = sort(strings.IndexByte(letters, production[i]))
			}
		}
		switch {
		case c == '{':
			g.scope = append(g.scope, bound...)
		case c == '}':
			g.scope = g.scope[:outer]
		case c == '^':
			out.WriteString(bound[len(bound)-1].name)
		case !takesSort:
			out.WriteByte(c)
		case production[i] == 'k':
			out.WriteString(pick(g, leaves[number]))
		case c == '$':
			out.WriteString(g.expression(wanted, depth))
		case c == '%':
			bound = append(bound, g.fresh(wanted))
			out.WriteString(bound[len(bound)-1].name)
		default:
			name, ok := g.variable(wanted)
			if !ok {
				return "", false
			}
			out.WriteString(name)
		}
	}
	return out.String(), true
}

// program returns a few definitions and statements, at top level or as a body, and a last expression.
func (g *generator) program() string {
	var forms []string
	for range 2 + g.random.IntN(3) {
		s := list
		if len(forms) > 0 {
			s = sort(g.random.IntN(int(action)))
		}
		init := g.expression(s, g.random.IntN(3))
		g.scope = append(g.scope, g.fresh(s))
		forms = append(forms, fmt.Sprintf("(define %s %s)", g.scope[len(g.scope)-1].name, init))
	}
	for range g.random.IntN(3) {
		forms = append(forms, g.expression(action, 1+g.random.IntN(2)))
	}
	forms = append(forms, g.expression(pick(g, []sort{number, list, list, truth}), g.random.IntN(4)))
	body := strings.Join(forms, "\n")
	switch g.random.IntN(3) {
	case 0:
		body = "(let ()\n" + body + ")"
	case 1:
		body = "(define (main)\n" + body + ")\n(main)"
	}
	for _, d := range definitions {
		if strings.Contains(body, d[0]) {
			body = d[1] + "\n" + body
		}
	}
	return body
}

func generate(seed uint64, hides bool) string {
	g := &generator{random: rand.New(rand.NewPCG(seed, 5)), hides: hides}
	return g.program()
}
