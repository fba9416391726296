package workspace

import (
	"context"
	"math/rand/v2"
)

// For the tests of an editor's questions, whose package imports this one.

var (
	Effort    = effort
	LastEdits = lastEdits
)

func EditAtRandom(random *rand.Rand, text string) string { return newEditor(random, text).edit() }

// Tangle returns the files of a generated program, the first of which is to be edited.
func Tangle(random *rand.Rand, shape int) [][2]string { return newTangle(random).files(shape) }

// HasExpandedWhole reports whether a snapshot has expanded all of the program that holds a file.
func (s *Snapshot) HasExpandedWhole(ctx context.Context, path string) bool {
	v, f := s.open(path, forChecking)
	return append(v.at(ctx).owners(f), f)[0].expansions[whole].isFilled()
}
