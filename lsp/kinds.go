package lsp

import (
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
