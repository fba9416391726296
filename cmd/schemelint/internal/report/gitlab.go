package report

import "schemelint/internal/diag"

// gitlabIssue is an entry of a Code Quality report.
type gitlabIssue struct {
	Description string `json:"description"`
	CheckName   string `json:"check_name"`
	Fingerprint string `json:"fingerprint"`
	Severity    string `json:"severity"`
	Location    struct {
		Path  string `json:"path"`
		Lines struct {
			Begin int `json:"begin"`
			End   int `json:"end"`
		} `json:"lines"`
	} `json:"location"`
}

func (w *writer) gitlab(finding diag.Diagnostic) gitlabIssue {
	issue := gitlabIssue{
		Description: withHelp(finding),
		CheckName:   finding.Rule,
		Fingerprint: w.fingerprint(finding),
		Severity:    [...]string{diag.Hint: "info", diag.Warning: "minor", diag.Error: "major"}[finding.Severity],
	}
	name, start, end := w.locate(finding.Span)
	issue.Location.Path = name
	issue.Location.Lines.Begin, issue.Location.Lines.End = start.Line, end.Line
	return issue
}
