package config

import (
	"fmt"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"github.com/bmatcuk/doublestar/v4"

	"schemelint/internal/paths"
)

// exclusion is one item of the exclude list.
type exclusion struct {
	// patterns are relative to the folder of the configuration.
	patterns []string
	// negated is set by a leading !, which takes back what earlier items excluded.
	negated bool
}

// parseExclusion reads an item as .gitignore would: a bare name matches at any depth, and a
// folder takes its contents with it.
func parseExclusion(dir, item string) (exclusion, error) {
	text, negated := strings.CutPrefix(item, "!")
	e := exclusion{negated: negated}
	// A backslash may be an escape, as in `\[old\]`, or Windows's separator, as in `vendor\*.scm`.
	for _, pattern := range slices.Compact([]string{text, strings.ReplaceAll(text, `\`, "/")}) {
		if item == "" || !doublestar.ValidatePattern(pattern) {
			continue
		}
		pattern = anchorAbsolute(dir, pattern)
		if !strings.Contains(strings.TrimSuffix(pattern, "/"), "/") {
			pattern = "**/" + pattern
		}
		pattern = strings.TrimPrefix(path.Clean(pattern), "/")
		e.patterns = append(e.patterns, pattern, pattern+"/**")
	}
	if e.patterns == nil {
		return e, fmt.Errorf("%q is not a valid pattern", item)
	}
	if text == "" {
		e.patterns = nil // a lone ! names nothing
	}
	return e, nil
}

// anchorAbsolute turns an absolute pattern inside dir into one that starts at dir. A leading slash
// also means just that, and so "/app/*.scm" in the project /app stays if it has a folder app.
func anchorAbsolute(dir, pattern string) string {
	base, rest := doublestar.SplitPattern(path.Clean(pattern))
	if base = filepath.FromSlash(base); !filepath.IsAbs(base) {
		return pattern
	}
	inside, err := filepath.Rel(paths.Real(dir), paths.Real(base))
	if err != nil || !filepath.IsLocal(inside) || paths.IsFolder(filepath.Join(dir, base)) {
		return pattern
	}
	return path.Join("/", filepath.ToSlash(inside), rest)
}

// Excludes reports whether the last exclude item that matches an absolute path, or a folder above
// it, excludes it. A folder is not excluded while a later item may take back something in it.
func (c *Config) Excludes(path string) bool {
	if len(c.exclude) == 0 {
		return false
	}
	relative, err := filepath.Rel(filepath.Dir(c.Path), path)
	if err != nil || relative == "." || !filepath.IsLocal(relative) {
		return false
	}
	relative = filepath.ToSlash(relative)
	reopened := false
	for _, e := range slices.Backward(c.exclude) {
		if e.matches(relative) {
			return !e.negated && (!reopened || !paths.IsFolder(path))
		}
		reopened = reopened || (e.negated && e.mayMatchUnder(relative))
	}
	return false
}

func (e exclusion) matches(relative string) bool {
	return slices.ContainsFunc(e.patterns, func(pattern string) bool {
		return doublestar.MatchUnvalidated(pattern, relative)
	})
}

func (e exclusion) mayMatchUnder(folder string) bool {
	return slices.ContainsFunc(e.patterns, func(pattern string) bool {
		for name := range strings.SplitSeq(folder, "/") {
			first, rest, more := strings.Cut(pattern, "/")
			if first == "**" || strings.Contains(first, "{") { // alternatives may hold slashes
				return true
			}
			if !more || !doublestar.MatchUnvalidated(first, name) {
				return false
			}
			pattern = rest
		}
		return true
	})
}
