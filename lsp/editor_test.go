package lsp

import (
	"bufio"
	"context"
	"encoding/json"
	"fmt"
	"io"
	"net/textproto"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"sync"
	"testing"
	"time"

	"go.lsp.dev/uri"
	"go.uber.org/zap"
	"go.uber.org/zap/zaptest/observer"
)

// patience only keeps a broken test from hanging.
const patience = time.Minute

type object = map[string]any

type position struct {
	Line      int `json:"line"`
	Character int `json:"character"`
}

type span struct {
	Start position `json:"start"`
	End   position `json:"end"`
}

type location struct {
	URI   string `json:"uri"`
	Range span   `json:"range"`
}

type diagnostic struct {
	Range              span
	Severity           int
	Code, Message      string
	Tags               []int
	RelatedInformation []struct{ Location location }
}

type failure struct {
	Code    int
	Message string
}

type message struct {
	ID, Params, Result json.RawMessage
	Method             string
	Error              *failure
}

// editor is a client that shares no code with the server's transport.
type editor struct {
	t      testing.TB
	root   string
	server *server
	logs   *observer.ObservedLogs
	out    io.WriteCloser
	// ended receives Serve's result.
	ended  chan error
	lastID int

	mu       sync.Mutex
	inbox    []message
	arrived  chan struct{}
	settings any
}

// connect starts a server over some files, without initializing it. prepare may alter it first.
func connect(t testing.TB, files map[string]string, prepare ...func(*server)) *editor {
	t.Helper()
	root, err := filepath.EvalSymlinks(t.TempDir())
	if err != nil {
		t.Fatal(err)
	}
	core, logs := observer.New(zap.WarnLevel)
	e := &editor{t: t, root: root, logs: logs, ended: make(chan error, 1), arrived: make(chan struct{}, 1)}
	for name, text := range files {
		e.save(name, text)
	}
	if e.server, err = newServer(Options{Logger: zap.New(core), Version: "1.2.3"}); err != nil {
		t.Fatal(err)
	}
	for _, alter := range prepare {
		alter(e.server)
	}
	fromEditor, toServer := io.Pipe()
	fromServer, toEditor := io.Pipe()
	e.out = toServer
	ctx, cancel := context.WithCancel(context.Background())
	go func() { e.ended <- e.server.serve(ctx, fromEditor, toEditor) }()
	go e.listen(bufio.NewReader(fromServer))
	t.Cleanup(func() {
		cancel()
		toServer.Close()
		toEditor.Close()
		for _, entry := range logs.FilterMessage("internal error").All() {
			t.Errorf("the server panicked: %v", entry.ContextMap())
		}
	})
	return e
}

// start returns an editor that has initialized a server with the files as its folder.
func start(t testing.TB, files map[string]string, capabilities object) *editor {
	t.Helper()
	e := connect(t, files)
	e.initialize(object{"rootUri": e.uri(""), "capabilities": capabilities})
	return e
}

func (e *editor) initialize(params object) (offer object) {
	e.t.Helper()
	var result struct{ Capabilities object }
	e.must("initialize", params, &result)
	e.notify("initialized", object{})
	return result.Capabilities
}

func (e *editor) path(name string) string { return filepath.Join(e.root, name) }
func (e *editor) uri(name string) string  { return string(uri.File(e.path(name))) }

func (e *editor) save(name, text string) {
	e.t.Helper()
	if err := os.MkdirAll(filepath.Dir(e.path(name)), 0o755); err != nil {
		e.t.Fatal(err)
	}
	if err := os.WriteFile(e.path(name), []byte(text), 0o644); err != nil {
		e.t.Fatal(err)
	}
}

func (e *editor) listen(in *bufio.Reader) {
	for {
		header, err := textproto.NewReader(in).ReadMIMEHeader()
		if err != nil {
			return
		}
		length, _ := strconv.Atoi(header.Get("Content-Length"))
		body := make([]byte, length)
		if _, err := io.ReadFull(in, body); err != nil {
			return
		}
		var m message
		if err := json.Unmarshal(body, &m); err != nil {
			m.Method = "not JSON: " + string(body)
		}
		e.mu.Lock()
		e.inbox = append(e.inbox, m)
		var result any
		if m.Method == "workspace/configuration" {
			result = []any{e.settings}
		}
		if m.Method == "workspace/applyEdit" {
			result = object{"applied": true}
		}
		e.mu.Unlock()
		if m.Method != "" && m.ID != nil {
			go e.send(object{"id": m.ID, "result": result})
		}
		signal(e.arrived)
	}
}

