package lsp

import (
	"context"

	"go.lsp.dev/protocol"

	"schemelint/analysis"
)

func (v *view) inlayHints(ctx context.Context, params *protocol.InlayHintParams) ([]protocol.InlayHint, error) {
	doc, err := v.document(params.TextDocument.URI)
	if err != nil || !v.settings.InlayHints {
		return []protocol.InlayHint{}, err
	}
	start, end := doc.offsets(params.Range)
	values, err := v.snapshot.Values(ctx, doc.path, start, end)
	return each(values, func(value analysis.Value) protocol.InlayHint {
		return protocol.InlayHint{Position: doc.position(value.Span.End), Label: protocol.String("⇒ " + value.Text), PaddingLeft: new(true)}
	}), err
}
