package datum

// Printing takes two passes, both off explicit stacks, so that depth costs no Go stack. The
// first (labels.go) finds the objects that need a label. The second emits text until it is done
// or has reached the limit. Every object that either pass visits adds at least a byte of text,
// so the limit bounds their time and memory too, even where sharing makes the text exponential.

import (
	"errors"
	"strconv"
	"unicode/utf8"
)

// Style selects which of Scheme's printing procedures a Printer behaves as.
type Style uint8

const (
	// Write prints text that can be read back, with labels on cycles only.
	Write Style = iota
	// WriteShared labels every pair and vector that occurs more than once.
	WriteShared
	// WriteSimple never prints a label, and so runs into the limit on a cycle.
	WriteSimple
	// Display is Write without quotes and escapes.
	Display
)

// Compound is implemented by types of other packages that hold Scheme values. They print as open,
// the parts, each after a space, and end. The type must be comparable, as a pointer is.
// A type that is not a Compound prints through its String method.
type Compound interface {
	Compound() (open string, parts []Value, end string)
}

// ErrTooLong reports that a Printer cut its text at the limit.
var ErrTooLong = errors.New("the printed value is too long")

// Printer turns values into text. The zero Printer behaves as write.
type Printer struct {
	Style Style
	// Limit is the most bytes to print for one value. Zero stands for 16 MiB.
	Limit int
	// Interrupt, unless nil, is called every so often. An error from it ends the printing.
	Interrupt func() error
}

const (
	defaultLimit   = 16 << 20
	briefLimit     = 60
	visitsPerCheck = 1 << 10
)

// Append appends the text of v. With an error, which is ErrTooLong or that of Interrupt, it
// appends as much as was printed.
func (p Printer) Append(text []byte, v Value) ([]byte, error) {
	if p.Limit <= 0 {
		p.Limit = defaultLimit
	}
	out := printing{Printer: p, text: text, start: len(text)}
	out.findLabels(v)
	out.print(v)
	if out.room() < 0 {
		end := out.start + p.Limit
		for end > out.start && !utf8.RuneStart(out.text[end]) {
			end--
		}
		return out.text[:end], ErrTooLong
	}
	return out.text, out.err
}

// Text returns v as write prints it. Text beyond 16 MiB is replaced by "...".
func Text(v Value) string { return elided(v, defaultLimit) }

// Brief is Text, cut short enough to quote in a message.
func Brief(v Value) string { return elided(v, briefLimit) }

func elided(v Value, limit int) string {
	text, err := Printer{Limit: limit}.Append(nil, v)
	if err != nil {
		text = append(text, "..."...)
	}
	return string(text)
}

type printing struct {
	Printer
	text   []byte
	start  int
	err    error
	visits int
	// labels holds the objects that need a label, with its number or, until first printed, unnumbered.
	labels    map[Value]int
	nextLabel int
	open      []openObject
}

const unnumbered = -1

// openObject is what is left to print of a container: parts, then the rest of a list, then end.
type openObject struct {
	parts []Value
	rest  Value
	end   string
}

func (p *printing) room() int { return p.Limit - (len(p.text) - p.start) }

func (p *printing) emit(text string) { p.text = append(p.text, text...) }

// proceed counts a visit and reports whether to go on.
func (p *printing) proceed() bool {
	p.visits++
	if p.visits%visitsPerCheck == 0 && p.Interrupt != nil && p.err == nil {
		p.err = p.Interrupt()
	}
	return p.err == nil && p.room() >= 0
}

func (p *printing) print(v Value) {
	for more := true; more && p.proceed(); {
		if v, more = p.enter(v); !more {
			v, more = p.next()
		}
	}
}

// enter prints an atom, or opens a container and returns its first part.
func (p *printing) enter(v Value) (first Value, ok bool) {
	if p.printLabel(v) {
		return nil, false
	}
	switch v := v.(type) {
	case *Pair:
		p.emit("(")
		p.open = append(p.open, openObject{rest: v.Cdr, end: ")"})
		return v.Car, true
	case *Vector:
		if len(v.Items) > 0 {
			p.emit("#(")
			p.open = append(p.open, openObject{parts: v.Items[1:], end: ")"})
			return v.Items[0], true
		}
		p.emit("#()")
	case *Box:
		p.emit("#&")
		return v.Value, true
	case Compound:
		open, parts, end := v.Compound()
		p.emit(open)
		p.open = append(p.open, openObject{parts: parts, end: end})
	default:
		p.printAtom(v)
	}
	return nil, false
}

// next closes finished containers and returns the next part of the innermost other one.
func (p *printing) next() (part Value, ok bool) {
	for len(p.open) > 0 {
		top := &p.open[len(p.open)-1]
		if len(top.parts) > 0 {
			p.emit(" ")
			part, top.parts = top.parts[0], top.parts[1:]
			return part, true
		}
		if pair, ok := top.rest.(*Pair); ok && !p.labelled(pair) {
			p.emit(" ")
			top.rest = pair.Cdr
			return pair.Car, true
		}
		if top.rest != nil && top.rest != Null {
			p.emit(" . ")
			part, top.rest = top.rest, nil
			return part, true
		}
		p.emit(top.end)
		p.open = p.open[:len(p.open)-1]
	}
	return nil, false
}

func (p *printing) labelled(v Value) bool {
	if len(p.labels) == 0 || !isContainer(v) {
		return false
	}
	_, ok := p.labels[v]
	return ok
}

// printLabel prints v's label, if it has one, and reports whether that stands for all of v.
func (p *printing) printLabel(v Value) bool {
	if !p.labelled(v) {
		return false
	}
	if number := p.labels[v]; number != unnumbered {
		p.emit("#" + strconv.Itoa(number) + "#")
		return true
	}
	p.labels[v] = p.nextLabel
	p.emit("#" + strconv.Itoa(p.nextLabel) + "=")
	p.nextLabel++
	return false
}
