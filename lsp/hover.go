package lsp

import (
	"context"

	"go.lsp.dev/protocol"
)

func (v *view) hover(ctx context.Context, params *protocol.HoverParams) (any, error) {
	path, offset, err := v.place(&params.TextDocumentPositionParams)
	if err != nil {
		return nil, err
	}
	hover, err := v.snapshot.Hover(ctx, path, offset)
	if hover == nil {
		return nil, err
	}
	content := &protocol.MarkupContent{Kind: protocol.MarkupKindPlainText, Value: hover.Plain}
	if v.client.markdown {
		content = &protocol.MarkupContent{Kind: protocol.MarkupKindMarkdown, Value: hover.Markdown}
	}
	return &protocol.Hover{Contents: content, Range: new(v.rangeOf(hover.Span))}, nil
}
