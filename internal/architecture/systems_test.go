package architecture

import (
	"go/scanner"
	"go/token"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"schemelint/internal/dialect"
	"schemelint/internal/testenv"
)

// words splits guileModule, parser.MIT and "(ice-9 match)" into their words.
var words = regexp.MustCompile(`[A-Z]+[a-z0-9]*|[a-z][a-z0-9]*(-9)?`)

// A comment may give a system as an example; code must ask for a trait.
func TestOnlyProfilesNameAnImplementation(t *testing.T) {
	const allowed = 3
	names := map[string]bool{"ice-9": true, "chezscheme": true}
	for _, p := range append(dialect.Slight(), dialect.Dialects()...) {
		names[p.Name] = !p.Portable
	}
	naming := map[string]string{}
	for _, name := range productFiles(t) {
		if strings.HasPrefix(name, "internal/dialect/") || strings.HasPrefix(name, "parser/") {
			continue
		}
		text, err := os.ReadFile(filepath.Join(testenv.Root(t), name))
		if err != nil {
			t.Fatal(err)
		}
		var s scanner.Scanner
		s.Init(token.NewFileSet().AddFile(name, -1, len(text)), text, nil, 0)
		for _, kind, literal := s.Scan(); kind != token.EOF; _, kind, literal = s.Scan() {
			for _, word := range words.FindAllString(literal, -1) {
				if names[strings.ToLower(word)] {
					naming[name] = word
				}
			}
		}
	}
	if len(naming) > allowed {
		t.Errorf("%d files name an implementation, and at most %d may: %v", len(naming), allowed, naming)
	}
}
