package walk

import (
	"fmt"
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

// tree makes files in a new working folder: "name", "name=text" or "name->target".
func tree(t *testing.T, entries ...string) {
	t.Helper()
	t.Chdir(t.TempDir())
	ownGitConfig(t)
	for _, entry := range entries {
		name, target, isLink := strings.Cut(entry, "->")
		name, text, _ := strings.Cut(name, "=")
		if err := os.MkdirAll(filepath.Dir(name), 0o755); err != nil {
			t.Fatal(err)
		}
		if isLink {
			if err := os.Symlink(target, name); err != nil {
				t.Skipf("no symbolic links here: %v", err)
			}
		} else if err := os.WriteFile(name, []byte(text), 0o644); err != nil {
			t.Fatal(err)
		}
	}
}

// found lists the files of a search, the resolve-only ones in parentheses.
func found(t *testing.T, roots ...string) ([]string, []error) {
	t.Helper()
	dir, err := os.Getwd()
	if err != nil {
		t.Fatal(err)
	}
	files, errs := Search(t.Context(), roots, func(path string) bool { return filepath.Base(path) == "excluded" })
	var names []string
	for _, file := range files {
		name, _ := relativeTo(dir, file.Path)
		if name = filepath.ToSlash(name); file.ResolveOnly {
			name = "(" + name + ")"
		}
		names = append(names, name)
	}
	return names, errs
}

func TestSearch(t *testing.T) {
	for _, test := range []struct{ name, tree, roots, want string }{
		{"extensions", "a.scm b.sld c.sls d.sps e.ss f.sch G.SCM h.txt ._a.scm .#a.scm->gone .git/i.scm", ".",
			"G.SCM a.scm b.sld c.sls d.sps e.ss f.sch"},
		{"named outright", "script .gitignore=*.scm a.scm", "script a.scm ./a.scm", "a.scm script"},
		{"vendored", ".gitignore=.akku .akku/lib/a.sls .akku/lib/own.sls->../../own.sls own.sls snow/b.sld lib/snow/c.sld", ".",
			"(.akku/lib/a.sls) lib/snow/c.sld own.sls (snow/b.sld)"},
		{"excluded", "a.scm excluded/deep/b.scm", ".", "a.scm (excluded/deep/b.scm)"},
		{"excluded but named", "excluded/a.scm excluded/b.scm", ". excluded/b.scm", "(excluded/a.scm) excluded/b.scm"},
		{"excluded folder named", "excluded/a.scm", ". excluded", "excluded/a.scm"},
		{"linked file once", "a.scm->z.scm z.scm b->lib lib/c.scm", ".", "lib/c.scm z.scm"},
		{"loops", "out.scm p/a.scm p/self->. p/up->.. p/x->y p/y->x p/m/n->../o p/o/n->../m p/o/b.scm", "p", "p/a.scm p/o/b.scm"},
		{"links that leave the project", "other/a.scm b.txt p/lib->../other p/b.scm->../b.txt", "p", "(p/b.scm) (p/lib/a.scm)"},
		{"link that leaves by another link", "out.scm p/a.scm->hop p/hop->../out.scm", "p", "(p/a.scm)"},
		{"link to a folder of a like name", "p2/a.scm p/a.scm->../p2/a.scm", "p", "(p/a.scm)"},
		{"link within the repository", ".git/HEAD other/a.scm p/lib->../other", "p", "p/lib/a.scm"},
		{"link within the configured folder", "schemelint.toml other/a.scm p/lib->../other", "p", "p/lib/a.scm"},
		{"link out of the nearest repository", "schemelint.toml a.scm p/.git/HEAD p/a.scm->../a.scm", "p", "(p/a.scm)"},
		{"link into another root", "q/a.txt p/a.scm->../q/a.txt", "p q", "p/a.scm"},
		{"links named outright", "other/a.scm b.txt p/lib->../other p/b.scm->../b.txt", "p p/lib p/b.scm", "p/b.scm p/lib/a.scm"},
		{"links into .git", ".git/config .git/hooks/a.scm b.scm->.git/config hooks->.git/hooks all->.git c.scm", ".", "c.scm"},
		{"link into another .git", "q/.git/config p/a.scm->../q/.git/config p/b.scm", "p", "p/b.scm"},
		{"link to the top of the disk", "a.scm top->/", ".", "a.scm"},
		{"ignores from above", ".git/info/exclude=c.scm .gitignore=/p/a.scm p/a.scm p/b.scm p/c.scm", "p", "p/b.scm"},
		{"no repository above", ".gitignore=a.scm p/a.scm", "p", "p/a.scm"},
		{"ignored folder named", ".git/HEAD .gitignore=* build/a.scm", "build", "build/a.scm"},
	} {
		t.Run(test.name, func(t *testing.T) {
			tree(t, strings.Fields(test.tree)...)
			got, errs := found(t, strings.Fields(test.roots)...)
			if diff := cmp.Diff(strings.Fields(test.want), got); diff != "" || errs != nil {
				t.Errorf("errors %v; files (-want +got):\n%s", errs, diff)
			}
		})
	}
}

func TestHomeIsNoProject(t *testing.T) {
	tree(t, ".git/HEAD", ".ssh/key", "p/a.scm->../.ssh/key")
	home, _ := os.Getwd()
	t.Setenv("HOME", home)
	t.Setenv("USERPROFILE", home)
	if got, _ := found(t, "p"); !slices.Equal(got, []string{"(p/a.scm)"}) {
		t.Errorf("got %v", got)
	}
}

func TestSearchOutsideIsBounded(t *testing.T) {
	tree(t, "out/a/first.scm", "out/b/0", "out/c/last.scm", "p/out->../out")
	for i := range maxOutside {
		if err := os.Link("out/b/0", fmt.Sprint("out/b/", i+1)); err != nil {
			t.Skipf("no room for so many hard links: %v", err)
		}
	}
	if got, errs := found(t, "p"); !slices.Equal(got, []string{"(p/out/a/first.scm)"}) || errs != nil {
		t.Errorf("got %v, %v", got, errs)
	}
}

func TestSkipsAgreesWithSearch(t *testing.T) {
	kept := strings.Fields("a.scm lib/snow/a.sld in.scm")
	skipped := strings.Fields(".akku/lib/a.sls lib/.snow/a.sld snow/a.sld sub/snow/a.sld node_modules/a.scm excluded " +
		"out.scm ext/a.scm config.scm")
	tree(t, strings.Fields("other/a.scm p/a.scm p/lib/snow/a.sld p/in.scm->lib/in.txt p/lib/in.txt p/.akku/lib/a.sls p/lib/.snow/a.sld "+
		"p/snow/a.sld p/sub/schemelint.toml p/sub/snow/a.sld p/node_modules/a.scm p/excluded/a.scm p/out.scm->../other/a.scm "+
		"p/ext->../other p/.git/config p/config.scm->.git/config")...)
	top, _ := filepath.Abs("p")
	for _, working := range []string{top, filepath.Join(top, "..", "other")} {
		t.Chdir(working)
		excluded := func(path string) bool { return filepath.Base(path) == "excluded" }
		files, _ := Search(t.Context(), []string{top}, excluded)
		for _, name := range slices.Concat(kept, skipped) {
			path, want := filepath.Join(top, name), slices.Contains(skipped, name)
			if got, linted := Skips(path, excluded), slices.Contains(files, File{Path: path}); got != want || linted == want {
				t.Errorf("from %s, %s: skipped %v, linted by the search %v", working, name, got, linted)
			}
		}
		if Skips(top, excluded) || Skips(filepath.Join(working, "unsaved.scm"), excluded) {
			t.Errorf("from %s, the project or an unsaved file is skipped", working)
		}
	}
}

func TestUnreadablePathsAreNamed(t *testing.T) {
	tree(t, "a.scm", "broken.scm->gone")
	got, errs := found(t, "missing", ".")
	if !slices.Equal(got, []string{"a.scm"}) || len(errs) != 2 ||
		!strings.Contains(errs[0].Error(), "missing") || !strings.Contains(errs[1].Error(), "broken.scm") {
		t.Errorf("got %v, %v", got, errs)
	}
}

func TestIgnoresAgreeWithGit(t *testing.T) {
	git := testenv.Require(t, "git")
	files := []string{"a.scm", "b.ss", "#c.scm", "!d.scm", "{a,b}.scm", "x y.scm",
		"lib/a.scm", "lib/keep.scm", "lib/deep/a.scm", "src/lib/e.scm", "src/f.scm", "src/.gitignore=!a.scm\n/f.scm", "src/a.scm"}
	for _, patterns := range []string{
		"a.scm", "/a.scm", "lib", "lib/", "/lib", "a.scm/", "lib/*\n!lib/keep.scm", "lib/\n!lib/keep.scm", "lib/**\n!lib/keep.scm",
		"**/deep", "lib/**/a.scm", "*.s[cs]m", "[!a].*", "?.ss", "#c.scm", `\#c.scm`, `\!d.scm`, "{a,b}.scm", "x y.scm  ",
		"b.ss\r\nlib\r\n", "*\n!*/\n!*.ss", "[", "*/lib",
	} {
		t.Run(patterns, func(t *testing.T) {
			tree(t, append(files, ".gitignore="+patterns)...)
			if err := exec.Command(git, "init", "-q").Run(); err != nil {
				t.Fatal(err)
			}
			out, err := exec.Command(git, "ls-files", "-z", "--others", "--exclude-per-directory=.gitignore").Output()
			if err != nil {
				t.Fatal(err)
			}
			want := slices.DeleteFunc(strings.Split(string(out), "\x00"), func(name string) bool { return !paths.IsScheme(name) })
			if got, _ := found(t, "."); !slices.Equal(got, want) {
				t.Errorf("got %q, git has %q", got, want)
			}
		})
	}
}
