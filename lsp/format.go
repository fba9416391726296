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

func (v *view) formatOnType(ctx context.Context, params *protocol.DocumentOnTypeFormattingParams) ([]protocol.TextEdit, error) {
	doc, err := v.document(params.TextDocument.URI)
	if err != nil || params.Ch != "\n" {
		return []protocol.TextEdit{}, err
	}
	edits, err := v.snapshot.IndentNewLine(ctx, doc.path, doc.offset(params.Position))
	return each(edits, v.textEdit), err
}
