package main

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"schemelint/analysis/internal/config"
	"schemelint/analysis/internal/format"
	"schemelint/internal/paths"
	"schemelint/internal/source"
	"schemelint/parser"
)

// measureFormat fails unless formatting keeps every token and is idempotent, and reports the share
// of lines that it leaves alone.
func measureFormat(samples []sample) error {
	finder, err := config.NewFinder(config.Overrides{File: *configFile})
	if err != nil {
		return err
	}
	lines, kept, untouched := 0, 0, 0
	for _, s := range samples {
		path := paths.Absolute(s.path)
		settings, err := finder.Find(filepath.Dir(path))
		if err != nil {
			return err
		}
		text, err := formatChecked(s.tree, settings.Format(path))
		if err != nil {
			return fmt.Errorf("%s: %w", s.path, err)
		}
		if text == s.tree.Source {
			untouched++
		}
		before, after := source.NewMapper(s.tree.Source), source.NewMapper(text)
		for i := range before.LineCount() {
			if strings.TrimSpace(before.LineText(i)) == "" {
				continue
			}
			lines++
			if before.LineText(i) == after.LineText(i) {
				kept++
			} else if *verbose {
				fmt.Printf("%s:%d\n-%s\n+%s\n", s.path, i+1, before.LineText(i), after.LineText(i))
			}
		}
	}
	fmt.Println("every token and comment kept; idempotent on every file")
	fmt.Printf("unchanged: %s of %d non-blank lines, %s of files\n", percent(kept, lines), lines, percent(untouched, len(samples)))
	return nil
}

func formatChecked(tree *parser.Tree, style format.Options) (string, error) {
	text, err := style.Text(tree)
	if err != nil {
		return "", err
	}
	// This check is independent of the lexer, on which the formatter's own relies.
	if !slices.Equal(strings.Fields(tree.Source), strings.Fields(text)) {
		return "", fmt.Errorf("more than white space changed")
	}
	edits, err := style.Edits(parser.Parse(text, parser.Options{}), 0, int32(len(text)))
	if len(edits) > 0 {
		return "", fmt.Errorf("a second run changes line %d", source.NewMapper(text).Line(edits[0].Start)+1)
	}
	return text, err
}
