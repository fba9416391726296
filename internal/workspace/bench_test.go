package workspace

import (
	"os"
	"testing"

	"schemelint/internal/config"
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
