// Schemelint is a linter and language server for Scheme.
package main

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"runtime/debug"
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"schemelint/cmd/schemelint/internal/report"
	"schemelint/internal/spell"
)

// version is set by the release build.
var version string

// status is an exit status, as the error of a command that has said all there is to say.
type status int

const (
	// atFault means that the user's code is at fault, and unable that schemelint could not do its job.
	atFault status = 1
	unable  status = 2
)

func (s status) Error() string { return fmt.Sprint("exit status ", int(s)) }

func main() {
	err := newRootCommand().Execute()
	if err == nil {
		return
	}
	code, reported := errors.AsType[status](err)
	if !reported {
		complain(newNames(nil).describe(err))
		code = unable
	}
	os.Exit(int(code))
}

func complain(message string) {
	fmt.Fprintln(os.Stderr, "schemelint:", report.Printable(message))
}

func newRootCommand() *cobra.Command {
	root := &cobra.Command{
		Use:   "schemelint",
		Short: "A linter and language server for Scheme",
		Long: `schemelint is a linter and language server for Scheme.

Exit status: 0 on success; 1 if the code is at fault; 2 if schemelint could not do its job.`,
		Example: `  schemelint check .
  schemelint eval -e "(list->vector '(1 2 3 4 5) 2)"
  schemelint rules start-after-end`,
		Version:       currentVersion(),
		SilenceErrors: true,
		SilenceUsage:  true,
		Args:          rejectUnknownCommand,
		RunE:          func(command *cobra.Command, _ []string) error { return command.Help() },
	}
	root.SetFlagErrorFunc(explainFlagError)
	root.AddCommand(newCheckCommand(), newEvalCommand(), newExpandCommand(), newFmtCommand(), newLSPCommand(), newRulesCommand())
	// Given an unknown name, cobra's own two commands would print help and succeed.
	root.InitDefaultHelpCmd()
	root.InitDefaultCompletionCmd()
	for _, command := range root.Commands() {
		switch command.Name() {
		case "help":
			command.Args = func(_ *cobra.Command, args []string) error { return checkSubcommand(root, "command", args) }
		case "completion":
			command.Args = func(c *cobra.Command, args []string) error { return checkSubcommand(c, "shell", args) }
			command.RunE = root.RunE
		}
	}
	return root
}

func currentVersion() string {
	if info, ok := debug.ReadBuildInfo(); ok && version == "" {
		return cmp.Or(strings.Trim(info.Main.Version, "v()"), "devel")
	}
	return version
}

func rejectUnknownCommand(root *cobra.Command, args []string) error {
	if len(args) > 0 {
		if _, err := os.Stat(args[0]); err == nil {
			return fmt.Errorf("unknown command %q; to lint it, run: schemelint check %[1]s", args[0])
		}
	}
	return checkSubcommand(root, "command", args)
}

// checkSubcommand fails unless the first argument, if there is one, names a command under parent.
func checkSubcommand(parent *cobra.Command, kind string, args []string) error {
	var names []string
	for _, command := range parent.Commands() {
		names = append(names, command.Name())
	}
	if len(args) == 0 || slices.Contains(names, args[0]) {
		return nil
	}
	return spell.Unknown(kind, args[0], names)
}

func explainFlagError(command *cobra.Command, err error) error {
	if invalid, ok := errors.AsType[*pflag.InvalidValueError](err); ok {
		return fmt.Errorf("--%s: %w", invalid.GetFlag().Name, invalid.Unwrap())
	}
	if unknown, ok := errors.AsType[*pflag.NotExistError](err); ok {
		var flags []string
		command.Flags().VisitAll(func(flag *pflag.Flag) { flags = append(flags, flag.Name) })
		if near, ok := spell.Closest(unknown.GetSpecifiedName(), flags); ok {
			return fmt.Errorf("%w; did you mean --%s?", err, near)
		}
	}
	return fmt.Errorf("%w; see %s --help", err, command.CommandPath())
}
