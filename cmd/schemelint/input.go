package main

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"

	"github.com/spf13/cobra"

	"schemelint/analysis"
	"schemelint/cmd/schemelint/internal/fix"
	"schemelint/cmd/schemelint/internal/report"
	"schemelint/internal/panics"
	"schemelint/internal/source"
)

// inputFlags say how a command's arguments are read.
type inputFlags struct {
	options      analysis.Options
	stdinName    string
	forceExclude bool
}

func (f *inputFlags) addTo(command *cobra.Command) {
	addSourceFlags(command, &f.options)
	command.Flags().StringVar(&f.stdinName, "stdin-filename", "", "treat standard input as the file `NAME`")
}

func (f *inputFlags) addForceExclude(command *cobra.Command) {
	command.Flags().BoolVar(&f.forceExclude, "force-exclude", false, "skip excluded and vendored files even where they are named outright")
}

// input is the source that a command works on.
type input struct {
	names
	workspace *analysis.Workspace
	// paths are absolute. stdin is the one among them that stands for standard input, or empty.
	paths         []string
	stdin         string
	stdinEncoding source.Encoding
	// failures holds what was reported with fail.
	failures []string
}

// open reads arguments: files, folders, and - for standard input.
func (f *inputFlags) open(args []string) (*input, error) {
	workspace, err := analysis.New(f.options)
	if err != nil {
		return nil, err
	}
	switch {
	case len(args) == 0 && f.stdinName != "":
		args = []string{"-"}
	case len(args) == 0:
		args = []string{"."}
	case f.stdinName != "" && !slices.Contains(args, "-"):
		return nil, errors.New("--stdin-filename needs - among the paths")
	}
	in := &input{workspace: workspace, names: newNames(nil)}
	for _, arg := range args {
		if err := in.add(arg, cmp.Or(f.stdinName, "<stdin>")); err != nil {
			return nil, err
		}
	}
	if f.forceExclude {
		in.paths = slices.DeleteFunc(in.paths, workspace.Snapshot().Excludes)
	}
	return in, nil
}

// openOne is open for a command that takes one file, and stops at a faulty configuration.
func (f *inputFlags) openOne(arg string) (*input, error) {
	in, err := f.open([]string{arg})
	if err != nil {
		return nil, err
	}
	return in, in.workspace.Snapshot().ConfigError(in.paths[0])
}

func (in *input) add(arg, stdinName string) error {
	if arg == "" {
		return errors.New("a path is empty")
	}
	isStdin := arg == "-"
	if isStdin {
		arg = stdinName
	}
	path, err := filepath.Abs(arg)
	if err != nil {
		return err
	}
	in.paths, in.typed[path] = append(in.paths, path), arg
	if !isStdin || in.stdin != "" {
		return nil
	}
	in.stdin = path
	data, err := source.ReadAll(os.Stdin)
	var text string
	if err == nil {
		text, in.stdinEncoding, err = source.Decode(data)
	}
	if err != nil {
		return &fs.PathError{Op: "read", Path: "standard input", Err: err}
	}
	in.workspace.SetOverlay(path, text)
	return nil
}

// fail reports a path that could not be dealt with. The command goes on, and ends with status 2.
func (in *input) fail(errs ...error) {
	for _, err := range errs {
		message := in.describe(err)
		in.failures = append(in.failures, message)
		complain(message)
		if caught, ok := errors.AsType[*panics.Error](err); ok {
			fmt.Fprintf(os.Stderr, "%s", caught.Stack)
		}
	}
}

// finish returns the command's outcome, given whether it found fault with the code.
func (in *input) finish(faulty bool) error {
	switch {
	case len(in.failures) > 0:
		return unable
	case faulty:
		return atFault
	}
	return nil
}

// sayIfEmpty tells the user where a search found nothing, so that silence is not taken for success.
func (in *input) sayIfEmpty(files int) {
	if files == 0 && len(in.failures) == 0 {
		complain("no Scheme files found (.scm .sld .sls .sps .ss .sch .stk, not ignored or excluded)")
	}
}

// showFault prints a *analysis.SourceError and returns atFault. Other errors are passed on.
func (in *input) showFault(err error) error {
	fault, ok := errors.AsType[*analysis.SourceError](err)
	if !ok {
		return err
	}
	findings := report.Report{Findings: fault.Diagnostics, Name: in.name, Color: useColor("auto", os.Stderr)}
	return cmp.Or(findings.Write(os.Stderr, report.Text), error(atFault))
}

// encoded returns both sides of a change as the bytes that are, or would be, saved.
func (in *input) encoded(change fix.Change) (before, after []byte, err error) {
	if change.Path != in.stdin {
		return change.Encoded()
	}
	if before, err = source.Encode(change.Before, in.stdinEncoding); err == nil {
		after, err = source.Encode(change.After, in.stdinEncoding)
	}
	if err != nil {
		err = fmt.Errorf("standard input: %w", err)
	}
	return before, after, err
}

// save writes a change to its file or, for standard input, to standard output.
func (in *input) save(change fix.Change) error {
	if change.Path != in.stdin {
		return change.Write()
	}
	_, after, err := in.encoded(change)
	if err != nil {
		return err
	}
	return printSource(after, change.After)
}

// showDiff prints a change as a patch of the saved bytes, or of the text where those are UTF-16.
func (in *input) showDiff(change fix.Change) error {
	before, after, err := in.encoded(change)
	if err != nil {
		return err
	}
	name := filepath.ToSlash(in.name(change.Path))
	text := fix.Diff(name, []byte(change.Before), []byte(change.After))
	if slices.Contains(before, 0) {
		return printSource(text, string(text))
	}
	return printSource(fix.Diff(name, before, after), string(text))
}
