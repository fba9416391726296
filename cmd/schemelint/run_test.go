package main

import (
	"encoding/json"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

type finding struct {
	Path, Rule, Severity, Message, Help string
	Start, End                          struct{ Line, Column int }
}

type outcome struct {
	findings []finding
	stderr   string
	status   int
}

// runIn saves files in a new folder, and runs schemelint there.
func runIn(t *testing.T, files map[string]string, args ...string) (stdout []byte, stderr string, status int) {
	t.Helper()
	dir := t.TempDir()
	for name, data := range files {
		path := filepath.Join(dir, name)
		if err := os.MkdirAll(filepath.Dir(path), 0o755); err != nil {
			t.Fatal(err)
		}
		if err := os.WriteFile(path, []byte(data), 0o644); err != nil {
			t.Fatal(err)
		}
	}
	var messages strings.Builder
	command := exec.CommandContext(t.Context(), "schemelint", args...)
	command.Dir, command.Stderr = dir, &messages
	stdout, err := command.Output()
	return stdout, messages.String(), exitStatus(err)
}

// checkFiles is runIn for check with the given arguments.
func checkFiles(t *testing.T, files map[string]string, args ...string) outcome {
	t.Helper()
	stdout, stderr, status := runIn(t, files, append([]string{"check", "--format", "json"}, args...)...)
	result := outcome{stderr: stderr, status: status}
	if err := json.Unmarshal(stdout, &result.findings); err != nil {
		t.Fatalf("%v; status %d; standard error:\n%.2000s", err, status, stderr)
	}
	return result
}
