// Package parser reads Scheme text into a syntax tree. It knows the lexical syntax of the reports
// and of the main implementations, keeps every byte's position, and recovers from errors.
//
// Reading is one loop without recursion. Finished nodes wait on a stack, and each open list or
// pending prefix has a frame; closing a list moves its elements from the stack to a slab. Text
// whose parentheses or quotes do not balance is read a second time, with the repairs that its
// indentation suggests. Balanced text is never repaired, however it is indented.
package parser

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"sync"

	"schemelint/internal/dialect"
	"schemelint/parser/datum"
)

// MaxDepth is the deepest nesting that is read. A deeper datum becomes a Bad node.
const MaxDepth = 10_000

// maxTokens bounds the memory of a tree. Real code has about one token in six bytes.
const maxTokens = 5_000_000

// Parse reads a whole text. It always returns a tree; what could not be read is in its Errors.
func Parse(text string, opts Options) *Tree {
	tree := parse(text, opts)
	blameEncoding(tree, opts)
	return tree
}

func parse(text string, opts Options) *Tree {
	tree := &Tree{Source: text, Dialect: opts.Dialect}
	if len(text) >= math.MaxInt32 {
		tree.Errors = []Error{{Message: "the text is too large to read: the limit is 2 GiB"}}
		return tree
	}
	p := newParser(text, opts)
	defer p.release()
	p.readAll()
	if p.unbalanced && !p.overLimit {
		p.reset(text, opts)
		p.planRepairs()
		p.readAll()
	}
	tree.Forms = p.take(0)
	tree.Comments = p.comments
	tree.Errors = p.finishErrors(tree.Forms)
	return tree
}

// Read reads the first datum of a text, as Scheme's read does, and returns it with the number of
// bytes used. The node is nil at the end of the text, and with an error, which is an *Error.
// A #!fold-case or #!no-fold-case directive updates opts for the next call.
func Read(text string, opts *Options) (node *Node, length int, err error) {
	p := newParser(text[:min(len(text), math.MaxInt32-1)], *opts)
	defer p.release()
	node = p.readOne()
	opts.FoldCase = p.fold
	if len(p.errors) > 0 {
		return nil, p.pos, &p.errors[0]
	}
	return node, p.pos, nil
}

type parser struct {
	lexer
	*workspace
	fold bool
	// r6rs means that a #!r6rs directive was read.
	r6rs bool
	// maxDepth is MaxDepth, less the depth of the template that this parser reads code from.
	maxDepth int
	// templates counts the templates around the text.
	templates int
	// hasExtension is the answer of extendsReader, once it has searched the text.
	searchedForExtension, hasExtension bool

	// exactBits is the size of the numbers read with #e.
	exactBits int

	slab     []Node
	slabSize int
	labels   map[string]*label
	comments []Comment
	errors   []Error
	// guesses indexes the errors whose guess is still to be widened to a definition.
	guesses []int

	unbalanced, overLimit bool
	// truncated means that an unclosed token took the rest of the text.
	truncated bool
	repairs   []repair
}

// workspace is the memory that one parse hands on to the next.
type workspace struct {
	stack   []Node
	frames  []frame
	symbols symbolCache
}

var workspaces = sync.Pool{New: func() any { return new(workspace) }}

func newParser(text string, opts Options) *parser {
	p := &parser{workspace: workspaces.Get().(*workspace)}
	p.reset(text, opts)
	return p
}

func (p *parser) reset(text string, opts Options) {
	p.stack, p.frames = p.stack[:0], p.frames[:0]
	*p = parser{
		lexer:     newLexer(text, opts.Dialect),
		workspace: p.workspace,
		fold:      opts.FoldCase || dialect.Of(opts.Dialect).Lexical.FoldsCase,
		maxDepth:  MaxDepth,
	}
}

func (p *parser) release() {
	const largestKept = 1024
	if cap(p.stack) > largestKept {
		p.stack = nil
	}
	clear(p.stack[:cap(p.stack)])
	workspaces.Put(p.workspace)
}

func (p *parser) readAll() {
	for tokens := 1; p.step(); tokens++ {
		if tokens == maxTokens {
			p.truncated, p.overLimit = true, true
			message := fmt.Sprintf("more than %d tokens; the rest of the text is not read", maxTokens)
			p.guessAround(p.start, len(p.src), Error{Start: int32(p.start), End: int32(p.pos), Message: message})
			p.pos, p.repairs = len(p.src), nil
		}
	}
}

// readOne reads up to the end of the next datum, or of the first fault outside a datum.
func (p *parser) readOne() *Node {
	for len(p.frames) > 0 || len(p.stack) == 0 && len(p.errors) == 0 {
		if !p.step() {
			break
		}
	}
	if len(p.stack) == 0 {
		return nil
	}
	return &p.take(0)[0]
}

