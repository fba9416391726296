package main

import (
	"bufio"
	"encoding/json"
	"fmt"
	"io"
	"net/textproto"
	"net/url"
	"os"
	"os/exec"
	"strconv"
	"time"
)

type object = map[string]any

// client drives one server process, one message at a time. After an error it does nothing more.
type client struct {
	process *exec.Cmd
	in      io.WriteCloser
	out     *bufio.Reader
	lastID  int
	// uri and version are those of the open file.
	uri     string
	version int
	err     error
}

type message struct {
	ID     json.RawMessage
	Method string
	Result json.RawMessage
	Error  json.RawMessage
	Params struct {
		URI         string
		Version     int
		Diagnostics []json.RawMessage
	}
}

func fileURI(path string) string { return (&url.URL{Scheme: "file", Path: path}).String() }

func startClient(binary, root string) (*client, error) {
	c := &client{process: exec.Command(binary, "lsp")}
	c.process.Stderr = os.Stderr
	out, err := c.process.StdoutPipe()
	if err != nil {
		return nil, err
	}
	if c.in, err = c.process.StdinPipe(); err != nil {
		return nil, err
	}
	if err := c.process.Start(); err != nil {
		return nil, err
	}
	c.out = bufio.NewReader(out)
	c.call("initialize", object{"processId": os.Getpid(), "rootUri": fileURI(root), "capabilities": object{
		"textDocument": object{
			"publishDiagnostics": object{"versionSupport": true},
			"hover":              object{"contentFormat": []string{"markdown"}},
		},
	}})
	c.notify("initialized", object{})
	return c, nil
}

// stop ends the server, and returns the first error of the session.
func (c *client) stop() error {
	_ = c.process.Process.Kill() // Its way of ending is not what is measured.
	_ = c.process.Wait()
	return c.err
}

func (c *client) send(body object) {
	if c.err != nil {
		return
	}
	body["jsonrpc"] = "2.0"
	var data []byte
	if data, c.err = json.Marshal(body); c.err == nil {
		_, c.err = fmt.Fprintf(c.in, "Content-Length: %d\r\n\r\n%s", len(data), data)
	}
}

func (c *client) notify(method string, params object) {
	c.send(object{"method": method, "params": params})
}

// await reads messages until one is wanted. A server that stays silent for a minute is ended.
func (c *client) await(wanted func(*message) bool) (m message) {
	watchdog := time.AfterFunc(time.Minute, func() { _ = c.process.Process.Kill() })
	defer watchdog.Stop()
	for c.err == nil {
		if m, c.err = c.receive(); c.err == nil && wanted(&m) {
			break
		}
	}
	return m
}

func (c *client) receive() (m message, err error) {
	header, err := textproto.NewReader(c.out).ReadMIMEHeader()
	if err != nil {
		return m, fmt.Errorf("the server did not answer: %w", err)
	}
	length, err := strconv.Atoi(header.Get("Content-Length"))
	if err != nil {
		return m, err
	}
	body := make([]byte, length)
	if _, err := io.ReadFull(c.out, body); err != nil {
		return m, err
	}
	return m, json.Unmarshal(body, &m)
}

func (c *client) call(method string, params object) json.RawMessage {
	c.lastID++
	c.send(object{"id": c.lastID, "method": method, "params": params})
	m := c.await(func(m *message) bool { return m.Method == "" && string(m.ID) == strconv.Itoa(c.lastID) })
	if c.err == nil && m.Error != nil {
		c.err = fmt.Errorf("%s: %s", method, m.Error)
	}
	return m.Result
}

// diagnostics waits for those of the open file's present version, and counts them.
func (c *client) diagnostics() int {
	return len(c.await(func(m *message) bool {
		uri, _ := url.PathUnescape(m.Params.URI)
		own, _ := url.PathUnescape(c.uri)
		return m.Method == "textDocument/publishDiagnostics" && uri == own && m.Params.Version == c.version
	}).Params.Diagnostics)
}

func (c *client) open(path, text string) {
	c.uri, c.version = fileURI(path), 1
	c.notify("textDocument/didOpen", object{
		"textDocument": object{"uri": c.uri, "languageId": "scheme", "version": c.version, "text": text},
	})
}

func (c *client) replaceAll(text string) {
	c.version++
	c.notify("textDocument/didChange", object{"textDocument": object{"uri": c.uri, "version": c.version}, "contentChanges": []object{{"text": text}}})
}

func (c *client) replaceLine(line int, text string) {
	c.version++
	c.notify("textDocument/didChange", object{
		"textDocument": object{"uri": c.uri, "version": c.version},
		"contentChanges": []object{{
			"range": object{"start": object{"line": line, "character": 0}, "end": object{"line": line + 1, "character": 0}},
			"text":  text + "\n",
		}},
	})
}
