// Package panics keeps a fault in schemelint from costing more than the file that met it.
package panics

import (
	"fmt"
	"runtime"
	"runtime/debug"
	"strings"
)

// Error is a panic that was caught. Its message is one line; its Stack is for the log.
type Error struct {
	Path, Cause, Site string
	Stack             []byte
}

func (e *Error) Error() string {
	return fmt.Sprintf("%s: not analysed because of a fault in schemelint: %s (in %s)", e.Path, e.Cause, e.Site)
}

// Catch does some work on a file, and returns an *Error if that panics.
func Catch(path string, work func()) (err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = &Error{Path: path, Cause: fmt.Sprint(cause), Site: site(), Stack: debug.Stack()}
		}
	}()
	work()
	return nil
}

// site names the function that panicked. It is called from a deferred function.
func site() string {
	const callersOfThis = 3
	counters := make([]uintptr, 8)
	frames := runtime.CallersFrames(counters[:runtime.Callers(callersOfThis, counters)])
	for {
		frame, more := frames.Next()
		if !more || !strings.HasPrefix(frame.Function, "runtime.") {
			return fmt.Sprintf("%s, line %d", frame.Function, frame.Line)
		}
	}
}
