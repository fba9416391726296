package eval

import (
	"math"
	"math/big"
	"strings"
	"unicode/utf8"

	"schemelint/parser"
	"schemelint/parser/datum"
)

func (t nativeTable) addInput() {
	t.add("open-input-string", 1, 1, func(m *machine, args []value) value {
		text := m.textOf(argument[*datum.String]("open-input-string", args[0], "a string"))
		return &port{input: true, unread: text, syntax: parser.Options{Dialect: parser.R7RS}}
	})
	t.add("open-input-bytevector", 1, 1, func(m *machine, args []value) value {
		bytes := bytevectorArgument("open-input-bytevector", args[0]).Bytes
		m.spend(len(bytes), len(bytes))
		return &port{input: true, binary: true, unread: string(bytes)}
	})
	t.reader("read", textInput, readDatum)
	t.reader("read-line", textInput, readLine)
	t.reader("read-char", textInput, func(_ *machine, p *port) value {
		c, size := utf8.DecodeRuneInString(p.unread)
		p.take(size)
		return datum.Char(c)
	})
	t.reader("peek-char", textInput, func(_ *machine, p *port) value {
		c, _ := utf8.DecodeRuneInString(p.unread)
		return datum.Char(c)
	})
	t.reader("read-u8", binaryInput, func(_ *machine, p *port) value { return int64(p.take(1)[0]) })
	t.reader("peek-u8", binaryInput, func(_ *machine, p *port) value { return int64(p.unread[0]) })
	t.readiness("char-ready?", textInput)
	t.readiness("u8-ready?", binaryInput)
	t.add("read-string", 1, 2, readString)
	t.add("read-bytevector", 1, 2, readBytevector)
	t.add("read-bytevector!", 1, 4, readIntoBytevector)
}

// reader adds a procedure of an optional port. Read is not called at the end of the input.
func (t nativeTable) reader(name string, kind portKind, read func(*machine, *port) value) {
	t.add(name, 0, 1, func(m *machine, args []value) value {
		p := m.openPort(name, optional(args, 0), kind)
		if p.unread == "" {
			return datum.EOF
		}
		return read(m, p)
	})
}

func (t nativeTable) readiness(name string, kind portKind) {
	t.add(name, 0, 1, func(m *machine, args []value) value {
		m.openPort(name, optional(args, 0), kind)
		return true
	})
}

// take consumes up to so many bytes.
func (p *port) take(count int) string {
	taken := p.unread[:min(count, len(p.unread))]
	p.unread = p.unread[len(taken):]
	return taken
}

const (
	// syntaxBytes is the most memory that reading takes for a byte of text.
	syntaxBytes = 64
	firstWindow = 1 << 12
)

// readDatum reads from ever longer prefixes of the input, since the parser knows nothing of the budget.
func readDatum(m *machine, p *port) value {
	for size := firstWindow; ; size *= 4 {
		window, syntax := p.unread[:min(size, len(p.unread))], p.syntax
		if size > firstWindow {
			m.spend(len(window), len(window)*syntaxBytes)
		}
		node, length, err := parser.Read(window, &syntax)
		m.spend(length, 0)
		if len(window) < len(p.unread) && (node == nil || length+utf8.UTFMax >= len(window)) {
			continue
		}
		p.take(length)
		p.syntax = syntax
		switch {
		case err != nil:
			panic(fault(ReadError, "read: %v", err))
		case node == nil:
			return datum.EOF
		}
		return node.Datum()
	}
}

func readLine(m *machine, p *port) value {
	end := strings.IndexAny(p.unread, "\r\n")
	if end < 0 {
		end = len(p.unread)
	}
	line := p.take(end)
	if p.take(1) == "\r" {
		p.unread = strings.TrimPrefix(p.unread, "\n")
	}
	return m.newString(line)
}

// countArgument returns a number of items to read.
func countArgument(who string, v value) int {
	if huge, ok := v.(*big.Int); ok && huge.Sign() > 0 {
		return math.MaxInt
	}
	count := argument[int64](who, v, "an exact non-negative integer")
	if count < 0 {
		panic(fault(IndexOutOfRange, "%s: the count %d is negative", who, count))
	}
	return int(min(count, math.MaxInt))
}

func readString(m *machine, args []value) value {
	count := countArgument("read-string", args[0])
	p := m.openPort("read-string", optional(args, 1), textInput)
	if count > 0 && p.unread == "" {
		return datum.EOF
	}
	end := 0
	for ; count > 0 && end < len(p.unread); count-- {
		_, size := utf8.DecodeRuneInString(p.unread[end:])
		end += size
	}
	return m.newString(p.take(end))
}

func readBytevector(m *machine, args []value) value {
	count := countArgument("read-bytevector", args[0])
	p := m.openPort("read-bytevector", optional(args, 1), binaryInput)
	if count > 0 && p.unread == "" {
		return datum.EOF
	}
	return m.newBytevector(p.take(count))
}

func readIntoBytevector(m *machine, args []value) value {
	const who = "read-bytevector!"
	into := bytevectorArgument(who, args[0])
	p := m.openPort(who, optional(args, 1), binaryInput)
	start, end := bounds(who, len(into.Bytes), optional(args, 2), optional(args, 3))
	if start < end && p.unread == "" {
		return datum.EOF
	}
	bytes := m.newBytevector(p.take(end - start))
	m.callBuiltin(who, "bytevector-copy!", into, int64(start), bytes)
	return int64(len(bytes.Bytes))
}
