package eval

// A program may depend on what no report specifies, such as the order of a hash table's entries.
// Our choice is then as good as any for running it, but is not the value in the user's system.

import (
	"strconv"

	"schemelint/parser/datum"
)

// dependOn notes that the evaluation depends on something unspecified. It returns the error that
// ends a Session's evaluation for it.
func (m *machine) dependOn(what string) error {
	switch {
	case m.options.Unspecified != nil:
		m.options.Unspecified(what)
	case m.isolated:
		return &Error{Kind: Unspecified, Message: what}
	}
	return nil
}

// spoiled takes the place of the parts of a pair that a linear update may have reused.
const spoiled datum.Special = "#!spoiled"

// linearPrefix makes the name of a linear-update procedure that of its watched version.
const linearPrefix = "linear "

func (t nativeTable) addUnspecified() {
	t.add("%unspecified", 1, 1, func(m *machine, args []value) value {
		check(m.dependOn(displayed(args[0])))
		return datum.Unspecified
	})
	t.add("%unsupported", 1, 1, func(_ *machine, args []value) value {
		panic(unsupported("the evaluator lacks " + displayed(args[0])))
	})
	// A procedure may do extra work in a Session, to find out whether its result is specified.
	t.add("%session?", 0, 0, func(m *machine, _ []value) value { return m.isolated })
	// A hash shows nowhere while a table calls its hash function.
	t.add("%state-while-hashing", 0, 0, func(m *machine, _ []value) value {
		inside := *m.dynamic
		inside.hashing = true
		return &inside
	})
	t.add("%hashing?", 0, 0, func(m *machine, _ []value) value { return m.dynamic.hashing })
	// This returns what to spoil the arguments with, or #f.
	t.add("%note-linear-update!", 1, 1, func(m *machine, args []value) value {
		if m.linearUpdate = displayed(args[0]); m.options.SpoilUpdated {
			return spoiled
		}
		return false
	})
}

// watchLinearUpdate wraps a linear-update procedure: see Session.FreeChoice.
func (m *machine) watchLinearUpdate(name string) value {
	which := implementations().consumed[name]
	var consumed value = datum.Intern(which)
	if position, err := strconv.Atoi(which); err == nil {
		consumed = int64(position)
	}
	_, plain := splitName(name)
	return m.wrap("linear-update:watch", datum.Intern(plain), consumed, m.builtin(name))
}
