package lsp

import (
	"context"
	"path/filepath"
	"runtime"

	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"

	"schemelint/analysis"
)

// view is the server's state at one moment. It serves one goroutine.
type view struct {
	client   client
	settings settings
	snapshot *analysis.Snapshot
	folders  []string
	cursor   cursor
	// ask sends the client a request, and notify a notification.
	notify func(method string, params any)
	ask    func(ctx context.Context, method string, params, result any) bool
	// documents holds the open files, and saved those that the view has had to read.
	documents, saved map[string]*document
}

// pathOf returns the path of a file, and for any other buffer its URI, which is not absolute.
func pathOf(u uri.URI) (string, error) {
	switch {
	case u == "" || u == "file:///":
		return "", invalidParams("the document has no URI")
	case !u.IsFile():
		return u.String(), nil
	case runtime.GOOS == "windows":
		return filepath.Clean(u.FsPath()), nil
	}
	// FsPath would take /c:/x for a drive here too, and make it relative.
	return filepath.Clean(u.Path()), nil
}

// document returns the document with a URI, open or not.
func (v *view) document(u uri.URI) (*document, error) {
	path, err := pathOf(u)
	if err != nil {
		return nil, err
	}
	if doc := openedAs(v.documents, path); doc != nil {
		return doc, nil
	}
	file, err := v.snapshot.File(asListed(v.folders, path))
	if err != nil {
		return nil, err
	}
	return v.documentOf(file), nil
}

func (v *view) documentOf(file *analysis.File) *document {
	if doc := v.documents[file.Path]; doc != nil {
		return doc
	}
	if v.saved == nil {
		v.saved = map[string]*document{}
	}
	if v.saved[file.Path] == nil {
		v.saved[file.Path] = document{uri: uri.File(file.Path), path: file.Path, unit: v.client.unit}.withText(file.Text)
	}
	return v.saved[file.Path]
}

// place returns the path and offset that a request is about.
func (v *view) place(params *protocol.TextDocumentPositionParams) (string, int32, error) {
	doc, err := v.document(params.TextDocument.URI)
	if err != nil {
		return "", 0, err
	}
	return doc.path, doc.offset(params.Position), nil
}

func (v *view) rangeOf(span analysis.Span) protocol.Range {
	doc := v.documentOf(span.File)
	return protocol.Range{Start: doc.position(span.Start), End: doc.position(span.End)}
}

func (v *view) location(span analysis.Span) protocol.Location {
	return protocol.Location{URI: v.documentOf(span.File).uri, Range: v.rangeOf(span)}
}

func (v *view) textEdit(edit analysis.Edit) protocol.TextEdit {
	return protocol.TextEdit{Range: v.rangeOf(edit.Span), NewText: edit.NewText}
}

// workspaceEdit names the version of each open file where the client can check it.
func (v *view) workspaceEdit(edits []analysis.Edit) *protocol.WorkspaceEdit {
	if !v.client.documentChanges {
		changes := map[uri.URI][]protocol.TextEdit{}
		for _, edit := range edits {
			u := v.documentOf(edit.Span.File).uri
			changes[u] = append(changes[u], v.textEdit(edit))
		}
		return &protocol.WorkspaceEdit{Changes: changes}
	}
	result, byDocument := &protocol.WorkspaceEdit{}, map[*document]*protocol.TextDocumentEdit{}
	for _, edit := range edits {
		doc := v.documentOf(edit.Span.File)
		change := byDocument[doc]
		if change == nil {
			change = &protocol.TextDocumentEdit{}
			change.TextDocument.URI = doc.uri
			if v.documents[doc.path] != nil {
				change.TextDocument.Version = &doc.version
			}
			byDocument[doc] = change
			result.DocumentChanges = append(result.DocumentChanges, change)
		}
		change.Edits = append(change.Edits, new(v.textEdit(edit)))
	}
	return result
}

// each converts a slice. The result is never nil, so that it is sent as [].
func each[A, B any](from []A, convert func(A) B) []B {
	to := make([]B, len(from))
	for i, element := range from {
		to[i] = convert(element)
	}
	return to
}
