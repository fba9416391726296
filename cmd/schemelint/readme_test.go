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
