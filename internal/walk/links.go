package walk

import "path/filepath"

// PathThrough spells target, a path without links, as a search of roots does: a root may itself be
// reached by a link. It reports false for a target outside them all.
func PathThrough(roots []string, target string) (string, bool) {
	for _, root := range roots {
		realRoot, err := filepath.EvalSymlinks(root)
		if err != nil {
			continue
		}
		if inside, err := filepath.Rel(realRoot, target); err == nil && filepath.IsLocal(inside) {
			return filepath.Join(root, inside), true
		}
	}
	return "", false
}
