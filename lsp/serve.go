// Package lsp is schemelint's language server. It translates between the Language Server
// Protocol and package analysis, and analyses nothing itself.
package lsp

import (
	"context"
	"errors"
	"io"
	"sync"
	"time"

	"go.lsp.dev/jsonrpc2"
	"go.uber.org/zap"
)

// Options configure a server. The zero value is ready to use.
type Options struct {
	// Logger receives the server's log. Nil discards it.
	Logger *zap.Logger
	// Version is what the server tells the client about itself.
	Version string
	// Dialect holds unless the client's settings name one. They add to LibraryPath.
	Dialect     string
	LibraryPath []string
	// NoInstalledLibraries keeps what is installed on the machine from having a say.
	NoInstalledLibraries bool
	// ConfigFile, if set, is used in place of the schemelint.toml above each file.
	ConfigFile string
}

// ErrNoShutdown is Serve's result where the client left without a shutdown request. The protocol
// asks for exit status 1 in that case.
var ErrNoShutdown = errors.New("the client left without a shutdown request")

// lastReplies is how long requests in progress may take once the client has said goodbye.
const lastReplies = 2 * time.Second

// Serve answers one client, which writes to in and reads from out, until it sends exit, closes
// in, or ends, or until ctx is done. A read from in may still be pending when Serve returns.
func Serve(ctx context.Context, in io.Reader, out io.Writer, options Options) error {
	s, err := newServer(options)
	if err != nil {
		return err
	}
	return s.serve(ctx, in, out)
}

func (s *server) serve(ctx context.Context, in io.Reader, out io.Writer) error {
	var stop context.CancelFunc
	s.ctx, stop = context.WithCancel(ctx)
	defer stop()
	stream := newStream(in, out, s.log, s.leave)
	defer stream.Close()
	s.conn = jsonrpc2.NewConn(stream, jsonrpc2.WithCodec(codec{}))
	go s.publisher.run()
	s.conn.Go(s.ctx, s.handle)

	select {
	case <-ctx.Done():
		return ctx.Err()
	case <-s.conn.Done():
	case <-s.left:
	}
	s.mu.Lock()
	orderly := s.phase == shutDown
	s.phase = exited
	s.mu.Unlock()
	waitAtMost(&s.replies, lastReplies)
	if !orderly {
		return ErrNoShutdown
	}
	return nil
}

func waitAtMost(group *sync.WaitGroup, limit time.Duration) {
	done := make(chan struct{})
	go func() {
		group.Wait()
		close(done)
	}()
	select {
	case <-done:
	case <-time.After(limit):
	}
}
