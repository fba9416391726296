// Dumplibs regenerates analysis/internal/library/tables/dumps from the installed Scheme implementations.
// Run it from the root of the repository, with the names of the dumps to make, or none for all:
//
//	go run ./internal/tools/dumplibs guile mit
//
// A script for each implementation prints tab-separated lines: "release" and its name, and for
// each export "@", the library, the name, the binding's identity, "own" or "imported", and
// "syntax", "value", "procedure" or the arities, and after those any keywords: "1-2#:a#:b".
package main

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"time"
)

const (
	scripts = "internal/tools/dumplibs/"
	dumps   = "analysis/internal/library/tables/dumps"
	timeout = 5 * time.Minute
	// The portable SRFIs that no written table has, as Debian's scheme-chez-srfi implements them.
	portableSRFIs = "5 13 14 19 25 27 28 29 35 37 38 42 43 45 48 51 54 60 61 67 69 78 99 111 115 117 " +
		"125 126 127 128 129 130 131 132 133 141 143 151 152 156 175"
)

// source tells how to make one dump.
type source struct {
	name    string
	command []string
	// prefix selects libraries by the start of their names.
	prefix string
}

func sources() []source {
	chez := []string{"chezscheme", "--libdirs", "/usr/share/r6rs", "--script", scripts + "chez.ss"}
	return []source{
		{"guile", []string{"guile", "--no-auto-compile", scripts + "guile.scm"}, "("},
		{"chez", chez, "("},
		{"r6rs", chez, "(rnrs"},
		{"srfi", slices.Concat(chez, strings.Fields(portableSRFIs)), "(srfi"},
		{"chicken", []string{"csi", "-s", scripts + "chicken.scm"}, "("},
		{"mit", []string{"mit-scheme", "--quiet", "--no-init-file", "--load", scripts + "mit.scm"}, "("},
		{"gambit", []string{"gsi", "-f", scripts + "gambit.scm"}, "("},
	}
}

func main() {
	var err error
	for _, s := range sources() {
		if len(os.Args) == 1 || slices.Contains(os.Args[1:], s.name) {
			err = errors.Join(err, regenerate(s))
		}
	}
	if err != nil {
		fmt.Fprintln(os.Stderr, "dumplibs:", err)
		os.Exit(1)
	}
}

func regenerate(s source) error {
	ctx, cancel := context.WithTimeout(context.Background(), timeout)
	defer cancel()
	var stderr bytes.Buffer
	cmd := exec.CommandContext(ctx, s.command[0], s.command[1:]...)
	cmd.Stderr = &stderr
	output, err := cmd.Output()
	if err != nil {
		return fmt.Errorf("%s: %w\n%s", s.name, err, &stderr)
	}
	text, err := tabulate(string(output), s.prefix)
	if err != nil {
		return fmt.Errorf("%s: %w", s.name, err)
	}
	return os.WriteFile(filepath.Join(dumps, s.name+".txt"), []byte(text), 0o644)
}
