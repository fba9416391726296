package lsp

import (
	"context"
	"strings"
	"unicode/utf8"

	"go.lsp.dev/protocol"
)

func (v *view) signatureHelp(ctx context.Context, params *protocol.SignatureHelpParams) (any, error) {
	path, offset, err := v.place(&params.TextDocumentPositionParams)
	if err != nil {
		return nil, err
	}
	signatures, err := v.snapshot.Signatures(ctx, path, offset)
	if len(signatures) == 0 {
		return nil, err
	}
	help := &protocol.SignatureHelp{}
	for i, signature := range signatures {
		info, active := protocol.SignatureInformation{Label: signature.Label}, protocol.NewNullable(uint32(signature.Active))
		if v.client.activeParameters {
			info.ActiveParameter = active
		}
		if signature.Doc != "" {
			info.Documentation = protocol.String(signature.Doc)
		}
		label := document{unit: v.client.unit}.withText(signature.Label)
		for _, p := range signature.Parameters {
			parameter := protocol.ParameterInformation{Label: protocol.String(findable(signature.Label, int(p[0]), int(p[1])))}
			if v.client.labelOffsets {
				parameter.Label = protocol.ParameterInformationLabelTuple{label.position(p[0]).Character, label.position(p[1]).Character}
			}
			info.Parameters = append(info.Parameters, parameter)
		}
		if signature.Best {
			help.ActiveSignature, help.ActiveParameter = new(uint32(i)), active
		}
		help.Signatures = append(help.Signatures, info)
	}
	return help, nil
}

// findable returns a parameter with as much of the text around it as a search of the label needs to
// find it. In "(list->vector list)" that is " list".
func findable(label string, start, end int) string {
	for left := true; strings.Index(label, label[start:end]) != start; left = !left {
		if left {
			_, size := utf8.DecodeLastRuneInString(label[:start])
			start -= size
		} else {
			_, size := utf8.DecodeRuneInString(label[end:])
			end += size
		}
	}
	return label[start:end]
}
