package lsp

import (
	"context"
	"sync"

	"go.lsp.dev/jsonrpc2"
	"go.uber.org/zap"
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
	options Options
	log     *zap.Logger
	conn    jsonrpc2.Conn
	// ctx lasts as long as the connection. The contexts that jsonrpc2 hands out are pooled, so
	// all others derive from this one.
	ctx context.Context
	// leave closes left, once the client has said goodbye or is gone.
	leave func()
	left  chan struct{}
	// replies counts the requests whose reply has not been written.
	replies sync.WaitGroup

	mu    sync.Mutex
	phase phase
}

func newServer(options Options) *server {
	s := &server{options: options, log: options.Logger, left: make(chan struct{})}
	if s.log == nil {
		s.log = zap.NewNop()
	}
	s.leave = sync.OnceFunc(func() { close(s.left) })
	return s
}

func (s *server) handle(ctx context.Context, req *jsonrpc2.Request) (any, error) {
	return jsonrpc2.MethodNotFoundHandler(ctx, req)
}
