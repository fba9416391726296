package lsp

import (
	"context"
	"errors"
	"os"
	"os/exec"
	"runtime"
	"slices"
	"strings"
	"testing"
	"time"
)

func (e *editor) result() error {
	e.t.Helper()
	select {
	case err := <-e.ended:
		return err
	case <-time.After(patience):
		e.t.Fatal("the server did not end")
		return nil
	}
}

func (e *editor) refuses(method string, params any, code int) {
	e.t.Helper()
	if err := e.call(method, params, nil); err == nil || err.Code != code {
		e.t.Errorf("%s: got %+v, want code %d", method, err, code)
	}
}

func TestOrderOfTheLifecycle(t *testing.T) {
	e := connect(t, nil)
	e.open("untitled:early", "(")
	e.refuses("textDocument/hover", at("untitled:early", position{}), -32002)
	e.refuses("shutdown", nil, -32002)
	e.initialize(object{"processId": nil, "rootUri": nil, "workspaceFolders": nil, "capabilities": object{}})
	e.refuses("initialize", object{}, -32600)
	e.refuses("textDocument/hover", at("untitled:early", position{}), -32803)
	e.alive()
	if reply := e.reply(e.request("shutdown", nil)); string(reply.Result) != "null" {
		t.Errorf("shutdown gave %s, %+v", reply.Result, reply.Error)
	}
	e.refuses("textDocument/hover", at("untitled:alive", position{}), -32600)
	e.notify("exit", nil)
	if err := e.result(); err != nil {
		t.Errorf("Serve returned %v", err)
	}
}

func TestLeavingWithoutShutdown(t *testing.T) {
	for name, leave := range map[string]func(*editor){
		"exit":              func(e *editor) { e.notify("exit", nil) },
		"closed pipe":       func(e *editor) { e.out.Close() },
		"half of a message": func(e *editor) { e.write("Content-Length: 99\r\n\r\n{"); e.out.Close() },
	} {
		t.Run(name, func(t *testing.T) {
			e := start(t, nil, nil)
			leave(e)
			if err := e.result(); !errors.Is(err, ErrNoShutdown) {
				t.Errorf("Serve returned %v", err)
			}
		})
	}
}

func TestEndsWithTheClientsProcess(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("Windows has no signal 0")
	}
	t.Parallel()
	// Until it is waited for, a process that has ended can still be seen.
	parent := exec.Command(os.Args[0], "-test.run=^$")
	if err := parent.Start(); err != nil {
		t.Fatal(err)
	}
	e := connect(t, nil)
	e.initialize(object{"processId": parent.Process.Pid})
	_ = parent.Wait()
	if err := e.result(); !errors.Is(err, ErrNoShutdown) {
		t.Errorf("Serve returned %v", err)
	}
}

func TestWholeSessionWrittenAtOnce(t *testing.T) {
	var input, output strings.Builder
	for _, rest := range []string{
		`"id":1,"method":"initialize","params":{"rootUri":"","capabilities":{"textDocument":[],"window":null}}`,
		`"method":"textDocument/didOpen","params":{"textDocument":{"uri":"untitled:a","text":"(* 6 7) (lambda)"}}`,
		`"id":2,"method":"textDocument/hover","params":{"textDocument":{"uri":"untitled:a"},"position":{"line":0,"character":0}}`,
		`"id":3,"method":"shutdown"`, `"method":"exit"`,
	} {
		input.WriteString(frame(`{"jsonrpc":"2.0",` + rest + `}`))
	}
	if err := Serve(context.Background(), strings.NewReader(input.String()), &output, Options{Version: "1.2.3"}); err != nil {
		t.Fatal(err)
	}
	for _, want := range []string{`"version":"1.2.3"`, "⇒ 42", `"code":"bad-form"`, `"id":3,"result":null`} {
		if !strings.Contains(output.String(), want) {
			t.Errorf("no %s in %s", want, output.String())
		}
	}
}

func TestBadOptionsAreAnError(t *testing.T) {
	err := Serve(context.Background(), strings.NewReader(""), &strings.Builder{}, Options{Dialect: "guil"})
	if err == nil || !strings.Contains(err.Error(), "guile") {
		t.Errorf("Serve returned %v", err)
	}
}

