package lsp

import (
	"context"
	"hash/fnv"
	"strconv"
	"strings"

	"go.lsp.dev/protocol"

	"schemelint/analysis"
)

// diagnostics returns a document's diagnostics, and a digest that changes when they do.
func (v *view) diagnostics(ctx context.Context, doc *document) ([]protocol.Diagnostic, string, error) {
	found, err := v.findings(ctx, doc)
	if err != nil {
		return nil, "", err
	}
	items := each(found, v.diagnostic)
	return items, digestOf(items), nil
}

func digestOf(items []protocol.Diagnostic) string {
	digest := fnv.New64a()
	digest.Write(encode(&protocol.FullDocumentDiagnosticReport{Items: items}))
	return strconv.FormatUint(digest.Sum64(), 36)
}

func (v *view) diagnostic(found analysis.Diagnostic) protocol.Diagnostic {
	message := found.Message
	if found.Help != "" {
		message += "\nhelp: " + found.Help
	}
	d := protocol.Diagnostic{
		Range:    v.rangeOf(found.Span),
		Severity: severity(found.Severity),
		Code:     protocol.String(found.Rule),
		Source:   protocol.NewOptional("schemelint"),
		Message:  protocol.String(message),
	}
	if v.client.tags && (strings.HasPrefix(found.Rule, "unused-") || strings.HasPrefix(found.Rule, "unreachable-")) {
		d.Tags = protocol.NewDiagnosticTags(protocol.DiagnosticTagUnnecessary)
	}
	for _, related := range found.Related {
		if v.client.relatedInformation && related.Span.File != nil {
			d.RelatedInformation = append(d.RelatedInformation,
				protocol.DiagnosticRelatedInformation{Location: v.location(related.Span), Message: related.Message})
		}
	}
	return d
}

func severity(s analysis.Severity) protocol.DiagnosticSeverity {
	switch s {
	case analysis.Error:
		return protocol.DiagnosticSeverityError
	case analysis.Warning:
		return protocol.DiagnosticSeverityWarning
	}
	return protocol.DiagnosticSeverityHint
}

func (v *view) pullDiagnostics(ctx context.Context, params *protocol.DocumentDiagnosticParams) (any, error) {
	doc, err := v.document(params.TextDocument.URI)
	if err != nil {
		return nil, err
	}
	items, digest, err := v.diagnostics(ctx, doc)
	if err != nil {
		return nil, err
	}
	if params.PreviousResultID != nil && *params.PreviousResultID == digest {
		return &protocol.UnchangedDocumentDiagnosticReport{Kind: "unchanged", ResultID: digest}, nil
	}
	return &protocol.FullDocumentDiagnosticReport{Kind: "full", ResultID: &digest, Items: items}, nil
}
