package config

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"schemelint/internal/diag"
	"schemelint/parser"
)

func write(t *testing.T, dir, text string) string {
	t.Helper()
	if err := os.MkdirAll(dir, 0o755); err != nil {
		t.Fatal(err)
	}
	name := filepath.Join(dir, FileName)
	if err := os.WriteFile(name, []byte(text), 0o644); err != nil {
		t.Fatal(err)
	}
	return name
}

func load(t *testing.T, text string) *Config {
	t.Helper()
	config, err := Load(write(t, t.TempDir(), text))
	if err != nil {
		t.Fatal(err)
	}
	return config
}

func TestEveryKey(t *testing.T) {
	got := load(t, "\uFEFF"+`dialect = "guile"
library-path = ["lib", "../other"]
exclude = ["vendor/*.scm"]
globals = ["gimp-*"]
features = ["threads"]
srfi-274 = "builtin"
lint-as = { define-inline = "define", "def*" = "define" }
[rules]
unused-binding = "off"
arity = "hint"
`)
	dir := filepath.Dir(got.Path)
	want := &Config{
		Path: got.Path, Dialect: parser.Guile, Features: []string{"threads"}, Builtin274: true,
		LibraryPath: []string{filepath.Join(dir, "lib"), filepath.Join(filepath.Dir(dir), "other")},
		LintAs:      map[string]string{"define-inline": "define", "def*": "define"},
		exclude:     []exclusion{{patterns: []string{"vendor/*.scm", "vendor/*.scm/**"}}}, globals: []string{"gimp-*"},
		severities: map[string]diag.Severity{"unused-binding": diag.Off, "arity": diag.Hint},
	}
	if diff := cmp.Diff(want, got, cmp.AllowUnexported(Config{}, style{}, exclusion{})); diff != "" {
		t.Error(diff)
	}
}

func TestFaultsHaveAPlaceAndARemedy(t *testing.T) {
	for text, want := range map[string]string{
		"# é\ndialet = \"guile\"":            `:2:1: unknown key "dialet"; did you mean "dialect"?`,
		`library_path = []`:                  `:1:1: unknown key "library_path"; did you mean "library-path"?`,
		`dialect = "gulie"`:                  `:1:11: unknown dialect "gulie"; did you mean "guile"?`,
		`dialect = 7`:                        `:1:1: dialect takes a string in quotes`,
		`dialect.x = "guile"`:                `:1:1: dialect is not a table`,
		`srfi-274 = "built-in"`:              `:1:12: unknown srfi-274 value "built-in"; did you mean "builtin"?`,
		`globals = "a"`:                      `:1:1: globals takes a list of strings`,
		`globals = [["a"]]`:                  `:1:1: globals takes a list of strings`,
		`exclude = ["é", "a["]`:              `:1:17: "a[" is not a valid pattern`,
		"[rule]":                             `:1:2: unknown table "rule"; did you mean "rules"?`,
		"[[rules]]":                          `:1:3: write this header as [rules]`,
		`rules = ["arity"]`:                  `:1:1: rules takes lines of the form name = "value" under [rules]`,
		"[rules]\n  airty = \"off\"":         `:2:3: unknown rule "airty"; did you mean "arity"?`,
		`rules.arity = "warn"`:               `:1:15: unknown severity "warn"; did you mean "warning"?`,
		`lint-as.m = "defnie"`:               `:1:13: unknown built-in form "defnie"; did you mean "define"?`,
		"[rules]\nexclude = []":              `:2:1: exclude does not belong to [rules]; move it above that line`,
		"features = []\nfeatures = []":       `:2:1: `,
		"[lint-as]\ndefine* = 'define'":      `:2:7: this key needs quotes: write "define*"`,
		"lint-as = {let/ec='let'}":           `:1:15: this key needs quotes: write "let/ec"`,
		"lint-as.%def = 'define'":            `:1:9: this key needs quotes: write "%def"`,
		"dialect = guile":                    `:1:11: this value needs quotes`,
		`globals = ["é", “a”]`:               `:1:17: unexpected character U+201C '“'`,
		"dialect\u00A0= 'guile'":             `:1:8: unexpected character U+00A0`,
		"globals = [\n":                      `:`,
		"\xFF\xFEa\x00=\x001\x00":            `:1:1: unknown key "a"`,
		"a = " + strings.Repeat("[", 200000): `:1:`,
		strings.Repeat("#", maxSize+1):       `: the file is larger than the limit of 256 KiB`,
	} {
		name := write(t, t.TempDir(), text)
		if _, err := Load(name); err == nil || !strings.HasPrefix(err.Error(), name+want) {
			t.Errorf("%.40q: got %v, want %s", text, err, want)
		}
	}
}

