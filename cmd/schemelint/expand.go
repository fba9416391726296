package main

import (
	"cmp"
	"errors"

	"github.com/spf13/cobra"
)

func newExpandCommand() *cobra.Command {
	var f inputFlags
	command := &cobra.Command{
		Use:   "expand FILE",
		Short: "Print a file with its macros expanded",
		Example: `  schemelint expand src/main.scm
  echo '(when a b)' | schemelint expand -`,
		RunE: func(command *cobra.Command, args []string) error {
			if len(args) != 1 {
				return errors.New("expand takes one file, or - for standard input")
			}
			in, err := f.openOne(args[0])
			if err != nil {
				return err
			}
			text, err := in.workspace.Snapshot().Expand(command.Context(), in.paths[0])
			return cmp.Or(printSource([]byte(text), text), in.showFault(err))
		},
	}
	f.addTo(command)
	return command
}
