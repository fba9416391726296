package config

import (
	"maps"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"schemelint/analysis/internal/format"
)

func TestFormatLiesOverDirLocals(t *testing.T) {
	const locals = `((nil (lisp-indent-offset . 2) (eval . (put 'a 'scheme-indent-function 1)) (eval . (put 'b 'scheme-indent-function 1))))`
	for text, want := range map[string]format.Options{
		"": {TwoSpace: true, Forms: map[string]format.Form{"a": 1, "b": 1}},
		"[format]\nstyle = \"emacs\"\n[format.forms]\nB = 2\n\"c?\" = \"body\"": {Forms: map[string]format.Form{"a": 1, "b": 2, "c?": format.Body}},
		`format = { dir-locals = false, forms = { style = "let" } }`:            {Forms: map[string]format.Form{"style": format.LikeLet}},
	} {
		config := load(t, text)
		dir := filepath.Dir(config.Path)
		if err := os.WriteFile(filepath.Join(dir, dirLocalsName), []byte(locals), 0o644); err != nil {
			t.Fatal(err)
		}
		if got := config.Format(filepath.Join(dir, "src", "a.scm")); got.TwoSpace != want.TwoSpace || !maps.Equal(got.Forms, want.Forms) {
			t.Errorf("%q gives %+v, want %+v", text, got, want)
		}
		if err := os.MkdirAll(filepath.Join(dir, "inner", ".git"), 0o755); err != nil {
			t.Fatal(err)
		}
		if got := config.Format(filepath.Join(dir, "inner", "a.scm")); got.TwoSpace || got.Forms["a"] != 0 {
			t.Errorf("another repository gets %+v", got)
		}
	}
}

func TestFaultsInFormat(t *testing.T) {
	for text, want := range map[string]string{
		`format.style = "twospace"`:   `:1:16: unknown style "twospace"; did you mean "two-space"?`,
		`format.styl = "emacs"`:       `:1:8: unknown key of [format] "styl"; did you mean "style"?`,
		`format = 2`:                  `:1:1: format takes lines`,
		`format.dir-locals = "no"`:    `:1:8: dir-locals takes true or false`,
		"[format.form]":               `:1:2: write this header as [format] or [format.forms]`,
		"[format.forms]\na = -1":      `:2:1: a takes the number of operands`,
		"[format.forms]\na.b = 1":     `:1:9: forms takes lines`,
		"[format.forms]\na = \"bdy\"": `:2:5: unknown rule of indentation "bdy"; did you mean "body"?`,
	} {
		name := write(t, t.TempDir(), text)
		if _, err := Load(name); err == nil || !strings.HasPrefix(err.Error(), name+want) {
			t.Errorf("%q: got %v, want %s", text, err, want)
		}
	}
}
