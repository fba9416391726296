package main

import (
	_ "embed"
	"fmt"
	"maps"
	"slices"
	"strings"

	"schemelint/internal/diag"
)

//go:embed true-faults.txt
var trueFaults string

// parseFaults returns the file of each "PATH:LINE: RULE" in a list.
func parseFaults(list string) (map[string]string, error) {
	files := map[string]string{}
	for line := range strings.Lines(list) {
		if line = strings.TrimSpace(line); line == "" || line[0] == '#' {
			continue
		}
		fields := strings.SplitN(line, ": ", 3)
		colon := strings.LastIndexByte(fields[0], ':')
		if len(fields) < 3 || colon < 0 {
			return nil, fmt.Errorf("true-faults.txt: %q is not PATH:LINE: RULE: REASON", line)
		}
		files[fields[0]+": "+fields[1]] = fields[0][:colon]
	}
	return files, nil
}

// compareErrors fails on an error that is not in the list, and on a listed fault in a checked file
// that is no longer reported.
func (c *checked) compareErrors(list string) error {
	listed, err := parseFaults(list)
	if err != nil {
		return err
	}
	unlisted, lost := 0, 0
	reported := map[string]bool{}
	for _, d := range c.withSeverity(diag.Error) {
		key := c.place(d.Span.File, d.Span.Start) + ": " + d.Rule
		if reported[key] = true; listed[key] == "" {
			unlisted++
			c.printFinding(d)
		}
	}
	present := map[string]bool{}
	for _, file := range c.Files {
		present[c.name(file)] = true
	}
	for _, key := range slices.Sorted(maps.Keys(listed)) {
		if present[listed[key]] && !reported[key] {
			lost++
			fmt.Printf("%s: listed as a true fault, and not reported\n", key)
		}
	}
	if unlisted+lost > 0 {
		return fmt.Errorf("%d errors are not in true-faults.txt, and %d listed faults are not reported", unlisted, lost)
	}
	return nil
}
