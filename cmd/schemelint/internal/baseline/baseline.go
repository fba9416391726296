// Package baseline records the findings that a project has today, so that only new ones are reported.
//
// An entry is a Key with a count. The key outlives moved and re-indented lines, and the count
// tells a second copy of a fault from the first.
package baseline

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"path/filepath"
	"slices"

	"schemelint/cmd/schemelint/internal/fix"
	"schemelint/internal/diag"
	"schemelint/internal/source"
)

const (
	formatName = "schemelint-baseline"
	version    = 1
)

type header struct {
	Format  string `json:"format"`
	Version int    `json:"version"`
}

type document struct {
	header
	Entries []entry `json:"entries"`
}

type entry struct {
	Key
	Count int `json:"count"`
}

// Baseline is a set of accepted findings.
type Baseline struct {
	// dir is the folder of the baseline file, to which the paths in it are relative.
	dir    string
	counts map[Key]int
}

func newBaseline(path string) (*Baseline, error) {
	absolute, err := filepath.Abs(path)
	return &Baseline{dir: filepath.Dir(absolute), counts: map[Key]int{}}, err
}

// Read opens a baseline file.
func Read(path string) (*Baseline, error) {
	file, _, err := source.ReadFile(path)
	if err != nil {
		return nil, err
	}
	// A later version's entries may not fit, and then its header is the better explanation.
	var saved document
	err = json.Unmarshal([]byte(file.Text), &saved)
	switch {
	case saved.Format == formatName && saved.Version > version:
		return nil, fmt.Errorf("%s is a version %d baseline, and this schemelint reads up to version %d: upgrade it",
			path, saved.Version, version)
	case err != nil:
		return nil, fmt.Errorf("%s is not a valid baseline (%w); make one with --write-baseline", path, err)
	case saved.Format != formatName || saved.Version < 1:
		return nil, fmt.Errorf("%s is not a schemelint baseline; make one with --write-baseline", path)
	}
	b, err := newBaseline(path)
	for _, e := range saved.Entries {
		b.counts[e.Key] += e.Count
	}
	return b, err
}

// Filter returns the findings that the baseline does not account for. Where a fault has more
// copies than were recorded, the last ones are the new ones.
func (b *Baseline) Filter(findings []diag.Diagnostic) []diag.Diagnostic {
	seen := map[Key]int{}
	var fresh []diag.Diagnostic
	for _, finding := range findings {
		key := b.key(finding)
		if seen[key]++; seen[key] > b.counts[key] {
			fresh = append(fresh, finding)
		}
	}
	return fresh
}

func (b *Baseline) key(finding diag.Diagnostic) Key {
	name, err := filepath.Rel(b.dir, finding.Span.File.Path)
	if err != nil {
		name = finding.Span.File.Path
	}
	return KeyOf(filepath.ToSlash(name), finding)
}

// Write saves findings as a baseline. It replaces no file but a baseline, since the path may be a
// source file that was meant as the next argument.
func Write(path string, findings []diag.Diagnostic) error {
	old, err := source.ReadBytes(path)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	if len(old) > 0 && !bytes.Contains(old, []byte(`"`+formatName+`"`)) {
		return fmt.Errorf("%s exists and is not a schemelint baseline; remove it or choose another name", path)
	}
	b, err := newBaseline(path)
	if err != nil {
		return err
	}
	for _, finding := range findings {
		b.counts[b.key(finding)]++
	}
	saved := document{header{formatName, version}, []entry{}}
	for _, key := range slices.SortedFunc(maps.Keys(b.counts), Key.compare) {
		saved.Entries = append(saved.Entries, entry{key, b.counts[key]})
	}
	var data bytes.Buffer
	encoder := json.NewEncoder(&data)
	encoder.SetEscapeHTML(false)
	encoder.SetIndent("", "  ")
	if err := encoder.Encode(saved); err != nil {
		return err
	}
	return fix.WriteFile(path, old, data.Bytes())
}
