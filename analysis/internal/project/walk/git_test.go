package walk

import (
	"fmt"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"schemelint/internal/paths"
	"schemelint/internal/testenv"
)

// ownGitConfig gives the test an empty home, and nothing of the user's or the system's git.
func ownGitConfig(t *testing.T) {
	for _, variable := range os.Environ() {
		if name, _, _ := strings.Cut(variable, "="); strings.HasPrefix(name, "GIT_") || name == "XDG_CONFIG_HOME" {
			t.Setenv(name, "")
			os.Unsetenv(name)
		}
	}
	t.Setenv("HOME", paths.Real(t.TempDir()))
	t.Setenv("GIT_CONFIG_NOSYSTEM", "1")
}

func runGit(t *testing.T, dir string, arguments ...string) string {
	t.Helper()
	fixed := []string{"--literal-pathspecs", "-C", dir, "-c", "user.name=test", "-c", "user.email=test@example.com"}
	command := exec.Command(testenv.Require(t, "git"), append(fixed, arguments...)...)
	var complaint strings.Builder
	command.Stderr = &complaint
	out, err := command.Output()
	if err != nil {
		t.Fatalf("git %q: %v\n%s", arguments, err, &complaint)
	}
	return string(out)
}

func write(t *testing.T, path, text string) {
	t.Helper()
	if err := os.MkdirAll(filepath.Dir(path), 0o755); err != nil {
		t.Fatal(err)
	}
	if err := os.WriteFile(path, []byte(text), 0o644); err != nil {
		t.Fatal(err)
	}
}

// listed returns the Scheme files on disk that git lists, in dir and the repositories within it.
func listed(t *testing.T, dir string) (files []string) {
	t.Helper()
	for name := range strings.SplitSeq(runGit(t, dir, "ls-files", "-z", "--cached", "--others", "--exclude-standard"), "\x00") {
		path := filepath.Join(dir, name)
		if _, err := os.Stat(path); err != nil || name == "" {
			continue
		}
		if holds(path, ".git") {
			files = append(files, listed(t, path)...)
		} else if paths.IsScheme(name) {
			files = append(files, filepath.ToSlash(path))
		}
	}
	slices.Sort(files)
	return files
}

func agree(t *testing.T, dir string) []string {
	t.Helper()
	got, errs := found(t, dir)
	if diff := cmp.Diff(listed(t, dir), got); diff != "" || errs != nil {
		t.Errorf("in %s: errors %v; files (-git +search):\n%s", dir, errs, diff)
	}
	return got
}

type generator struct{ *rand.Rand }

func (g generator) pick(choices ...string) string { return choices[g.IntN(len(choices))] }

func (g generator) folder() (path string) {
	for range g.IntN(4) {
		path += g.pick("lib", "Src", "gen", "a b", "x1") + "/"
	}
	return path
}

