package eval

import (
	"cmp"
	"io"

	"schemelint/parser"
	"schemelint/parser/datum"
	"schemelint/srfi274"
)

// port reads from a text or writes to a buffer. Textual ports hold UTF-8.
type port struct {
	input, binary, closed bool
	// standard marks the evaluation's standard input, output and error.
	standard bool
	// file marks the contents of a scratch file.
	file bool

	unread string
	syntax parser.Options

	written []byte
	// sink is where a standard port's output goes.
	sink io.Writer
}

func (p *port) String() string {
	if p.input {
		return "#<input-port>"
	}
	return "#<output-port>"
}

// console holds an evaluation's standard ports, and buffers and caps their output.
type console struct {
	input, output, errors parameter
	// pending is output to the port last that has not reached its sink.
	pending []byte
	last    *port
	// limit is the number of bytes that may be written, and left what remains of it.
	limit, left int
	// midLine means that the output port has an unfinished line.
	midLine bool
}

const consoleBuffer = 1 << 14

func (c *console) open(options Options) {
	output := cmp.Or(options.Output, io.Discard)
	c.input.initial = &port{input: true, standard: true}
	c.output.initial = &port{standard: true, sink: output}
	c.errors.initial = &port{standard: true, sink: cmp.Or(options.ErrorOutput, output)}
	c.limit = cmp.Or(options.OutputLimit, defaultOutputLimit)
	c.left = c.limit
}

// parameter returns the parameter with a standard name, or nil.
func (c *console) parameter(standard string) *parameter {
	switch standard {
	case "current-input-port":
		return &c.input
	case "current-output-port":
		return &c.output
	case "current-error-port":
		return &c.errors
	}
	return nil
}

func (c *console) write(p *port, text []byte) {
	if p != c.last || len(c.pending) >= consoleBuffer {
		c.flush()
	}
	kept := text[:min(len(text), c.left)]
	c.pending, c.last = append(c.pending, kept...), p
	c.left -= len(kept)
	if p == c.output.initial && len(kept) > 0 {
		c.midLine = kept[len(kept)-1] != '\n'
	}
	if len(kept) < len(text) {
		panic(&Error{Kind: OutputLimit, Message: "too much output: the limit is " + formatSize(int64(c.limit))})
	}
}

func (c *console) flush() {
	if len(c.pending) > 0 {
		_, _ = c.last.sink.Write(c.pending) // the program can do nothing about a sink that fails
		c.pending = c.pending[:0]
	}
}

func (t nativeTable) addPorts() {
	t.predicate("port?", is[*port])
	t.portPredicate("input-port?", func(p *port) bool { return p.input })
	t.portPredicate("output-port?", func(p *port) bool { return !p.input })
	t.portPredicate("textual-port?", func(p *port) bool { return !p.binary })
	t.portPredicate("binary-port?", func(p *port) bool { return p.binary })
	t.add("input-port-open?", 1, 1, func(_ *machine, args []value) value {
		p := argument[*port]("input-port-open?", args[0], "a port")
		return p.input && !p.closed
	})
	t.add("output-port-open?", 1, 1, func(_ *machine, args []value) value {
		p := argument[*port]("output-port-open?", args[0], "a port")
		return !p.input && !p.closed
	})
	t.closer("close-port", "a port", func(*port) bool { return true })
	t.closer("close-input-port", "an input port", func(p *port) bool { return p.input })
	t.closer("close-output-port", "an output port", func(p *port) bool { return !p.input })
	t.predicate("eof-object?", func(v value) bool { return v == datum.EOF })
	t.add("eof-object", 0, 0, func(*machine, []value) value { return datum.EOF })
}

func (t nativeTable) portPredicate(name string, test func(*port) bool) {
	t.predicate(name, func(v value) bool {
		p, ok := v.(*port)
		return ok && test(p)
	})
}

func (t nativeTable) closer(name, wanted string, fits func(*port) bool) {
	t.add(name, 1, 1, func(_ *machine, args []value) value {
		p := argument[*port](name, args[0], wanted)
		if !fits(p) {
			panic(wrongType(name, wanted, p))
		}
		p.closed = true
		return datum.Unspecified
	})
}

// portKind is what a procedure needs of its port.
type portKind struct{ input, binary bool }

var (
	textInput    = portKind{input: true}
	binaryInput  = portKind{input: true, binary: true}
	textOutput   = portKind{}
	binaryOutput = portKind{binary: true}
)

func (k portKind) String() string {
	data, direction := "textual", "output"
	if k.binary {
		data = "binary"
	}
	if k.input {
		direction = "input"
	}
	return "a " + data + " " + direction + " port"
}

// openPort returns a port argument, or the current port where that is nil. The standard ports
// take both text and bytes.
func (m *machine) openPort(who string, v value, kind portKind) *port {
	switch {
	case v != nil:
	case kind.input:
		v = m.parameterValue(&m.console.input)
	default:
		v = m.parameterValue(&m.console.output)
	}
	p, ok := v.(*port)
	switch {
	case !ok || p.input != kind.input || p.binary != kind.binary && !p.standard:
		panic(wrongType(who, kind.String(), v))
	case p.closed:
		panic(fault(ArgumentType, "%s: the port is closed", who))
	case p.input && p.standard:
		m.observeAmbient("input")
	}
	return p
}

// bounds checks the optional start and end of a string or bytevector of a length.
func bounds(who string, length int, start, end value) (from, to int) {
	shape := srfi274.Shape{Kind: srfi274.Indexed, Len: length}
	if err := srfi274.CheckRange(who, shape, srfi274.Range{Start: start, End: end}); err != nil {
		check(err)
	}
	return int(cmp.Or[value](start, int64(0)).(int64)), int(cmp.Or[value](end, int64(length)).(int64))
}

func bytevectorArgument(who string, v value) *datum.Packed {
	bytes, ok := v.(*datum.Packed)
	if !ok || bytes.Kind != datum.U8 {
		panic(wrongType(who, "a bytevector", v))
	}
	return bytes
}

// charBytes is the most that one byte of UTF-8 takes in a string.
const charBytes = 4

func (m *machine) newString(text string) value {
	m.spend(len(text), len(text)*charBytes)
	return datum.NewString(text)
}

func (m *machine) newBytevector(bytes string) *datum.Packed {
	m.spend(len(bytes), len(bytes))
	return &datum.Packed{Kind: datum.U8, Bytes: []byte(bytes)}
}

// textOf returns the text of a string in UTF-8.
func (m *machine) textOf(s *datum.String) string {
	m.spend(s.Len(), s.Len())
	return s.String()
}
