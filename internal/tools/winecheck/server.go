package main

import (
	"bufio"
	"encoding/json"
	"fmt"
	"io"
	"net/textproto"
	"strconv"
	"strings"
)

type object = map[string]any

// client talks to the server. After an error it does nothing more.
type client struct {
	in  io.Writer
	out *bufio.Reader
	err error
}

// serve spells the library's path otherwise than the disk and the folder do. The unsaved edit to it
// must reach its importer all the same.
func (m *machine) serve() error {
	const root, lib = "file:///C:/My%20Project", "file:///c%3A/my%20project/SRC/lib.sld"
	command := m.schemelint("lsp")
	in, err := command.StdinPipe()
	if err != nil {
		return err
	}
	out, err := command.StdoutPipe()
	if err != nil {
		return err
	}
	if err := command.Start(); err != nil {
		return err
	}
	c := &client{in: in, out: bufio.NewReader(out)}
	c.send(object{"id": "start", "method": "initialize", "params": object{"rootUri": root, "capabilities": object{}}})
	c.await(`"id":"start"`, "hoverProvider")
	c.send(object{"method": "initialized", "params": object{}})
	c.open(root+"/Main.scm", program)
	hover := object{"textDocument": object{"uri": root + "/Main.scm"}, "position": object{"line": 1, "character": 2}}
	c.send(object{"id": "hover", "method": "textDocument/hover", "params": hover})
	c.await(`"id":"hover"`, "(area w h)")
	c.open(lib, strings.Replace(library, "area w h", "area w h depth", 1))
	c.send(object{"id": "edited", "method": "textDocument/hover", "params": hover})
	c.await(`"id":"edited"`, "(area w h depth)")
	c.send(object{"id": "end", "method": "shutdown"})
	c.await(`"id":"end"`, "null")
	c.send(object{"method": "exit"})
	if c.err != nil {
		return c.err
	}
	return command.Wait()
}

func (c *client) open(uri, text string) {
	c.send(object{"method": "textDocument/didOpen", "params": object{"textDocument": object{"uri": uri, "version": 1, "text": text}}})
}

func (c *client) send(message object) {
	if c.err == nil {
		message["jsonrpc"] = "2.0"
		body, _ := json.Marshal(message)
		_, c.err = fmt.Fprintf(c.in, "Content-Length: %d\r\n\r\n%s", len(body), body)
	}
}

// await reads as far as the message with a mark, which must hold the wanted text.
func (c *client) await(mark, wanted string) {
	for c.err == nil {
		var header textproto.MIMEHeader
		if header, c.err = textproto.NewReader(c.out).ReadMIMEHeader(); c.err != nil {
			return
		}
		size, _ := strconv.ParseInt(header.Get("Content-Length"), 10, 64)
		var body []byte
		if body, c.err = io.ReadAll(io.LimitReader(c.out, size)); strings.Contains(string(body), mark) {
			if !strings.Contains(string(body), wanted) {
				c.err = fmt.Errorf("got %s, want %s in it", body, wanted)
			}
			return
		}
	}
}
