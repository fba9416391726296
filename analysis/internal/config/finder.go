package config

import (
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"sync"

	"schemelint/internal/diag"
	"schemelint/internal/paths"
)

// Overrides are settings from flags or from an editor. They win over every file.
type Overrides struct {
	// File is used for every folder, in place of the nearest schemelint.toml.
	File string
	// Dialect is a dialect's name, or empty.
	Dialect     string
	LibraryPath []string
	NoInstalled bool
	// Select, unless it is empty, names the only rules to report. Ignore turns rules off.
	Select, Ignore []string
}

// Finder finds the configuration of each folder and reads each file once; make a new one when a
// file changes. It is safe for concurrent use, and the zero Finder has no overrides.
type Finder struct {
	overrides Overrides
	fixed     *Config

	mutex sync.Mutex
	byDir map[string]result
}

type result struct {
	config *Config
	err    error
}

// NewFinder checks the overrides, and reads their File if they name one.
func NewFinder(overrides Overrides) (*Finder, error) {
	if err := overrides.check(); err != nil {
		return nil, err
	}
	overrides.LibraryPath = slices.Clone(overrides.LibraryPath)
	for i, dir := range overrides.LibraryPath {
		absolute, err := filepath.Abs(dir)
		if err != nil {
			return nil, err
		}
		overrides.LibraryPath[i] = absolute
	}
	finder := &Finder{overrides: overrides}
	if overrides.File != "" {
		config, err := Load(overrides.File)
		if err != nil {
			return nil, err
		}
		finder.fixed = overrides.apply(*config)
	}
	return finder, nil
}

// Find returns the configuration for the files of a folder, given by its absolute path. Folders
// under one file share one *Config. It is never nil: with an error it holds the overrides alone.
func (f *Finder) Find(dir string) (*Config, error) {
	if f.fixed != nil {
		return f.fixed, nil
	}
	f.mutex.Lock()
	defer f.mutex.Unlock()
	found := f.find(dir)
	return found.config, found.err
}

// Excludes reports whether the configuration above an absolute path excludes it.
func (f *Finder) Excludes(path string) bool {
	config, _ := f.Find(filepath.Dir(path)) // Whoever reads the file meets the error.
	return config.Excludes(path)
}

func (f *Finder) find(dir string) result {
	found, ok := f.byDir[dir]
	if ok {
		return found
	}
	name := filepath.Join(dir, FileName)
	if _, err := os.Lstat(name); err == nil {
		config, err := Load(name)
		if err != nil {
			config, err = &Config{}, withoutQuoting(name, err)
		}
		found = result{f.overrides.apply(*config), err}
	} else if parent := filepath.Dir(dir); parent != dir {
		found = f.find(parent)
	} else {
		found = result{config: f.overrides.apply(Config{})}
	}
	if f.byDir == nil {
		f.byDir = map[string]result{}
	}
	f.byDir[dir] = found
	return found
}

// withoutQuoting rewords the fault of a link that leads out of its folder, and perhaps to a secret.
func withoutQuoting(name string, err error) error {
	target, linkErr := filepath.EvalSymlinks(name)
	if inside, ok := paths.Through([]string{filepath.Dir(name)}, target); linkErr != nil || ok && filepath.Ext(inside) == ".toml" {
		return err
	}
	return &Error{Path: name, Message: "this link does not lead to a valid configuration; name its target with --config to see why"}
}

// LibraryPath lists the folders that the user, and no project's file, put on the library path.
func (f *Finder) LibraryPath() []string { return f.overrides.LibraryPath }

func (o Overrides) check() error {
	if _, err := parseDialect(o.Dialect); err != nil && o.Dialect != "" {
		return fmt.Errorf("--dialect: %w", err)
	}
	if err := checkRules("--select", o.Select); err != nil {
		return err
	}
	return checkRules("--ignore", o.Ignore)
}

func checkRules(flag string, names []string) error {
	for _, name := range names {
		if _, err := choose("rule", name, RuleNames()); err != nil {
			return fmt.Errorf("%s: %w", flag, err)
		}
	}
	return nil
}

func (o Overrides) apply(c Config) *Config {
	if dialect, err := parseDialect(o.Dialect); err == nil {
		c.Dialect = dialect
	}
	c.LibraryPath = slices.Concat(o.LibraryPath, c.LibraryPath)
	c.NoInstalled = c.NoInstalled || o.NoInstalled
	severities := map[string]diag.Severity{}
	maps.Copy(severities, c.severities)
	if len(o.Select) > 0 {
		for _, rule := range RuleNames() {
			if !slices.Contains(o.Select, rule) {
				severities[rule] = diag.Off
			} else if severities[rule] == diag.Off {
				delete(severities, rule)
			}
		}
	}
	for _, rule := range o.Ignore {
		severities[rule] = diag.Off
	}
	c.severities = severities
	return &c
}
