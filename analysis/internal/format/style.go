package format

import (
	"strings"

	"schemelint/parser"
	"schemelint/parser/datum"
)

type ruleKind uint8

const (
	// call aligns the operands with each other.
	call ruleKind = iota
	// special sets a number of operands apart from a body.
	special
	// definition indents everything as a body.
	definition
	// learned is a form unknown to us that the file itself indents as a body.
	learned
	// hanging indents everything as a body, unless a line is aligned as in a call.
	hanging
)

// rule tells how to indent the forms with a given first word.
type rule struct {
	kind     ruleKind
	operands int
	// named means that a word as the first operand is an extra one, as in a named let.
	named bool
	// flush means that the body may also stay in the form's own column.
	flush bool
	// added means that Emacs takes the form for a call, so that it may also stay indented as one.
	added bool
}

// OperandsBeforeBody returns the number of operands that precede the body in a form that starts
// with the name. It returns false for a name whose operands are aligned as in a call.
func OperandsBeforeBody(name string) (int, bool) {
	r := builtinRule(name)
	return r.operands, r.kind != call
}

func builtinRule(name string) rule {
	switch name {
	case "begin", "delay", "make-environment", "sequence", "with-output-to-string":
		return rule{kind: special}
	case "let":
		return rule{kind: special, operands: 1, named: true}
	case "lambda", "λ", "named-lambda", "case", "when", "unless", "let*", "letrec", "letrec*", "let-values",
		"let*-values", "let-syntax", "letrec-syntax", "fluid-let", "parameterize", "syntax-rules",
		"define-values", "define-record-type", "define-library",
		"call-with-input-file", "call-with-output-file", "call-with-port", "call-with-values", "with-values",
		"with-input-from-file", "with-input-from-port", "with-input-from-string",
		"with-output-to-file", "with-output-to-port":
		return rule{kind: special, operands: 1}
	case "do", "receive", "syntax-case":
		return rule{kind: special, operands: 2}
	case "dynamic-wind":
		return rule{kind: special, operands: 3}
	case "library":
		return rule{kind: special, operands: 1, flush: true}
	}
	if strings.HasPrefix(name, "def") && len(name) > len("def") {
		return rule{kind: definition, operands: 1}
	}
	return addedRule(name)
}

// addedRule knows common forms that Emacs does not, and that its users teach it.
func addedRule(name string) rule {
	r := rule{kind: special, added: true}
	switch name {
	case "case-lambda", "case-lambda*", "delay-force", "match-lambda", "match-lambda*":
	case "lambda*", "opt-lambda", "while", "guard", "match", "and-let*", "match-let*", "match-letrec",
		"parameterize*", "syntax-parameterize", "with-syntax", "with-fluids", "eval-when", "test-group":
		r.operands = 1
	case "match-let":
		r.operands, r.named = 1, true
	case "module":
		r.operands, r.flush = 1, true
	case "let1", "let-optionals", "let-optionals*":
		r.operands = 2
	default:
		return rule{}
	}
	return r
}

// style is what a file shows of how its own forms are to be indented.
type style struct {
	rules    map[string]rule
	twoSpace bool
	// indented means that some form is indented inside, so that a line that is not may be so on purpose.
	indented bool
}

func (s *style) ruleFor(word string) rule {
	name := strings.ToLower(word)
	if r, ok := s.rules[name]; ok {
		return r
	}
	r := builtinRule(name)
	switch {
	case !s.twoSpace || r.kind != call:
		return r
	case name == "if":
		return rule{kind: special, operands: 1}
	}
	return rule{kind: hanging}
}

// styleOf lays the file's declarations over the project's, and those over the file's habits.
func styleOf(tree *parser.Tree, options Options) *style {
	s := &style{rules: make(map[string]rule), twoSpace: options.TwoSpace}
	v := voter{src: tree.Source, votes: make(map[string]int)}
	v.visit(tree.Forms)
	s.indented = v.indented
	for name, votes := range v.votes {
		if votes > 0 && builtinRule(name).kind == call && !alwaysAligned(name) && !s.twoSpace {
			s.rules[name] = rule{kind: learned}
		}
	}
	for name, form := range options.Forms {
		s.declare(name, form)
	}
	for _, c := range tree.Comments {
		s.readDeclarations(tree.Source[c.Start:c.End])
	}
	return s
}

func (s *style) declare(name string, form Form) {
	name = strings.ToLower(name)
	switch form {
	case Aligned:
		s.rules[name] = rule{}
	case Body:
		s.rules[name] = rule{kind: definition}
	case LikeLet:
		s.rules[name] = builtinRule("let")
	default:
		s.rules[name] = rule{kind: special, operands: int(form)}
	}
}

// alwaysAligned lists the common forms that have no body, whatever the file's habit.
func alwaysAligned(name string) bool {
	switch name {
	case "if", "cond", "and", "or", "else", "list", "cons", "vector", "values", "append", "+", "-", "*", "/":
		return true
	}
	return false
}

// readDeclarations obeys Emacs's (put 'name 'scheme-indent-function 1) in a comment.
func (s *style) readDeclarations(comment string) {
	for _, declaration := range strings.Split(comment, "(put '")[1:] {
		words := strings.Fields(strings.ReplaceAll(declaration, ")", " "))
		if len(words) < 3 || words[1] != "'scheme-indent-function" {
			continue
		}
		if form, ok := emacsForm(words[2]); ok {
			s.declare(words[0], form)
		}
	}
}

// voter counts, for each first word, the forms that are indented as a body.
type voter struct {
	src      string
	votes    map[string]int
	indented bool
	// offset and column are those of the last node visited.
	offset int32
	column int
}

func (v *voter) columnOf(n *parser.Node) int {
	if n.Start > v.offset {
		v.offset, v.column = n.Start, advance(v.column, v.src[v.offset:n.Start])
	}
	return v.column
}

// visit recurses no deeper than the parser nests.
func (v *voter) visit(nodes []parser.Node) {
	for i := range nodes {
		v.visitForm(&nodes[i])
	}
}

func (v *voter) visitForm(n *parser.Node) {
	if len(n.Children) == 0 || n.Kind == parser.Template {
		return
	}
	head, ok := n.Children[0].Value.(*datum.Symbol)
	if !ok || n.Flags&parser.Abbreviated != 0 {
		v.visit(n.Children)
		return
	}
	// In "( f" and "(f(", plain alignment falls in the column of a body, which then shows nothing.
	first := &n.Children[0]
	paren, voted := v.columnOf(n), first.Start != n.Start+1 || len(n.Children) > 1 && n.Children[1].Start == first.End
	for i := 1; i < len(n.Children); i++ {
		child := &n.Children[i]
		if !voted && strings.ContainsAny(v.src[n.Children[i-1].End:child.Start], "\r\n") {
			voted = true
			v.indented = v.indented || v.columnOf(child) > paren
			if v.columnOf(child) == paren+bodyIndent {
				v.votes[strings.ToLower(head.Name())]++
			}
		}
		v.visitForm(child)
	}
}
