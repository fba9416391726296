package lsp

import (
	"context"
	"fmt"

	"go.lsp.dev/protocol"
)

const (
	evaluateCommand    = "schemelint.evaluate"
	expandMacroCommand = "schemelint.expandMacro"
)

func (v *view) executeCommand(ctx context.Context, params *protocol.ExecuteCommandParams) (string, error) {
	var run func(ctx context.Context, path string, start, end int32) (string, error)
	switch params.Command {
	case evaluateCommand:
		run = v.snapshot.EvalRange
	case expandMacroCommand:
		run = v.snapshot.ExpandMacro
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
