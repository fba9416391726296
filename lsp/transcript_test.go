package lsp

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// perform carries out one command of a transcript, and prints the answer.
func (s *scene) perform(command string, args []string) (answer string) {
	defer func() {
		switch refusal := recover().(type) {
		case nil:
		case *failure:
			answer = "refused: " + refusal.Message
		default:
			panic(refusal)
		}
	}()
	if command == "find" {
		return s.findSymbols(args[0])
	}
	if command == "move" {
		files := []object{{"oldUri": s.uri(args[0]), "newUri": s.uri(args[1])}}
		return s.showEdit(ask[workspaceEdit](s, "workspace/willRenameFiles", object{"files": files}))
	}
	l := s.where(args[0])
	switch command {
	case "hover":
		return s.hover(l.URI, l.Range.Start)
	case "definition", "references":
		found := ask[[]location](s, command, with(at(l.URI, l.Range.Start), "context", object{"includeDeclaration": len(args) == 1}))
		return lines(found, s.show)
	case "highlight":
		return s.highlights(l)
	case "prepare":
		return s.show(location{l.URI, ask[location](s, "prepareRename", at(l.URI, l.Range.Start)).Range})
	case "rename":
		return s.showEdit(ask[workspaceEdit](s, "rename", with(at(l.URI, l.Range.Start), "newName", strings.Join(args[1:], " "))))
	case "complete", "accept":
		return s.complete(l, command == "accept", strings.Join(args[1:], " "))
	case "signature":
		return s.signature(l)
	case "outline":
		return outline(ask[[]symbol](s, "documentSymbol", in(l.URI)), "")
	case "incomingCalls", "outgoingCalls":
		return s.calls(l, command)
	case "hints":
		return s.hints(l)
	case "tokens":
		return s.tokens(l)
	case "folds":
		return lines(ask[[]fold](s, "foldingRange", in(l.URI)), func(f fold) string {
			return strings.TrimSpace(fmt.Sprintf("%d-%d %s", f.StartLine+1, f.EndLine+1, f.Kind))
		})
	case "select":
		return s.selections(l)
	case "format":
		return s.changes(l.URI, ask[[]textEdit](s, "rangeFormatting", with(in(l.URI), "range", l.Range))...)
	case "diagnostics":
		return lines(ask[struct{ Items []diagnostic }](s, "diagnostic", in(l.URI)).Items, func(d diagnostic) string {
			return d.Code + " " + s.show(location{l.URI, d.Range})
		})
	case "actions":
		return s.actions(l, args[1:])
	case "refactor":
		return s.refactor(l, args[1])
	case "evaluate", "expandMacro", "macroSteps":
		return ask[string](s, "workspace/executeCommand", object{"command": "schemelint." + command, "arguments": []any{l}})
	}
	panic("unknown command " + command)
}

// ask sends a request, and panics with the failure if it is refused.
func ask[R any](s *scene, method string, params any) (result R) {
	if !strings.Contains(method, "/") {
		method = "textDocument/" + method
	}
	if refusal := s.call(method, params, &result); refusal != nil {
		panic(refusal)
	}
	return result
}

func lines[T any](items []T, show func(T) string) string {
	return strings.Join(each(items, show), "\n")
}

func (s *scene) name(uri string) string { return strings.TrimPrefix(uri, s.uri("")+"/") }

func (s *scene) show(l location) string {
	start := l.Range.Start
	return strings.TrimSpace(fmt.Sprintf("%s:%d:%d %s", s.name(l.URI), start.Line+1, start.Character+1, l.Range.of(s.texts[l.URI])))
}

// changes prints the lines that edits make new.
func (s *scene) changes(uri string, edits ...textEdit) string {
	var b strings.Builder
	before, after := strings.Split(s.texts[uri], "\n"), strings.Split(apply(s.texts[uri], edits...), "\n")
	for i, line := range after {
		if len(before) == len(after) && line != before[i] || !slices.Contains(before, line) {
			fmt.Fprintf(&b, "%s:%d: %s\n", s.name(uri), i+1, line)
		}
	}
	return b.String()
}

type workspaceEdit struct {
	DocumentChanges []struct {
		TextDocument struct{ URI string }
		Edits        []textEdit
	}
}

func (s *scene) showEdit(edit workspaceEdit) (text string) {
	for _, change := range edit.DocumentChanges {
		text += s.changes(change.TextDocument.URI, change.Edits...)
	}
	return text
}

type action struct {
	Title    string
	Edit     workspaceEdit
	Disabled struct{ Reason string }
}

func (s *scene) askActions(l location, only ...string) []action {
	return ask[[]action](s, "codeAction", with(with(in(l.URI), "range", l.Range), "context", object{"diagnostics": []any{}, "only": only}))
}

func (s *scene) actions(l location, only []string) (text string) {
	for _, action := range s.askActions(l, only...) {
		text += "* " + action.Title + "\n" + s.showEdit(action.Edit) + action.refusal()
	}
	return text
}

func (a action) refusal() string {
	if a.Disabled.Reason == "" {
		return ""
	}
	return "refused: " + a.Disabled.Reason + "\n"
}

