package lsp

import (
	"context"
	"slices"

	"go.lsp.dev/protocol"

	"schemelint/analysis"
)

func (v *view) definition(ctx context.Context, params *protocol.DefinitionParams) ([]protocol.Location, error) {
	path, offset, err := v.place(&params.TextDocumentPositionParams)
	if err != nil {
		return nil, err
	}
	spans, err := v.snapshot.Definitions(ctx, path, offset)
	return each(spans, v.location), err
}

func (v *view) references(ctx context.Context, params *protocol.ReferenceParams) ([]protocol.Location, error) {
	path, offset, err := v.place(&params.TextDocumentPositionParams)
	if err != nil {
		return nil, err
	}
	names, err := v.snapshot.References(ctx, path, offset)
	if !params.Context.IncludeDeclaration {
		names = slices.DeleteFunc(names, func(name analysis.Name) bool { return name.Binds })
	}
	return each(names, func(name analysis.Name) protocol.Location { return v.location(name.Span) }), err
}

func (v *view) highlights(ctx context.Context, params *protocol.DocumentHighlightParams) ([]protocol.DocumentHighlight, error) {
	path, offset, err := v.place(&params.TextDocumentPositionParams)
	if err != nil {
		return nil, err
	}
	names, err := v.snapshot.Highlights(ctx, path, offset)
	return each(names, func(name analysis.Name) protocol.DocumentHighlight {
		highlight := protocol.DocumentHighlight{Range: v.rangeOf(name.Span), Kind: protocol.DocumentHighlightKindRead}
		if name.Binds || name.Assigns {
			highlight.Kind = protocol.DocumentHighlightKindWrite
		}
		return highlight
	}), err
}
