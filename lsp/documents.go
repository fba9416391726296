package lsp

import (
	"errors"
	"fmt"
	"math"
	"path/filepath"

	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"

	"schemelint/internal/paths"
	"schemelint/internal/source"
)

// document is one version of a file, as the client sees it. It never changes.
type document struct {
	// uri is spelled as the client spelled it, since some clients compare the strings.
	uri uri.URI
	// path is the file's name in the workspace, and named the one in the URI. They differ where the
	// client opened the file through a symbolic link, or spelled its name otherwise than the disk.
	path, named string
	version     int32
	text        string
	mapper      *source.Mapper
	unit        source.Unit
}

func (d document) withText(text string) *document {
	d.text, d.mapper = text, source.NewMapper(text)
	return &d
}

func (d *document) offset(p protocol.Position) int32 {
	const most = math.MaxInt32
	return d.mapper.Offset(source.Position{Line: int(min(p.Line, most)), Column: int(min(p.Character, most))}, d.unit)
}

// offsets returns the ends of a range in order.
func (d *document) offsets(r protocol.Range) (start, end int32) {
	start, end = d.offset(r.Start), d.offset(r.End)
	return min(start, end), max(start, end)
}

func (d *document) position(offset int32) protocol.Position {
	p := d.mapper.Position(offset, d.unit)
	return protocol.Position{Line: uint32(p.Line), Character: uint32(p.Column)}
}

// didOpenParams keeps the URI as a string, which decoding as a uri.URI would respell.
type didOpenParams struct {
	TextDocument struct {
		URI     string `json:"uri"`
		Version int32  `json:"version"`
		Text    string `json:"text"`
	} `json:"textDocument"`
}

func (s *server) didOpen(params *didOpenParams) error {
	item := params.TextDocument
	parsed, err := uri.Parse(item.URI)
	if err != nil {
		return err
	}
	path, err := pathOf(parsed)
	if err != nil {
		return err
	}
	doc := document{uri: uri.URI(item.URI), path: path, named: path, version: item.Version, unit: s.client.unit}
	if again := openedAs(s.documents, path); again != nil {
		doc.path = again.path
	} else if linked := s.documents[path]; linked != nil {
		// One file is now open under two names, and each buffer must keep its own text.
		moved := *linked
		moved.path = moved.named
		s.store(&moved)
	} else if target := s.withoutLinks(asListed(s.folders, path)); s.documents[target] == nil {
		doc.path = target
	}
	s.store(doc.withText(item.Text))
	return nil
}

// withoutLinks returns the name under which a search of the folders finds a file.
func (s *server) withoutLinks(path string) string {
	target, err := filepath.EvalSymlinks(path)
	if err != nil || !filepath.IsAbs(path) {
		return path
	}
	if found, ok := paths.Through(s.folders, target); ok {
		return found
	}
	return path
}

// openedAs returns the open document whose URI has a path, or nil.
func openedAs(documents map[string]*document, path string) *document {
	for _, doc := range documents {
		if doc.named == path {
			return doc
		}
	}
	return nil
}

// didChangeParams tells a whole text by its lack of a range. The protocol package would take
// "range": null for the empty range at the start.
type didChangeParams struct {
	TextDocument   protocol.VersionedTextDocumentIdentifier `json:"textDocument"`
	ContentChanges []struct {
		Range *protocol.Range `json:"range"`
		Text  *string         `json:"text"`
	} `json:"contentChanges"`
}

func (s *server) didChange(params *didChangeParams) error {
	doc, err := s.opened(params.TextDocument.URI)
	if err != nil {
		return err
	}
	next := *doc
	next.version = params.TextDocument.Version
	doc = &next
	offset, typed := int32(0), false
	for _, change := range params.ContentChanges {
		switch {
		case change.Text == nil:
			return errors.New("a change has no text")
		case change.Range == nil:
			offset, typed = afterKeyInWhole(doc.text, *change.Text)
			doc = doc.withText(*change.Text)
		default:
			start, end := doc.offsets(*change.Range)
			offset, typed = afterKey(start, *change.Text)
			doc = doc.withText(doc.text[:start] + *change.Text + doc.text[end:])
		}
	}
	if s.cursor.doc != nil && s.cursor.doc.path != doc.path {
		s.moveCursor(cursor{})
	}
	if s.cursor = (cursor{}); typed {
		s.typedAt(cursor{doc, offset})
	}
	s.store(doc)
	return nil
}

func (s *server) store(doc *document) {
	s.documents[doc.path] = doc
	s.workspace.SetOverlay(doc.path, doc.text)
	s.publisher.changed(doc.path)
}

func (s *server) didSave(*protocol.DidSaveTextDocumentParams) error {
	s.moveCursor(cursor{})
	// Without a watcher, this is the user's way to have changes on disk noticed.
	if !s.client.watchesFiles {
		s.workspace.FilesChanged()
		s.publisher.changed("")
	}
	return nil
}

func (s *server) didClose(params *protocol.DidCloseTextDocumentParams) error {
	doc, err := s.opened(params.TextDocument.URI)
	if err != nil {
		return err
	}
	delete(s.documents, doc.path)
	s.workspace.RemoveOverlay(doc.path)
	s.workspace.FilesChanged(doc.path)
	s.publisher.changed("")
	return nil
}

func (s *server) opened(u uri.URI) (*document, error) {
	path, err := pathOf(u)
	if err != nil {
		return nil, err
	}
	if doc := openedAs(s.documents, path); doc != nil {
		return doc, nil
	}
	return nil, fmt.Errorf("%s is not open", u)
}

// everything is a range that covers any document, once it is clamped.
func everything() protocol.Range {
	return protocol.Range{End: protocol.Position{Line: math.MaxInt32}}
}
