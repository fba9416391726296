// Package diag defines findings and their fixes as plain data.
package diag

import "schemelint/internal/source"

// Severity orders findings: a greater one is graver.
type Severity uint8

// Off is the severity of a rule that is disabled.
const (
	Off Severity = iota
	Hint
	Warning
	Error
)

func (s Severity) String() string { return [...]string{"off", "hint", "warning", "error"}[s] }

// Diagnostic is one finding.
type Diagnostic struct {
	Rule     string
	Severity Severity
	Span     source.Span
	// Message gives the cause, on one line.
	Message string
	// Help gives the remedy, or is empty.
	Help    string
	Related []Related
	// Fixes are alternatives, the best first.
	Fixes []Fix
}

// Related is another place that explains a finding.
type Related struct {
	Span    source.Span
	Message string
}

// Fix is a set of edits that mends a finding.
type Fix struct {
	Title string
	Edits []Edit
	// Safe means that the program's meaning is kept, so the fix may be applied unattended.
	Safe bool
}

// Edit replaces the text of a span.
type Edit struct {
	Span    source.Span
	NewText string
}
