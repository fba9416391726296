package lsp

// The client's watchers are not enough. Some clients have none, and none reports a file outside the
// workspace's folders. So the server looks for itself: at every file before it writes, and every
// second at the few that no watcher covers.

import (
	"context"
	"encoding/json"
	"errors"
	"maps"
	"path/filepath"
	"slices"
	"time"

	"go.lsp.dev/jsonrpc2"
	"go.lsp.dev/protocol"

	"schemelint/analysis"
	"schemelint/internal/paths"
	"schemelint/internal/source"
)

const diskCheck = time.Second

var errStale = jsonrpc2.NewError(protocol.CodeContentModified, "a file has changed on disk; please try again")

// restsOnEveryFile reports whether a request's edits are right only if no file has changed, come or gone.
func restsOnEveryFile(method string, params []byte) bool {
	if method == protocol.MethodTextDocumentCodeAction {
		var asked struct {
			Context struct{ Only []protocol.CodeActionKind }
		}
		kinds := []protocol.CodeActionKind{fixAllKind, protocol.CodeActionKindSourceOrganizeImports, protocol.CodeActionKindRefactorInline}
		return json.Unmarshal(params, &asked) == nil &&
			slices.ContainsFunc(kinds, func(kind protocol.CodeActionKind) bool { return asksFor(asked.Context.Only, kind) })
	}
	return method == protocol.MethodTextDocumentRename || method == protocol.MethodWorkspaceWillRenameFiles
}

// rereadDisk keeps the analyses of the files that turn out the same. The caller holds mu.
func (s *server) rereadDisk() {
	s.workspace.FilesChanged()
	s.publisher.changed("")
}

// onCurrentFiles prepares a request. One that finds a file stale is tried once more. The caller holds mu.
func (s *server) onCurrentFiles(handler request, method string, params []byte) reply {
	if restsOnEveryFile(method, params) {
		s.rereadDisk()
	}
	v := s.view()
	return func(ctx context.Context) (any, error) {
		result, err := handler(v, ctx, params)
		if !errors.Is(err, errStale) {
			return result, err
		}
		s.mu.Lock()
		s.rereadDisk()
		fresh := s.view()
		s.mu.Unlock()
		if !maps.Equal(fresh.documents, v.documents) {
			return nil, err
		}
		return handler(fresh, ctx, params)
	}
}

// checkSaved returns errStale if edits are for a closed file that is no longer what was read.
func (v *view) checkSaved(edits []analysis.Edit) error {
	var checked *analysis.File
	for _, edit := range edits {
		file := edit.Span.File
		if file == checked || v.documents[file.Path] != nil {
			continue
		}
		if saved, _, err := source.ReadFile(file.Path); err != nil || saved.Text != file.Text {
			return errStale
		}
		checked = file
	}
	return nil
}

// watchUnwatched runs until the connection ends.
func (s *server) watchUnwatched() {
	for {
		select {
		case <-s.ctx.Done():
			return
		case <-time.After(diskCheck):
		}
		s.mu.Lock()
		folders := s.folders
		s.mu.Unlock()
		changed := s.workspace.ChangedOnDisk(func(path string) bool { return !isWatched(folders, path) })
		if len(changed) > 0 {
			s.mu.Lock()
			s.workspace.FilesChanged(changed...)
			s.publisher.changed("")
			s.mu.Unlock()
		}
	}
}

// isWatched reports whether the patterns of watchedFiles cover a change to a path.
func isWatched(folders []string, path string) bool {
	inside := slices.ContainsFunc(folders, func(folder string) bool {
		relative, err := filepath.Rel(folder, path)
		return err == nil && filepath.IsLocal(relative)
	})
	return inside && (paths.IsScheme(path) || filepath.Base(path) == "schemelint.toml")
}
