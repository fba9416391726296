package lsp

import (
	"cmp"
	"context"
	"fmt"
	"path/filepath"
	"strings"

	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"
)

// refactorings lists the actions for a selection. One that is refused is shown as disabled, with its
// reason. A client that cannot show that gets a message, if it asked for that kind alone and got nothing.
func (v *view) refactorings(ctx context.Context, doc *document, params *protocol.CodeActionParams) (actions []protocol.CodeAction, err error) {
	start, end := doc.offsets(params.Range)
	only := params.Context.Only
	// An editor asks by itself whenever the cursor moves, and a proof expands the file again.
	isIdle := params.Context.TriggerKind == protocol.CodeActionTriggerKindAutomatic && start == end
	found, err := v.snapshot.Refactorings(ctx, doc.path, start, end, func(kind string) bool {
		if len(only) > 0 {
			return asksFor(only, protocol.CodeActionKind(kind))
		}
		return !isIdle && asksFor([]protocol.CodeActionKind{protocol.CodeActionKindRefactor}, protocol.CodeActionKind(kind))
	})
	var refusals []string
	for _, r := range found {
		action := protocol.CodeAction{Title: r.Title, Kind: new(protocol.CodeActionKind(r.Kind))}
		switch {
		case r.Refusal == "":
			action.Edit, err = v.workspaceEdit(r.Edits), cmp.Or(err, v.checkSaved(r.Edits))
		case v.client.disabledActions:
			action.Disabled.Reason = r.Refusal
		default:
			refusals = append(refusals, r.Title+": "+r.Refusal+".")
			continue
		}
		actions = append(actions, action)
	}
	if len(only) > 0 && len(actions) == 0 && len(refusals) > 0 && params.Context.TriggerKind != protocol.CodeActionTriggerKindAutomatic {
		v.notify(protocol.MethodWindowShowMessage, &protocol.ShowMessageParams{Type: protocol.MessageTypeWarning, Message: strings.Join(refusals, "\n")})
	}
	return actions, err
}

func movableFiles() *protocol.FileOperationOptions {
	filter := func(glob string, kind protocol.FileOperationPatternKind) protocol.FileOperationFilter {
		return protocol.FileOperationFilter{Scheme: new("file"), Pattern: protocol.FileOperationPattern{Glob: glob, Matches: kind}}
	}
	return &protocol.FileOperationOptions{WillRename: protocol.FileOperationRegistrationOptions{Filters: []protocol.FileOperationFilter{
		filter(schemeFiles, protocol.FileOperationPatternKindFile), filter("**", protocol.FileOperationPatternKindFolder),
	}}}
}

func (v *view) willRenameFiles(ctx context.Context, params *protocol.RenameFilesParams) (*protocol.WorkspaceEdit, error) {
	moves := map[string]string{}
	for _, file := range params.Files {
		var ends [2]string
		for i, text := range [...]string{file.OldURI, file.NewURI} {
			parsed, err := uri.Parse(text)
			if err != nil || !parsed.IsFile() {
				return nil, invalidParams(fmt.Sprintf("%q is not the URI of a file", text))
			}
			if ends[i], err = pathOf(parsed); err != nil {
				return nil, err
			}
		}
		// The new name may differ from the old only in case, so it keeps its spelling.
		moves[asListed(v.folders, ends[0])] = filepath.Join(asListed(v.folders, filepath.Dir(ends[1])), filepath.Base(ends[1]))
	}
	edits, err := v.snapshot.Move(ctx, moves)
	if len(edits) == 0 {
		return nil, err
	}
	return v.workspaceEdit(edits), v.checkSaved(edits)
}
