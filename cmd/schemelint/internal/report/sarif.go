package report

import (
	"cmp"
	"fmt"
	"net/url"
	"path/filepath"
	"slices"
	"strings"

	"schemelint/analysis"
	"schemelint/internal/diag"
	"schemelint/internal/source"
)

const sarifSchema = "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json"

// object is a JSON object. Its keys are written in sorted order, so output is the same on each run.
type object = map[string]any

func (w *writer) sarif() object {
	notifications := convert(w.Failures, func(failure string) object {
		return object{"level": "error", "message": sarifMessage(failure)}
	})
	return object{
		"$schema": sarifSchema,
		"version": "2.1.0",
		"runs": []object{{
			"tool":             object{"driver": object{"name": "schemelint", "version": w.Version, "rules": convert(analysis.Rules(), sarifRule)}},
			"invocations":      []object{{"executionSuccessful": len(w.Failures) == 0, "toolExecutionNotifications": notifications}},
			"columnKind":       "unicodeCodePoints",
			"newlineSequences": []string{"\r\n", "\n", "\r"},
			"results":          convert(w.Findings, w.sarifResult),
		}},
	}
}

func sarifRule(rule *analysis.Rule) object {
	return object{
		"id":                   rule.Name,
		"shortDescription":     object{"text": sarifText(rule.Summary)},
		"fullDescription":      object{"text": sarifText(strings.Join(strings.Fields(rule.Doc), " "))},
		"help":                 object{"text": sarifText(Explain(rule)), "markdown": doubleBraces(ExplainInMarkdown(rule))},
		"defaultConfiguration": object{"level": sarifLevel(rule.Severity)},
	}
}

func (w *writer) sarifResult(finding diag.Diagnostic) object {
	result := object{
		"ruleId":              finding.Rule,
		"ruleIndex":           slices.IndexFunc(analysis.Rules(), func(rule *analysis.Rule) bool { return rule.Name == finding.Rule }),
		"level":               sarifLevel(finding.Severity),
		"message":             object{"text": w.sarifResultText(finding)},
		"locations":           []object{w.sarifLocation(finding.Span)},
		"partialFingerprints": object{"schemelint/v1": w.fingerprint(finding), "primaryLocationLineHash": w.lineHash(finding.Span)},
	}
	var places []object
	for i, related := range finding.Related {
		place := w.sarifLocation(related.Span)
		place["id"], place["message"] = i+1, sarifMessage(related.Message)
		places = append(places, place)
	}
	if places != nil {
		result["relatedLocations"] = places
	}
	if len(finding.Fixes) > 0 {
		result["fixes"] = convert(finding.Fixes, w.sarifFix)
	}
	return result
}

// sarifResultText links each related place by its id: GitHub shows none that the message leaves out.
func (w *writer) sarifResultText(finding diag.Diagnostic) string {
	if len(finding.Related) == 0 {
		return sarifText(withHelp(finding))
	}
	text := escapeBrackets(withHelp(finding))
	for i, related := range finding.Related {
		text += fmt.Sprintf("\n[%s](%d)", escapeBrackets(cmp.Or(related.Message, w.place(related.Span))), i+1)
	}
	return doubleBraces(text)
}

func (w *writer) lineHash(span source.Span) string {
	f := w.file(span)
	if f.hashes == nil {
		f.hashes = lineHashes(span.File.Text)
	}
	_, start, _ := w.locate(span)
	return f.hashes[start.Line-1]
}

func (w *writer) sarifFix(fix diag.Fix) object {
	var files []*source.File
	replacements := map[*source.File][]object{}
	for _, edit := range fix.Edits {
		file := edit.Span.File
		if replacements[file] == nil {
			files = append(files, file)
		}
		replacements[file] = append(replacements[file],
			object{"deletedRegion": w.sarifRegion(edit.Span), "insertedContent": object{"text": edit.NewText}})
	}
	return object{
		"description": sarifMessage(fix.Title),
		"properties":  object{"safe": fix.Safe},
		"artifactChanges": convert(files, func(file *source.File) object {
			return object{"artifactLocation": w.sarifArtifact(file), "replacements": replacements[file]}
		}),
	}
}

func (w *writer) sarifLocation(span source.Span) object {
	return object{"physicalLocation": object{"artifactLocation": w.sarifArtifact(span.File), "region": w.sarifRegion(span)}}
}

func (w *writer) sarifRegion(span source.Span) object {
	_, start, end := w.locate(span)
	return object{"startLine": start.Line, "startColumn": start.Column, "endLine": end.Line, "endColumn": end.Column}
}

func (w *writer) sarifArtifact(file *source.File) object {
	name := w.file(source.Span{File: file}).name
	if filepath.IsAbs(name) {
		return object{"uri": (&url.URL{Scheme: "file", Path: "/" + strings.TrimPrefix(name, "/")}).String()}
	}
	// A colon would make the start of a relative reference read as a scheme.
	uri := strings.ReplaceAll((&url.URL{Path: name}).EscapedPath(), ":", "%3A")
	return object{"uri": uri, "uriBaseId": "%SRCROOT%"}
}

func sarifLevel(severity diag.Severity) string {
	return [...]string{diag.Off: "none", diag.Hint: "note", diag.Warning: "warning", diag.Error: "error"}[severity]
}

func sarifMessage(text string) object { return object{"text": sarifText(text)} }

// sarifText keeps text from reading as a placeholder, {0}, or as an embedded link, [text](target).
func sarifText(text string) string {
	if strings.Contains(text, "](") {
		text = escapeBrackets(text)
	}
	return doubleBraces(text)
}

func escapeBrackets(text string) string {
	return escape(text, func(r rune) bool { return r == '[' || r == ']' || r == '\\' }, `\%c`)
}

func doubleBraces(text string) string {
	return escape(text, func(r rune) bool { return r == '{' || r == '}' }, "%c%[1]c")
}