func TestExcludes(t *testing.T) {
	config := load(t, `exclude = ["vendor/**", "gen", "*.ss", "./top.scm", "old/", "t/*.scm"]`)
	for name, want := range map[string]bool{
		"vendor/a/b.scm": true, "x/vendor/b.scm": false, "x/gen/b.scm": true, "x/y.ss": true, "top.scm": true,
		"x/top.scm": false, "old/a.scm": true, "t/a.scm": true, "t/u/a.scm": false, "general.scm": false, "../gen": false,
	} {
		if got := config.Excludes(filepath.Join(filepath.Dir(config.Path), name)); got != want {
			t.Errorf("Excludes(%s) = %v", name, got)
		}
	}
}

func TestExcludesByNegationBackslashAndAbsolutePath(t *testing.T) {
	dir := t.TempDir()
	for _, folder := range []string{"vendor/theirs", "vendor/ours"} {
		if err := os.MkdirAll(filepath.Join(dir, folder), 0o755); err != nil {
			t.Fatal(err)
		}
	}
	config, err := Load(write(t, dir, `exclude = ['!', 'vendor', '!vendor/ours', 'vendor/ours/gen.scm', 'win\*.scm',
		'\[old\].scm', '\!bang', '/top.scm', '`+filepath.Join(dir, "abs", "*.scm")+`', '`+filepath.Join(dir, "one.scm")+`']`))
	if err != nil {
		t.Fatal(err)
	}
	for name, want := range map[string]bool{
		"vendor": false, "vendor/a.scm": true, "vendor/theirs": true, "vendor/ours": false, "vendor/ours/a.scm": false,
		"vendor/ours/gen.scm": true, "win/a.scm": true, "win/a.sld": false, "[old].scm": true, "!bang": true,
		"top.scm": true, "abs/a.scm": true, "x/abs/a.scm": false, "one.scm": true, "x/one.scm": false,
	} {
		if got := config.Excludes(filepath.Join(dir, name)); got != want {
			t.Errorf("Excludes(%s) = %v", name, got)
		}
	}
}

func TestIsGlobal(t *testing.T) {
	config := load(t, `globals = ["gimp-*", "ready?", "*-get-*-id"]`)
	for name, want := range map[string]bool{
		"gimp-a/b": true, "gimp": false, "ready?": true, "readyx": false, "ready??": false, "a-get-b-id": true, "a-get-id": false,
	} {
		if got := config.IsGlobal(name); got != want {
			t.Errorf("IsGlobal(%s) = %v", name, got)
		}
	}
}

func TestNearestFileWinsAndIsShared(t *testing.T) {
	root := t.TempDir()
	write(t, root, `dialect = "chez"`)
	write(t, filepath.Join(root, "inner"), `features = ["x"]`)
	write(t, filepath.Join(root, "broken"), `oops`)
	var finder Finder
	top, _ := finder.Find(root)
	below, _ := finder.Find(filepath.Join(root, "a", "b"))
	inner, _ := finder.Find(filepath.Join(root, "inner", "c"))
	if top != below || top.Dialect != parser.Chez || inner.Dialect != parser.Auto || len(inner.Features) != 1 {
		t.Errorf("got %+v, %+v, %+v", top, below, inner)
	}
	if config, err := finder.Find(filepath.Join(root, "broken", "d")); config == nil || err == nil {
		t.Errorf("under a broken file: got %v, %v", config, err)
	}
}

func TestOverridesWin(t *testing.T) {
	root := t.TempDir()
	t.Chdir(root)
	file := write(t, filepath.Join(root, "settings"), `dialect = "chez"
library-path = ["lib"]
rules = { arity = "off", syntax = "hint" }`)
	finder, err := NewFinder(Overrides{
		File: file, Dialect: "mit", LibraryPath: []string{"first"},
		Select: []string{"arity", "syntax", "bad-form"}, Ignore: []string{"bad-form"},
	})
	if err != nil {
		t.Fatal(err)
	}
	config, _ := finder.Find(root)
	path := []string{filepath.Join(root, "first"), filepath.Join(root, "settings", "lib")}
	if config.Dialect != parser.MIT || !slices.Equal(config.LibraryPath, path) {
		t.Errorf("got %+v", config)
	}
	for rule, want := range map[string]diag.Severity{"arity": diag.Error, "syntax": diag.Hint, "bad-form": diag.Off, "bad-import": diag.Off} {
		if got := config.Severity(rule, diag.Error); got != want {
			t.Errorf("%s is %v, want %v", rule, got, want)
		}
	}
}
