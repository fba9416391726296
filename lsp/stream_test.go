package lsp

import (
	"context"
	"fmt"
	"runtime"
	"strings"
	"testing"
)

// alive checks that the connection still answers, in order.
func (e *editor) alive() {
	e.t.Helper()
	e.open("untitled:alive", "(+ 1 2)")
	if got := e.hover("untitled:alive", position{}); !strings.HasPrefix(got, "⇒ 3") {
		e.t.Errorf("the server answers %q", got)
	}
}

func TestBadMessageCostsOnlyItself(t *testing.T) {
	const notification = `{"jsonrpc":"2.0","method":"$/nothing"}`
	for name, test := range map[string]struct {
		input string
		id    any
		code  int
	}{
		"malformed JSON":      {frame(`{"jsonrpc":"2.0","id":`), nil, -32700},
		"empty body":          {frame(""), nil, -32700},
		"deep JSON":           {frame(strings.Repeat("[", 1<<20)), nil, -32700},
		"not an object":       {frame(`42`), nil, -32600},
		"batch":               {frame(`[` + notification + `]`), nil, -32600},
		"no method":           {frame(`{"jsonrpc":"2.0","id":"x"}`), "x", -32600},
		"method of bad type":  {frame(`{"jsonrpc":"2.0","id":77,"method":5}`), 77, -32600},
		"no length":           {"Content-Type: text\r\n\r\n" + notification, nil, -32700},
		"length not a number": {"Content-Length: many\r\n\r\n" + notification, nil, -32700},
		"negative length":     {"Content-Length: -4\r\n\r\n" + notification, nil, -32700},
		"length too short":    {"Content-Length: 9\r\n\r\n" + notification, nil, -32700},
		"oversized":           {"Content-Length: 1073741824\r\n\r\n" + strings.Repeat("x", 1<<20), nil, -32700},
		"unknown method":      {frame(`{"jsonrpc":"2.0","id":77,"method":"no/such"}`), 77, -32601},
		"no params":           {frame(`{"jsonrpc":"2.0","id":77,"method":"textDocument/hover"}`), 77, -32602},
		"empty params":        {frame(`{"jsonrpc":"2.0","id":77,"method":"textDocument/hover","params":{}}`), 77, -32602},
		"params of bad type":  {frame(`{"jsonrpc":"2.0","id":77,"method":"textDocument/hover","params":{"position":"x"}}`), 77, -32602},
	} {
		t.Run(name, func(t *testing.T) {
			e := start(t, nil, nil)
			e.write(test.input)
			e.alive()
			if reply := e.reply(test.id); reply.Error == nil || reply.Error.Code != test.code {
				t.Errorf("got %+v, want code %d", reply.Error, test.code)
			}
			if extra, ok := e.take(func(m message) bool { return m.Error != nil }); ok {
				t.Errorf("a second error came: %+v", extra.Error)
			}
		})
	}
}

func TestBadNotificationIsIgnored(t *testing.T) {
	e := start(t, nil, nil)
	e.open("untitled:a", "1")
	for _, rest := range []string{
		`"$/unknown"`, `"initialized"`, `"$/cancelRequest"`, `"$/cancelRequest","params":{"id":[]}`,
		`"textDocument/didOpen","params":{}`, `"textDocument/didOpen","params":[1]`,
		`"textDocument/didChange","params":{"textDocument":{"uri":"untitled:closed"},"contentChanges":[{"text":""}]}`,
		`"textDocument/didChange","params":{"textDocument":{"uri":"untitled:a"},"contentChanges":[null]}`,
		`"textDocument/didClose","params":{"textDocument":{"uri":"untitled:closed"}}`,
		`"workspace/didChangeConfiguration","params":{"settings":null}`,
	} {
		e.write(frame(`{"jsonrpc":"2.0","method":` + rest + `}`))
	}
	e.write(frame(`{"jsonrpc":"2.0","id":999,"result":"to no request"}`))
	e.alive()
	if reply, ok := e.take(named("")); ok {
		t.Errorf("a notification got the reply %+v", reply)
	}
}

func TestHeadersAsClientsWriteThem(t *testing.T) {
	e := start(t, nil, nil)
	for i, header := range []string{
		"content-length:%d\n\n",
		"Content-Length: %d\r\nContent-Type: application/vscode-jsonrpc; charset=utf-8\r\n\r\n",
		"\r\nContent-Type: application/vscode-jsonrpc\r\nContent-Length: %d\r\n\r\n",
	} {
		body := fmt.Sprintf(`{"jsonrpc":"2.0","id":"%d","method":"workspace/symbol","params":{"query":""}}`, i)
		for _, c := range []byte(fmt.Sprintf(header, len(body)) + body) {
			e.write(string(c))
		}
		if reply := e.reply(fmt.Sprint(i)); string(reply.Result) != "[]" {
			t.Errorf("%q: got %s, %+v", header, reply.Result, reply.Error)
		}
	}
}

func TestBodyIsNotAllocatedUpFront(t *testing.T) {
	input := strings.NewReader(fmt.Sprintf("Content-Length: %d\r\n\r\n{", maxMessage))
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	err := Serve(context.Background(), input, &strings.Builder{}, Options{})
	runtime.ReadMemStats(&after)
	if allocated := after.TotalAlloc - before.TotalAlloc; err == nil || allocated > maxMessage/4 {
		t.Errorf("Serve allocated %d bytes and returned %v", allocated, err)
	}
}
