package lsp

import (
	"context"
	"errors"
	"fmt"

	"go.lsp.dev/protocol"
)

const (
	evaluateCommand    = "schemelint.evaluate"
	expandMacroCommand = "schemelint.expandMacro"
	macroStepsCommand  = "schemelint.macroSteps"
	applyEditCommand   = "schemelint.applyEdit"
)

func (v *view) executeCommand(ctx context.Context, params *protocol.ExecuteCommandParams) (string, error) {
	var run func(ctx context.Context, path string, start, end int32) (string, error)
	switch params.Command {
	case evaluateCommand:
		run = v.snapshot.EvalRange
	case expandMacroCommand:
		run = v.snapshot.ExpandMacro
	case macroStepsCommand:
		run = v.snapshot.MacroSteps
	case applyEditCommand:
		return "", v.applyEdit(ctx, params.Arguments)
	default:
		return "", invalidParams(fmt.Sprintf("unknown command %q", params.Command))
	}
	if len(params.Arguments) != 1 {
		return "", invalidParams(params.Command + " takes one argument, with a uri and a range")
	}
	location, err := decode[protocol.Location](params.Arguments[0])
	if err != nil {
		return "", err
	}
	doc, err := v.document(location.URI)
	if err != nil {
		return "", err
	}
	start, end := doc.offsets(location.Range)
	return run(ctx, doc.path, start, end)
}

// applyEdit hands the edit of a code action back to the client as it came, so that no URI is respelled.
func (v *view) applyEdit(ctx context.Context, arguments []protocol.LSPAny) error {
	if len(arguments) != 1 || arguments[0].Kind() != '{' || !v.client.appliesEdits {
		return invalidParams(applyEditCommand + " takes the argument of a code action, from a client that applies edits")
	}
	var result protocol.ApplyWorkspaceEditResult
	if !v.ask(ctx, protocol.MethodWorkspaceApplyEdit, arguments[0], &result) || !result.Applied {
		return errors.New("the editor did not apply the edit")
	}
	return nil
}
