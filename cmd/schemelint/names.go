package main

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"

	"schemelint/analysis"
	"schemelint/internal/paths"
)

// names turns absolute paths back into the names by which the user knows them.
type names struct {
	// typed maps the absolute path of each argument to its spelling.
	typed map[string]string
	base  string
}

// newNames names what lies under an argument through that argument, and all else from the
// working directory.
func newNames(args []string) names {
	n := names{typed: map[string]string{}}
	n.base, _ = os.Getwd() // Without one, paths stay absolute.
	for _, arg := range args {
		if absolute, err := filepath.Abs(arg); err == nil {
			n.typed[absolute] = arg
		}
	}
	return n
}

func (n names) name(path string) string {
	for dir := path; dir != filepath.Dir(dir); dir = filepath.Dir(dir) {
		if typed, ok := n.typed[dir]; ok {
			return filepath.Join(typed, path[len(dir):])
		}
	}
	if relative, err := filepath.Rel(n.base, path); err == nil && filepath.IsLocal(relative) {
		return relative
	}
	// A link may lead to either: a runner's GITHUB_WORKSPACE is often on another disk.
	resolved := filepath.Join(paths.Real(filepath.Dir(path)), filepath.Base(path))
	if relative, err := filepath.Rel(paths.Real(n.base), resolved); err == nil && filepath.IsLocal(relative) && n.base != "" {
		return relative
	}
	return path
}

// describe words an error for the user, with the file's name and without that of a system call.
func (n names) describe(err error) string {
	if fault, ok := errors.AsType[*analysis.ConfigError](err); ok {
		named := *fault
		named.Path = n.name(fault.Path)
		return named.Error()
	}
	if fault, ok := errors.AsType[*fs.PathError](err); ok {
		verb := "read"
		if fault.Op == "write" {
			verb = fault.Op
		}
		return fmt.Sprintf("cannot %s %s: %v", verb, n.name(fault.Path), fault.Err)
	}
	return err.Error()
}
