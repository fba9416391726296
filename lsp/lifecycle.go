package lsp

import (
	"context"
	"errors"
	"os"
	"syscall"
	"time"

	"go.lsp.dev/jsonrpc2"
	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"
)

// parentCheck is how often the server looks whether the client's process is still there.
const parentCheck = time.Second

// initializeParams is the part of the protocol's that the server reads.
type initializeParams struct {
	ProcessID             int                        `json:"processId"`
	RootPath              string                     `json:"rootPath"`
	RootURI               string                     `json:"rootUri"`
	WorkspaceFolders      []protocol.WorkspaceFolder `json:"workspaceFolders"`
	Capabilities          any                        `json:"capabilities"`
	InitializationOptions protocol.LSPAny            `json:"initializationOptions"`
}

func (s *server) initialize(raw []byte) (reply, error) {
	if s.phase != waiting {
		return nil, jsonrpc2.NewError(jsonrpc2.InvalidRequest, "the server is initialized already")
	}
	params, err := decode[initializeParams](raw)
	if err != nil {
		return nil, err
	}
	s.phase = running
	s.client = newClient(readCapabilities(params.Capabilities))
	s.folders = params.folders()
	s.workspace.SetFolders(s.folders)
	s.configure(params.InitializationOptions)
	s.initial = s.settings
	s.watchParent(params.ProcessID)

	result := &protocol.InitializeResult{Capabilities: s.client.offer(), ServerInfo: protocol.ServerInfo{Name: "schemelint"}}
	if s.options.Version != "" {
		result.ServerInfo.Version.Set(s.options.Version)
	}
	return func(context.Context) (any, error) { return result, nil }, nil
}

func (p *initializeParams) folders() []string {
	if len(p.WorkspaceFolders) > 0 {
		return folderPaths(p.WorkspaceFolders)
	}
	if root, err := uri.Parse(p.RootURI); err == nil && p.RootURI != "" {
		return folderPaths([]protocol.WorkspaceFolder{{URI: root}})
	}
	if p.RootPath != "" {
		return []string{p.RootPath}
	}
	return nil
}

// offer lists what the server does for this client.
func (c client) offer() protocol.ServerCapabilities {
	const yes = protocol.Boolean(true)
	offer := protocol.ServerCapabilities{
		PositionEncoding: c.encoding,
		TextDocumentSync: &protocol.TextDocumentSyncOptions{
			OpenClose: new(true), Change: new(protocol.TextDocumentSyncKindIncremental), Save: yes,
		},
		CallHierarchyProvider:            yes,
		CodeActionProvider:               yes,
		CodeLensProvider:                 &protocol.CodeLensOptions{ResolveProvider: new(true)},
		CompletionProvider:               &protocol.CompletionOptions{TriggerCharacters: []string{`"`}},
		DefinitionProvider:               yes,
		DocumentFormattingProvider:       yes,
		DocumentHighlightProvider:        yes,
		DocumentOnTypeFormattingProvider: protocol.DocumentOnTypeFormattingOptions{FirstTriggerCharacter: "\n"},
		DocumentRangeFormattingProvider:  yes,
		DocumentSymbolProvider:           yes,
		ExecuteCommandProvider:           protocol.ExecuteCommandOptions{Commands: []string{evaluateCommand, expandMacroCommand, macroStepsCommand}},
		FoldingRangeProvider:             yes,
		HoverProvider:                    yes,
		InlayHintProvider:                yes,
		ReferencesProvider:               yes,
		RenameProvider:                   yes,
		SelectionRangeProvider:           yes,
		SemanticTokensProvider:           &protocol.SemanticTokensOptions{Legend: tokenLegend(), Range: yes, Full: yes},
		SignatureHelpProvider:            &protocol.SignatureHelpOptions{TriggerCharacters: []string{" "}, RetriggerCharacters: []string{")"}},
		WorkspaceSymbolProvider:          yes,
		Workspace: &protocol.WorkspaceOptions{
			WorkspaceFolders: &protocol.WorkspaceFoldersServerCapabilities{Supported: new(true), ChangeNotifications: yes},
			FileOperations:   movableFiles(),
		},
	}
	if c.actionLiterals {
		offer.CodeActionProvider = &protocol.CodeActionOptions{
			CodeActionKinds: []protocol.CodeActionKind{
				protocol.CodeActionKindQuickFix, protocol.CodeActionKindRefactorExtract, protocol.CodeActionKindRefactorInline,
				protocol.CodeActionKindRefactorRewrite, protocol.CodeActionKindSourceOrganizeImports, fixAllKind,
			},
		}
	} else if c.appliesEdits {
		offer.ExecuteCommandProvider.Commands = append(offer.ExecuteCommandProvider.Commands, applyEditCommand)
	}
	if c.prepareRename {
		offer.RenameProvider = &protocol.RenameOptions{PrepareProvider: new(true)}
	}
	if c.pullsDiagnostics {
		offer.DiagnosticProvider = &protocol.DiagnosticOptions{Identifier: new("schemelint"), InterFileDependencies: true}
	}
	return offer
}

// initialized ignores its params, which some clients leave out.
func (s *server) initialized([]byte) error {
	s.spawn("registration", s.register)
	s.spawn("the watch on the disk", s.watchUnwatched)
	s.askForSettings()
	s.startIndexing()
	return nil
}

func (s *server) register() {
	var wanted []protocol.Registration
	if s.client.watchesFiles {
		wanted = append(wanted, registration(protocol.MethodWorkspaceDidChangeWatchedFiles, watchedFiles()))
	}
	if s.client.registersConfiguration {
		wanted = append(wanted, registration(protocol.MethodWorkspaceDidChangeConfiguration, map[string]string{"section": section}))
	}
	if len(wanted) > 0 {
		s.ask(s.ctx, protocol.MethodClientRegisterCapability, &protocol.RegistrationParams{Registrations: wanted}, nil)
	}
}

func registration(method string, options any) protocol.Registration {
	return protocol.Registration{ID: method, Method: method, RegisterOptions: encode(options)}
}

// encode returns the JSON of one of the server's own values, which always has one.
func encode(value any) protocol.LSPAny {
	text, err := protocol.Marshal(value)
	if err != nil {
		panic(err)
	}
	return text
}

// shutdown answers once the diagnostics of the edits before it are out.
func (s *server) shutdown() reply {
	s.phase = shutDown
	s.stopIndexing()
	s.moveCursor(cursor{})
	return func(ctx context.Context) (any, error) {
		s.publisher.waitIdle(ctx, lastReplies)
		return nil, nil
	}
}

// watchParent ends the server with the client's process, which may leave the pipes open. A
// process that cannot be seen at the start, as from inside a container, is not watched.
func (s *server) watchParent(pid int) {
	if pid <= 0 {
		return
	}
	parent, err := os.FindProcess(pid)
	if err != nil || parent.Signal(syscall.Signal(0)) != nil {
		return
	}
	s.spawn("the watch on the client", func() {
		defer func() { _ = parent.Release() }()
		for !errors.Is(parent.Signal(syscall.Signal(0)), os.ErrProcessDone) {
			select {
			case <-s.ctx.Done():
				return
			case <-time.After(parentCheck):
			}
		}
		s.leave()
	})
}