func (g generator) patterns() (text string) {
	for range g.IntN(5) {
		text += g.pick("", "", "", "!") + g.pick("", "", "", "/", "**/")
		for range g.IntN(5) / 3 {
			text += g.pick("lib", "src", "Src", "*", "**", "g?n", "[a-l]*") + "/"
		}
		text += g.pick("lib", "LIB", "src", "gen", `a\ b`, "*", "**", "*.scm", "*.SS", "a.*", "b*", "?.s*", "??.scm", "*[[:digit:]]*",
			"[[:upper:]]*", "[[:lower:][:punct:]].*", "[![:alpha:]]*", "*[[:space:]]*", "[^a-c].ss", "[A-C].*", "[]-]*", "[a-]*",
			"[[:nope:]]*", "[[:a]*", "[a", `\#*`, `\!*`, `a\`, "{a,b}.scm", "é*", "*.s**m", "#a.scm")
		text += g.pick("", "", "", "", "/", "  ", "\r") + "\n"
	}
	return text
}

// fill writes files and patterns in a work tree, and tracks some of the files.
func (g generator) fill(t *testing.T, dir string) {
	var tracked []string
	for range 40 {
		name := g.folder() + g.pick("a", "B", "c", "7", "é", "-", "]", "#a", "!a", "{a,b}", "a b") + g.pick(".scm", ".scm", ".ss", ".txt")
		write(t, filepath.Join(dir, name), "")
		if g.IntN(3) == 0 {
			tracked = append(tracked, name)
		}
	}
	for _, folder := range []string{"", g.folder(), g.folder()} {
		write(t, filepath.Join(dir, folder, ".gitignore"), g.patterns())
	}
	runGit(t, dir, append([]string{"add", "-f", "--"}, tracked[1:]...)...)
	// An entry that is only intended has the extended flags of version 3.
	if g.IntN(2) == 0 {
		runGit(t, dir, "add", "-f", "-N", "--", tracked[0])
	}
}

// configure names a file of patterns in one of the places where git looks for one.
func (g generator) configure(t *testing.T, dir string) {
	home := os.Getenv("HOME")
	write(t, home+"/.config/git/ignore", g.patterns())
	write(t, home+"/my ignores", g.patterns())
	setting := g.pick("[core]\nexcludesFile = ~/my ignores ; why\n", "[CORE] ExcludesFILE=\"~/my \"\\\nignores\r\n", "[core]\nexcludesfile=\n")
	write(t, home+"/included", setting)
	switch g.IntN(9) {
	case 0:
		write(t, home+"/.gitconfig", setting)
	case 1:
		write(t, home+"/.config/git/config", "[include]\npath = ../../included\n")
	case 2, 3:
		condition := g.pick("gitdir:main/", "gitdir:MAIN/", "gitdir/i:MAIN/", "gitdir:~/", "onbranch:tr*", "onbranch:other")
		write(t, home+"/.gitconfig", fmt.Sprintf("[includeIf %q]\npath = ~/included\n", condition))
	case 4:
		write(t, home+"/xdg/git/ignore", g.patterns())
		t.Setenv("XDG_CONFIG_HOME", home+"/xdg")
	case 5:
		t.Setenv("GIT_CONFIG_GLOBAL", home+"/included")
	case 6:
		write(t, dir+"/patterns", g.patterns())
		runGit(t, dir, "config", "extensions.worktreeConfig", "true")
		runGit(t, dir, "config", "--worktree", "core.excludesFile", "patterns")
	}
}

func TestRandomRepositoriesAgreeWithGit(t *testing.T) {
	for seed := range uint64(60) {
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			g := generator{rand.New(rand.NewPCG(seed, 274))}
			tree(t)
			format := "--object-format=" + g.pick("sha1", "sha256")
			dir := "main"
			runGit(t, ".", "init", "-q", "--template=", "-b", "trunk", format, dir)
			write(t, "main/.git/info/exclude", g.patterns())
			runGit(t, dir, "config", "core.ignoreCase", g.pick("false", "false", "yes"))
			if g.IntN(3) == 0 {
				runGit(t, dir, "commit", "-q", "--allow-empty", "-m", "start")
				runGit(t, dir, "worktree", "add", "-q", "../linked")
				dir = "linked"
			}
			g.configure(t, dir)
			g.fill(t, dir)
			runGit(t, dir, "update-index", "--index-version", g.pick("2", "4"))
			if g.IntN(3) == 0 {
				// The changes after a split are deletions, replacements and additions.
				runGit(t, dir, "config", "splitIndex.maxPercentChange", "100")
				runGit(t, dir, "update-index", "--split-index")
				tracked := strings.Split(runGit(t, dir, "ls-files", "-z"), "\x00")
				runGit(t, dir, "rm", "-qf", "--cached", "--", tracked[0], tracked[2])
				write(t, filepath.Join(dir, tracked[1]), "changed")
				runGit(t, dir, "add", "-f", "--", tracked[1])
				g.fill(t, dir)
			}
			if g.IntN(3) == 0 {
				sub := dir + "/" + g.folder() + "b-module"
				runGit(t, ".", "init", "-q", "--template=", format, "--separate-git-dir", "module.git", sub)
				g.fill(t, sub)
				runGit(t, sub, "commit", "-q", "-m", "start")
				if g.IntN(3) > 0 {
					runGit(t, dir, "add", "-f", strings.TrimPrefix(sub, dir+"/"))
				}
			}
			agree(t, dir)
			// A folder with a file that git lists as untracked is not itself ignored.
			other, _, _ := strings.Cut(runGit(t, dir, "ls-files", "-z", "--others", "--exclude-standard"), "\x00")
			agree(t, filepath.Join(dir, filepath.Dir(other)))
		})
	}
}

func TestSparseIndexAgreesWithGit(t *testing.T) {
	tree(t, ".gitignore=*.scm", "away/a.scm", "here/a.scm", "z.scm")
	runGit(t, ".", "init", "-q")
	runGit(t, ".", "add", "-f", ".")
	runGit(t, ".", "commit", "-q", "-m", "start")
	runGit(t, ".", "sparse-checkout", "set", "--cone", "--sparse-index", "here")
	write(t, "here/untracked.scm", "")
	if got := agree(t, "."); !slices.Equal(got, []string{"here/a.scm", "z.scm"}) {
		t.Errorf("got %q", got)
	}
}

func TestLinkedIgnoreFileAgreesWithGit(t *testing.T) {
	tree(t, "patterns=a.scm", ".gitignore->patterns", "a.scm")
	runGit(t, ".", "init", "-q")
	if got := agree(t, "."); len(got) != 1 {
		t.Errorf("got %q", got)
	}
}
