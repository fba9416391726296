package eval

import (
	"errors"
	"math"
	"unicode/utf8"

	"schemelint/analysis/internal/prim"
	"schemelint/parser/datum"
)

func (t nativeTable) addOutput() {
	t.add("open-output-string", 0, 0, func(*machine, []value) value { return &port{} })
	t.add("open-output-bytevector", 0, 0, func(*machine, []value) value { return &port{binary: true} })
	t.add("get-output-string", 1, 1, func(m *machine, args []value) value {
		return m.newString(accumulated("get-output-string", args[0], false))
	})
	t.add("get-output-bytevector", 1, 1, func(m *machine, args []value) value {
		return m.newBytevector(accumulated("get-output-bytevector", args[0], true))
	})
	t.add("%reset-output!", 1, 1, func(_ *machine, args []value) value {
		args[0].(*port).written = nil
		return datum.Unspecified
	})
	t.printer("display", datum.Display)
	t.printer("write", datum.Write)
	t.printer("write-shared", datum.WriteShared)
	t.printer("write-simple", datum.WriteSimple)
	t.add("newline", 0, 1, func(m *machine, args []value) value {
		return m.write(m.openPort("newline", optional(args, 0), textOutput), []byte{'\n'})
	})
	t.add("write-char", 1, 2, func(m *machine, args []value) value {
		c := argument[datum.Char]("write-char", args[0], "a character")
		return m.write(m.openPort("write-char", optional(args, 1), textOutput), utf8.AppendRune(nil, rune(c)))
	})
	t.add("write-u8", 1, 2, func(m *machine, args []value) value {
		if !datum.U8.Holds(args[0]) {
			panic(wrongType("write-u8", "a byte", args[0]))
		}
		return m.write(m.openPort("write-u8", optional(args, 1), binaryOutput), []byte{byte(args[0].(int64))})
	})
	t.add("write-string", 1, 4, writeString)
	t.add("write-bytevector", 1, 4, writeBytevector)
	t.add("flush-output-port", 0, 1, func(m *machine, args []value) value {
		p, _ := optional(args, 0).(*port)
		m.openPort("flush-output-port", optional(args, 0), portKind{binary: p != nil && p.binary})
		m.console.flush()
		return datum.Unspecified
	})
	t.add("%print-results", 0, many, printResults)
}

func accumulated(who string, v value, binary bool) string {
	p, ok := v.(*port)
	if !ok || p.input || p.standard || p.file || p.binary != binary {
		panic(wrongType(who, "a port from open"+who[len("get"):], v))
	}
	return string(p.written)
}

func (m *machine) write(p *port, text []byte) value {
	m.spend(len(text), 0)
	if p.standard {
		m.console.write(p, text)
		return datum.Unspecified
	}
	if size := len(p.written) + len(text); size > cap(p.written) {
		m.spend(0, size+size/4)
	}
	p.written = append(p.written, text...)
	return datum.Unspecified
}

func (t nativeTable) printer(name string, style datum.Style) {
	t.add(name, 1, 2, func(m *machine, args []value) value {
		return m.print(m.openPort(name, optional(args, 1), textOutput), args[0], style)
	})
}

func (m *machine) print(p *port, v value, style datum.Style) value {
	if x, ok := v.(float64); ok {
		if text, known := prim.FloatText(x, m.meter.Profile.Semantics()); known {
			return m.write(p, []byte(text))
		}
	}
	if m.isolated && !m.printsAlike(v, style) {
		check(m.dependOn("how " + datum.Brief(v) + " is printed"))
	}
	return m.printData(p, v, style)
}

// printData prints in our own notation, whatever the system.
func (m *machine) printData(p *port, v value, style datum.Style) value {
	// The text may be held three times: as it grows, and in the port.
	limit := int(min(m.budget.memory/3+1, math.MaxInt))
	if p.standard {
		limit = min(limit, m.console.left+2*utf8.UTFMax)
	}
	printer := datum.Printer{Style: style, Limit: limit, Interrupt: func() error { return m.budget.Spend(0, 0) }}
	text, err := printer.Append(nil, v)
	if errors.Is(err, datum.ErrTooLong) && p.standard {
		m.write(p, text)
	}
	check(err)
	return m.write(p, text)
}

func writeString(m *machine, args []value) value {
	const who = "write-string"
	s := argument[*datum.String](who, args[0], "a string")
	p := m.openPort(who, optional(args, 1), textOutput)
	start, end := bounds(who, s.Len(), optional(args, 2), optional(args, 3))
	m.spend(0, (end-start)*charBytes)
	return m.write(p, []byte(s.Slice(start, end).String()))
}

func writeBytevector(m *machine, args []value) value {
	const who = "write-bytevector"
	bytes := bytevectorArgument(who, args[0]).Bytes
	p := m.openPort(who, optional(args, 1), binaryOutput)
	start, end := bounds(who, len(bytes), optional(args, 2), optional(args, 3))
	return m.write(p, bytes[start:end])
}

// printResults writes each of a program's last values on a line of its own.
func printResults(m *machine, values []value) value {
	p := m.console.output.initial.(*port)
	for _, v := range values {
		if m.console.midLine {
			m.write(p, []byte{'\n'})
		}
		m.printData(p, v, datum.Write)
		m.write(p, []byte{'\n'})
	}
	return datum.Unspecified
}
