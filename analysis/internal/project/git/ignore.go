package git

import (
	"slices"
	"strings"
)

// ignoreFile is a file of patterns, linked to those that it overrides. The nil one ignores nothing.
type ignoreFile struct {
	parent *ignoreFile
	// prefix is the path of its folder from the top of the work tree.
	prefix   string
	patterns []pattern
}

type pattern struct {
	glob glob
	// anchored patterns match the path from the file's folder, the others a name at any depth.
	anchored, negated, foldersOnly bool
}

// match reports whether a path from the top of the work tree is ignored: the last matching line of
// the nearest file decides.
func (f *ignoreFile) match(path string, isDir bool) bool {
	name := path[strings.LastIndexByte(path, '/')+1:]
	for ; f != nil; f = f.parent {
		for _, p := range slices.Backward(f.patterns) {
			subject := name
			if p.anchored {
				subject = path[len(f.prefix):]
			}
			if applies := isDir || !p.foldersOnly; applies && p.glob.match(subject) {
				return !p.negated
			}
		}
	}
	return false
}

// readIgnores adds a file to the chain. Like git, it passes over one that it cannot read.
func readIgnores(parent *ignoreFile, path, prefix string, foldCase bool) *ignoreFile {
	var patterns []pattern
	for line := range strings.Lines(readText(path)) {
		line = strings.TrimSuffix(strings.TrimSuffix(line, "\n"), "\r")
		if p, ok := parsePattern(line, foldCase); ok {
			patterns = append(patterns, p)
		}
	}
	if patterns == nil {
		return parent
	}
	return &ignoreFile{parent: parent, prefix: prefix, patterns: patterns}
}

func parsePattern(line string, foldCase bool) (p pattern, ok bool) {
	if line = trimSpaces(line); line == "" || line[0] == '#' {
		return p, false
	}
	line, p.negated = strings.CutPrefix(line, "!")
	line, p.foldersOnly = strings.CutSuffix(line, "/")
	p.anchored = strings.Contains(line, "/")
	p.glob, ok = compileGlob(strings.TrimPrefix(line, "/"), foldCase)
	return p, ok
}

// trimSpaces removes the spaces at the end of a line, but for one that a backslash escapes.
func trimSpaces(line string) string {
	trimmed := strings.TrimRight(line, " ")
	backslashes := len(trimmed) - len(strings.TrimRight(trimmed, `\`))
	if backslashes%2 == 1 && trimmed != line {
		return trimmed + " "
	}
	return trimmed
}
