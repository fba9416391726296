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

// rivalAround returns one of a guess's Rivals, if files nearby show it and none shows the guess.
func rivalAround(files Files, doc *document.Document, guess *dialect.Profile) *dialect.Profile {
	isShown := func(p *dialect.Profile) bool {
		return slices.ContainsFunc(nearby(files, doc), func(other *document.Document) bool {
			return dialect.Of(other.Preview().LikelyDialect()) == p
		})
	}
	if i := slices.IndexFunc(guess.Signs.Rivals, isShown); i >= 0 && !isShown(guess) {
		return guess.Signs.Rivals[i]
	}
	return nil
}
