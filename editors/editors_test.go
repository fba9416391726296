// Package editors holds the tests that drive real editors through the built binary.
package editors

import (
	"context"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
	"time"

	"schemelint/internal/testenv"
)

// patience only ends an editor that hangs. The scenarios give up sooner, and say why.
const patience = 5 * time.Minute

func TestNeovim(t *testing.T) {
	nvim := testenv.Require(t, "nvim")
	scenarios, err := os.ReadFile("testdata/nvim/scenarios.lua")
	if err != nil {
		t.Fatal(err)
	}
	names := regexp.MustCompile(`(?m)^function scenarios\.(\w+)`).FindAllStringSubmatch(string(scenarios), -1)
	if len(names) == 0 {
		t.Fatal("there are no scenarios")
	}
	for _, name := range names {
		t.Run(name[1], func(t *testing.T) {
			t.Setenv("PLUGIN", absolute(t, "nvim"))
			t.Setenv("SCENARIO", name[1])
			play(t, nvim, "--headless", "-n", "-i", "NONE", "-u", absolute(t, "testdata/nvim/init.lua"))
		})
	}
}

func TestEglot(t *testing.T) {
	emacs := testenv.Require(t, "emacs")
	if exec.Command(emacs, "--batch", "-f", "package-initialize", "-l", "eglot").Run() != nil {
		testenv.Missing(t, "eglot")
	}
	play(t, emacs, "--batch", "-f", "package-initialize", "-l", absolute(t, "testdata/emacs/scenario.el"))
}

func absolute(t *testing.T, path string) string {
	t.Helper()
	return filepath.Join(testenv.Root(t), "editors", path)
}

// play runs an editor in a copy of the test project, with schemelint on its PATH and none of the
// user's own configuration.
func play(t *testing.T, editor string, arguments ...string) {
	t.Helper()
	home := t.TempDir()
	project := filepath.Join(home, "project")
	if err := os.CopyFS(project, os.DirFS("testdata/project")); err != nil {
		t.Fatal(err)
	}
	path := filepath.Dir(testenv.Binary(t)) + string(os.PathListSeparator) + os.Getenv("PATH")
	ctx, cancel := context.WithTimeout(t.Context(), patience)
	defer cancel()
	command := exec.CommandContext(ctx, editor, arguments...)
	command.Dir = project
	command.WaitDelay = time.Minute
	command.Env = append(os.Environ(), "PATH="+path, "LC_ALL=C.UTF-8")
	for _, folder := range []string{"CONFIG", "DATA", "STATE", "CACHE"} {
		command.Env = append(command.Env, "XDG_"+folder+"_HOME="+home)
	}
	if out, err := command.CombinedOutput(); err != nil || !strings.Contains(string(out), "scenario passed") {
		t.Errorf("%s: %v\n%s", filepath.Base(editor), err, out)
	}
}
