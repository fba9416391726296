package lsp

import (
	"context"

	"go.lsp.dev/protocol"
)

func (v *view) prepareRename(ctx context.Context, params *protocol.PrepareRenameParams) (any, error) {
	path, offset, err := v.place(&params.TextDocumentPositionParams)
	if err != nil {
		return nil, err
	}
	span, err := v.snapshot.PrepareRename(ctx, path, offset)
	if err != nil {
		return nil, err
	}
	return &protocol.PrepareRenamePlaceholder{Range: v.rangeOf(span), Placeholder: span.Text()}, nil
}

func (v *view) rename(ctx context.Context, params *protocol.RenameParams) (*protocol.WorkspaceEdit, error) {
	path, offset, err := v.place(&params.TextDocumentPositionParams)
	if err != nil {
		return nil, err
	}
	edits, err := v.snapshot.Rename(ctx, path, offset, params.NewName)
	if err != nil {
		return nil, err
	}
	return v.workspaceEdit(edits), v.checkSaved(edits)
}
