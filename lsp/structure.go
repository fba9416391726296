package lsp

import (
	"context"
	"slices"

	"go.lsp.dev/protocol"
)

func (v *view) foldingRanges(ctx context.Context, params *protocol.FoldingRangeParams) ([]protocol.FoldingRange, error) {
	doc, err := v.document(params.TextDocument.URI)
	if err != nil {
		return nil, err
	}
	folds, err := v.snapshot.Folds(ctx, doc.path)
	if limit := v.client.foldLimit; limit > 0 {
		folds = folds[:min(limit, len(folds))]
	}
	ranges := make([]protocol.FoldingRange, len(folds))
	for i, fold := range folds {
		start, end := doc.position(fold.Span.Start), doc.position(fold.Span.End)
		ranges[i] = protocol.FoldingRange{StartLine: start.Line, EndLine: end.Line}
		if !v.client.lineFolds {
			ranges[i].EndCharacter = &end.Character
		}
		if fold.Comment {
			ranges[i].Kind = protocol.FoldingRangeKindComment
		} else if fold.Imports {
			ranges[i].Kind = protocol.FoldingRangeKindImports
		}
	}
	return ranges, err
}

func (v *view) selectionRanges(ctx context.Context, params *protocol.SelectionRangeParams) ([]protocol.SelectionRange, error) {
	doc, err := v.document(params.TextDocument.URI)
	if err != nil {
		return nil, err
	}
	ranges := make([]protocol.SelectionRange, len(params.Positions))
	for i, position := range params.Positions {
		spans, err := v.snapshot.Selections(ctx, doc.path, doc.offset(position))
		if err != nil {
			return nil, err
		}
		var inner *protocol.SelectionRange
		for _, span := range slices.Backward(spans) {
			inner = &protocol.SelectionRange{Range: v.rangeOf(span), Parent: inner}
		}
		ranges[i] = *inner
	}
	return ranges, nil
}
