package lsp

import (
	"go.lsp.dev/protocol"

	"schemelint/internal/source"
)

// client is what the client can do.
type client struct {
	encoding protocol.PositionEncodingKind
	unit     source.Unit

	markdown, progress, configuration                 bool
	watchesFiles, registersConfiguration              bool
	pullsDiagnostics, relatedInformation, tags        bool
	refreshesDiagnostics, refreshesHints              bool
	refreshesTokens                                   bool
	documentChanges, prepareRename, preferredActions  bool
	symbolTree, labelOffsets, labelDetails, lineFolds bool
	foldLimit                                         int
}

// capabilities is the client's JSON, read loosely: clients in Lua and Lisp write an empty object
// as [] or null, and one such member must not cost all the others.
type capabilities struct{ value any }

func (c capabilities) at(path ...string) capabilities {
	for _, key := range path {
		object, _ := c.value.(map[string]any)
		c.value = object[key]
	}
	return c
}

func (c capabilities) has(path ...string) bool { return c.at(path...).value == true }

// firstOf returns the first element of a list that is one of the choices, or else the first choice.
func firstOf[T ~string](list capabilities, choices ...T) T {
	elements, _ := list.value.([]any)
	for _, element := range elements {
		for _, choice := range choices {
			if element == string(choice) {
				return choice
			}
		}
	}
	return choices[0]
}

func newClient(c capabilities) client {
	text, workspace := c.at("textDocument"), c.at("workspace")
	pushed, pulled := text.at("publishDiagnostics"), text.at("diagnostic")
	foldLimit, _ := text.at("foldingRange", "rangeLimit").value.(float64)
	encoding := firstOf(c.at("general", "positionEncodings"),
		protocol.PositionEncodingKindUTF16, protocol.PositionEncodingKindUTF8, protocol.PositionEncodingKindUTF32)
	markup := firstOf(text.at("hover", "contentFormat"), protocol.MarkupKindPlainText, protocol.MarkupKindMarkdown)
	return client{
		encoding:               encoding,
		unit:                   unitOf(encoding),
		markdown:               markup == protocol.MarkupKindMarkdown,
		progress:               c.has("window", "workDoneProgress"),
		configuration:          workspace.has("configuration"),
		watchesFiles:           workspace.has("didChangeWatchedFiles", "dynamicRegistration"),
		registersConfiguration: workspace.has("didChangeConfiguration", "dynamicRegistration"),
		pullsDiagnostics:       pulled.value != nil,
		relatedInformation:     pushed.has("relatedInformation") || pulled.has("relatedInformation"),
		tags:                   pushed.at("tagSupport").value != nil || pulled.at("tagSupport").value != nil,
		refreshesDiagnostics:   workspace.has("diagnostics", "refreshSupport"),
		refreshesHints:         workspace.has("inlayHint", "refreshSupport"),
		refreshesTokens:        workspace.has("semanticTokens", "refreshSupport"),
		documentChanges:        workspace.has("workspaceEdit", "documentChanges"),
		prepareRename:          text.has("rename", "prepareSupport"),
		preferredActions:       text.has("codeAction", "isPreferredSupport"),
		symbolTree:             text.has("documentSymbol", "hierarchicalDocumentSymbolSupport"),
		labelOffsets:           text.has("signatureHelp", "signatureInformation", "parameterInformation", "labelOffsetSupport"),
		labelDetails:           text.has("completion", "completionItem", "labelDetailsSupport"),
		lineFolds:              text.has("foldingRange", "lineFoldingOnly"),
		foldLimit:              int(foldLimit),
	}
}

func unitOf(encoding protocol.PositionEncodingKind) source.Unit {
	switch encoding {
	case protocol.PositionEncodingKindUTF8:
		return source.UTF8
	case protocol.PositionEncodingKindUTF32:
		return source.CodePoints
	}
	return source.UTF16
}
