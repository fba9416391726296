package eval

// This file is all that a program sees of the world: a clock, and no environment or arguments.

import (
	"fmt"
	"time"

	"schemelint/analysis/internal/library"
	"schemelint/internal/source"
	"schemelint/parser"
	"schemelint/parser/datum"
)

// observeAmbient ends a Session's evaluation that looks at what only a real run could know.
func (m *machine) observeAmbient(what string) {
	if m.isolated {
		panic(&Error{Kind: Ambient, Message: what})
	}
}

func (t nativeTable) ambient(name, what string, least, most int, run func(args []value) value) {
	t.add(name, least, most, func(m *machine, args []value) value {
		m.observeAmbient(what)
		return run(args)
	})
}

func (t nativeTable) addSystem() {
	t.ambient("current-second", "the clock", 0, 0, func([]value) value { return float64(time.Now().UnixMicro()) / 1e6 })
	t.ambient("current-jiffy", "the clock", 0, 0, func([]value) value { return time.Now().UnixMicro() })
	t.ambient("jiffies-per-second", "the clock", 0, 0, func([]value) value { return int64(time.Second / time.Microsecond) })
	t.ambient("command-line", "the command line", 0, 0, func([]value) value { return datum.List(datum.NewString("schemelint")) })
	t.ambient("get-environment-variables", "the environment", 0, 0, func([]value) value { return datum.Null })
	t.ambient("get-environment-variable", "the environment", 1, 1, func(args []value) value {
		argument[*datum.String]("get-environment-variable", args[0], "a string")
		return false
	})
	t.ambient("features", "the implementation", 0, 0, func([]value) value {
		var features []value
		for _, name := range library.Features(parser.R7RS) {
			features = append(features, datum.Intern(name))
		}
		return datum.List(features...)
	})
	t.add("emergency-exit", 0, 1, func(_ *machine, args []value) value {
		ending := &Error{Kind: Exited}
		if status := optional(args, 0); status != nil && status != true && status != int64(0) {
			ending.Message = "the program exited with status " + datum.Brief(status)
		}
		panic(ending)
	})
	t.add("%note-failed-test!", 0, 0, func(m *machine, _ []value) value {
		if m.failedTests++; m.failedTests == 1 {
			m.firstFailure = m.where()
		}
		return datum.NewString(m.describePlace(m.where()))
	})
}

// describePlace returns "path:line: ", or nothing for a zero span.
func (m *machine) describePlace(span source.Span) string {
	if span.File == nil {
		return ""
	}
	m.spend(len(span.File.Text), 0)
	return fmt.Sprintf("%s:%d: ", span.File.Path, source.NewMapper(span.File.Text).Line(span.Start)+1)
}
