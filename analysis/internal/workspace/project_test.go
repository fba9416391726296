package workspace

import (
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/rogpeppe/go-internal/txtar"

	"schemelint/analysis/internal/config"
	"schemelint/internal/diag"
	"schemelint/internal/paths"
	"schemelint/internal/source"
	"schemelint/internal/testenv"
)

// writeProject unpacks an archive as a repository, and returns its root.
func writeProject(t *testing.T, archive string) string {
	t.Helper()
	root := t.TempDir()
	writeFile(t, root, ".git/HEAD", "")
	for _, file := range txtar.Parse([]byte(archive)).Files {
		writeFile(t, root, file.Name, string(file.Data))
	}
	return root
}

func writeFile(t *testing.T, root, name, text string) string {
	t.Helper()
	path := filepath.Join(root, name)
	if err := os.MkdirAll(filepath.Dir(path), 0o755); err != nil {
		t.Fatal(err)
	}
	if err := os.WriteFile(path, []byte(text), 0o644); err != nil {
		t.Fatal(err)
	}
	return path
}

func newSnapshot(t *testing.T, editor bool) *Snapshot {
	t.Helper()
	s, err := New(config.Overrides{}, editor)
	if err != nil {
		t.Fatal(err)
	}
	return s
}

func check(t *testing.T, paths ...string) Report {
	t.Helper()
	report, err := newSnapshot(t, false).Check(t.Context(), paths, nil)
	if err != nil {
		t.Fatal(err)
	}
	return report
}

func diagnose(t *testing.T, s *Snapshot, path string) []diag.Diagnostic {
	t.Helper()
	findings, err := s.Diagnostics(t.Context(), path)
	if err != nil {
		t.Fatal(err)
	}
	return findings
}

// brief gives each finding as NAME:LINE RULE.
func brief(findings []diag.Diagnostic) (lines []string) {
	for _, d := range findings {
		if strings.HasSuffix(d.Message, "known only slightly") {
			continue // A system comment asks for this hint.
		}
		line := source.NewMapper(d.Span.File.Text).Line(d.Span.Start) + 1
		lines = append(lines, fmt.Sprintf("%s:%d %s", filepath.Base(d.Span.File.Path), line, d.Rule))
	}
	return lines
}

func expect(t *testing.T, findings []diag.Diagnostic, want ...string) {
	t.Helper()
	if diff := cmp.Diff(want, brief(findings)); diff != "" {
		t.Errorf("findings (-want +got):\n%s", diff)
		for _, d := range findings {
			t.Log(brief([]diag.Diagnostic{d}), d.Message)
		}
	}
}

func inFile(findings []diag.Diagnostic, path string) []diag.Diagnostic {
	return slices.DeleteFunc(slices.Clone(findings), func(d diag.Diagnostic) bool { return d.Span.File.Path != path })
}

var (
	wantComment    = regexp.MustCompile(`; want: ([\w-]+)`)
	systemComment  = regexp.MustCompile(`; system: (\w+)`)
	dialectComment = regexp.MustCompile(`; dialect: ([\w-]+)`)
)

func wanted(file txtar.File) (want []string) {
	for i, line := range strings.Split(string(file.Data), "\n") {
		if match := wantComment.FindStringSubmatch(line); match != nil {
			want = append(want, fmt.Sprintf("%s:%d %s", filepath.Base(file.Name), i+1, match[1]))
		}
	}
	return want
}

// TestProjects holds each file of each archive to its want, system and dialect comments: as part of the
// folder, named alone, and opened in an editor with and without the folder.
func TestProjects(t *testing.T) {
	archives := testenv.Cases(t, "projects/*.txtar")
	for _, name := range archives {
		data, err := os.ReadFile(name)
		if err != nil {
			t.Fatal(err)
		}
		root := writeProject(t, string(data))
		whole := check(t, root)
		editor := newSnapshot(t, true).WithFolders([]string{root})
		for _, file := range slices.Backward(txtar.Parse(data).Files) {
			if !paths.IsScheme(file.Name) {
				continue
			}
			t.Run(filepath.Base(name)+"/"+file.Name, func(t *testing.T) {
				path, want := filepath.Join(root, file.Name), wanted(file)
				if expect(t, inFile(whole.Diagnostics, path), want...); t.Failed() || strings.HasPrefix(string(file.Data), "; not checked") {
					return
				}
				expect(t, inFile(check(t, path).Diagnostics, path), want...)
				expect(t, diagnose(t, editor, path), want...)
				expect(t, diagnose(t, newSnapshot(t, true).WithOverlay(path, string(file.Data)), path), want...)
				if match := systemComment.FindSubmatch(file.Data); match != nil {
					if got := diagnose(t, editor, path); len(got) == 0 || !strings.Contains(got[0].Message, "for "+string(match[1])) {
						t.Errorf("no hint names %s", match[1])
					}
				}
				if match := dialectComment.FindSubmatch(file.Data); match != nil {
					if got, err := editor.Dialect(t.Context(), path); err != nil || got.String() != string(match[1]) {
						t.Errorf("dialect %v, %v; want %s", got, err, match[1])
					}
				}
			})
		}
	}
}
