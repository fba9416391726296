package lsp

import (
	"context"
	"errors"
	"maps"
	"sync"
	"sync/atomic"
	"time"

	"go.lsp.dev/jsonrpc2"
	"go.lsp.dev/protocol"
	"go.uber.org/zap"

	"schemelint/analysis"
	"schemelint/internal/panics"
)

// phase is where a connection stands in the protocol's lifecycle.
type phase uint8

const (
	waiting phase = iota
	running
	shutDown
	exited
)

// server is the state of one connection.
type server struct {
	options       Options
	log           *zap.Logger
	conn          jsonrpc2.Conn
	workspace     *analysis.Workspace
	requests      map[string]request
	notifications map[string]notification
	// ctx lasts as long as the connection. The contexts that jsonrpc2 hands out are pooled, so
	// all others derive from this one.
	ctx context.Context
	// leave closes left, once the client has said goodbye or is gone.
	leave func()
	left  chan struct{}
	// replies counts the requests whose reply has not been written.
	replies sync.WaitGroup
	// client is set by initialize, and never changes after that.
	client         client
	publisher      publisher
	progressTokens atomic.Int64
	// pause and quietWork are the constants typingPause and quietWork, unless a test needs others.
	pause, quietWork time.Duration

	// mu guards what follows. It is held while a message changes the state, never during analysis.
	mu      sync.Mutex
	phase   phase
	cancels map[jsonrpc2.ID]context.CancelFunc
	folders []string
	// documents holds the open files by path.
	documents map[string]*document
	// cursor is where the user is typing, until pauseTimer fires.
	cursor     cursor
	pauseTimer *time.Timer
	// initial holds the settings from the options and initialize, on which later ones are laid.
	initial, settings settings
	// settingsAsked counts changes of settings, so that a late answer cannot undo a newer one.
	settingsAsked int
	// indexing means that the client is ready for the work in the background that stopIndexing ends.
	indexing     bool
	stopIndexing context.CancelFunc
	// indexed means that this work is done, so that the closed files may be checked.
	indexed bool
}

func newServer(options Options) (*server, error) {
	s := &server{
		options:      options,
		log:          options.Logger,
		left:         make(chan struct{}),
		cancels:      map[jsonrpc2.ID]context.CancelFunc{},
		documents:    map[string]*document{},
		initial:      settings{InlayHints: true, ClosedFiles: true},
		pause:        typingPause,
		quietWork:    quietWork,
		stopIndexing: func() {},
	}
	if s.log == nil {
		s.log = zap.NewNop()
	}
	s.leave = sync.OnceFunc(func() { close(s.left) })
	s.settings = s.initial
	s.requests, s.notifications = requests(), s.notificationHandlers()
	s.publisher.init(s)
	var err error
	s.workspace, err = analysis.New(s.analysisOptions(s.settings))
	return s, err
}

// view captures the present state. The caller holds mu.
func (s *server) view() *view {
	return &view{
		client:    s.client,
		settings:  s.settings,
		snapshot:  s.workspace.Snapshot(),
		folders:   s.folders,
		cursor:    s.cursor,
		ask:       s.ask,
		notify:    s.notify,
		documents: maps.Clone(s.documents),
	}
}

// spawn runs work in the background. A panic costs only that work.
func (s *server) spawn(what string, work func()) {
	go func() {
		_ = s.protect(what, func() error {
			work()
			return nil
		})
	}()
}

// protect turns a panic into an error, and logs it with its stack.
func (s *server) protect(what string, work func() error) (err error) {
	defer func() {
		if cause := recover(); cause != nil {
			s.log.Error("internal error", zap.String("in", what), zap.Any("panic", cause), zap.Stack("stack"))
			err = jsonrpc2.Errorf(jsonrpc2.InternalError, "internal error in %s: %v", what, cause)
		}
	}()
	err = work()
	if caught, ok := errors.AsType[*panics.Error](err); ok {
		s.log.Error("internal error", zap.String("in", what), zap.Error(caught), zap.ByteString("stack", caught.Stack))
	}
	return err
}

func (s *server) notify(method string, params any) {
	if err := s.conn.Notify(s.ctx, method, params); err != nil {
		s.log.Debug("could not notify the client", zap.String("method", method), zap.Error(err))
	}
}

// ask sends a request and reports whether it succeeded. It waits for the read loop, so it must
// not be called from there.
func (s *server) ask(ctx context.Context, method string, params, result any) bool {
	_, err := s.conn.Call(ctx, method, params, result)
	if err != nil {
		s.log.Debug("the client did not answer", zap.String("method", method), zap.Error(err))
	}
	return err == nil
}

// warn tells the user of a fault in the set-up.
func (s *server) warn(fault error) {
	s.log.Warn("bad set-up", zap.Error(fault))
	s.spawn("a warning", func() {
		s.notify(protocol.MethodWindowShowMessage,
			&protocol.ShowMessageParams{Type: protocol.MessageTypeWarning, Message: "schemelint: " + fault.Error()})
	})
}
