package report

import (
	"encoding/json"
	"strings"

	"schemelint/cmd/schemelint/internal/fix"
	"schemelint/internal/diag"
	"schemelint/internal/source"
)

type jsonRange struct {
	Start position `json:"start"`
	End   position `json:"end"`
}

type jsonFinding struct {
	Path     string `json:"path"`
	Rule     string `json:"rule"`
	Severity string `json:"severity"`
	Message  string `json:"message"`
	Help     string `json:"help,omitempty"`
	jsonRange
	Related []jsonRelated `json:"related,omitempty"`
	Fix     *jsonFix      `json:"fix,omitempty"`
}

type jsonRelated struct {
	Path    string `json:"path"`
	Message string `json:"message"`
	jsonRange
}

type jsonFix struct {
	Title string     `json:"title"`
	Safe  bool       `json:"safe"`
	Edits []jsonEdit `json:"edits"`
}

type jsonEdit struct {
	Path string `json:"path"`
	jsonRange
	Text string `json:"text"`
}

func (w *writer) json(finding diag.Diagnostic) jsonFinding {
	result := jsonFinding{Rule: finding.Rule, Severity: finding.Severity.String(), Message: finding.Message, Help: finding.Help}
	result.Path, result.jsonRange = w.jsonPlace(finding.Span)
	result.Related = convert(finding.Related, func(related diag.Related) jsonRelated {
		path, place := w.jsonPlace(related.Span)
		return jsonRelated{path, related.Message, place}
	})
	best := fix.Safe(finding)
	safe := best != nil
	if !safe && len(finding.Fixes) > 0 {
		best = &finding.Fixes[0]
	}
	if best != nil {
		result.Fix = &jsonFix{best.Title, safe, convert(best.Edits, func(edit diag.Edit) jsonEdit {
			path, place := w.jsonPlace(edit.Span)
			return jsonEdit{path, place, edit.NewText}
		})}
	}
	return result
}

func (w *writer) jsonPlace(span source.Span) (string, jsonRange) {
	name, start, end := w.locate(span)
	return name, jsonRange{start, end}
}

// encode writes JSON that is safe to show on a terminal: the encoder alone lets C1 controls through.
func (w *writer) encode(value any) error {
	var text strings.Builder
	encoder := json.NewEncoder(&text)
	encoder.SetEscapeHTML(false)
	encoder.SetIndent("", "  ")
	if err := encoder.Encode(value); err != nil {
		return err
	}
	_, err := w.out.WriteString(escape(text.String(), func(r rune) bool { return r != '\n' && isUnprintable(r) }, `\u%04x`))
	return err
}
