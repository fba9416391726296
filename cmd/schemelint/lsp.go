package main

import (
	"errors"
	"io/fs"
	"os"

	"github.com/spf13/cobra"
	"go.uber.org/zap"
	"go.uber.org/zap/zapcore"

	"schemelint/analysis"
	"schemelint/lsp"
)

func newLSPCommand() *cobra.Command {
	var options analysis.Options
	logFile, logLevel := "", "warn"
	command := &cobra.Command{
		Use:   "lsp",
		Short: "Run the language server on standard input and output",
		Example: `  schemelint lsp
  schemelint lsp --log-file schemelint.log --log-level debug`,
		Args: cobra.NoArgs,
		RunE: func(command *cobra.Command, _ []string) error {
			logger, err := newLogger(logFile, logLevel)
			if err != nil {
				return err
			}
			if isTerminal(os.Stdin) {
				complain("the language server is waiting for an editor on standard input; Ctrl-C ends it")
			}
			preferHugePages(serverHeap)
			collectOnlyAbove(serverHeap)
			err = lsp.Serve(command.Context(), os.Stdin, os.Stdout, lsp.Options{
				Logger: logger, Version: currentVersion(),
				Dialect: options.Dialect, LibraryPath: options.LibraryPath, ConfigFile: options.Config,
				NoInstalledLibraries: options.NoInstalledLibraries,
			})
			if errors.Is(err, lsp.ErrNoShutdown) {
				return atFault
			}
			return err
		},
	}
	command.Flags().Bool("stdio", true, "accepted for the clients that pass it; there is no other transport")
	command.Flags().StringVar(&logFile, "log-file", "", "append the log to `FILE` in place of standard error")
	addChoice(command, &logLevel, "log-level", "the least level to log", "debug", "info", "warn", "error")
	addSourceFlags(command, &options)
	return command
}

// newLogger writes each entry at once, so there is nothing to flush or close before exiting.
func newLogger(path, levelName string) (*zap.Logger, error) {
	level, err := zapcore.ParseLevel(levelName)
	if err != nil {
		return nil, err
	}
	out := os.Stderr
	if path != "" {
		if out, err = os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_APPEND, 0o600); err != nil {
			return nil, &fs.PathError{Op: "write", Path: path, Err: errors.Unwrap(err)}
		}
	}
	encoder := zapcore.NewConsoleEncoder(zap.NewDevelopmentEncoderConfig())
	return zap.New(zapcore.NewCore(encoder, zapcore.Lock(out), level)), nil
}
