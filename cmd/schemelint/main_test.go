package main

import (
	"errors"
	"flag"
	"os"
	"os/exec"
	"regexp"
	"strconv"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"
	"github.com/spf13/pflag"

	"schemelint/internal/testenv"
)

var update = flag.Bool("update", false, "rewrite docs/rules.md and the expected output in scripts")

func TestMain(m *testing.M) {
	testscript.Main(m, map[string]func(){"schemelint": main})
}

func TestScripts(t *testing.T) {
	root := testenv.Root(t)
	testscript.Run(t, testscript.Params{
		Dir:           testenv.Case(t, "commands"),
		UpdateScripts: *update,
		Setup: func(env *testscript.Env) error {
			env.Setenv("ROOT", root)
			return nil
		},
		Cmds: map[string]func(*testscript.TestScript, bool, []string){"status": expectStatus, "bytes": writeBytes},
	})
}

func TestScriptsUseEveryFlag(t *testing.T) {
	paths := testenv.Cases(t, "commands/*.txtar")
	var scripts []byte
	for _, path := range paths {
		data, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		scripts = append(scripts, data...)
	}
	for _, command := range newRootCommand().Commands() {
		command.Flags().VisitAll(func(f *pflag.Flag) {
			spelling := "--" + f.Name
			if f.Shorthand != "" {
				spelling += "|-" + f.Shorthand
			}
			if !regexp.MustCompile(`(?m)^status \d ` + command.Name() + `\b.* (` + spelling + `)( |$)`).Match(scripts) {
				t.Errorf("no script runs %s --%s", command.Name(), f.Name)
			}
		})
	}
}

// expectStatus is "status N ARGS...": it runs schemelint, which must exit with status N.
func expectStatus(ts *testscript.TestScript, _ bool, args []string) {
	if got := strconv.Itoa(exitStatus(ts.Exec("schemelint", args[1:]...))); got != args[0] {
		ts.Fatalf("exit status %s, want %s", got, args[0])
	}
}

// writeBytes is "bytes FILE TEXT": it writes a file from a text with Go's escapes.
func writeBytes(ts *testscript.TestScript, _ bool, args []string) {
	data, err := strconv.Unquote(`"` + args[1] + `"`)
	ts.Check(err)
	ts.Check(os.WriteFile(ts.MkAbs(args[0]), []byte(data), 0o644))
}

func exitStatus(err error) int {
	if exit, ok := errors.AsType[*exec.ExitError](err); ok {
		return exit.ExitCode()
	} else if err != nil {
		return -1
	}
	return 0
}
