package walk

import (
	"io"
	"io/fs"
	"os"
	"path/filepath"

	"schemelint/analysis/internal/project/scan"
)

// mayChooseDialect reports whether a file is named as those are whose #lang line decides their language.
func mayChooseDialect(entry fs.DirEntry) bool {
	return entry.Type().IsRegular() && filepath.Ext(entry.Name()) == ".rkt"
}

// choosesDialect reports whether such a file is Scheme, as one with #lang sicp is.
func choosesDialect(path string) bool {
	file, err := os.Open(path)
	if err != nil {
		return false
	}
	defer file.Close()
	const reach = 4096 // with the comments before the line
	head, _ := io.ReadAll(io.LimitReader(file, reach))
	return scan.ChoosesDialect(string(head))
}
