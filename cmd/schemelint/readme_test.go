package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"schemelint/internal/testenv"
)

func TestReadmeShowsWhatTheDemoPrints(t *testing.T) {
	root := testenv.Root(t)
	readme, err := os.ReadFile(filepath.Join(root, "README.md"))
	if err != nil {
		t.Fatal(err)
	}
	_, session, _ := strings.Cut(string(readme), "$ go run ./cmd/schemelint ")
	session, _, _ = strings.Cut(session, "```")
	args, want, _ := strings.Cut(session, "\n")
	command := exec.CommandContext(t.Context(), "schemelint", strings.Fields(args)...)
	command.Dir = root
	if got, _ := command.CombinedOutput(); string(got) != want {
		t.Errorf("the demo prints\n%s\nand the README shows\n%s", got, want)
	}
}

func TestGuideShowsWhatItsCommandsPrint(t *testing.T) {
	guide, err := os.ReadFile(filepath.Join(testenv.Root(t), "docs", "guide.md"))
	if err != nil {
		t.Fatal(err)
	}
	_, program, _ := strings.Cut(string(guide), "```scheme\n")
	program, _, _ = strings.Cut(program, "```")
	dir := t.TempDir()
	if err := os.WriteFile(filepath.Join(dir, "scores.scm"), []byte(program), 0o600); err != nil {
		t.Fatal(err)
	}
	sessions := strings.Split(string(guide), "\n$ schemelint ")[1:]
	if len(sessions) == 0 {
		t.Fatal("the guide shows no command")
	}
	for _, session := range sessions {
		session, _, _ = strings.Cut(session, "```")
		args, want, _ := strings.Cut(session, "\n")
		command := exec.CommandContext(t.Context(), "schemelint", strings.Fields(args)...)
		command.Dir = dir
		if got, _ := command.CombinedOutput(); string(got) != want {
			t.Errorf("schemelint %s prints\n%s\nand the guide shows\n%s", args, got, want)
		}
	}
}
