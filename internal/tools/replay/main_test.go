package main

import (
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"schemelint/internal/testenv"
)

func TestReplayReportsWhatEachFixRemoves(t *testing.T) {
	testenv.Require(t, "git")
	repo := repository(t.TempDir())
	git := func(args ...string) {
		t.Helper()
		if _, err := repo.git(t.Context(), "", append([]string{"-c", "user.name=t", "-c", "user.email=t@example.org"}, args...)...); err != nil {
			t.Fatal(err)
		}
	}
	git("init")
	for _, c := range []struct{ subject, text string }{
		{"Fix nothing yet", "(display (cons 1))\n(display (car 5))\n(display 1)\n"},
		{"Fix the call of cons", "\n(display (cons 1 2))\n(display (car 5))\n(display 1)\n"},
		{"Fix a number", "\n(display (cons 1 2))\n(display (car 5))\n(display 2)\n"},
		{"Tidy", "(display 2)\n"},
	} {
		if err := os.WriteFile(filepath.Join(string(repo), "a.scm"), []byte(c.text), 0o600); err != nil {
			t.Fatal(err)
		}
		git("add", ".")
		git("commit", "-m", c.subject)
	}
	var out strings.Builder
	if err := run(t.Context(), &out, repo, nil); err != nil {
		t.Fatal(err)
	}
	want := regexp.MustCompile(`^\w+ "Fix a number"
\w+ "Fix the call of cons"
  "a.scm":1: error\[arity\]: "cons .*"
1 of 2 commits remove a finding
$`)
	if !want.MatchString(out.String()) {
		t.Errorf("got\n%s", &out)
	}
	if err := run(t.Context(), &out, repo, []string{"no-such-commit"}); err == nil || !strings.Contains(err.Error(), "no-such-commit") {
		t.Errorf("an unknown commit gives %v", err)
	}
}