// refactor prints each edited file from its first new line to its last, behind bars.
func (s *scene) refactor(l location, kind string) (text string) {
	for _, action := range s.askActions(l, kind) {
		text += "* " + action.Title + "\n" + action.refusal()
		for _, change := range action.Edit.DocumentChanges {
			old := s.texts[change.TextDocument.URI]
			before, after := slices.Collect(strings.Lines(old)), slices.Collect(strings.Lines(apply(old, change.Edits...)))
			for len(before) > 0 && len(after) > 1 && before[0] == after[0] {
				before, after = before[1:], after[1:]
			}
			for len(before) > 0 && len(after) > 1 && before[len(before)-1] == after[len(after)-1] {
				before, after = before[:len(before)-1], after[:len(after)-1]
			}
			for _, line := range after {
				text += strings.TrimSpace("| "+strings.ReplaceAll(line, "\r", "␍")) + "\n"
			}
		}
	}
	return text
}

func (s *scene) highlights(l location) string {
	type highlight struct {
		Range span
		Kind  int
	}
	return lines(ask[[]highlight](s, "documentHighlight", at(l.URI, l.Range.Start)), func(h highlight) string {
		return s.show(location{l.URI, h.Range}) + map[int]string{3: " (write)"}[h.Kind]
	})
}

type completion struct {
	Label, Detail, Documentation string
	TextEdit                     textEdit
	AdditionalTextEdits          []textEdit
}

// complete lists the first few completions, or accepts the one with a label.
func (s *scene) complete(l location, accept bool, arg string) string {
	items := ask[struct{ Items []completion }](s, "completion", at(l.URI, l.Range.Start)).Items
	if !accept {
		count, _ := strconv.Atoi(arg)
		return lines(items[:min(count, len(items))], func(c completion) string { return strings.TrimSpace(c.Label + "  " + c.Detail) })
	}
	for _, item := range items {
		if item.Label == arg {
			return s.changes(l.URI, append(item.AdditionalTextEdits, item.TextEdit)...) + item.Documentation
		}
	}
	return "not offered"
}

func (s *scene) signature(l location) (text string) {
	help := ask[struct {
		ActiveSignature, ActiveParameter int
		Signatures                       []struct {
			Label      string
			Parameters []struct{ Label [2]int }
		}
	}](s, "signatureHelp", at(l.URI, l.Range.Start))
	for i, signature := range help.Signatures {
		label := signature.Label
		if i == help.ActiveSignature && help.ActiveParameter < len(signature.Parameters) {
			ends := signature.Parameters[help.ActiveParameter].Label
			active := span{position{0, ends[0]}, position{0, ends[1]}}
			label = apply(label, textEdit{active, "«" + active.of(label) + "»"})
		}
		text += label + "\n"
	}
	return text
}

type symbol struct {
	Name, Detail, ContainerName string
	Kind                        int
	Location                    location
	Children                    []symbol
}

func (s symbol) String() string {
	kinds := map[int]string{2: "module", 12: "function", 13: "variable", 23: "struct", 25: "operator"}
	return strings.TrimSpace(kinds[s.Kind] + " " + s.Name + " " + s.Detail)
}

func outline(symbols []symbol, indent string) (text string) {
	for _, s := range symbols {
		text += indent + s.String() + "\n" + outline(s.Children, indent+"  ")
	}
	return text
}

func (s *scene) findSymbols(query string) string {
	return lines(ask[[]symbol](s, "workspace/symbol", object{"query": query}), func(found symbol) string {
		return strings.TrimSpace(fmt.Sprint(found, " at ", s.show(found.Location), " ", found.ContainerName))
	})
}

func (s *scene) calls(l location, direction string) (text string) {
	for _, item := range ask[[]object](s, "prepareCallHierarchy", at(l.URI, l.Range.Start)) {
		for _, call := range ask[[]struct {
			From, To   struct{ Name string }
			FromRanges []span
		}](s, "callHierarchy/"+direction, object{"item": item}) {
			sites := each(call.FromRanges, func(r span) int { return r.Start.Line + 1 })
			text += fmt.Sprintln(call.From.Name+call.To.Name, "on lines", sites)
		}
	}
	return text
}

type hint struct {
	Position position
	Label    string
}

func (s *scene) hints(l location) string {
	return s.changes(l.URI, each(ask[[]hint](s, "inlayHint", with(in(l.URI), "range", l.Range)), func(h hint) textEdit {
		return textEdit{span{h.Position, h.Position}, "«" + h.Label + "»"}
	})...)
}

func (s *scene) tokens(l location) (text string) {
	data := ask[struct{ Data []int }](s, "textDocument/semanticTokens/range", with(in(l.URI), "range", l.Range)).Data
	var p position
	for token := range slices.Chunk(data, 5) {
		if token[0] > 0 {
			p.Character = 0
		}
		p = position{p.Line + token[0], p.Character + token[1]}
		text += s.show(location{l.URI, span{p, position{p.Line, p.Character + token[2]}}}) + " " + tokenLegend().TokenTypes[token[3]]
		for bit, modifier := range tokenLegend().TokenModifiers {
			if token[4]&(1<<bit) != 0 {
				text += " " + modifier
			}
		}
		text += "\n"
	}
	return text
}

type fold struct {
	StartLine, EndLine int
	Kind               string
}

type selection struct {
	Range  span
	Parent *selection
}

func (s *scene) selections(l location) (text string) {
	found := ask[[]*selection](s, "selectionRange", with(in(l.URI), "positions", []position{l.Range.Start}))
	for inner := found[0]; inner.Parent != nil; inner = inner.Parent {
		text += strings.Join(strings.Fields(inner.Range.of(s.texts[l.URI])), " ") + "\n"
	}
	return text
}