func TestPanicCostsOneMessage(t *testing.T) {
	e := connect(t, nil, func(s *server) {
		s.requests["test/panic"] = func(*view, context.Context, []byte) (any, error) { panic("in a request") }
		s.notifications["test/panic"] = func([]byte) error { panic("in a notification") }
	})
	e.initialize(object{})
	e.notify("test/panic", nil)
	e.refuses("test/panic", nil, -32603)
	e.alive()
	if logged := e.logs.TakeAll(); len(logged) < 2 || logged[0].ContextMap()["panic"] != "in a notification" {
		t.Errorf("the log has %v", logged)
	}
}

func TestSlowRequestHoldsUpNothingAndCanBeCancelled(t *testing.T) {
	e := connect(t, nil, func(s *server) {
		s.requests["test/wait"] = func(_ *view, ctx context.Context, _ []byte) (any, error) {
			<-ctx.Done()
			return nil, ctx.Err()
		}
	})
	e.initialize(object{})
	for _, id := range []any{1000, "named"} {
		e.send(object{"id": id, "method": "test/wait"})
		e.alive()
		e.notify("$/cancelRequest", object{"id": id})
		if reply := e.reply(id); reply.Error == nil || reply.Error.Code != -32800 {
			t.Errorf("got %+v", reply.Error)
		}
	}
}

func TestEndlessEvaluationCanBeCancelled(t *testing.T) {
	e := start(t, nil, nil)
	e.open("untitled:a", "(let loop () (loop))")
	id := e.request("workspace/executeCommand", object{"command": evaluateCommand, "arguments": []any{location{URI: "untitled:a"}}})
	e.alive()
	e.notify("$/cancelRequest", object{"id": id})
	if reply := e.reply(id); reply.Error == nil || reply.Error.Code != -32800 {
		t.Errorf("got %s, %+v", reply.Result, reply.Error)
	}
}

func TestRegistrationAndProgress(t *testing.T) {
	e := start(t, map[string]string{"a.scm": "1", "b.scm": "2"}, object{
		"window":    nested("workDoneProgress", true),
		"workspace": nested("didChangeWatchedFiles", "dynamicRegistration", true),
	})
	if m := e.await("registration", named("client/registerCapability")); !strings.Contains(string(m.Params), "schemelint.toml") {
		t.Errorf("registered %s", m.Params)
	}
	e.await("token", named("window/workDoneProgress/create"))
	var kinds []string
	for !slices.Contains(kinds, "end") {
		var params struct{ Value struct{ Kind string } }
		e.unmarshal(e.await("progress", named("$/progress")).Params, &params)
		kinds = append(kinds, params.Value.Kind)
	}
	if want := []string{"begin", "report", "end"}; !slices.Equal(slices.Compact(kinds), want) {
		t.Errorf("got %v, want %v", kinds, want)
	}
}

func TestClientWithoutCapabilitiesIsAskedNothing(t *testing.T) {
	e := connect(t, map[string]string{"a.scm": "1"})
	offer := e.initialize(object{"rootPath": e.root})
	if offer["positionEncoding"] != "utf-16" || offer["renameProvider"] != true || offer["diagnosticProvider"] != nil {
		t.Errorf("offered %v", offer)
	}
	e.open(e.uri("a.scm"), "(define (f) (define g 1) g)\n(list->vector '(1 2 . 3) 1 2)")
	var symbols []symbol
	e.must("textDocument/documentSymbol", in(e.uri("a.scm")), &symbols)
	if len(symbols) != 2 || symbols[1].ContainerName != "f" || symbols[1].Location.URI != e.uri("a.scm") {
		t.Errorf("got the symbols %+v", symbols)
	}
	var edit struct{ Changes map[string][]textEdit }
	e.must("textDocument/rename", with(at(e.uri("a.scm"), position{0, 20}), "newName", "h"), &edit)
	if len(edit.Changes[e.uri("a.scm")]) != 2 {
		t.Errorf("got the edit %+v", edit)
	}
	const want = "⇒ #(2)\n\nThe list is dotted, of length 2, and ends in . 3. The range selects 1 element.\n\n" +
		"index    0  1\nlist   ( 1  2 . 3 )\nrange       ━\n\n(list->vector list [start [end]])\n\n"
	if got := e.hover(e.uri("a.scm"), position{1, 3}); !strings.HasPrefix(got, want) {
		t.Errorf("the plain hover is\n%s", got)
	}
	e.must("shutdown", nil, nil)
	if m, ok := e.take(func(m message) bool { return m.Method != "textDocument/publishDiagnostics" }); ok {
		t.Errorf("the server sent %s", m.Method)
	}
}
