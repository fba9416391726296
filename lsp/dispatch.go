package lsp

// Messages are handled in the order in which they arrive. A notification changes the state on
// the read loop and starts no analysis there. A request captures a view of the state, then lets
// the loop go on, so that it sees exactly the edits sent before it and holds up nothing after it.

import (
	"context"
	"errors"
	"strings"
	"time"

	"go.lsp.dev/jsonrpc2"
	"go.lsp.dev/protocol"
	"go.uber.org/zap"
)

type (
	request      func(v *view, ctx context.Context, params []byte) (any, error)
	notification func(params []byte) error
	// reply computes the answer to a request, off the read loop.
	reply func(ctx context.Context) (any, error)
)

func requests() map[string]request {
	return map[string]request{
		protocol.MethodTextDocumentCodeAction:           answer((*view).offerActions),
		protocol.MethodTextDocumentCodeLens:             answer((*view).codeLenses),
		protocol.MethodTextDocumentCompletion:           answer((*view).completion),
		protocol.MethodTextDocumentDefinition:           answer((*view).definition),
		protocol.MethodTextDocumentDiagnostic:           answer((*view).pullDiagnostics),
		protocol.MethodTextDocumentDocumentHighlight:    answer((*view).highlights),
		protocol.MethodTextDocumentDocumentSymbol:       answer((*view).documentSymbols),
		protocol.MethodTextDocumentFoldingRange:         answer((*view).foldingRanges),
		protocol.MethodTextDocumentFormatting:           answer((*view).format),
		protocol.MethodTextDocumentHover:                answer((*view).hover),
		protocol.MethodTextDocumentInlayHint:            answer((*view).inlayHints),
		protocol.MethodTextDocumentOnTypeFormatting:     answer((*view).formatOnType),
		protocol.MethodTextDocumentPrepareCallHierarchy: answer((*view).prepareCallHierarchy),
		protocol.MethodTextDocumentPrepareRename:        answer((*view).prepareRename),
		protocol.MethodTextDocumentRangeFormatting:      answer((*view).formatRange),
		protocol.MethodTextDocumentReferences:           answer((*view).references),
		protocol.MethodTextDocumentRename:               answer((*view).rename),
		protocol.MethodTextDocumentSelectionRange:       answer((*view).selectionRanges),
		protocol.MethodTextDocumentSemanticTokensFull:   answer((*view).semanticTokens),
		protocol.MethodTextDocumentSemanticTokensRange:  answer((*view).semanticTokensInRange),
		protocol.MethodTextDocumentSignatureHelp:        answer((*view).signatureHelp),
		protocol.MethodCallHierarchyIncomingCalls:       answer((*view).incomingCalls),
		protocol.MethodCallHierarchyOutgoingCalls:       answer((*view).outgoingCalls),
		protocol.MethodCodeLensResolve:                  answer((*view).resolveLens),
		protocol.MethodWorkspaceExecuteCommand:          answer((*view).executeCommand),
		protocol.MethodWorkspaceWillRenameFiles:         answer((*view).willRenameFiles),
		protocol.MethodWorkspaceSymbol:                  answer((*view).workspaceSymbols),
	}
}

func (s *server) notificationHandlers() map[string]notification {
	return map[string]notification{
		protocol.MethodInitialized:                        s.initialized,
		protocol.MethodTextDocumentDidOpen:                accept(s.didOpen),
		protocol.MethodTextDocumentDidChange:              accept(s.didChange),
		protocol.MethodTextDocumentDidSave:                accept(s.didSave),
		protocol.MethodTextDocumentDidClose:               accept(s.didClose),
		protocol.MethodWorkspaceDidChangeConfiguration:    accept(s.didChangeConfiguration),
		protocol.MethodWorkspaceDidChangeWatchedFiles:     accept(s.didChangeWatchedFiles),
		protocol.MethodWorkspaceDidChangeWorkspaceFolders: accept(s.didChangeWorkspaceFolders),
	}
}

func answer[P, R any](handler func(*view, context.Context, *P) (R, error)) request {
	return func(v *view, ctx context.Context, raw []byte) (any, error) {
		params, err := decode[P](raw)
		if err != nil {
			return nil, err
		}
		return handler(v, ctx, params)
	}
}

