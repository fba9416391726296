package lsp

// One goroutine keeps the client up to date. Each change cancels its round of work and starts
// another at once, over every open file, the edited one first. There is no delay to tune: while
// a round runs, further changes merge into the next. Since one goroutine sends everything, an
// old result can never overtake a new one.

import (
	"cmp"
	"context"
	"maps"
	"slices"
	"time"

	"go.lsp.dev/protocol"
	"go.uber.org/zap"
)

// publisher pushes diagnostics, or tells a client that pulls them when to ask again.
type publisher struct {
	server *server
	wake   chan struct{}

	// The server's mutex guards this group.
	edited string
	// outside means that more has changed than the text of the edited document.
	outside bool
	cancel  context.CancelFunc
	// idle is closed once a round has caught up with every change; it is nil from then on.
	idle chan struct{}

	// The rest belongs to the publisher's goroutine.
	shown      map[string]shown
	warned     map[string]bool
	refreshers map[string]chan struct{}
}

// shown is what the client has for a document.
type shown struct {
	doc    *document
	digest string
}

func (p *publisher) init(s *server) {
	*p = publisher{
		server: s, wake: make(chan struct{}, 1), cancel: func() {},
		shown: map[string]shown{}, warned: map[string]bool{}, refreshers: map[string]chan struct{}{},
	}
}

// changed starts a round. edited is the path of the document that the user changed, or empty
// for any other change. The caller holds the server's mutex.
func (p *publisher) changed(edited string) {
	p.cancel()
	editedAnother := p.idle != nil && edited != p.edited
	p.edited, p.outside = cmp.Or(edited, p.edited), p.outside || edited == "" || editedAnother
	if p.idle == nil {
		p.idle = make(chan struct{})
	}
	signal(p.wake)
}

func signal(pending chan<- struct{}) {
	select {
	case pending <- struct{}{}:
	default:
	}
}

// waitIdle waits, for a limited time, until the client is up to date.
func (p *publisher) waitIdle(ctx context.Context, limit time.Duration) {
	p.server.mu.Lock()
	idle := p.idle
	p.server.mu.Unlock()
	if idle != nil {
		select {
		case <-idle:
		case <-ctx.Done():
		case <-time.After(limit):
		}
	}
}

func (p *publisher) run() {
	for {
		select {
		case <-p.server.ctx.Done():
			return
		case <-p.wake:
			p.round()
		}
	}
}

func (p *publisher) round() {
	s := p.server
	ctx, cancel := context.WithCancel(s.ctx)
	defer cancel()
	s.mu.Lock()
	v, edited, outside := s.view(), p.edited, p.outside
	p.cancel = cancel
	s.mu.Unlock()

	p.clearClosed(v)
	if doc := v.documents[edited]; doc != nil {
		p.update(ctx, v, doc, !outside)
	}
	for _, path := range slices.Sorted(maps.Keys(v.documents)) {
		if path != edited && ctx.Err() == nil {
			p.update(ctx, v, v.documents[path], false)
		}
	}

	s.mu.Lock()
	defer s.mu.Unlock()
	if ctx.Err() != nil || p.idle == nil {
		return
	}
	close(p.idle)
	p.idle, p.outside = nil, false
	// A value in one file may come from another.
	if v.client.refreshesHints && (outside && len(v.documents) > 0 || len(v.documents) > 1) {
		p.refresh(protocol.MethodWorkspaceInlayHintRefresh)
	}
	if v.client.refreshesTokens && outside && len(v.documents) > 0 {
		p.refresh(protocol.MethodWorkspaceSemanticTokensRefresh)
	}
}

func (p *publisher) clearClosed(v *view) {
	for path, last := range p.shown {
		if doc := v.documents[path]; doc != nil && doc.uri == last.doc.uri {
			continue
		}
		delete(p.shown, path)
		if !v.client.pullsDiagnostics {
			p.server.notify(protocol.MethodTextDocumentPublishDiagnostics,
				&protocol.PublishDiagnosticsParams{URI: last.doc.uri, Diagnostics: []protocol.Diagnostic{}})
		}
	}
}

// update brings one document up to date. pulled means that its own edit was the only change, after
// which a client that pulls asks by itself.
func (p *publisher) update(ctx context.Context, v *view, doc *document, pulled bool) {
	items, digest := []protocol.Diagnostic{}, ""
	err := p.server.protect("diagnostics", func() error {
		p.warnOnce(v.snapshot.ConfigError(doc.path))
		found, sum, err := v.diagnostics(ctx, doc)
		if err == nil {
			items, digest = found, sum
		}
		return err
	})
	if ctx.Err() != nil {
		return
	}
	if err != nil {
		// No diagnostics are better than those of an older text.
		p.server.log.Warn("could not check a file", zap.String("path", doc.path), zap.Error(err))
	}
	last := p.shown[doc.path]
	p.shown[doc.path] = shown{doc, digest}
	switch {
	case last == p.shown[doc.path]:
	case !v.client.pullsDiagnostics:
		p.server.notify(protocol.MethodTextDocumentPublishDiagnostics,
			&protocol.PublishDiagnosticsParams{URI: doc.uri, Version: protocol.NewOptional(doc.version), Diagnostics: items})
	case v.client.refreshesDiagnostics && !pulled:
		p.refresh(protocol.MethodWorkspaceDiagnosticRefresh)
	}
}

func (p *publisher) warnOnce(fault error) {
	if fault != nil && !p.warned[fault.Error()] {
		p.warned[fault.Error()] = true
		p.server.warn(fault)
	}
}

// refresh asks the client to ask again. While it has not answered, further wishes merge into one.
func (p *publisher) refresh(method string) {
	s := p.server
	if p.refreshers[method] == nil {
		wishes := make(chan struct{}, 1)
		p.refreshers[method] = wishes
		s.spawn(method, func() {
			for {
				select {
				case <-s.ctx.Done():
					return
				case <-wishes:
					s.ask(s.ctx, method, nil, nil)
				}
			}
		})
	}
	signal(p.refreshers[method])
}
