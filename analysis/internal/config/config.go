// Package config reads schemelint.toml and lays the command line's flags over it.
package config

import (
	"slices"
	"strings"

	"schemelint/analysis/internal/rules"
	"schemelint/internal/diag"
	"schemelint/internal/spell"
	"schemelint/parser"
)

// FileName is the name of a configuration file.
const FileName = "schemelint.toml"

// Config is the configuration of a folder. The zero Config is the default; none is changed once made.
type Config struct {
	// Path is the absolute path of the file that was read, or empty.
	Path    string
	Dialect parser.Dialect
	// LibraryPath holds absolute paths, those from flags first.
	LibraryPath []string
	// NoInstalled says to take no library from the folders of the installed systems.
	NoInstalled bool
	// NoRunning says to run no macro's code, and so to leave the uses of procedural macros opaque.
	NoRunning bool
	// Features are added to the dialect's own for cond-expand.
	Features []string
	// Builtin274 says that the target's own list->vector and its kin take start and end.
	Builtin274 bool
	// LintAs maps the name of a macro to the built-in form that it resembles.
	LintAs map[string]string

	exclude    []exclusion
	globals    []string
	severities map[string]diag.Severity
	style      style
}

// Severity returns the severity of a finding to which its rule gave the severity found.
// The finding is to be dropped where the result is diag.Off.
func (c *Config) Severity(rule string, found diag.Severity) diag.Severity {
	if severity, ok := c.severities[rule]; ok {
		return severity
	}
	return found
}

// IsGlobal reports whether the host application supplies a name.
func (c *Config) IsGlobal(name string) bool {
	return slices.ContainsFunc(c.globals, func(pattern string) bool { return matchName(pattern, name) })
}

// matchName treats only * as special, since ?, / and the like are common in Scheme names.
func matchName(pattern, name string) bool {
	prefix, pattern, wild := strings.Cut(pattern, "*")
	name, ok := strings.CutPrefix(name, prefix)
	if !ok || !wild {
		return ok && name == ""
	}
	for {
		part, rest, more := strings.Cut(pattern, "*")
		if !more {
			return strings.HasSuffix(name, part)
		}
		if _, name, ok = strings.Cut(name, part); !ok {
			return false
		}
		pattern = rest
	}
}

// parseDialect returns the dialect with the given name.
func parseDialect(name string) (parser.Dialect, error) {
	index, err := choose("dialect", name, DialectNames())
	return parser.Dialects()[index], err
}

// DialectNames lists the names that parseDialect accepts.
func DialectNames() []string {
	var names []string
	for _, dialect := range parser.Dialects() {
		names = append(names, dialect.String())
	}
	return names
}

// RuleNames lists the name of every rule.
func RuleNames() []string {
	var names []string
	for _, rule := range rules.All() {
		names = append(names, rule.Name)
	}
	return names
}

// choose returns the index of name among the valid ones.
func choose(kind, name string, valid []string) (int, error) {
	if index := slices.Index(valid, name); index >= 0 {
		return index, nil
	}
	return 0, spell.Unknown(kind, name, valid)
}