// step reads one token, and returns false at the end of the text.
func (p *parser) step() bool {
	s := p.next()
	if len(p.repairs) > 0 && p.applyRepairs() {
		return true
	}
	switch s {
	case plainWord:
		p.readWord(p.text())
	case opener:
		p.openList()
	case closer:
		p.closeList()
	case prefix:
		p.openPrefix()
	case dot:
		p.readDot()
	case comment:
		p.readComment()
	case directive:
		p.readDirective()
	case oddSpace:
		p.readOddSpace()
	case endOfText:
		p.closeAll()
		return false
	default:
		p.readLiteral(s)
	}
	return true
}

// add makes a node of the current token.
func (p *parser) add(kind Kind, value datum.Value) {
	n := p.blank()
	n.Kind, n.Start, n.End, n.Value = kind, int32(p.start), int32(p.pos), value
	p.finishDatum()
}

// blank puts a zero node on the stack. Filling it in place is faster than copying one in.
func (p *parser) blank() *Node {
	if len(p.stack) == cap(p.stack) {
		// append grows a large slice by a quarter, and so would copy a long list five times over.
		p.stack = slices.Grow(p.stack, max(len(p.stack), 64))
	}
	p.stack = append(p.stack, Node{})
	return &p.stack[len(p.stack)-1]
}

// push adds a finished node.
func (p *parser) push(n Node) {
	p.stack = append(p.stack, n)
	p.finishDatum()
}

// finishDatum hands the datum on top of the stack to the prefixes that wait for it.
func (p *parser) finishDatum() {
	if n := len(p.frames); n == 0 || p.frames[n-1].role != listFrame {
		p.applyPrefixes()
	}
}

// longList is the length from which a list is not copied, and keeps the stack's memory instead.
const longList = 4096

// take moves the nodes from base upward off the stack and into a slab.
func (p *parser) take(base int32) []Node {
	n := len(p.stack) - int(base)
	if n == 0 {
		return nil
	}
	if n > longList && n > cap(p.stack)/2 {
		nodes := slices.Clip(p.stack[base:])
		p.stack = slices.Clone(p.stack[:base])
		return nodes
	}
	if n > len(p.slab) {
		const smallest, largest, bytesPerNode = 16, 1024, 8
		p.slabSize = min(max(4*p.slabSize, smallest), largest)
		p.slab = make([]Node, n+min(p.slabSize, (len(p.src)-p.pos)/bytesPerNode+int(base)))
	}
	nodes := p.slab[:n:n]
	p.slab = p.slab[n:]
	copy(nodes, p.stack[base:])
	p.stack = p.stack[:base]
	return nodes
}

func (p *parser) addComment(start, end int32) {
	// A datum comment swallows the comments inside it, so that spans stay disjoint and sorted.
	for len(p.comments) > 0 && p.comments[len(p.comments)-1].Start >= start {
		p.comments = p.comments[:len(p.comments)-1]
	}
	p.comments = append(p.comments, Comment{start, end})
}

func (p *parser) readComment() {
	p.addComment(int32(p.start), int32(p.pos))
	if p.unclosed {
		p.reportUnclosed("block comment", quote(p.src[p.start+1:p.start+2]+"#"))
	}
}

// reportUnclosed reports a token that runs to the end of the text.
func (p *parser) reportUnclosed(what, end string) {
	p.truncated = true
	p.guessAround(p.start, p.pos, Error{
		Start: int32(p.start), End: int32(p.start + 2), Message: "this " + what + " is never closed", Help: "end it with " + end,
	})
}

func (p *parser) readDirective() {
	p.addComment(int32(p.start), int32(p.pos))
	switch p.text() {
	case "#!fold-case":
		p.fold = true
	case "#!no-fold-case":
		p.fold = false
	case "#!r6rs":
		p.fold, p.r6rs = false, true
	}
}

// tooDeep refuses the datum that starts with the current token if it lies beyond the limit.
func (p *parser) tooDeep(s shape) bool {
	if len(p.frames) < p.maxDepth {
		return false
	}
	start := p.start
	p.guess(start, p.pos, fmt.Sprintf("nested more than %d levels deep; this form is not read", MaxDepth), "")
	for depth := 0; s != endOfText; s = p.next() {
		kind := s.kind()
		switch s {
		case opener:
			depth++
		case closer:
			depth--
		default:
		}
		if depth < 0 {
			p.pos = p.start
		}
		if depth <= 0 && kind != TokenPrefix && kind != TokenComment {
			break
		}
	}
	p.truncated = p.truncated || s == endOfText
	p.repairs = p.repairs[firstRepairFrom(p.repairs, p.pos):]
	p.push(Node{Kind: Bad, Start: int32(start), End: int32(p.pos)})
	return true
}

func firstRepairFrom(repairs []repair, offset int) int {
	i, _ := slices.BinarySearchFunc(repairs, offset, func(r repair, offset int) int { return int(r.at) - offset })
	return i
}

// symbolName returns the name of a Symbol node, and "" for any other node.
func symbolName(n *Node) string {
	if s, ok := n.Value.(*datum.Symbol); ok && n.Kind == Symbol {
		return s.Name()
	}
	return ""
}

func (p *parser) folded(name string) string {
	if p.fold {
		return strings.ToLower(name)
	}
	return name
}
