package lsp

import (
	"context"
	"slices"

	"go.lsp.dev/protocol"

	"schemelint/analysis"
	"schemelint/internal/diag"
)

// codeLenses marks each top-level definition. The references are counted only for the lenses that
// the client goes on to resolve, which are those in sight.
func (v *view) codeLenses(ctx context.Context, params *protocol.CodeLensParams) ([]codeLens, error) {
	doc, err := v.document(params.TextDocument.URI)
	if err != nil || !v.settings.ReferenceCounts {
		return []codeLens{}, err
	}
	symbols, err := v.snapshot.Outline(ctx, doc.path)
	return each(topLevel(symbols), func(symbol analysis.Symbol) codeLens {
		return codeLens{Range: v.rangeOf(symbol.Span), Data: params.TextDocument}
	}), err
}

// codeLens is the protocol's before it is resolved, with its data typed.
type codeLens struct {
	Range protocol.Range                  `json:"range"`
	Data  protocol.TextDocumentIdentifier `json:"data"`
}

func topLevel(symbols []analysis.Symbol) (definitions []analysis.Symbol) {
	for _, symbol := range symbols {
		if symbol.Kind != analysis.KindLibrary {
			definitions = append(definitions, symbol)
		}
		if symbol.Kind == analysis.KindLibrary || symbol.Kind == analysis.KindRecord {
			definitions = append(definitions, topLevel(symbol.Children)...)
		}
	}
	// An R6RS record makes several definitions from one name.
	return slices.CompactFunc(definitions, func(a, b analysis.Symbol) bool { return a.Span == b.Span })
}

// resolveLens gives a title and no command: the protocol has none that lists references.
func (v *view) resolveLens(ctx context.Context, lens *codeLens) (*protocol.CodeLens, error) {
	references, err := v.references(ctx, &protocol.ReferenceParams{
		TextDocumentPositionParams: protocol.TextDocumentPositionParams{TextDocument: lens.Data, Position: lens.Range.Start},
	})
	count := protocol.Command{Title: diag.Count(len(references), "reference")}
	return &protocol.CodeLens{Range: lens.Range, Command: count, Data: encode(lens.Data)}, err
}
