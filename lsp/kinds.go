package lsp

import (
	"slices"

	"go.lsp.dev/protocol"

	"schemelint/analysis"
)

// kind is what each feature of the protocol calls one kind of name.
type kind struct {
	symbol     protocol.SymbolKind
	completion protocol.CompletionItemKind
	token      tokenType
}

func kinds(k analysis.Kind) kind {
	switch k {
	case analysis.KindParameter:
		return kind{protocol.SymbolKindVariable, protocol.CompletionItemKindVariable, parameterToken}
	case analysis.KindProcedure:
		return kind{protocol.SymbolKindFunction, protocol.CompletionItemKindFunction, functionToken}
	case analysis.KindMacro:
		return kind{protocol.SymbolKindOperator, protocol.CompletionItemKindKeyword, macroToken}
	case analysis.KindKeyword:
		return kind{protocol.SymbolKindOperator, protocol.CompletionItemKindKeyword, keywordToken}
	case analysis.KindRecord:
		return kind{protocol.SymbolKindStruct, protocol.CompletionItemKindStruct, typeToken}
	case analysis.KindLibrary:
		return kind{protocol.SymbolKindModule, protocol.CompletionItemKindModule, namespaceToken}
	}
	return kind{protocol.SymbolKindVariable, protocol.CompletionItemKindVariable, variableToken}
}

// symbolKind keeps to the protocol's first 18 kinds, unless the client has listed a later one.
func symbolKind(k analysis.Kind, listed []protocol.SymbolKind) protocol.SymbolKind {
	switch best := kinds(k).symbol; {
	case best <= protocol.SymbolKindArray || slices.Contains(listed, best):
		return best
	case k == analysis.KindRecord:
		return protocol.SymbolKindClass
	}
	return protocol.SymbolKindFunction
}

// completionKind is symbolKind for a completion, where only a record has a later kind.
func completionKind(k analysis.Kind, listed []protocol.CompletionItemKind) protocol.CompletionItemKind {
	if best := kinds(k).completion; best <= protocol.CompletionItemKindReference || slices.Contains(listed, best) {
		return best
	}
	return protocol.CompletionItemKindClass
}
