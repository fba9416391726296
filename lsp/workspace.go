package lsp

import (
	"context"
	"fmt"
	"path/filepath"
	"slices"
	"time"

	"go.lsp.dev/protocol"
	"go.uber.org/zap"
)

const (
	// headStart is how long indexing leaves the processors to a file that is being opened.
	headStart = 150 * time.Millisecond
	// longestWait is how long it waits for that file's diagnostics.
	longestWait = 10 * time.Second
	// progressAnswer is how long indexing waits for the client to accept a progress report.
	progressAnswer = time.Second
)

func folderPaths(folders []protocol.WorkspaceFolder) []string {
	var found []string
	for _, folder := range folders {
		if path, err := pathOf(folder.URI); err == nil && filepath.IsAbs(path) {
			found = append(found, path)
		}
	}
	return found
}

func (s *server) didChangeWorkspaceFolders(params *protocol.DidChangeWorkspaceFoldersParams) error {
	added := folderPaths(params.Event.Added)
	replaced := append(folderPaths(params.Event.Removed), added...)
	s.folders = slices.DeleteFunc(slices.Clone(s.folders), func(path string) bool {
		return slices.ContainsFunc(replaced, func(other string) bool { return samePath(path, other) })
	})
	s.folders = append(s.folders, added...)
	s.workspace.SetFolders(s.folders)
	// A relative library path starts at each folder.
	err := s.workspace.Configure(s.analysisOptions(s.settings))
	s.publisher.changed("")
	s.startIndexing()
	return err
}

// startIndexing reads the folders in the background, in place of any earlier such work.
func (s *server) startIndexing() {
	s.stopIndexing()
	s.indexing, s.indexed = true, len(s.folders) == 0
	if s.indexed {
		return
	}
	ctx, cancel := context.WithCancel(s.ctx)
	s.stopIndexing = cancel
	s.spawn("indexing", func() {
		report := s.beginProgress(ctx, "Indexing")
		defer report.end()
		select {
		case <-ctx.Done():
			return
		case <-time.After(headStart):
		}
		s.publisher.waitIdle(ctx, longestWait)
		began := time.Now()
		err := s.workspace.Snapshot().Index(ctx, report.advance)
		s.log.Debug("indexed", zap.Duration("took", time.Since(began)), zap.Error(err))
		s.mu.Lock()
		defer s.mu.Unlock()
		if ctx.Err() == nil {
			s.indexed = true
			s.publisher.startRound()
		}
	})
}

// progress shows long work in the editor. A nil one shows nothing.
type progress struct {
	server  *server
	token   protocol.ProgressToken
	percent int
}

func (s *server) beginProgress(ctx context.Context, title string) *progress {
	if !s.client.progress {
		return nil
	}
	p := &progress{server: s, token: protocol.String(fmt.Sprintf("schemelint-%d", s.progressTokens.Add(1)))}
	ctx, cancel := context.WithTimeout(ctx, progressAnswer)
	defer cancel()
	if !s.ask(ctx, protocol.MethodWindowWorkDoneProgressCreate, &protocol.WorkDoneProgressCreateParams{Token: p.token}, nil) {
		return nil
	}
	p.send(&protocol.WorkDoneProgressBegin{Kind: "begin", Title: title, Percentage: new(uint32)})
	return p
}

func (p *progress) advance(done, total int) {
	const step = 5
	if percent := done * 100 / max(total, 1); p != nil && percent >= p.percent+step {
		p.percent = percent
		p.send(&protocol.WorkDoneProgressReport{
			Kind: "report", Message: new(fmt.Sprintf("%d/%d files", done, total)), Percentage: new(uint32(percent)),
		})
	}
}

func (p *progress) end() {
	if p != nil {
		p.send(&protocol.WorkDoneProgressEnd{Kind: "end"})
	}
}

func (p *progress) send(value any) {
	p.server.notify(protocol.MethodProgress, &protocol.ProgressParams{Token: p.token, Value: encode(value)})
}
