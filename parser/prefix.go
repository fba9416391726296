package parser

import (
	"strings"

	"schemelint/parser/datum"
)

// role tells what a frame does with the data that follow it.
type role uint8

const (
	listFrame role = iota
	abbreviationFrame
	datumCommentFrame
	labelFrame
	boxFrame
	readTimeFrame    // #.x
	transparentFrame // #ci x, #cs x, #?=x
	featureFrame     // #+feature x
)

// label is the Value of a Label and of every LabelRef to it.
type label struct {
	// node is a copy of the Label, set when its datum has been read.
	node Node
	// datum is what it labels, past any further labels.
	datum *Node
}

// Target returns the Label that a LabelRef names, and nil for any other node. The result is equal
// to the Label in the tree but may be a copy of it, so compare labels by their Value.
func (n *Node) Target() *Node {
	if l, ok := n.Value.(*label); ok && n.Kind == LabelRef {
		return &l.node
	}
	return nil
}

func (p *parser) openPrefix() {
	if p.tooDeep(prefix) {
		return
	}
	text := p.text()
	if name := p.abbreviation(text); name != "" {
		p.pushFrame(abbreviationFrame)
		p.stack = append(p.stack, p.symbolAt(name, int32(p.start), int32(p.pos)))
		return
	}
	switch text {
	case "#;":
		p.pushFrame(datumCommentFrame)
	case "#&":
		p.openDialectPrefix(boxFrame, boxes)
	case "#.":
		p.openDialectPrefix(readTimeFrame, readTimeEval)
	case "#+", "#+@":
		p.openDialectPrefix(featureFrame, sharpPrefixes)
	case "#?=", "#?,":
		p.openDialectPrefix(transparentFrame, debugPrefixes)
	case "#ci", "#cs":
		p.openDialectPrefix(transparentFrame, casePrefixes)
		p.fold = text == "#ci"
	default:
		p.openLabel()
	}
}

func (p *parser) openDialectPrefix(r role, f feature) {
	p.require(f, p.start, p.pos)
	p.pushFrame(r)
}

// abbreviation returns the name that a prefix stands for, or "".
func (p *parser) abbreviation(text string) string {
	switch text {
	case "'":
		return "quote"
	case "`":
		return "quasiquote"
	case ",":
		return "unquote"
	case ",@":
		return "unquote-splicing"
	}
	name, needs := p.hashAbbreviation(text)
	if name != "" {
		p.require(needs, p.start, p.pos)
	}
	return name
}

func (p *parser) hashAbbreviation(text string) (string, feature) {
	switch {
	case text == "#'":
		return "syntax", syntaxQuotes
	case text == "#`":
		return "quasisyntax", syntaxQuotes
	case text == "#,":
		return "unsyntax", syntaxQuotes
	case text == "#,@":
		return "unsyntax-splicing", syntaxQuotes
	case strings.HasSuffix(text, "%"):
		return "$primitive", primitiveNames
	// Guix adds the next ones to Guile's reader.
	case text == "#~":
		return "gexp", gexps
	case text == "#$@", text == "#+@" && p.has(gexps):
		return "ungexp-splicing", gexps
	case (text == "#$" || text == "#+") && p.has(gexps):
		return "ungexp", gexps
	case text == "#$":
		return "location", sharpPrefixes
	}
	return "", feature{}
}

func (p *parser) symbolAt(name string, start, end int32) Node {
	return Node{Kind: Symbol, Start: start, End: end, Value: p.symbols.intern(name)}
}

// labelName returns the number in #n= or #n#, without leading zeros.
func labelName(text string) string { return strings.TrimLeft(text[1:len(text)-1], "0") }

// openLabel starts #n=. Its label waits on the stack, in a node of its own, for the datum.
func (p *parser) openLabel() {
	if p.labels == nil {
		p.labels = make(map[string]*label)
	}
	l := new(label)
	p.labels[labelName(p.text())] = l
	p.pushFrame(labelFrame)
	p.stack = append(p.stack, Node{Kind: Bad, Value: l})
}

func (p *parser) readLabelRef() {
	text := p.text()
	if l := p.labels[labelName(text)]; l != nil {
		p.add(LabelRef, l)
		return
	}
	p.reject("datum label "+quote(text)+" is not defined",
		quote(text[:len(text)-1]+"=")+" must come first, in the same outermost datum")
}

