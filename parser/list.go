package parser

import (
	"fmt"
	"strings"
)

// A frame is an open list, or a prefix that waits for its datum.
type frame struct {
	// start and end delimit the opening token.
	start, end int32
	// base is the height of the stack when the frame was opened.
	base int32
	// dot is the offset of the list's dot, and beforeDot the number of elements before it.
	dot, beforeDot int32
	role           role
	// fold is the case folding to restore after #ci or #cs.
	fold bool
}

func (p *parser) openList() {
	if !p.tooDeep(opener) {
		p.pushFrame(listFrame)
	}
}

func (p *parser) pushFrame(r role) {
	p.frames = append(p.frames, frame{})
	f := &p.frames[len(p.frames)-1]
	f.start, f.end, f.base, f.role, f.fold = int32(p.start), int32(p.pos), int32(len(p.stack)), r, p.fold
}

func (p *parser) popFrame() frame {
	f := p.frames[len(p.frames)-1]
	p.frames = p.frames[:len(p.frames)-1]
	return f
}

// closerOf returns the bracket that closes an opening one.
func closerOf(open byte) byte {
	if open == '(' {
		return ')'
	}
	return open + 2 // as in ASCII for [] and {}
}

// innermostList gives up on the prefixes that still lack a datum, and returns the open list, if any.
func (p *parser) innermostList() *frame {
	for len(p.frames) > 0 {
		f := &p.frames[len(p.frames)-1]
		if f.role == listFrame {
			return f
		}
		p.abandonPrefix()
	}
	return nil
}

func (p *parser) closeList() {
	f := p.innermostList()
	if f == nil {
		p.unbalanced = true
		p.reportExtra()
		return
	}
	if want := closerOf(p.src[f.end-1]); p.src[p.start] != want {
		p.reportMismatch(f, want)
	}
	p.finishList(int32(p.pos), 0)
}

func (p *parser) reportExtra() {
	p.guess(p.start, p.pos, "unexpected "+quote(p.text())+": an extra closing "+bracketName(p.src[p.start], 1),
		"delete it, or add the opening one that it should match")
}

func (p *parser) reportMismatch(f *frame, want byte) {
	p.unbalanced = true
	message := fmt.Sprintf("%s does not match the %s on line %d",
		quote(p.text()), quote(p.src[f.start:f.end]), p.lineNumber(int(f.start)))
	p.guess(p.start, p.pos, message, "write "+quote(string(want)))
}

func bracketName(closing byte, count int) string {
	switch {
	case closing == ')' && count == 1:
		return "parenthesis"
	case closing == ')':
		return "parentheses"
	case count == 1:
		return "bracket"
	}
	return "brackets"
}

// finishList makes a node of the innermost frame, which is a list or a vector.
func (p *parser) finishList(end int32, flags Flags) {
	f := &p.frames[len(p.frames)-1]
	p.frames = p.frames[:len(p.frames)-1]
	children := p.take(f.base)
	n := p.blank()
	n.Kind, n.Flags, n.Start, n.End, n.Children = List, flags, f.start, end, children
	if f.end-f.start > 1 {
		p.finishVector(n, p.src[f.start+1:f.end-1])
	} else if f.dot > 0 {
		p.finishDotted(n, *f)
	}
	p.finishDatum()
}

func (p *parser) readDot() {
	if n := len(p.frames); p.lexical.LeadingDot && n > 0 && p.frames[n-1].role == abbreviationFrame {
		p.add(Symbol, p.symbols.intern(".")) // A reader that takes (. x) gives the dot no other meaning in '.
		return
	}
	f := p.innermostList()
	switch {
	case f == nil:
		p.report(p.start, p.pos, "unexpected `.` outside a list", "")
	case f.end-f.start > 1:
		p.guess(p.start, p.pos, "unexpected `.` in a vector", "only a list can have a dotted tail")
	case f.dot > 0:
		p.guess(p.start, p.pos, "a list can have only one `.`", "")
	default:
		f.dot, f.beforeDot = int32(p.start), int32(len(p.stack))-f.base
	}
}

func (p *parser) finishDotted(n *Node, f frame) {
	at := int(f.dot)
	switch after := len(n.Children) - int(f.beforeDot); {
	case after == 1 && f.beforeDot > 0:
		n.Kind = Dotted
	case after == 1 && p.lexical.LeadingDot:
		*n = n.Children[0] // Guile reads (. x) as x
	case n.Flags&Unclosed != 0:
	case f.beforeDot == 0:
		p.guess(at, at+1, "nothing stands before this `.`", "a dotted list is written (a . b)")
	case after == 0:
		p.guess(at, at+1, "nothing follows this `.`", "a dotted list is written (a . b)")
	default:
		p.guess(at, at+1, fmt.Sprintf("%d data follow this `.`, where only one may", after), "")
	}
}

// closeAll ends whatever is open at the end of the text.
func (p *parser) closeAll() {
	if p.innermostList() != nil {
		p.unbalanced = true
		p.closeMissing(len(p.frames), len(p.src))
	}
}

// closeMissing ends up to count lists at an offset where their closing brackets are missing.
func (p *parser) closeMissing(count, at int) {
	var missing strings.Builder
	var culprit frame
	var closing byte
	for missing.Len() < count {
		f := p.innermostList()
		if f == nil {
			break
		}
		if missing.Len() == 0 {
			culprit, closing = p.withHead(*f), closerOf(p.src[f.end-1])
		}
		missing.WriteByte(closerOf(p.src[f.end-1]))
		p.finishList(int32(at), Unclosed)
	}
	if missing.Len() == 0 || p.truncated {
		return
	}
	message := "missing closing " + bracketName(closing, 1) + ": " + quote(p.src[culprit.start:culprit.end]) + " is never closed"
	if n := missing.Len(); n > 1 {
		message = fmt.Sprintf("missing %d closing %s: %s is never closed, nor what encloses it",
			n, bracketName(closing, n), quote(p.src[culprit.start:culprit.end]))
	}
	help := fmt.Sprintf("going by the indentation, %s belongs on line %d", quote(missing.String()), p.lineNumber(at))
	p.guessAround(at-1, at, Error{Start: culprit.start, End: culprit.end, Message: message, Help: help})
}

// withHead extends the frame's opening token over the name that follows it directly.
func (p *parser) withHead(f frame) frame {
	if int(f.base) < len(p.stack) {
		if head := &p.stack[f.base]; head.Kind == Symbol && head.Start == f.end {
			f.end = head.End
		}
	}
	return f
}
