package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"schemelint/analysis"
	"schemelint/internal/source"
)

func newExpandCommand() *cobra.Command {
	var f inputFlags
	var steps bool
	var line int
	command := &cobra.Command{
		Use:   "expand FILE",
		Short: "Print a file with its macros expanded",
		Example: `  schemelint expand src/main.scm
  schemelint expand --steps --line 12 src/main.scm
  echo '(when a b)' | schemelint expand -`,
		RunE: func(command *cobra.Command, args []string) error {
			if len(args) != 1 {
				return errors.New("expand takes one file, or - for standard input")
			}
			if command.Flags().Changed("line") && (!steps || line < 1) {
				return errors.New("--line goes with --steps, and counts from 1")
			}
			in, err := f.openOne(args[0])
			if err != nil {
				return err
			}
			if steps {
				return printSteps(command.Context(), in.workspace.Snapshot(), in.paths[0], line)
			}
			text, err := in.workspace.Snapshot().Expand(command.Context(), in.paths[0])
			return cmp.Or(printSource([]byte(text), text), in.showFault(err))
		},
	}
	f.addTo(command)
	command.Flags().BoolVar(&steps, "steps", false, "show the expansion of each macro use step by step")
	command.Flags().IntVar(&line, "line", 0, "with --steps, show only the uses on this `line`, or the one around it")
	return command
}

// printSteps takes line 0 for the whole file.
func printSteps(ctx context.Context, snapshot *analysis.Snapshot, path string, line int) error {
	file, err := snapshot.File(path)
	if err != nil {
		return err
	}
	start, end := int32(0), int32(len(file.Text))
	if lines := source.NewMapper(file.Text); line > lines.LineCount() {
		return fmt.Errorf("the file has no line %d", line)
	} else if line > 0 {
		start, end = lines.LineSpan(line - 1)
	}
	text, err := snapshot.MacroSteps(ctx, path, start, end)
	if err != nil {
		return err
	}
	return printSource([]byte(text+"\n"), text+"\n")
}
