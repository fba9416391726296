package lsp

import (
	"slices"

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
	refreshesHints, refreshesTokens, refreshesLenses  bool
	documentChanges, appliesEdits, prepareRename      bool
	actionLiterals, preferredActions, disabledActions bool
	labelOffsets, activeParameters                    bool
	symbolTree, labelDetails, lineFolds               bool
	foldLimit                                         int
	// These hold the kinds that the client has listed.
	outlineKinds, searchKinds []protocol.SymbolKind
	completionKinds           []protocol.CompletionItemKind
}

// readCapabilities takes what it can. Clients in Lua and Lisp write an empty object as [], and one
// such member must not cost all the others.
func readCapabilities(sent any) (c protocol.ClientCapabilities) {
	kept, _ := sent.(map[string]any)
	dropUnreadable(kept, func(members map[string]any) any { return members })
	if protocol.Unmarshal(encode(kept), &c) != nil {
		return protocol.ClientCapabilities{}
	}
	return c
}

// dropUnreadable removes the members that do not have the protocol's type. place puts members back
// where they stood in the capabilities.
func dropUnreadable(members map[string]any, place func(map[string]any) any) {
	for key, value := range members {
		inMember := func(inner map[string]any) any { return place(map[string]any{key: inner}) }
		isReadable := func() bool {
			return protocol.Unmarshal(encode(place(map[string]any{key: value})), new(protocol.ClientCapabilities)) == nil
		}
		if isReadable() {
			continue
		}
		if inner, ok := value.(map[string]any); ok && protocol.Unmarshal(encode(inMember(map[string]any{})), new(protocol.ClientCapabilities)) == nil {
			dropUnreadable(inner, inMember)
		} else {
			delete(members, key)
		}
	}
}

// of returns an optional member, or its zero value.
func of[T any](member *T) (value T) {
	if member != nil {
		return *member
	}
	return value
}

// firstOf returns the first element of a list that is one of the choices, or else the first choice.
func firstOf[T comparable](list []T, choices ...T) T {
	for _, element := range list {
		if slices.Contains(choices, element) {
			return element
		}
	}
	return choices[0]
}

func newClient(c protocol.ClientCapabilities) client {
	text, workspace := of(c.TextDocument), of(c.Workspace)
	pushed, pulled := of(text.PublishDiagnostics), of(text.Diagnostic)
	signature := of(of(text.SignatureHelp).SignatureInformation)
	encoding := firstOf(of(c.General).PositionEncodings,
		protocol.PositionEncodingKindUTF16, protocol.PositionEncodingKindUTF8, protocol.PositionEncodingKindUTF32)
	markup := firstOf(of(text.Hover).ContentFormat, protocol.MarkupKindPlainText, protocol.MarkupKindMarkdown)
	return client{
		encoding:               encoding,
		unit:                   unitOf(encoding),
		markdown:               markup == protocol.MarkupKindMarkdown,
		progress:               of(of(c.Window).WorkDoneProgress),
		configuration:          of(workspace.Configuration),
		watchesFiles:           of(of(workspace.DidChangeWatchedFiles).DynamicRegistration),
		registersConfiguration: of(of(workspace.DidChangeConfiguration).DynamicRegistration),
		// A client that cannot be told to pull again would never hear of an edit to an import.
		pullsDiagnostics:   text.Diagnostic != nil && of(of(workspace.Diagnostics).RefreshSupport),
		relatedInformation: of(pushed.RelatedInformation) || of(pulled.RelatedInformation),
		tags:               slices.Contains(slices.Concat(pushed.TagSupport.ValueSet, pulled.TagSupport.ValueSet), protocol.DiagnosticTagUnnecessary),
		refreshesHints:     of(of(workspace.InlayHint).RefreshSupport),
		refreshesTokens:    of(of(workspace.SemanticTokens).RefreshSupport),
		refreshesLenses:    of(of(workspace.CodeLens).RefreshSupport),
		documentChanges:    of(of(workspace.WorkspaceEdit).DocumentChanges),
		appliesEdits:       of(workspace.ApplyEdit),
		prepareRename:      of(of(text.Rename).PrepareSupport),
		actionLiterals:     of(text.CodeAction).CodeActionLiteralSupport.CodeActionKind.ValueSet != nil,
		preferredActions:   of(of(text.CodeAction).IsPreferredSupport),
		disabledActions:    of(of(text.CodeAction).DisabledSupport) && of(text.CodeAction).CodeActionLiteralSupport.CodeActionKind.ValueSet != nil,
		labelOffsets:       of(of(signature.ParameterInformation).LabelOffsetSupport),
		activeParameters:   of(signature.ActiveParameterSupport),
		symbolTree:         of(of(text.DocumentSymbol).HierarchicalDocumentSymbolSupport),
		labelDetails:       of(of(of(text.Completion).CompletionItem).LabelDetailsSupport),
		lineFolds:          of(of(text.FoldingRange).LineFoldingOnly),
		foldLimit:          int(of(of(text.FoldingRange).RangeLimit)),
		outlineKinds:       of(of(text.DocumentSymbol).SymbolKind).ValueSet,
		searchKinds:        of(of(workspace.Symbol).SymbolKind).ValueSet,
		completionKinds:    of(of(text.Completion).CompletionItemKind).ValueSet,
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