func frame(body string) string { return fmt.Sprintf("Content-Length: %d\r\n\r\n%s", len(body), body) }

// write ignores errors, which come only after the test has ended.
func (e *editor) write(text string) { _, _ = io.WriteString(e.out, text) }

func (e *editor) send(m object) {
	m["jsonrpc"] = "2.0"
	body, err := json.Marshal(m)
	if err != nil {
		panic(err)
	}
	e.write(frame(string(body)))
}

func (e *editor) notify(method string, params any) {
	e.send(object{"method": method, "params": params})
}

func (e *editor) request(method string, params any) int {
	e.lastID++
	e.send(object{"id": e.lastID, "method": method, "params": params})
	return e.lastID
}

// take removes the first message that has arrived and is wanted.
func (e *editor) take(wanted func(message) bool) (message, bool) {
	e.mu.Lock()
	defer e.mu.Unlock()
	at := slices.IndexFunc(e.inbox, wanted)
	if at < 0 {
		return message{}, false
	}
	m := e.inbox[at]
	e.inbox = slices.Delete(e.inbox, at, at+1)
	return m, true
}

func (e *editor) await(what string, wanted func(message) bool) message {
	e.t.Helper()
	for timeout := time.After(patience); ; {
		if m, ok := e.take(wanted); ok {
			return m
		}
		select {
		case <-e.arrived:
		case <-timeout:
			e.t.Fatalf("no %s came", what)
		}
	}
}

func named(method string) func(message) bool {
	return func(m message) bool { return m.Method == method }
}

func (e *editor) reply(id any) message {
	e.t.Helper()
	text, _ := json.Marshal(id)
	return e.await("reply to "+string(text), func(m message) bool { return m.Method == "" && string(m.ID) == string(text) })
}

func (e *editor) call(method string, params, result any) *failure {
	e.t.Helper()
	m := e.reply(e.request(method, params))
	if m.Error == nil && result != nil {
		e.unmarshal(m.Result, result)
	}
	return m.Error
}

func (e *editor) must(method string, params, result any) {
	e.t.Helper()
	if err := e.call(method, params, result); err != nil {
		e.t.Fatalf("%s: %+v", method, *err)
	}
}

func (e *editor) unmarshal(text []byte, into any) {
	e.t.Helper()
	if err := json.Unmarshal(text, into); err != nil {
		e.t.Fatalf("%v in %s", err, text)
	}
}

func (e *editor) open(uri, text string) {
	e.notify("textDocument/didOpen", object{"textDocument": object{"uri": uri, "languageId": "scheme", "version": 1, "text": text}})
}

func (e *editor) change(uri string, version int, changes ...object) {
	e.notify("textDocument/didChange", object{"textDocument": object{"uri": uri, "version": version}, "contentChanges": changes})
}

type published struct {
	URI         string
	Version     int
	Diagnostics []diagnostic
}

// published waits for diagnostics of a document that are wanted.
func (e *editor) published(uri string, wanted func(published) bool) (p published) {
	e.t.Helper()
	e.await("diagnostics for "+uri, func(m message) bool {
		p = published{}
		return m.Method == "textDocument/publishDiagnostics" && json.Unmarshal(m.Params, &p) == nil && p.URI == uri && wanted(p)
	})
	return p
}

func (e *editor) diagnostics(uri string, version int) []diagnostic {
	e.t.Helper()
	return e.published(uri, func(p published) bool { return p.Version == version }).Diagnostics
}

// awaitRules waits until a document has findings of exactly these rules.
func (e *editor) awaitRules(uri string, rules ...string) {
	e.t.Helper()
	e.published(uri, func(p published) bool { return slices.Equal(codes(p.Diagnostics), rules) })
}

func codes(found []diagnostic) []string {
	return each(found, func(d diagnostic) string { return d.Code })
}

func in(uri string) object { return object{"textDocument": object{"uri": uri}} }

func at(uri string, p position) object { return with(in(uri), "position", p) }

func with(params object, key string, value any) object {
	params[key] = value
	return params
}

// nested makes capabilities: the last of the arguments is the value, and the others its path.
func nested(path ...any) object {
	if len(path) == 2 {
		return object{path[0].(string): path[1]}
	}
	return object{path[0].(string): nested(path[1:]...)}
}

func (e *editor) hover(uri string, p position) string {
	e.t.Helper()
	var result struct{ Contents struct{ Value string } }
	e.must("textDocument/hover", at(uri, p), &result)
	return result.Contents.Value
}
