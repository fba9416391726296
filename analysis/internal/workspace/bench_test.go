package workspace

import (
	"cmp"
	"context"
	"os"
	"path/filepath"
	"runtime/pprof"
	"strconv"
	"strings"
	"testing"

	"schemelint/analysis/internal/config"
)

// BenchmarkCheck checks the folder that SCHEMELINT_CORPUS names, for profiling.
func BenchmarkCheck(b *testing.B) {
	dir := os.Getenv("SCHEMELINT_CORPUS")
	if dir == "" {
		b.Skip("set SCHEMELINT_CORPUS to a folder of Scheme code")
	}
	b.ReportAllocs()
	for b.Loop() {
		s, err := New(config.Overrides{}, false)
		if err != nil {
			b.Fatal(err)
		}
		if _, err := s.Check(b.Context(), []string{dir}, nil); err != nil {
			b.Fatal(err)
		}
	}
}

// BenchmarkEdit checks the file that SCHEMELINT_FILE names after each key that is typed into a string
// in its middle, for profiling. SCHEMELINT_CORPUS may name its project. -tagfocus edit leaves out the first check.
func BenchmarkEdit(b *testing.B) {
	path := os.Getenv("SCHEMELINT_FILE")
	data, err := os.ReadFile(path)
	if err != nil {
		b.Skip("set SCHEMELINT_FILE to the absolute path of a Scheme file")
	}
	s, err := New(config.Overrides{}, true)
	if err != nil {
		b.Fatal(err)
	}
	s = s.WithFolders([]string{cmp.Or(os.Getenv("SCHEMELINT_CORPUS"), filepath.Dir(path))})
	text := string(data)
	at := len(text)/2 + strings.Index(text[len(text)/2:], ` "`) + len(` "`)
	edit := func(i int) {
		s = s.WithOverlay(path, text[:at]+strconv.Itoa(i)+text[at:])
		if _, err := s.Diagnostics(b.Context(), path); err != nil {
			b.Fatal(err)
		}
	}
	edit(-2)
	edit(-1)
	b.ReportAllocs()
	for i := 0; b.Loop(); i++ {
		pprof.Do(b.Context(), pprof.Labels("work", "edit"), func(context.Context) { edit(i) })
	}
}