func accept[P any](handler func(*P) error) notification {
	return func(raw []byte) error {
		params, err := decode[P](raw)
		if err != nil {
			return err
		}
		return handler(params)
	}
}

func decode[P any](raw []byte) (*P, error) {
	if len(raw) == 0 {
		return nil, invalidParams("there are none")
	}
	params := new(P)
	if err := protocol.Unmarshal(raw, params); err != nil {
		return nil, invalidParams(err.Error())
	}
	return params, nil
}

func invalidParams(reason string) error {
	return jsonrpc2.NewError(jsonrpc2.InvalidParams, "invalid params: "+reason)
}

// handle never returns an error for a notification, since that would end the connection.
func (s *server) handle(pooled context.Context, req *jsonrpc2.Request) (any, error) {
	method := strings.Clone(req.Method())
	if req.IsCall() {
		return s.call(pooled, method, req)
	}
	if err := s.protect(method, func() error { return s.receive(method, req.Params()) }); err != nil {
		s.log.Warn("ignored a notification", zap.String("method", method), zap.Error(err))
	}
	return nil, nil
}

func (s *server) receive(method string, params []byte) error {
	s.mu.Lock()
	defer s.mu.Unlock()
	switch handler := s.notifications[method]; {
	case method == protocol.MethodExit:
		s.leave()
	case method == protocol.MethodCancelRequest:
		return accept(s.cancelRequest)(params)
	case handler != nil && s.phase == running:
		return handler(params)
	default:
		s.log.Debug("ignored a notification", zap.String("method", method))
	}
	return nil
}

func (s *server) cancelRequest(params *protocol.CancelParams) error {
	if cancel := s.cancels[requestID(params.ID)]; cancel != nil {
		cancel()
	}
	return nil
}

func (s *server) call(pooled context.Context, method string, req *jsonrpc2.Request) (result any, err error) {
	id, began := req.ID(), time.Now()
	ctx, cancel := context.WithCancel(s.ctx)
	defer cancel()
	defer s.forget(id)

	var compute reply
	awaited := false
	err = s.protect(method, func() (err error) {
		s.mu.Lock()
		defer s.mu.Unlock()
		s.cancels[id] = cancel
		if awaited = s.phase != exited; awaited {
			s.replies.Add(1)
		}
		compute, err = s.admit(method, req.Params())
		return err
	})
	// From here on jsonrpc2 does not recycle its context, and cancels it once the reply is written.
	jsonrpc2.Async(pooled)
	if awaited {
		context.AfterFunc(pooled, s.replies.Done)
	}
	if err == nil {
		err = s.protect(method, func() (err error) {
			result, err = compute(ctx)
			return err
		})
	}
	s.log.Debug("answered", zap.String("method", method), zap.Duration("took", time.Since(began)), zap.Error(err))
	if ctx.Err() != nil {
		return nil, protocol.ErrRequestCancelled
	}
	return result, withCode(err)
}

func (s *server) forget(id jsonrpc2.ID) {
	s.mu.Lock()
	defer s.mu.Unlock()
	delete(s.cancels, id)
}

// admit does the part of a request that must keep its place among the messages.
func (s *server) admit(method string, params []byte) (reply, error) {
	switch {
	case s.phase >= shutDown:
		return nil, jsonrpc2.NewError(jsonrpc2.InvalidRequest, "the server has been shut down")
	case method == protocol.MethodInitialize:
		return s.initialize(params)
	case s.phase == waiting:
		return nil, jsonrpc2.NewError(jsonrpc2.ServerNotInitialized, "the first request must be initialize")
	case method == protocol.MethodShutdown:
		return s.shutdown(), nil
	}
	handler := s.requests[method]
	if handler == nil {
		return nil, jsonrpc2.Errorf(jsonrpc2.MethodNotFound, "unknown method %q", method)
	}
	s.followCursor(method, params)
	// The stream gives each message a buffer of its own, so params stays valid.
	return s.onCurrentFiles(handler, method, params), nil
}

// withCode gives an error the code that jsonrpc2 would leave at 0.
func withCode(err error) error {
	var coded *jsonrpc2.Error
	if err == nil || errors.As(err, &coded) {
		return err
	}
	return jsonrpc2.NewError(jsonrpc2.Code(protocol.LSPErrorCodesRequestFailed), err.Error())
}
