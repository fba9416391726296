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
	"go.lsp.dev/uri"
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
	// moved means that the cursor has moved on, of which a client that pulls knows nothing.
	moved  bool
	cancel context.CancelFunc
	// idle is closed once a round has caught up with every change; it is nil from then on.
	idle chan struct{}

	// The rest belongs to the publisher's goroutine.
	shown      map[string]shown
	closed     map[string]pushed
	warned     map[string]bool
	refreshers map[string]chan struct{}
	// lenses means that the client was last given reference counts.
	lenses bool
}

// shown is what the client has for a document.
type shown struct {
	doc    *document
	digest string
}

// pushed is what the client has for a closed file.
type pushed struct {
	uri    uri.URI
	digest string
}

func (p *publisher) init(s *server) {
	*p = publisher{
		server: s, wake: make(chan struct{}, 1), cancel: func() {},
		shown: map[string]shown{}, closed: map[string]pushed{}, warned: map[string]bool{}, refreshers: map[string]chan struct{}{},
	}
}

// changed starts a round. edited is the path of the document that the user changed, or empty
// for any other change. The caller holds the server's mutex.
func (p *publisher) changed(edited string) {
	editedAnother := p.idle != nil && edited != p.edited
	p.edited, p.outside = cmp.Or(edited, p.edited), p.outside || edited == "" || editedAnother
	p.startRound()
}

// cursorMoved starts a round for the findings that were held back. The caller holds the server's mutex.
func (p *publisher) cursorMoved() {
	p.moved = true
	p.startRound()
}

func (p *publisher) startRound() {
	p.cancel()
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
	v, edited, outside, moved := s.view(), p.edited, p.outside, p.moved
	p.cancel = cancel
	s.mu.Unlock()

	p.clearClosed(v)
	if doc := v.documents[edited]; doc != nil {
		p.update(ctx, v, doc, !outside && !moved)
	}
	for _, path := range slices.Sorted(maps.Keys(v.documents)) {
		if path != edited && ctx.Err() == nil {
			p.update(ctx, v, v.documents[path], false)
		}
	}
	if p.finish(ctx, v, outside) {
		p.checkClosed(ctx, v)
	}
}

// finish ends a round that no change has overtaken, and reports whether the closed files are next.
func (p *publisher) finish(ctx context.Context, v *view, outside bool) bool {
	s := p.server
	s.mu.Lock()
	defer s.mu.Unlock()
	if ctx.Err() != nil {
		return false
	}
	goesOn := s.indexed && s.phase == running
	if p.idle == nil {
		return goesOn
	}
	close(p.idle)
	p.idle, p.outside, p.moved = nil, false, false
	// A value in one file may come from another.
	othersMayDiffer := (outside && len(v.documents) > 0) || len(v.documents) > 1
	if v.client.refreshesHints && othersMayDiffer {
		p.refresh(protocol.MethodWorkspaceInlayHintRefresh)
	}
	if v.client.refreshesTokens && outside && len(v.documents) > 0 {
		p.refresh(protocol.MethodWorkspaceSemanticTokensRefresh)
	}
	if v.client.refreshesLenses && (p.lenses != v.settings.ReferenceCounts || (p.lenses && othersMayDiffer)) {
		p.refresh(protocol.MethodWorkspaceCodeLensRefresh)
	}
	p.lenses = v.settings.ReferenceCounts
	return goesOn
}

func (p *publisher) clearClosed(v *view) {
	for path, last := range p.shown {
		if doc := v.documents[path]; doc != nil && doc.uri == last.doc.uri {
			continue
		}
		delete(p.shown, path)
		if !v.client.pullsDiagnostics {
			p.clear(last.doc.uri)
		}
	}
}

func (p *publisher) clear(u uri.URI) {
	p.server.notify(protocol.MethodTextDocumentPublishDiagnostics, &protocol.PublishDiagnosticsParams{URI: u, Diagnostics: []protocol.Diagnostic{}})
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
	// What was pushed while the file was closed gives way to a push under the same URI, and to nothing else.
	if v.client.pullsDiagnostics || p.closed[doc.path].uri != doc.uri {
		p.withdraw(doc.path)
	}
	delete(p.closed, doc.path)
	last := p.shown[doc.path]
	p.shown[doc.path] = shown{doc, digest}
	switch {
	case last == p.shown[doc.path]:
	case !v.client.pullsDiagnostics:
		p.server.notify(protocol.MethodTextDocumentPublishDiagnostics,
			&protocol.PublishDiagnosticsParams{URI: doc.uri, Version: protocol.NewOptional(doc.version), Diagnostics: items})
	case !pulled:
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
