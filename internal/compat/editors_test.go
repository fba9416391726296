package compat

import (
	"bufio"
	"encoding/json"
	"fmt"
	"io"
	"net/textproto"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"testing"

	"go.lsp.dev/uri"
)

type object = map[string]any

// server is a language server with one open document.
type server struct {
	t            *testing.T
	in           io.Writer
	out          *bufio.Reader
	uri          uri.URI
	capabilities string
}

func serve(t *testing.T, dir string, settings object) *server {
	c := command(t, dir, "lsp")
	in, _ := c.StdinPipe()
	out, _ := c.StdoutPipe()
	if err := c.Start(); err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = c.Wait() })
	s := &server{t: t, in: in, out: bufio.NewReader(out), uri: uri.File(filepath.Join(dir, "edited.scm"))}
	s.capabilities = s.call("initialize", object{"rootUri": uri.File(dir), "initializationOptions": settings,
		"capabilities": object{
			"workspace": object{"diagnostics": object{"refreshSupport": true}},
			"textDocument": object{
				"diagnostic": object{}, "rename": object{"prepareSupport": true},
				"codeAction": object{"codeActionLiteralSupport": object{"codeActionKind": object{"valueSet": []string{"quickfix"}}}},
			},
		}})
	s.send(object{"method": "initialized", "params": object{}})
	s.send(object{"method": "textDocument/didOpen", "params": object{
		"textDocument": object{"uri": s.uri, "languageId": "scheme", "version": 1, "text": read(t, dir+"/edited.scm")},
	}})
	return s
}

func (s *server) send(message object) {
	message["jsonrpc"] = "2.0"
	body, _ := json.Marshal(message)
	fmt.Fprintf(s.in, "Content-Length: %d\r\n\r\n%s", len(body), body)
}

// call returns the result, which is "" after an error.
func (s *server) call(method string, params object) string {
	s.send(object{"id": method, "method": method, "params": params})
	for {
		header, err := textproto.NewReader(s.out).ReadMIMEHeader()
		size, _ := strconv.ParseInt(header.Get("Content-Length"), 10, 64)
		body, _ := io.ReadAll(io.LimitReader(s.out, size))
		var reply struct {
			ID     any
			Result json.RawMessage
		}
		if err != nil || json.Unmarshal(body, &reply) != nil {
			s.t.Fatalf("%s: %v in %q", method, err, body)
		}
		if reply.ID == method {
			return string(reply.Result)
		}
	}
}

func span(line, start, end int) object {
	return object{"start": object{"line": line, "character": start}, "end": object{"line": line, "character": end}}
}

// shown states the rules of the findings, and whether there is an inlay hint.
func (s *server) shown() string {
	document := object{"uri": s.uri}
	var report struct {
		Items []struct {
			Code     string
			Severity int
		}
	}
	var hints []any
	_ = json.Unmarshal([]byte(s.call("textDocument/diagnostic", object{"textDocument": document})), &report)
	_ = json.Unmarshal([]byte(s.call("textDocument/inlayHint", object{"textDocument": document, "range": span(2, 0, 99)})), &hints)
	var rules []string
	for _, item := range report.Items {
		// The error in the sample's cond-expand shows which clause is taken. It is a warning in any other.
		isUntaken := item.Code == "arity" && item.Severity > 1
		if slices.Contains(pinned(s.t, "rules.txt"), item.Code) && !isUntaken {
			rules = append(rules, item.Code)
		}
	}
	return fmt.Sprintf("findings %v, hints %d", rules, len(hints))
}

func TestLanguageServer(t *testing.T) {
	dir := unpack(t, "sample.txtar")
	s := serve(t, dir, nil)
	seen := flatten(t, "initialize", s.capabilities, "commands", "codeActionKinds", "name")
	// A provider is true or an object of options, and either offers the feature.
	for i, line := range seen {
		seen[i] = regexp.MustCompile(`Provider: (bool|object)$`).ReplaceAllString(line, "Provider")
	}
	for _, name := range []string{"schemelint.evaluate", "schemelint.expandMacro"} {
		place := object{"uri": s.uri, "range": span(3, 0, len("(twice 2)"))}
		seen = append(seen, name+" gives "+s.call("workspace/executeCommand", object{"command": name, "arguments": []object{place}}))
	}
	seen = append(seen, "no setting: "+s.shown())
	for name, value := range map[string]any{"inlayHints": false, "dialect": "chibi", "libraryPath": []string{"node_modules"}} {
		for _, settings := range []object{{name: value}, {"schemelint": object{name: value}}} {
			text, _ := json.Marshal(settings)
			seen = append(seen, fmt.Sprintf("%s: %s", text, serve(t, dir, settings).shown()))
		}
	}
	keeps(t, "lsp.txt", seen)
}

// TestClients covers what users name in their settings, key bindings and hooks.
func TestClients(t *testing.T) {
	var manifest struct{ Contributes json.RawMessage }
	if err := json.Unmarshal([]byte(read(t, source(t)+"/editors/vscode/package.json")), &manifest); err != nil {
		t.Fatal(err)
	}
	named := regexp.MustCompile(`^vscode\.(commands|configuration\.properties|languages)\b.* = `)
	seen := flatten(t, "vscode", string(manifest.Contributes), "command", "type", "enum", "default", "id", "extensions")
	seen = slices.DeleteFunc(seen, func(line string) bool { return !named.MatchString(line) })
	for _, id := range regexp.MustCompile(`(?m)^- id: (\S+)`).FindAllStringSubmatch(read(t, source(t)+"/.pre-commit-hooks.yaml"), -1) {
		seen = append(seen, "pre-commit hook "+id[1])
	}
	for _, name := range regexp.MustCompile(`user_command\('(\w+)`).FindAllStringSubmatch(read(t, source(t)+"/editors/nvim/plugin/schemelint.lua"), -1) {
		seen = append(seen, "nvim command "+name[1])
	}
	keeps(t, "clients.txt", seen)
}
