package scope

import (
	"cmp"
	"io/fs"
	"os"
	"path/filepath"
	"slices"

	"schemelint/analysis/internal/project/walk"
	"schemelint/internal/dialect"
	"schemelint/internal/paths"
)

// The bounds of a quick look, which together keep it to a few milliseconds.
const (
	quickEntries = 1024
	quickFolders = 48
	// QuickFiles is the most files that it reads.
	QuickFiles = 48
	quickBytes = 256 << 10
)

// firstEntries returns at most limit entries of a folder, without reading the rest.
func firstEntries(dir string, limit int) []fs.DirEntry {
	folder, err := os.Open(dir)
	if err != nil {
		return nil
	}
	defer folder.Close()
	entries, _ := folder.ReadDir(limit) // A folder that cannot be read has no files to offer.
	return entries
}

// isSmall reports whether a search of root would stay within the bounds of a quick look.
func isSmall(root string) bool {
	folders, entries, files := []string{root}, 0, 0
	for i := 0; i < len(folders); i++ {
		for _, entry := range firstEntries(folders[i], quickEntries+1-entries) {
			entries++
			if name := entry.Name(); entry.IsDir() && name != ".git" {
				folders = append(folders, filepath.Join(folders[i], name))
			} else if paths.IsScheme(name) {
				files++
			}
		}
		if entries > quickEntries || len(folders) > quickFolders || files > QuickFiles {
			return false
		}
	}
	return true
}

// filesNear lists some of the files in dir and the folders above it up to root: first those whose
// extension is a library's, since they are the likely includers, and then the nearest.
func filesNear(dir, root string) []walk.File {
	var near []string
	budget := quickEntries
	for above := range paths.Ancestors(dir) {
		if budget == 0 || !paths.Within(root, above) {
			break
		}
		entries := firstEntries(above, budget)
		budget -= len(entries)
		first := len(near)
		for _, entry := range entries {
			if !entry.IsDir() && paths.IsScheme(entry.Name()) {
				near = append(near, above+paths.Separator+entry.Name())
			}
		}
		slices.Sort(near[first:])
	}
	slices.SortStableFunc(near, func(a, b string) int { return cmp.Compare(extensionRank(a), extensionRank(b)) })

	var files []walk.File
	size := int64(0)
	for _, path := range near[:min(len(near), QuickFiles)] {
		if info, err := os.Stat(path); err == nil && size+info.Size() <= quickBytes {
			size += info.Size()
			files = append(files, walk.File{Path: filepath.Clean(path)})
		}
	}
	return files
}

func extensionRank(path string) int {
	if dialect.Dialects().ByExtension(filepath.Ext(path)) == nil {
		return 1
	}
	return 0
}
