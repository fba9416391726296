package git

import (
	"os"
	"path/filepath"
	"strings"
	"sync"

	"schemelint/internal/source"
)

// maxTextSize is far above any real .gitignore or configuration; a larger one is not read.
const maxTextSize = 1 << 20

type repository struct {
	// top is the top of the work tree. gitDir holds its index, and commonDir what it shares with
	// linked work trees.
	top, gitDir, commonDir string
	config                 config
	index                  func() index
}

func openRepository(top string) *repository {
	r := &repository{top: top, gitDir: filepath.Join(top, ".git")}
	// In a submodule or a linked work tree, .git is a file that names the folder.
	if dir, ok := strings.CutPrefix(readLine(r.gitDir), "gitdir: "); ok {
		r.gitDir = realPath(from(top, dir))
	}
	r.commonDir = r.gitDir
	if dir := readLine(filepath.Join(r.gitDir, "commondir")); dir != "" {
		r.commonDir = realPath(from(r.gitDir, dir))
	}
	r.config = readConfig(r)
	r.index = sync.OnceValue(func() index { return readIndex(r.gitDir, r.config.hashSize, r.config.ignoreCase) })
	return r
}

// ignores returns the patterns that hold in the whole work tree.
func (r *repository) ignores() (ignores *ignoreFile) {
	if r.config.excludesFile != "" {
		ignores = readIgnores(nil, from(r.top, r.config.excludesFile), "", r.config.ignoreCase)
	}
	return readIgnores(ignores, filepath.Join(r.commonDir, "info", "exclude"), "", r.config.ignoreCase)
}

// readText returns nothing for what is not a regular file of a plausible size.
func readText(path string) string {
	if info, err := os.Stat(path); err != nil || info.Size() > maxTextSize {
		return ""
	}
	data, _ := source.ReadBytes(path)
	return strings.TrimPrefix(string(data), "\uFEFF")
}

func readLine(path string) string { return strings.TrimRight(readText(path), "\r\n") }

// from leaves any .. in path for the system to resolve, since dir may be reached by a link.
func from(dir, path string) string {
	if filepath.IsAbs(path) {
		return path
	}
	return dir + string(filepath.Separator) + path
}

func realPath(path string) string {
	if target, err := filepath.EvalSymlinks(path); err == nil {
		return target
	}
	return path
}
