package main

import (
	"context"
	"errors"
	"fmt"
	"os"

	"github.com/spf13/cobra"

	"schemelint/analysis"
	"schemelint/cmd/schemelint/internal/fix"
	"schemelint/cmd/schemelint/internal/report"
	"schemelint/internal/diag"
	"schemelint/internal/source"
)

type fmtFlags struct {
	inputFlags
	check, diff bool
}

func newFmtCommand() *cobra.Command {
	f := &fmtFlags{}
	command := &cobra.Command{
		Use:   "fmt [PATH...]",
		Short: "Indent files in place",
		Long: `Indent files in place: by default the working directory. - filters standard input.

Only white space outside strings and comments changes. A file with a syntax error is left alone,
and so is one that is not Scheme.`,
		Example: `  schemelint fmt src
  schemelint fmt --check --diff
  schemelint fmt - < main.scm`,
		RunE: func(command *cobra.Command, args []string) error { return f.run(command.Context(), args) },
	}
	command.Flags().BoolVar(&f.check, "check", false, "write nothing; list the files that would change, with status 1 if any would")
	command.Flags().BoolVar(&f.diff, "diff", false, "write nothing; show the changes as a diff")
	f.addTo(command)
	f.addForceExclude(command)
	return command
}

func (f *fmtFlags) run(ctx context.Context, args []string) error {
	collectOnlyAbove(smallHeap)
	in, err := f.open(args)
	if err != nil {
		return err
	}
	snapshot := in.workspace.Snapshot()
	paths, failures := snapshot.Search(ctx, in.paths)
	for _, path := range paths {
		if err := snapshot.ConfigError(path); err != nil {
			return err
		}
	}
	in.fail(failures...)
	in.sayIfEmpty(len(paths))
	changed, skipped := 0, 0
	for _, path := range paths {
		if other := snapshot.OtherLanguage(path); other != "" {
			if _, named := in.typed[path]; named {
				complain(fmt.Sprintf("%s seems to be %s, not Scheme, and is left alone", in.name(path), other))
			}
			// A filter passes its text on.
			if skipped++; path != in.stdin {
				continue
			}
		}
		change, err := indent(ctx, in, path)
		if err == nil {
			err = f.deliver(in, change)
		}
		if err != nil {
			in.fail(err)
		} else if change.After != change.Before {
			changed++
		}
	}
	if len(paths) > 0 && in.stdin == "" {
		verb := "Indented"
		if f.check || f.diff {
			verb = "Would indent"
		}
		fmt.Fprintf(os.Stderr, "%s %d of %s%s.\n", verb, changed, diag.Count(len(paths)-skipped, "file"), skippedNote(skipped))
	}
	return in.finish(f.check && changed > 0)
}

// indent returns the change to one file. A text that cannot be indented is reported, and stays as it is.
func indent(ctx context.Context, in *input, path string) (fix.Change, error) {
	snapshot := in.workspace.Snapshot()
	file, err := snapshot.File(path)
	if err != nil {
		return fix.Change{}, err
	}
	text, err := snapshot.Format(ctx, path)
	if err != nil {
		place := in.name(path)
		if fault, ok := errors.AsType[*analysis.SourceError](err); ok {
			at := source.NewMapper(file.Text).Position(fault.Diagnostics[0].Span.Start, source.CodePoints)
			place += fmt.Sprintf(":%d:%d", at.Line+1, at.Column+1)
		}
		in.fail(fmt.Errorf("%s: left alone: %w", place, err))
		text = file.Text
	}
	return fix.Change{Path: path, Before: file.Text, After: text}, nil
}

func (f *fmtFlags) deliver(in *input, change fix.Change) error {
	isFilter := change.Path == in.stdin && !f.check && !f.diff
	switch {
	case change.After == change.Before && !isFilter:
		return nil
	case f.diff:
		return in.showDiff(change)
	case f.check:
		_, err := fmt.Println(report.Printable(in.name(change.Path)))
		return err
	default:
		return in.save(change)
	}
}
