// Package edited opens a folder as an editor does, for the tools that measure.
package edited

import (
	"path/filepath"

	"schemelint/analysis/internal/config"
	"schemelint/analysis/internal/workspace"
)

// Open returns a folder's absolute path, and a snapshot that has it as its project. The snapshot keeps its
// analyses, so that a further question or a planted fault costs only its own file.
func Open(dir string) (absolute string, snapshot *workspace.Snapshot, err error) {
	if absolute, err = filepath.Abs(dir); err != nil {
		return "", nil, err
	}
	if snapshot, err = workspace.New(config.Overrides{}, true); err != nil {
		return "", nil, err
	}
	return absolute, snapshot.WithFolders([]string{absolute}), nil
}
