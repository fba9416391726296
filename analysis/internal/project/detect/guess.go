package detect

import (
	"slices"

	"schemelint/analysis/internal/project/document"
	"schemelint/internal/dialect"
	"schemelint/parser"
)

// isGuess reports whether neither a file nor any that includes or loads it plainly shows a dialect.
func isGuess(files Files, doc *document.Document) bool {
	if OwnReading(files, doc).Dialect != parser.Auto {
		return false
	}
	for by := range includersOf(files, doc) {
		if OwnReading(files, by).Dialect != parser.Auto {
			return false
		}
	}
	return true
}

// rivals lists the dialects that are as good a guess for a file as the one in which it is read: those
// that have the same signs, and that of its neighbours. It reports false where that one is no guess.
func rivals(files Files, doc *document.Document, guess *dialect.Profile) ([]*dialect.Profile, bool) {
	if !isGuess(files, doc) {
		return nil, false
	}
	around := dialect.Of(ofNeighbours(files, doc))
	return slices.DeleteFunc(slices.Clone(dialect.Dialects()), func(p *dialect.Profile) bool {
		isAlike := p.Resembles(guess) || guess.Resembles(p) || slices.Contains(guess.Signs.Rivals, p)
		return p == guess || p.Portable || (!isAlike && p != around)
	}), true
}
