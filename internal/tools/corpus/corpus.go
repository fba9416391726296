// Package corpus gathers real Scheme code from installed Debian packages.
package corpus

import (
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"

	"schemelint/internal/paths"
)

// Debian lists the packages of the standard corpus.
func Debian() []string {
	return []string{"guile-3.0-libs", "guile-library", "guile-json", "slib", "scheme-chez-srfi", "r6rs-nanopass-dev"}
}

// Gather copies the Scheme files of installed packages into dir, each under its path below
// /usr/share or /usr. Symbolic links are left out, since they only repeat files.
func Gather(dir string, packages []string) error {
	for _, name := range packages {
		listing, err := exec.Command("dpkg-query", "--listfiles", "--", name).Output()
		if err != nil {
			return fmt.Errorf("cannot list the files of %s (%w); try apt-get install %[1]s", name, err)
		}
		for path := range strings.Lines(string(listing)) {
			if err := copySource(dir, strings.TrimSuffix(path, "\n")); err != nil {
				return err
			}
		}
	}
	return nil
}

func copySource(dir, path string) error {
	if !filepath.IsAbs(path) || !paths.IsScheme(path) {
		return nil
	}
	info, err := os.Lstat(path)
	if errors.Is(err, os.ErrNotExist) && strings.HasPrefix(path, "/usr/share/doc/") {
		return nil // Small images leave documentation out.
	}
	if err != nil || !info.Mode().IsRegular() {
		return err
	}
	data, err := os.ReadFile(path)
	if err != nil {
		return err
	}
	target := filepath.Join(dir, strings.TrimPrefix(strings.TrimPrefix(path, "/usr/"), "share/"))
	if err := os.MkdirAll(filepath.Dir(target), 0o755); err != nil {
		return err
	}
	return os.WriteFile(target, data, 0o644)
}
