package lsp

// While the user types, findings that only say "this is unfinished" are held back. The protocol has
// no cursor, so the server takes the end of the last edit for it, and follows the requests that
// editors send as the cursor moves.

import (
	"context"
	"encoding/json"
	"strings"
	"time"
	"unicode/utf8"

	"go.lsp.dev/protocol"

	"schemelint/analysis"
)

// typingPause is how long after the last key the findings that were held back appear.
const typingPause = 1500 * time.Millisecond

// cursor is where the user is typing. The zero cursor is nowhere.
type cursor struct {
	doc    *document
	offset int32
}

// afterKey returns where the cursor stands once text is put in at start. It returns false for
// several lines of code, which were not typed.
func afterKey(start int32, text string) (int32, bool) {
	if text == "()" || text == "[]" || text == `""` {
		return start + 1, true // the editor has closed the pair
	}
	return start + int32(len(text)), !strings.ContainsAny(strings.TrimSpace(text), "\r\n")
}

// afterKeyInWhole is afterKey for a client that sends the whole text each time.
func afterKeyInWhole(before, after string) (int32, bool) {
	start := 0
	for start < min(len(before), len(after)) && before[start] == after[start] {
		start++
	}
	removed, added := before[start:], after[start:]
	for removed != "" && added != "" && removed[len(removed)-1] == added[len(added)-1] {
		removed, added = removed[:len(removed)-1], added[:len(added)-1]
	}
	offset, _ := afterKey(int32(start), added)
	const pair = 2
	return offset, utf8.RuneCountInString(strings.TrimSpace(removed+added)) <= pair
}

// typedAt notes a key, and waits anew for the pause. The caller holds mu.
func (s *server) typedAt(at cursor) {
	s.cursor = at
	if s.pauseTimer != nil {
		s.pauseTimer.Stop()
	}
	s.pauseTimer = time.AfterFunc(s.pause, func() {
		s.mu.Lock()
		defer s.mu.Unlock()
		if s.cursor.doc == at.doc {
			s.moveCursor(cursor{})
		}
	})
}

// moveCursor shows what was held back at the place that the user has left. The caller holds mu.
func (s *server) moveCursor(to cursor) {
	if s.cursor.doc != nil && s.cursor != to {
		s.cursor = to
		s.publisher.cursorMoved()
	}
}

// followCursor learns from a request for highlights where the cursor has gone. The caller holds mu.
func (s *server) followCursor(method string, params []byte) {
	if s.cursor.doc == nil || method != protocol.MethodTextDocumentDocumentHighlight {
		return
	}
	var asked protocol.TextDocumentPositionParams
	if json.Unmarshal(params, &asked) != nil {
		return
	}
	if doc, _ := s.opened(asked.TextDocument.URI); doc == s.cursor.doc {
		s.moveCursor(cursor{doc, doc.offset(asked.Position)})
	} else {
		s.moveCursor(cursor{})
	}
}

// findings returns those of an open document that are to be shown now.
func (v *view) findings(ctx context.Context, doc *document) ([]analysis.Diagnostic, error) {
	if v.cursor.doc == doc {
		return v.snapshot.DiagnosticsWhileTyping(ctx, doc.path, v.cursor.offset)
	}
	return v.snapshot.Diagnostics(ctx, doc.path)
}
