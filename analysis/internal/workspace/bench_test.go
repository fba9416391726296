package workspace

import (
	"fmt"
	"os"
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

// BenchmarkEdit checks the file that SCHEMELINT_FILE names after one edit and another, for profiling.
func BenchmarkEdit(b *testing.B) {
	path := os.Getenv("SCHEMELINT_FILE")
	text, err := os.ReadFile(path)
	if err != nil {
		b.Skip("set SCHEMELINT_FILE to the absolute path of a Scheme file")
	}
	s, err := New(config.Overrides{}, true)
	if err != nil {
		b.Fatal(err)
	}
	b.ReportAllocs()
	for i := 0; b.Loop(); i++ {
		s = s.WithOverlay(path, fmt.Sprintf("; edit %d\n%s", i, text))
		if _, err := s.Diagnostics(b.Context(), path); err != nil {
			b.Fatal(err)
		}
	}
}
