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

// checkFiles saves files in a new folder, and runs check there with the given arguments.
func checkFiles(t *testing.T, files map[string]string, args ...string) outcome {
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
	var stderr strings.Builder
	command := exec.CommandContext(t.Context(), "schemelint", append([]string{"check", "--format", "json"}, args...)...)
	command.Dir, command.Stderr = dir, &stderr
	stdout, err := command.Output()
	result := outcome{stderr: stderr.String(), status: exitStatus(err)}
	if err := json.Unmarshal(stdout, &result.findings); err != nil {
		t.Fatalf("%v; status %d; standard error:\n%.2000s", err, result.status, result.stderr)
	}
	return result
}
