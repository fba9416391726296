package lsp

import (
	"context"

	"go.lsp.dev/protocol"
)

func (v *view) format(ctx context.Context, params *protocol.DocumentFormattingParams) ([]protocol.TextEdit, error) {
	return v.formatRange(ctx, &protocol.DocumentRangeFormattingParams{TextDocument: params.TextDocument, Range: everything()})
}

func (v *view) formatRange(ctx context.Context, params *protocol.DocumentRangeFormattingParams) ([]protocol.TextEdit, error) {
	doc, err := v.document(params.TextDocument.URI)
	if err != nil {
		return nil, err
	}
	start, end := doc.offsets(params.Range)
	edits, err := v.snapshot.Indent(ctx, doc.path, start, end)
	return each(edits, v.textEdit), err
}
