package detect

import (
	"path/filepath"
	"slices"
	"strings"

	"schemelint/analysis/internal/project/document"
	"schemelint/internal/paths"
)

var (
	// copyFolders are what projects call the folders of other people's code.
	copyFolders = []string{"3rdparty", "external", "srfi", "third-party", "third_party", "thirdparty", "upstream", "vendor", "vendored"}
	licences    = []string{"COPYING", "LICENSE", "LICENSE.md", "LICENSE.txt"}
)

// isCopied reports whether a file lies in a folder of the project that is named for copies, or that has
// a licence of its own.
func isCopied(files Files, doc *document.Document) bool {
	hasLicence := func(dir string) bool {
		return slices.ContainsFunc(licences, func(name string) bool { return files.Exists(filepath.Join(dir, name)) })
	}
	var licensed int
	for above := range paths.Ancestors(filepath.Dir(doc.Path)) {
		if !paths.WithinAny(files.Roots(), above) {
			break
		}
		if !slices.Contains(files.Roots(), above) && slices.Contains(copyFolders, strings.ToLower(filepath.Base(above))) {
			return true
		}
		if hasLicence(above) {
			licensed++
		}
	}
	return licensed > 1
}
