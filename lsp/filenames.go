package lsp

// On Windows and macOS, Main.scm and main.scm are one file, and so are the two encodings of é. The
// workspace compares paths as strings, so each path from the client is first spelled as a search of
// the folders would spell it.

import (
	"os"
	"path/filepath"
	"runtime"
	"strings"

	"golang.org/x/text/unicode/norm"

	"schemelint/internal/paths"
)

// foldsNames tells whether the system's usual file system ignores case.
const foldsNames = runtime.GOOS == "windows" || runtime.GOOS == "darwin"

// samePath reports whether two paths differ only in a way that the file system ignores. Where a
// file exists it is asked, since one volume or folder may differ from the rest.
func samePath(a, b string) bool {
	if a == b {
		return true
	}
	if !filepath.IsAbs(a) || !strings.EqualFold(norm.NFC.String(a), norm.NFC.String(b)) {
		return false
	}
	first, errFirst := os.Stat(a)
	second, errSecond := os.Stat(b)
	if errFirst != nil && errSecond != nil {
		return foldsNames
	}
	return errFirst == nil && errSecond == nil && os.SameFile(first, second)
}

// inFolder splits a path into one of the folders and the rest. The folder is empty if it lies in none.
func inFolder(folders []string, path string) (folder, rest string) {
	for above := range paths.Ancestors(path) {
		for _, folder := range folders {
			if samePath(above, folder) {
				return folder, strings.TrimPrefix(path[len(above):], paths.Separator)
			}
		}
	}
	return "", path
}

// asListed spells a path as the folders do, and below them as the disk does.
func asListed(folders []string, path string) string {
	listed, rest := inFolder(folders, path)
	if listed == "" {
		return path
	}
	if !foldsNames {
		return filepath.Join(listed, rest)
	}
	for name := range strings.SplitSeq(rest, paths.Separator) {
		listed = filepath.Join(listed, entryFor(listed, name))
	}
	return listed
}

func entryFor(folder, name string) string {
	entries, _ := os.ReadDir(folder)
	for _, entry := range entries {
		if samePath(filepath.Join(folder, entry.Name()), filepath.Join(folder, name)) {
			return entry.Name()
		}
	}
	return name
}
