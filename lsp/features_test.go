package lsp

import (
	"flag"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/rogpeppe/go-internal/txtar"

	"schemelint/internal/testenv"
)

var update = flag.Bool("update", false, "rewrite the answers in testdata")

// TestFeatures runs the archives in testdata/editor. In their files, «name» marks a position, and ␍ a CR. Their
// heads are transcripts: "> command argument..." and then the answer. "//" starts a comment.
func TestFeatures(t *testing.T) {
	paths := testenv.Cases(t, "editor/*.txtar")
	for _, path := range paths {
		t.Run(strings.TrimSuffix(filepath.Base(path), ".txtar"), func(t *testing.T) {
			t.Parallel()
			archive, err := txtar.ParseFile(path)
			if err != nil {
				t.Fatal(err)
			}
			want := string(archive.Comment)
			got := newScene(t, archive).play(want)
			if *update {
				archive.Comment = []byte(got)
				if err := os.WriteFile(path, txtar.Format(archive), 0o644); err != nil {
					t.Fatal(err)
				}
			} else if diff := cmp.Diff(want, got); diff != "" {
				t.Errorf("(-want +got):\n%s", diff)
			}
		})
	}
}

// scene is a server over an archive, in which the files that have marks are open.
type scene struct {
	*editor
	// texts holds the files by URI, without their marks.
	texts map[string]string
	marks map[string]location
}

func actionLiterals() object {
	return nested("codeActionLiteralSupport", "codeActionKind", "valueSet", []string{"quickfix"})
}

func fullCapabilities() object {
	laterKinds := nested("valueSet", []int{23, 25})
	return object{
		"workspace": object{"workspaceEdit": nested("documentChanges", true), "symbol": nested("symbolKind", laterKinds)},
		"textDocument": object{
			"hover":          nested("contentFormat", []string{"markdown", "plaintext"}),
			"diagnostic":     object{"relatedInformation": true},
			"codeAction":     with(actionLiterals(), "disabledSupport", true),
			"documentSymbol": object{"hierarchicalDocumentSymbolSupport": true, "symbolKind": laterKinds},
			"rename":         nested("prepareSupport", true),
			"signatureHelp":  nested("signatureInformation", "parameterInformation", "labelOffsetSupport", true),
		},
	}
}

func newScene(t *testing.T, archive *txtar.Archive) *scene {
	s := &scene{editor: connect(t, nil), texts: map[string]string{}, marks: map[string]location{}}
	mark := regexp.MustCompile(`«([^»]*)»`)
	var opened []string
	for _, file := range archive.Files {
		uri, text := s.uri(file.Name), strings.ReplaceAll(string(file.Data), "␍", "\r")
		if mark.MatchString(text) {
			opened = append(opened, uri)
		}
		for m := mark.FindStringSubmatchIndex(text); m != nil; m = mark.FindStringSubmatchIndex(text) {
			p := positionOf(text, m[0])
			s.marks[text[m[2]:m[3]]] = location{uri, span{p, p}}
			text = text[:m[0]] + text[m[1]:]
		}
		s.texts[uri] = text
		s.save(file.Name, text)
	}
	s.initialize(object{"rootUri": s.uri(""), "capabilities": fullCapabilities()})
	for _, uri := range opened {
		s.open(uri, s.texts[uri])
	}
	return s
}

func (s *scene) play(transcript string) string {
	var out strings.Builder
	for line := range strings.Lines(transcript) {
		if strings.HasPrefix(line, "//") {
			out.WriteString(line)
		} else if command, ok := strings.CutPrefix(line, "> "); ok {
			words := strings.Fields(command)
			answer := strings.TrimRight(s.perform(words[0], words[1:]), "\n")
			if answer == "" {
				answer = "(nothing)"
			}
			out.WriteString(line + strings.ReplaceAll(answer, s.root, "ROOT") + "\n\n")
		}
	}
	return out.String()
}

// where returns a mark, the range between the marks "a..b", or all of a file.
func (s *scene) where(word string) location {
	if text, ok := s.texts[s.uri(word)]; ok {
		return location{s.uri(word), span{End: positionOf(text, len(text))}}
	}
	if from, to, ok := strings.Cut(word, ".."); ok {
		return location{s.where(from).URI, span{s.where(from).Range.Start, s.where(to).Range.End}}
	}
	mark, ok := s.marks[word]
	if !ok {
		s.t.Fatalf("no mark or file is named %s", word)
	}
	return mark
}
