package lsp

import (
	"path/filepath"
	"slices"
	"strings"

	"go.lsp.dev/protocol"

	"schemelint/internal/paths"
)

func watchedFiles() *protocol.DidChangeWatchedFilesRegistrationOptions {
	return &protocol.DidChangeWatchedFilesRegistrationOptions{Watchers: []protocol.FileSystemWatcher{
		{GlobPattern: protocol.Pattern(schemeFiles)},
		{GlobPattern: protocol.Pattern("**/{schemelint.toml,.gitignore}")},
		// A folder that is moved or deleted is reported alone, without its files.
		{GlobPattern: protocol.Pattern("**/*"), Kind: protocol.WatchKindCreate | protocol.WatchKindDelete},
	}}
}

func (s *server) didChangeWatchedFiles(params *protocol.DidChangeWatchedFilesParams) error {
	var reported []string
	for _, change := range params.Changes {
		if path, err := pathOf(change.URI); err == nil {
			folder, rest := inFolder(s.folders, path)
			reported = append(reported, filepath.Join(folder, rest))
		}
	}
	if changed := s.relevant(reported); len(changed) > 0 {
		s.workspace.FilesChanged(changed...)
		s.publisher.changed("")
	}
	return nil
}

// relevant lists those of some changed paths that can make a difference to an analysis.
func (s *server) relevant(changed []string) (found []string) {
	others := map[string]bool{}
	for _, path := range changed {
		switch {
		case inRepositoryStore(path):
		case paths.IsScheme(path) || isSettingsFile(path) || paths.IsFolder(path):
			found = append(found, path)
		default:
			others[path] = true
		}
	}
	return append(found, s.known(others)...)
}

func isSettingsFile(path string) bool {
	return filepath.Base(path) == "schemelint.toml" || filepath.Base(path) == ".gitignore"
}

// inRepositoryStore holds for .git/index.lock and its kin, which come and go all the time.
func inRepositoryStore(path string) bool {
	return slices.ContainsFunc(strings.Split(filepath.Dir(path), paths.Separator), func(name string) bool {
		return name == ".git" || name == ".hg" || name == ".svn" || name == ".jj"
	})
}

// known lists those of some paths at or under which an analysis has read or sought a file: an
// included file with another extension, say, or a folder that is now deleted.
func (s *server) known(candidates map[string]bool) (found []string) {
	if len(candidates) == 0 {
		return nil
	}
	s.workspace.ChangedOnDisk(func(read string) bool {
		for above := range paths.Ancestors(read) {
			if candidates[above] {
				found = append(found, above)
				delete(candidates, above)
			}
		}
		return false // the client has said that it changed, so the disk need not be asked
	})
	return found
}

const schemeFiles = "**/*.{scm,sld,sls,sps,ss,sch,stk}"
