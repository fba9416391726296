package lsp

import (
	"context"
	"slices"
	"strings"

	"go.lsp.dev/protocol"

	"schemelint/analysis"
)

const fixAllKind = protocol.CodeActionKindSourceFixAll + ".schemelint"

// offerActions gives a client that takes no literals a command for each, which has it apply the edit.
func (v *view) offerActions(ctx context.Context, params *protocol.CodeActionParams) (any, error) {
	if !v.client.actionLiterals && !v.client.appliesEdits {
		return []protocol.Command{}, nil
	}
	actions, err := v.codeActions(ctx, params)
	if v.client.actionLiterals {
		return actions, err
	}
	return each(actions, func(action protocol.CodeAction) protocol.Command {
		edit := &protocol.ApplyWorkspaceEditParams{Label: &action.Title, Edit: *action.Edit}
		return protocol.Command{Title: action.Title, Command: applyEditCommand, Arguments: []protocol.LSPAny{encode(edit)}}
	}), err
}

func (v *view) codeActions(ctx context.Context, params *protocol.CodeActionParams) ([]protocol.CodeAction, error) {
	doc, err := v.document(params.TextDocument.URI)
	if err != nil {
		return nil, err
	}
	found, err := v.snapshot.Diagnostics(ctx, doc.path)
	if err != nil {
		return nil, err
	}
	actions, only := []protocol.CodeAction{}, params.Context.Only
	if len(only) == 0 || asksFor(only, protocol.CodeActionKindQuickFix) {
		if actions, err = v.quickFixes(ctx, v.selected(doc, params, found)); err != nil {
			return nil, err
		}
	}
	if asksFor(only, fixAllKind) {
		if edits := safeEdits(found); len(edits) > 0 {
			if err := v.checkSaved(edits); err != nil {
				return nil, err
			}
			actions = append(actions, protocol.CodeAction{Title: "Apply all safe fixes", Kind: new(fixAllKind), Edit: v.workspaceEdit(edits)})
		}
	}
	refactorings, err := v.refactorings(ctx, doc, params)
	return append(actions, refactorings...), err
}

func asksFor(only []protocol.CodeActionKind, kind protocol.CodeActionKind) bool {
	return slices.ContainsFunc(only, func(k protocol.CodeActionKind) bool {
		return k == kind || strings.HasPrefix(string(kind), string(k)+".")
	})
}

// selected returns the findings that touch the request's range, or that the request names.
func (v *view) selected(doc *document, params *protocol.CodeActionParams, found []analysis.Diagnostic) []analysis.Diagnostic {
	start, end := doc.offsets(params.Range)
	return slices.DeleteFunc(slices.Clone(found), func(d analysis.Diagnostic) bool {
		named := slices.ContainsFunc(params.Context.Diagnostics, func(sent protocol.Diagnostic) bool {
			return sent.Code == protocol.String(d.Rule) && sent.Range == v.rangeOf(d.Span)
		})
		return !named && (d.Span.End < start || end < d.Span.Start)
	})
}

// quickFixes lists real mends before suppressions.
func (v *view) quickFixes(ctx context.Context, found []analysis.Diagnostic) ([]protocol.CodeAction, error) {
	mends, suppressions := []protocol.CodeAction{}, []protocol.CodeAction{}
	for _, d := range found {
		fixes, err := v.snapshot.Fixes(ctx, d)
		if err != nil {
			return nil, err
		}
		for i, fix := range fixes {
			if err := v.checkSaved(fix.Edits); err != nil {
				return nil, err
			}
			action := v.quickFix(d, fix)
			if i == 0 && v.client.preferredActions {
				action.IsPreferred = new(true)
			}
			mends = append(mends, action)
		}
		if fix, ok := v.snapshot.Suppression(ctx, d); ok {
			suppressions = append(suppressions, v.quickFix(d, fix))
		}
	}
	return append(mends, suppressions...), nil
}

func (v *view) quickFix(d analysis.Diagnostic, fix analysis.Fix) protocol.CodeAction {
	return protocol.CodeAction{
		Title:       fix.Title,
		Kind:        new(protocol.CodeActionKindQuickFix),
		Diagnostics: []protocol.Diagnostic{v.diagnostic(d)},
		Edit:        v.workspaceEdit(fix.Edits),
	}
}

// safeEdits joins the safe fixes that do not touch one another.
func safeEdits(found []analysis.Diagnostic) []analysis.Edit {
	var edits []analysis.Edit
	clashes := func(a analysis.Edit) bool {
		return slices.ContainsFunc(edits, func(b analysis.Edit) bool {
			return a.Span.File == b.Span.File && (a.Span.Start == b.Span.Start || a.Span.Start < b.Span.End && b.Span.Start < a.Span.End)
		})
	}
	for _, d := range found {
		at := slices.IndexFunc(d.Fixes, func(fix analysis.Fix) bool { return fix.Safe })
		if at >= 0 && !slices.ContainsFunc(d.Fixes[at].Edits, clashes) {
			edits = append(edits, d.Fixes[at].Edits...)
		}
	}
	return edits
}
