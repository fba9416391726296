package library

import (
	"testing"

	"schemelint/parser"
)

func TestTextWithoutASignMayCallAsAllCommonSystemsAllow(t *testing.T) {
	for name, entry := range Default(parser.R7RS).All() {
		for count := range 6 {
			allowed := entry.Kind == Procedure && entry.Range == Unrelated
			for _, d := range []parser.Dialect{parser.Guile, parser.Chicken, parser.MIT} {
				own := Default(d).Lookup(name)
				allowed = allowed && own != nil && len(own.Arities) > 0 && own.Accepts(count) && hull(own.Arities).Max != Many
			}
			if allowed && !Default(parser.Auto).Lookup(name).Accepts(count) {
				t.Errorf("%s refuses %d arguments", name, count)
			}
		}
	}
}
