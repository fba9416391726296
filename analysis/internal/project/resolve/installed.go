package resolve

import (
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"schemelint/analysis/internal/project/document"
	"schemelint/internal/dialect"
	"schemelint/internal/paths"
	"schemelint/parser"
)

// FindInstalledFolders lists the folders in which this machine has libraries for a dialect, in the
// order in which the system looks there. It reads the environment, and runs nothing.
func FindInstalledFolders(d parser.Dialect) (folders []string) {
	profile := dialect.Of(d)
	places := profile.Libraries.Installed
	if host := profile.Host(); host != nil {
		places = slices.Concat(places, host.Libraries.Installed)
	}
	for _, place := range places {
		for _, folder := range foldersAt(place) {
			// A relative folder would mean whatever directory schemelint was started in.
			if folder = filepath.Clean(folder); filepath.IsAbs(folder) && !slices.Contains(folders, folder) && paths.IsFolder(folder) {
				folders = append(folders, folder)
			}
		}
	}
	return folders
}

// foldersAt expands one of a profile's places: $LIST, $ROOT/pattern, ~/pattern or /pattern.
func foldersAt(place string) (folders []string) {
	start, pattern, _ := strings.Cut(place, "/")
	roots := []string{"/"}
	if start == "~" {
		home, _ := os.UserHomeDir()
		roots = []string{home}
	} else if variable, ok := strings.CutPrefix(start, "$"); ok {
		roots = filepath.SplitList(os.Getenv(variable))
	}
	for _, root := range roots {
		if root == "" {
			continue
		}
		if pattern == "" {
			folders = append(folders, root)
			continue
		}
		matches, _ := fs.Glob(os.DirFS(root), pattern) // The patterns are ours, and well formed.
		// Of site/2.2 and site/3.0, the later release is the likelier one.
		for _, match := range slices.Backward(matches) {
			folders = append(folders, filepath.Join(root, match))
		}
	}
	return folders
}

// installedDeclarer looks for a library where its system would.
func (im importer) installedDeclarer(name string) Choice {
	if im.files.Config(im.Document).NoInstalled {
		return Choice{}
	}
	folders := im.files.InstalledFolders(im.dialect)
	if found := im.declarerUnder(folders, name, name); found.File != nil {
		return found
	}
	// A file may declare a second module below its own: ice-9/ports.scm has (ice-9 ports internal).
	if last := strings.LastIndexByte(name, ' '); last > 0 {
		if found := im.declarerUnder(folders, name[:last]+")", name); found.File != nil {
			return found
		}
	}
	// An egg is installed as json.import.so, which shows that it exists and no more.
	for _, suffix := range dialect.Of(im.dialect).Libraries.CompiledSuffixes {
		for _, folder := range folders {
			for _, file := range flatNames(name) {
				if filepath.IsLocal(file) && im.files.Exists(filepath.Join(folder, file+suffix)) {
					return Choice{Name: name, Compiled: true}
				}
			}
		}
	}
	return Choice{}
}

// flatNames gives a.b for (a b), and srfi-1 for (srfi 1).
func flatNames(library string) []string {
	parts := document.NameParts(library)
	return []string{strings.Join(parts, "."), strings.Join(parts, "-")}
}
