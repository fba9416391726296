package lsp

import (
	"bufio"
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"strconv"
	"sync"

	"go.lsp.dev/jsonrpc2"
	"go.lsp.dev/protocol"
	"go.uber.org/zap"
)

const (
	// maxMessage is the greatest body, in bytes, that the server reads.
	maxMessage = 128 << 20
	// maxHeader is how much of the end of a line is searched for a header.
	maxHeader    = 128
	lengthHeader = "content-length:"
)

// stream frames messages as the protocol says. Unlike jsonrpc2's own, it survives bad input.
//
// After a header that it cannot trust, it searches for the next line that ends in a length
// header. JSON escapes line breaks inside strings, so no body can hold such a line.
type stream struct {
	in  *bufio.Reader
	log *zap.Logger
	// gone is called when the client can no longer be read from or written to.
	gone func()
	// lost means that a bad header has been reported, and no good one seen since.
	lost bool

	writing sync.Mutex
	out     io.Writer

	closing sync.Once
	closed  chan struct{}
}

func newStream(in io.Reader, out io.Writer, log *zap.Logger, gone func()) *stream {
	return &stream{in: bufio.NewReaderSize(in, 64<<10), out: out, log: log, gone: gone, closed: make(chan struct{})}
}

// Read returns the next good message, and answers each bad one with an error.
func (s *stream) Read(context.Context) (jsonrpc2.Message, int64, error) {
	for {
		body, err := s.readBody()
		if err != nil {
			// The connection drops every reply once a read has failed, so the failure waits.
			s.gone()
			<-s.closed
			return nil, 0, io.EOF
		}
		message, err := jsonrpc2.DecodeMessage(body)
		if err == nil {
			return message, int64(len(body)), nil
		}
		s.refuseBody(body, err)
	}
}

func (s *stream) readBody() ([]byte, error) {
	length, err := s.readHeaders()
	if err != nil {
		return nil, err
	}
	// The buffer grows with what arrives, not with what the header promises.
	body := bytes.NewBuffer(make([]byte, 0, min(length, 1<<20)+bytes.MinRead))
	_, err = io.CopyN(body, s.in, length)
	return body.Bytes(), err
}

func (s *stream) readHeaders() (int64, error) {
	length, begun := int64(-1), false
	for {
		line, err := s.readLineEnd()
		if err != nil {
			return 0, err
		}
		switch at := bytes.LastIndex(line, []byte(lengthHeader)); {
		case at >= 0:
			length = s.parseLength(string(bytes.TrimSpace(line[at+len(lengthHeader):])))
		case len(line) > 0:
			begun = true
		case length >= 0:
			s.lost = false
			return length, nil
		case begun:
			s.refuseHeader("the message has no Content-Length header")
		}
	}
}

// readLineEnd returns the end of the next line, trimmed and in lower case.
func (s *stream) readLineEnd() ([]byte, error) {
	var line []byte
	for {
		part, err := s.in.ReadSlice('\n')
		line = append(line, part...)
		line = line[max(0, len(line)-maxHeader):]
		if !errors.Is(err, bufio.ErrBufferFull) {
			return bytes.ToLower(bytes.TrimSpace(line)), err
		}
	}
}

// parseLength returns -1 for a length that cannot be used.
func (s *stream) parseLength(text string) int64 {
	length, err := strconv.ParseInt(text, 10, 64)
	switch {
	case err != nil || length < 0:
		s.refuseHeader(fmt.Sprintf("Content-Length %q is not a number of bytes", text))
	case length > maxMessage:
		s.refuseHeader(fmt.Sprintf("the message has %d bytes, and the limit is %d MiB", length, maxMessage>>20))
	default:
		return length
	}
	return -1
}

func (s *stream) refuseHeader(reason string) {
	if !s.lost {
		s.lost = true
		s.refuse(jsonrpc2.ID{}, jsonrpc2.NewError(jsonrpc2.ParseError, reason))
	}
}

// refuseBody answers under the message's own id where it has one, since the client waits for that.
func (s *stream) refuseBody(body []byte, cause error) {
	var value protocol.LSPAny
	if protocol.Unmarshal(body, &value) != nil || !value.IsValid() {
		s.refuse(jsonrpc2.ID{}, jsonrpc2.NewError(jsonrpc2.ParseError, "the message is not valid JSON"))
		return
	}
	var envelope struct {
		ID protocol.ProgressToken `json:"id"`
	}
	_ = protocol.Unmarshal(body, &envelope)
	s.refuse(requestID(envelope.ID), jsonrpc2.Errorf(jsonrpc2.InvalidRequest, "the message is not a request or a response: %v", cause))
}

func (s *stream) refuse(id jsonrpc2.ID, reason *jsonrpc2.Error) {
	s.log.Warn("dropped a message", zap.String("reason", reason.Message))
	_, _ = s.write(jsonrpc2.AppendResponse(nil, id, nil, reason))
}

// Write sends one message.
func (s *stream) Write(_ context.Context, message jsonrpc2.Message) (int64, error) {
	return s.write(jsonrpc2.AppendMessage(nil, message))
}

func (s *stream) write(body []byte) (int64, error) {
	frame := append(fmt.Appendf(nil, "Content-Length: %d\r\n\r\n", len(body)), body...)
	s.writing.Lock()
	defer s.writing.Unlock()
	select {
	case <-s.closed:
		return 0, io.ErrClosedPipe
	default:
	}
	n, err := s.out.Write(frame)
	if err != nil {
		s.gone()
	}
	return int64(n), err
}

// Close ends reading and writing. The reader and writer themselves are the caller's to close.
func (s *stream) Close() error {
	s.closing.Do(func() { close(s.closed) })
	return nil
}

// codec encodes the protocol's union types, which jsonrpc2's default cannot.
type codec struct{}

func (codec) Marshal(v any) ([]byte, error)      { return protocol.Marshal(v) }
func (codec) Unmarshal(data []byte, v any) error { return protocol.Unmarshal(data, v) }

func requestID(token protocol.ProgressToken) jsonrpc2.ID {
	switch id := token.(type) {
	case protocol.Integer:
		return jsonrpc2.NewNumberID(int64(id))
	case protocol.String:
		return jsonrpc2.NewStringID(string(id))
	}
	return jsonrpc2.ID{}
}
