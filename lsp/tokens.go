package lsp

import (
	"context"

	"go.lsp.dev/protocol"

	"schemelint/analysis"
)

// tokenType is a position in the legend's types.
type tokenType uint32

const (
	variableToken tokenType = iota
	parameterToken
	functionToken
	macroToken
	keywordToken
	typeToken
	namespaceToken
)

// The bits of the legend's modifiers.
const (
	declarationBit = 1 << iota
	modificationBit
	defaultLibraryBit
)

func tokenLegend() protocol.SemanticTokensLegend {
	return protocol.SemanticTokensLegend{
		TokenTypes:     []string{"variable", "parameter", "function", "macro", "keyword", "type", "namespace"},
		TokenModifiers: []string{"declaration", "modification", "defaultLibrary"},
	}
}

func (v *view) semanticTokens(ctx context.Context, params *protocol.SemanticTokensParams) (*protocol.SemanticTokens, error) {
	return v.semanticTokensInRange(ctx, &protocol.SemanticTokensRangeParams{TextDocument: params.TextDocument, Range: everything()})
}

func (v *view) semanticTokensInRange(ctx context.Context, params *protocol.SemanticTokensRangeParams) (*protocol.SemanticTokens, error) {
	doc, err := v.document(params.TextDocument.URI)
	if err != nil {
		return nil, err
	}
	start, end := doc.offsets(params.Range)
	names, err := v.snapshot.Names(ctx, doc.path, start, end)
	data := make([]uint32, 0, 5*len(names))
	var last protocol.Position
	for _, name := range names {
		from, to := doc.position(name.Span.Start), doc.position(name.Span.End)
		if from.Line != to.Line {
			continue
		}
		if from.Line != last.Line {
			last.Character = 0
		}
		data = append(data, from.Line-last.Line, from.Character-last.Character, to.Character-from.Character,
			uint32(kinds(name.Kind).token), modifiers(name))
		last = from
	}
	return &protocol.SemanticTokens{Data: data}, err
}

func modifiers(name analysis.Name) (bits uint32) {
	if name.Binds {
		bits |= declarationBit
	}
	if name.Assigns {
		bits |= modificationBit
	}
	if name.Builtin {
		bits |= defaultLibraryBit
	}
	return bits
}