// applyPrefixes finishes each prefix whose datum is now on top of the stack.
func (p *parser) applyPrefixes() {
	for len(p.frames) > 0 {
		f := p.frames[len(p.frames)-1]
		if f.role == listFrame || f.role == featureFrame && len(p.stack)-int(f.base) < 2 {
			return
		}
		p.popFrame()
		end := p.stack[len(p.stack)-1].End
		if f.role == datumCommentFrame {
			p.stack = p.stack[:f.base]
			p.addComment(f.start, end)
			return
		}
		n := p.prefixed(f, end)
		p.stack = append(p.stack, n)
	}
	p.labels = nil
}

// prefixed takes a prefix's operands off the stack and returns the node that they make.
func (p *parser) prefixed(f frame, end int32) Node {
	n := Node{Start: f.start, End: end, Children: p.take(f.base)}
	switch f.role {
	case abbreviationFrame:
		n.Kind, n.Flags = List, Abbreviated
		if p.src[f.start] == '#' && p.has(gexps) {
			p.splitOutput(&n)
		}
	case labelFrame:
		p.finishLabel(&n)
	case boxFrame:
		n.Kind, n.Value = Atom, p.foreign(&n)
		if p.labels == nil { // copying shared structure for each box would be quadratic
			n.Value = &datum.Box{Value: n.Children[0].Datum()}
		}
		n.Children = nil
	case readTimeFrame:
		n.Kind, n.Value = Template, p.foreign(&n)
	case featureFrame:
		p.finishFeature(&n, f)
	default:
		if p.src[f.start+1] == 'c' {
			p.fold = f.fold
		}
		return n.Children[0]
	}
	return n
}

// splitOutput makes the escape #$gcc:lib of a G-expression into (ungexp gcc "lib").
func (p *parser) splitOutput(n *Node) {
	keyword, operand := n.Children[0], n.Children[1]
	name, ok := operand.Value.(*datum.Symbol)
	if !ok || !strings.HasPrefix(keyword.Value.(*datum.Symbol).Name(), "ungexp") || name.Name() != p.src[operand.Start:operand.End] {
		return
	}
	if colon := strings.LastIndexByte(name.Name(), ':'); colon > 0 {
		at := operand.Start + int32(colon)
		output := Node{Kind: String, Start: at, End: operand.End, Value: name.Name()[colon+1:]}
		n.Children = []Node{keyword, p.symbolAt(name.Name()[:colon], operand.Start, at), output}
	}
}

func (p *parser) foreign(n *Node) datum.Value { return &datum.Foreign{Text: p.src[n.Start:n.End]} }

func (p *parser) finishLabel(n *Node) {
	l := n.Children[0].Value.(*label)
	n.Kind, n.Value, n.Children = Label, l, n.Children[1:]
	inner := &n.Children[0]
	if inner.Kind == Label {
		inner = inner.Value.(*label).datum
	}
	if inner.Kind == LabelRef && inner.Value == l {
		p.report(int(n.Start), int(n.End), "this datum label stands for nothing but itself", "")
		*inner = Node{Kind: Bad, Start: inner.Start, End: inner.End}
	}
	l.node, l.datum = *n, inner
}

// finishFeature turns CHICKEN's #+feature x into (cond-expand (feature x) (else)).
func (p *parser) finishFeature(n *Node, f frame) {
	clause := Node{Kind: List, Start: n.Children[0].Start, End: n.End, Children: n.Children}
	otherwise := Node{Kind: List, Start: n.End, End: n.End, Children: []Node{p.symbolAt("else", n.End, n.End)}}
	n.Kind, n.Children = List, []Node{p.symbolAt("cond-expand", f.start, f.end), clause, otherwise}
}

// abandonPrefix reports that the innermost frame, a prefix, has no datum, and removes it.
func (p *parser) abandonPrefix() {
	f := p.popFrame()
	p.stack = p.stack[:f.base]
	if !p.truncated {
		p.guess(int(f.start), int(f.end), quote(p.src[f.start:f.end])+" must be followed by a datum", "")
	}
	if f.role == datumCommentFrame {
		p.addComment(f.start, f.end)
		return
	}
	bad := Node{Kind: Bad, Start: f.start, End: f.end}
	if f.role == labelFrame {
		delete(p.labels, labelName(p.src[f.start:f.end]))
	}
	p.push(bad)
}
