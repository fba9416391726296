package lsp

// Once the open files are up to date and the user rests, the publisher goes on to the closed ones,
// one at a time. Any change cancels that, and the workspace keeps what was done for the next try.

import (
	"context"
	"maps"
	"slices"
	"time"

	"go.lsp.dev/protocol"
	"go.uber.org/zap"

	"schemelint/analysis"
)

const (
	// rest is how long nothing must change before the closed files are checked.
	rest = 400 * time.Millisecond
	// quietWork is how long that may take before its progress is shown.
	quietWork = 300 * time.Millisecond
)

// checkClosed pushes the errors and warnings of the folders' closed files, also to a client that pulls.
func (p *publisher) checkClosed(ctx context.Context, v *view) {
	select {
	case <-ctx.Done():
		return
	case <-time.After(rest):
	}
	var files []string
	if v.settings.ClosedFiles && len(v.folders) > 0 {
		files, _ = v.snapshot.Search(ctx, v.folders)
	}
	if files = v.snapshot.Focus(ctx, files); ctx.Err() != nil {
		return
	}
	unlisted := maps.Clone(p.closed)
	for _, path := range files {
		delete(unlisted, path)
	}
	for path := range unlisted {
		p.withdraw(path)
	}
	var report *progress
	defer func() { report.end() }()
	began, asked := time.Now(), false
	for i, path := range files {
		if !asked && time.Since(began) >= p.server.quietWork {
			report, asked = p.server.beginProgress(ctx, "Checking the project"), true
		}
		if ctx.Err() != nil {
			return
		}
		if v.documents[path] == nil {
			p.updateClosed(ctx, v, path)
		}
		report.advance(i+1, len(files))
	}
	p.server.log.Debug("checked the closed files", zap.Int("files", len(files)), zap.Duration("took", time.Since(began)))
}

func (p *publisher) updateClosed(ctx context.Context, v *view, path string) {
	var found []analysis.Diagnostic
	err := p.server.protect("diagnostics", func() (err error) {
		if v.snapshot.OtherLanguage(path) == "" {
			found, err = v.snapshot.Diagnostics(ctx, path)
		}
		return err
	})
	if ctx.Err() != nil {
		return
	}
	found = slices.DeleteFunc(slices.Clone(found), func(d analysis.Diagnostic) bool { return d.Severity < analysis.Warning })
	if err != nil || len(found) == 0 {
		p.withdraw(path)
		return
	}
	items, uri := each(found, v.diagnostic), v.documentOf(found[0].Span.File).uri
	if now := (pushed{uri, digestOf(items)}); p.closed[path] != now {
		p.closed[path] = now
		p.server.notify(protocol.MethodTextDocumentPublishDiagnostics, &protocol.PublishDiagnosticsParams{URI: uri, Diagnostics: items})
	}
}

// withdraw takes back what was pushed for a closed file.
func (p *publisher) withdraw(path string) {
	if last, ok := p.closed[path]; ok {
		delete(p.closed, path)
		p.clear(last.uri)
	}
}
