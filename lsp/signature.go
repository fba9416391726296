package lsp

import (
	"context"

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
		info := protocol.SignatureInformation{Label: signature.Label, ActiveParameter: protocol.NewNullable(uint32(signature.Active))}
		if signature.Doc != "" {
			info.Documentation = protocol.String(signature.Doc)
		}
		label := document{unit: v.client.unit}.withText(signature.Label)
		for _, p := range signature.Parameters {
			parameter := protocol.ParameterInformation{Label: protocol.String(signature.Label[p[0]:p[1]])}
			if v.client.labelOffsets {
				parameter.Label = protocol.ParameterInformationLabelTuple{label.position(p[0]).Character, label.position(p[1]).Character}
			}
			info.Parameters = append(info.Parameters, parameter)
		}
		if signature.Best {
			help.ActiveSignature, help.ActiveParameter = new(uint32(i)), info.ActiveParameter
		}
		help.Signatures = append(help.Signatures, info)
	}
	return help, nil
}
