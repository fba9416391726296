package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"strconv"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"schemelint/analysis"
	"schemelint/cmd/schemelint/internal/report"
)

// expressionName stands for the text of -e as a file in the working directory.
const expressionName = "<expression>"

type evalFlags struct {
	inputFlags
	expressions []string
	timeout     time.Duration
	memory      size
}

func newEvalCommand() *cobra.Command {
	f := &evalFlags{memory: 512 << 20}
	command := &cobra.Command{
		Use:   "eval {-e TEXT | FILE}",
		Short: "Run a program in the sandbox",
		Long: `Run a program in the sandbox, which has no files, processes, environment or network.
Prints the program's output, then writes its last value, if it has one.`,
		Example: `  schemelint eval -e "(list->vector '(1 2 3 4 5) 2)"
  schemelint eval -L lib --timeout 1m --memory 2GiB tests/run.scm`,
		RunE: func(command *cobra.Command, args []string) error { return f.run(command.Context(), args) },
	}
	flags := command.Flags()
	flags.StringArrayVarP(&f.expressions, "expression", "e", nil, "run `TEXT` (repeats)")
	flags.DurationVar(&f.timeout, "timeout", 10*time.Second, "stop after `DURATION`, such as 500ms or 2m")
	flags.Var(&f.memory, "memory", "stop at this much memory")
	f.addTo(command)
	return command
}

func (f *evalFlags) run(ctx context.Context, args []string) error {
	switch {
	case f.timeout <= 0:
		return errors.New("--timeout: the time must be more than zero")
	case len(f.expressions) > 0 && len(args) == 0:
		args = []string{expressionName}
	case len(f.expressions) > 0 || len(args) != 1:
		return errors.New("eval takes either -e TEXT or one file")
	}
	collectOnlyAbove(smallHeap)
	in, err := f.openOne(args[0])
	if err != nil {
		return err
	}
	if len(f.expressions) > 0 {
		in.workspace.SetOverlay(in.paths[0], strings.ToValidUTF8(strings.Join(f.expressions, "\n"), "\uFFFD"))
	}
	out := newProgramOutput(os.Stdout)
	err = in.workspace.Snapshot().Eval(ctx, in.paths[0],
		analysis.EvalOptions{Timeout: f.timeout, Memory: int64(f.memory), Output: out, ErrorOutput: newProgramOutput(os.Stderr)})
	return cmp.Or(out.err, in.showFault(err))
}

// programOutput passes on what a program prints. The sandbox extends to the terminal: the program
// cannot steer it.
type programOutput struct {
	file       *os.File
	onTerminal bool
	// err is the first failure to write, which is not the program's fault.
	err error
}

func newProgramOutput(file *os.File) *programOutput {
	return &programOutput{file: file, onTerminal: isTerminal(file)}
}

func (o *programOutput) Write(data []byte) (int, error) {
	shown := data
	if o.onTerminal {
		shown = []byte(report.PrintableLines(string(data)))
	}
	if o.err == nil {
		_, o.err = o.file.Write(shown)
	}
	return len(data), o.err
}

// size is a flag that takes a number of bytes, such as 512MiB.
type size int64

func (s *size) String() string { return fmt.Sprint(int64(*s)>>20, "MiB") }
func (s *size) Type() string   { return "SIZE" }

func (s *size) Set(text string) error {
	units := map[string]float64{
		"": 1, "b": 1, "kb": 1e3, "mb": 1e6, "gb": 1e9,
		"k": 1 << 10, "m": 1 << 20, "g": 1 << 30, "kib": 1 << 10, "mib": 1 << 20, "gib": 1 << 30,
	}
	unit := strings.TrimLeft(text, "0123456789.")
	number, err := strconv.ParseFloat(strings.TrimSuffix(text, unit), 64)
	bytes := number * units[strings.ToLower(strings.TrimSpace(unit))]
	if err != nil || bytes < 1 || bytes >= 1<<62 {
		return fmt.Errorf("%q is not a size; write one such as 64MiB or 2GB", text)
	}
	*s = size(bytes)
	return nil
}
