package git

import (
	"cmp"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
)

// The limits on include.path. The depth is git's own. The others stop files that each include the
// next many times.
const (
	maxIncludeDepth = 10
	maxConfigFiles  = 100
	maxConfigBytes  = 4 << 20
)

// config holds the few settings that decide which files are listed.
type config struct {
	excludesFile string
	ignoreCase   bool
	hashSize     int
}

// configReader reads git's configuration files in order; the last value of a setting holds.
type configReader struct {
	config
	repository   *repository
	files, bytes int
}

func readConfig(r *repository) config {
	c := configReader{repository: r, config: config{hashSize: sha1Size, excludesFile: userFile("ignore")}}
	if !isTrue(os.Getenv("GIT_CONFIG_NOSYSTEM")) {
		c.read(cmp.Or(os.Getenv("GIT_CONFIG_SYSTEM"), "/etc/gitconfig"), 0)
	}
	if global, ok := os.LookupEnv("GIT_CONFIG_GLOBAL"); ok {
		c.read(global, 0)
	} else {
		c.read(userFile("config"), 0)
		c.read(expandHome("~/.gitconfig"), 0)
	}
	// Extensions count only in the repository's own file, and not in what that includes.
	perWorkTree := false
	for _, s := range c.read(filepath.Join(r.commonDir, "config"), 0) {
		if s.key == "extensions.objectformat" && s.value == "sha256" {
			c.hashSize = sha256Size
		} else if s.key == "extensions.worktreeconfig" {
			perWorkTree = isTrue(s.value)
		}
	}
	if perWorkTree {
		c.read(filepath.Join(r.gitDir, "config.worktree"), 0)
	}
	return c.config
}

// read applies a file, and returns the settings that stand in it.
func (c *configReader) read(path string, depth int) []setting {
	if c.files++; depth > maxIncludeDepth || c.files > maxConfigFiles || c.bytes > maxConfigBytes {
		return nil
	}
	text := readText(path)
	c.bytes += len(text)
	settings := parseConfig(text)
	for _, s := range settings {
		switch {
		case s.key == "core.excludesfile" && s.subsection == "":
			c.excludesFile = expandHome(s.value)
		case s.key == "core.ignorecase" && s.subsection == "":
			c.ignoreCase = isTrue(s.value)
		case c.includes(s, path):
			c.read(from(filepath.Dir(path), expandHome(s.value)), depth+1)
		}
	}
	return settings
}

// includes reports whether a setting in the file at path includes another file.
func (c *configReader) includes(s setting, path string) bool {
	if s.key != "includeif.path" {
		return s.key == "include.path" && s.subsection == ""
	}
	// A condition costs as much as a file, since it may read one.
	if c.files++; c.files > maxConfigFiles {
		return false
	}
	switch kind, pattern, _ := strings.Cut(s.subsection, ":"); kind {
	case "gitdir", "gitdir/i":
		return c.inGitDir(pattern, path, kind == "gitdir/i")
	case "onbranch":
		branch, ok := strings.CutPrefix(readLine(filepath.Join(c.repository.gitDir, "HEAD")), "ref: refs/heads/")
		return ok && matchesCondition(pattern, branch, false)
	}
	return false
}

func (c *configReader) inGitDir(pattern, configPath string, foldCase bool) bool {
	pattern = filepath.ToSlash(expandHome(pattern))
	if rest, ok := strings.CutPrefix(pattern, "./"); ok {
		pattern = filepath.ToSlash(filepath.Dir(realPath(configPath))) + "/" + rest
	} else if !strings.HasPrefix(pattern, "/") && !filepath.IsAbs(pattern) {
		pattern = "**/" + pattern
	}
	dirs := []string{c.repository.gitDir, realPath(c.repository.gitDir)}
	return slices.ContainsFunc(dirs, func(dir string) bool { return matchesCondition(pattern, filepath.ToSlash(dir), foldCase) })
}

func matchesCondition(pattern, text string, foldCase bool) bool {
	const longestPath = 4096
	if strings.HasSuffix(pattern, "/") {
		pattern += "**"
	}
	if max(len(pattern), len(text)) > longestPath {
		return false
	}
	g, ok := compileGlob(pattern, foldCase)
	return ok && g.match(text)
}

// userFile returns the path of one of the user's files for git, such as ~/.config/git/ignore.
func userFile(name string) string {
	if dir := os.Getenv("XDG_CONFIG_HOME"); dir != "" {
		return filepath.Join(dir, "git", name)
	}
	return expandHome("~/.config/git/" + name)
}

// expandHome returns "" for a path under a home that is not known.
func expandHome(path string) string {
	rest, ok := strings.CutPrefix(path, "~/")
	if !ok {
		return path
	}
	// Git prefers HOME on Windows too.
	home, _ := os.UserHomeDir()
	if home = cmp.Or(os.Getenv("HOME"), home); home == "" {
		return ""
	}
	return strings.TrimSuffix(home, "/") + "/" + rest
}

func isTrue(value string) bool {
	if number, err := strconv.Atoi(value); err == nil {
		return number != 0
	}
	return slices.Contains([]string{"true", "yes", "on"}, strings.ToLower(value))
}
