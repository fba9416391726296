// Package git tells which files git would list in a work tree: those that it tracks, and those that
// it does not ignore.
//
// It reads git's own files and never runs git, because a checkout's configuration can make git run
// programs. Those files may be hostile, so every read is bounded, and one that is unreadable or
// corrupt counts as absent.
package git

import (
	"os"
	"path/filepath"
	"slices"
)

// Folder holds what decides about the entries of one folder. The zero Folder ignores nothing.
type Folder struct {
	// repository is nil outside one, where a .gitignore applies all the same.
	repository *repository
	ignores    *ignoreFile
	// prefix is the path from the top of the work tree, as in "lib/srfi/".
	prefix string
	// ignored marks a folder that is entered only for the tracked files in it.
	ignored bool
}

// Above returns what the repository around dir hands down to it, ready for Enter. Where that would
// ignore dir itself, no pattern is handed down: the folder was asked for.
func Above(dir string) Folder {
	var below []string
	for !exists(filepath.Join(dir, ".git")) {
		if filepath.Dir(dir) == dir {
			return Folder{}
		}
		below, dir = append(below, dir), filepath.Dir(dir)
	}
	var f Folder
	for i, child := range slices.Backward(below) {
		f = f.Enter(filepath.Dir(child), i == len(below)-1, true).child(filepath.Base(child))
	}
	if f.ignored {
		f.ignored, f.ignores = false, nil
	}
	return f
}

// Enter adds what the folder at dir says itself, given whether it has a .git and a .gitignore.
func (f Folder) Enter(dir string, hasGit, hasIgnores bool) Folder {
	if hasGit {
		repository := openRepository(dir)
		f = Folder{repository: repository, ignores: repository.ignores()}
	}
	if hasIgnores && !f.ignored {
		// Git does not follow a .gitignore that is a link.
		path := filepath.Join(dir, ".gitignore")
		if info, err := os.Lstat(path); err == nil && info.Mode().IsRegular() {
			f.ignores = readIgnores(f.ignores, path, f.prefix, f.foldsCase())
		}
	}
	return f
}

// Lists reports whether git lists a Scheme file or a link in the folder.
func (f Folder) Lists(name string) bool {
	return !f.ignoresEntry(name, false) || f.tracked().has(f.prefix+name)
}

// Subfolder returns what is handed down to a folder in this one, and whether git may list anything
// in it.
func (f Folder) Subfolder(name string) (Folder, bool) {
	sub := f.child(name)
	if !sub.ignored {
		return sub, true
	}
	// A submodule or a link is tracked as a whole.
	if f.tracked().has(f.prefix + name) {
		sub.ignored = false
		return sub, true
	}
	return sub, f.tracked().hasUnder(sub.prefix)
}

func (f Folder) child(name string) Folder {
	f.ignored = f.ignoresEntry(name, true)
	f.prefix += name + "/"
	return f
}

func (f Folder) ignoresEntry(name string, isDir bool) bool {
	return f.ignored || f.ignores != nil && f.ignores.match(f.prefix+name, isDir)
}

func (f Folder) foldsCase() bool { return f.repository != nil && f.repository.config.ignoreCase }

// tracked reads the index when it is first needed, which in most searches is never.
func (f Folder) tracked() index {
	if f.repository == nil {
		return index{}
	}
	return f.repository.index()
}

func exists(path string) bool {
	_, err := os.Lstat(path)
	return err == nil
}
