package lsp

import (
	"context"
	"fmt"
	"slices"

	"go.lsp.dev/protocol"

	"schemelint/analysis"
)

func (v *view) completion(ctx context.Context, params *protocol.CompletionParams) (*protocol.CompletionList, error) {
	path, offset, err := v.place(&params.TextDocumentPositionParams)
	if err != nil {
		return nil, err
	}
	found, err := v.snapshot.Complete(ctx, path, offset)
	if err != nil {
		return nil, err
	}
	// A quote opens the list only where a file's name begins.
	if params.Context.TriggerKind == protocol.CompletionTriggerKindTriggerCharacter {
		found = slices.DeleteFunc(found, func(c analysis.Completion) bool { return !c.IsFile })
		if len(found) == 0 {
			return &protocol.CompletionList{Items: []protocol.CompletionItem{}}, nil
		}
	}
	// The server filters and ranks by what is typed, so the client must ask again as that changes.
	list := &protocol.CompletionList{IsIncomplete: true, Items: make([]protocol.CompletionItem, len(found))}
	for i, candidate := range found {
		list.Items[i] = v.completionItem(candidate)
		list.Items[i].SortText.Set(fmt.Sprintf("%04d", i))
	}
	return list, nil
}

func (v *view) completionItem(candidate analysis.Completion) protocol.CompletionItem {
	item := protocol.CompletionItem{
		Label:    candidate.Label,
		Kind:     completionKind(candidate.Kind, v.client.completionKinds),
		TextEdit: new(v.textEdit(candidate.Edit)),
	}
	if candidate.IsFile {
		item.Kind = protocol.CompletionItemKindFile
	}
	if candidate.Edit.NewText != candidate.Label {
		item.FilterText.Set(candidate.Edit.NewText)
	}
	detail, origin := candidate.Signature, candidate.Library
	if len(candidate.Imports) > 0 {
		item.AdditionalTextEdits = each(candidate.Imports, v.textEdit)
		origin = "import " + origin
		detail += "  ; " + origin
	}
	if detail != "" {
		item.Detail.Set(detail)
	}
	if origin != "" && v.client.labelDetails {
		item.LabelDetails = &protocol.CompletionItemLabelDetails{Description: &origin}
	}
	if candidate.Doc != "" {
		item.Documentation = protocol.String(candidate.Doc)
	}
	return item
}
