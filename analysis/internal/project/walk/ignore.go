package walk

import (
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/bmatcuk/doublestar/v4"
)

// maxIgnoreSize is far above any real .gitignore; a larger one is not read.
const maxIgnoreSize = 1 << 20

// ignoreFile is a .gitignore, linked to those above it. The nil one ignores nothing.
type ignoreFile struct {
	parent   *ignoreFile
	dir      string
	patterns []pattern
}

type pattern struct {
	glob string
	// anchored patterns match the path from the file's folder, the others a name at any depth.
	anchored, negated, foldersOnly bool
}

// match reports whether a path is ignored: the last matching line of the nearest file decides.
func (f *ignoreFile) match(path string, isDir bool) bool {
	for ; f != nil; f = f.parent {
		relative, _ := relativeTo(f.dir, path)
		relative, name := filepath.ToSlash(relative), filepath.Base(path)
		for _, p := range slices.Backward(f.patterns) {
			subject := name
			if p.anchored {
				subject = relative
			}
			if (isDir || !p.foldersOnly) && doublestar.MatchUnvalidated(p.glob, subject) {
				return !p.negated
			}
		}
	}
	return false
}

// ignoresAbove gathers the files of the repository that apply to root from above it. There are
// none outside a repository, or where they would ignore root itself.
func ignoresAbove(root string) *ignoreFile {
	var below []string
	dir := root
	for {
		if _, err := os.Lstat(filepath.Join(dir, ".git")); err == nil {
			break
		}
		if filepath.Dir(dir) == dir {
			return nil
		}
		below, dir = append(below, dir), filepath.Dir(dir)
	}
	ignores := repositoryIgnores(dir)
	for _, child := range slices.Backward(below) {
		ignores = readIgnores(ignores, filepath.Dir(child), ".gitignore")
		if ignores.match(child, true) {
			return nil
		}
	}
	return ignores
}

func repositoryIgnores(dir string) *ignoreFile {
	return readIgnores(nil, dir, filepath.Join(".git", "info", "exclude"))
}

// readIgnores adds a file to the chain. Like git, it passes over one that it cannot read.
func readIgnores(parent *ignoreFile, dir, name string) *ignoreFile {
	path := filepath.Join(dir, name)
	if info, err := os.Stat(path); err != nil || !info.Mode().IsRegular() || info.Size() > maxIgnoreSize {
		return parent
	}
	data, err := os.ReadFile(path)
	if err != nil {
		return parent
	}
	file := &ignoreFile{parent: parent, dir: dir}
	for line := range strings.Lines(strings.TrimPrefix(string(data), "\uFEFF")) {
		if p, ok := parsePattern(strings.TrimRight(line, "\r\n")); ok {
			file.patterns = append(file.patterns, p)
		}
	}
	return file
}

func parsePattern(line string) (p pattern, ok bool) {
	for strings.HasSuffix(line, " ") && !strings.HasSuffix(line, `\ `) {
		line = line[:len(line)-1]
	}
	if line == "" || line[0] == '#' {
		return p, false
	}
	line, p.negated = strings.CutPrefix(line, "!")
	line, p.foldersOnly = strings.CutSuffix(line, "/")
	p.anchored = strings.Contains(line, "/")
	p.glob = escapeBraces(strings.TrimPrefix(line, "/"))
	if strings.HasSuffix(p.glob, "/**") {
		p.glob += "/*" // To git, a/** is what lies inside a, and not a itself.
	}
	return p, doublestar.ValidatePattern(p.glob)
}

// escapeBraces makes braces plain characters, as they are to git.
func escapeBraces(glob string) string {
	var out strings.Builder
	escaped := false
	for _, c := range []byte(glob) {
		if !escaped && (c == '{' || c == '}') {
			out.WriteByte('\\')
		}
		escaped = !escaped && c == '\\'
		out.WriteByte(c)
	}
	return out.String()
}
