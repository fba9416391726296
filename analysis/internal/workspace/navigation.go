package workspace

import (
	"context"

	"schemelint/analysis/internal/core"
)

// Traced is Programs, with each of the Steps that the expander took.
func (s *Snapshot) Traced(ctx context.Context, path string) ([]*core.Program, error) {
	return s.programs(ctx, path, forPrinting)
}
