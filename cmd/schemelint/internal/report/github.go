package report

import (
	"fmt"
	"strings"
	"sync"

	"schemelint/internal/diag"
)

// A workflow command has one set of escapes for its message and a wider one for its properties.
var (
	githubData = sync.OnceValue(func() *strings.Replacer {
		return strings.NewReplacer("%", "%25", "\r", "%0D", "\n", "%0A")
	})
	githubProperty = sync.OnceValue(func() *strings.Replacer {
		return strings.NewReplacer("%", "%25", "\r", "%0D", "\n", "%0A", ":", "%3A", ",", "%2C")
	})
)

func (w *writer) github(finding diag.Diagnostic) {
	command := [...]string{diag.Hint: "notice", diag.Warning: "warning", diag.Error: "error"}[finding.Severity]
	name, start, end := w.locate(finding.Span)
	properties := fmt.Sprintf("file=%s,line=%d,endLine=%d", Printable(githubProperty().Replace(name)), start.Line, end.Line)
	if start.Line == end.Line { // GitHub takes columns only within one line.
		properties += fmt.Sprintf(",col=%d,endColumn=%d", start.Column, end.Column)
	}
	// The job's log shows the message alone, so it repeats the place.
	message := w.place(finding.Span) + ": " + withHelp(finding)
	for _, related := range finding.Related {
		message += "\n" + w.place(related.Span) + ": " + related.Message
	}
	fmt.Fprintf(w.out, "::%s %s,title=schemelint (%s)::%s\n",
		command, properties, finding.Rule, Printable(githubData().Replace(message)))
}
