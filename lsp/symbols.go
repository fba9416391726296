package lsp

import (
	"context"

	"go.lsp.dev/protocol"

	"schemelint/analysis"
)

func (v *view) documentSymbols(ctx context.Context, params *protocol.DocumentSymbolParams) (any, error) {
	doc, err := v.document(params.TextDocument.URI)
	if err != nil {
		return nil, err
	}
	symbols, err := v.snapshot.Outline(ctx, doc.path)
	if v.client.symbolTree {
		return each(symbols, v.documentSymbol), err
	}
	return v.appendFlat([]protocol.SymbolInformation{}, symbols), err
}

func (v *view) documentSymbol(symbol analysis.Symbol) protocol.DocumentSymbol {
	return protocol.DocumentSymbol{
		Name:           symbol.Name,
		Detail:         unlessEmpty(symbol.Signature),
		Kind:           symbolKind(symbol.Kind, v.client.outlineKinds),
		Range:          v.rangeOf(symbol.Form),
		SelectionRange: v.rangeOf(symbol.Span),
		Children:       each(symbol.Children, v.documentSymbol),
	}
}

func (v *view) appendFlat(flat []protocol.SymbolInformation, symbols []analysis.Symbol) []protocol.SymbolInformation {
	for _, symbol := range symbols {
		flat = v.appendFlat(append(flat, v.symbolInformation(symbol, v.client.outlineKinds)), symbol.Children)
	}
	return flat
}

func (v *view) symbolInformation(symbol analysis.Symbol, listed []protocol.SymbolKind) protocol.SymbolInformation {
	return protocol.SymbolInformation{
		BaseSymbolInformation: protocol.BaseSymbolInformation{
			Name: symbol.Name, Kind: symbolKind(symbol.Kind, listed), ContainerName: unlessEmpty(symbol.Container),
		},
		Location: v.location(symbol.Span),
	}
}

func (v *view) workspaceSymbols(ctx context.Context, params *protocol.WorkspaceSymbolParams) ([]protocol.SymbolInformation, error) {
	symbols, err := v.snapshot.FindSymbols(ctx, params.Query)
	return each(symbols, func(symbol analysis.Symbol) protocol.SymbolInformation {
		return v.symbolInformation(symbol, v.client.searchKinds)
	}), err
}

func unlessEmpty(text string) *string {
	if text == "" {
		return nil
	}
	return &text
}
