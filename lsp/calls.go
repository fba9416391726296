package lsp

import (
	"context"

	"go.lsp.dev/protocol"

	"schemelint/analysis"
)

func (v *view) prepareCallHierarchy(ctx context.Context, params *protocol.CallHierarchyPrepareParams) ([]protocol.CallHierarchyItem, error) {
	path, offset, err := v.place(&params.TextDocumentPositionParams)
	if err != nil {
		return nil, err
	}
	symbols, err := v.snapshot.Callables(ctx, path, offset)
	return each(symbols, v.callItem), err
}

func (v *view) incomingCalls(ctx context.Context, params *protocol.CallHierarchyIncomingCallsParams) ([]protocol.CallHierarchyIncomingCall, error) {
	calls, err := v.calls(ctx, params.Item, v.snapshot.Callers)
	return each(calls, func(call analysis.Call) protocol.CallHierarchyIncomingCall {
		return protocol.CallHierarchyIncomingCall{From: v.callItem(call.Symbol), FromRanges: each(call.Sites, v.rangeOf)}
	}), err
}

func (v *view) outgoingCalls(ctx context.Context, params *protocol.CallHierarchyOutgoingCallsParams) ([]protocol.CallHierarchyOutgoingCall, error) {
	calls, err := v.calls(ctx, params.Item, v.snapshot.Callees)
	return each(calls, func(call analysis.Call) protocol.CallHierarchyOutgoingCall {
		return protocol.CallHierarchyOutgoingCall{To: v.callItem(call.Symbol), FromRanges: each(call.Sites, v.rangeOf)}
	}), err
}

func (v *view) calls(ctx context.Context, item protocol.CallHierarchyItem,
	find func(context.Context, string, int32) ([]analysis.Call, error),
) ([]analysis.Call, error) {
	doc, err := v.document(item.URI)
	if err != nil || item.Kind == protocol.SymbolKindModule {
		return nil, err
	}
	return find(ctx, doc.path, doc.offset(item.SelectionRange.Start))
}

func (v *view) callItem(symbol analysis.Symbol) protocol.CallHierarchyItem {
	return protocol.CallHierarchyItem{
		Name:           symbol.Name,
		Kind:           symbolKind(symbol.Kind, v.client.outlineKinds),
		Detail:         unlessEmpty(symbol.Signature),
		URI:            v.documentOf(symbol.Span.File).uri,
		Range:          v.rangeOf(symbol.Form),
		SelectionRange: v.rangeOf(symbol.Span),
	}
}
