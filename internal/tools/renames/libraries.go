package main

import (
	"errors"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"time"

	"schemelint/internal/source"
	"schemelint/internal/tools/corpus"
)

// libraries is the copy of Guile's libraries.
type libraries struct {
	root     string
	loadPath []string
	texts    map[string]string
	// modules lists the files that start with a module, and cyclic those whose imports lead back to them.
	// The others are loaded before there are modules, or included.
	modules, cyclic []string
	// names holds the name of the module in each such file.
	names map[string]string
}

// longAgo makes a source older than its installed object file, so that Guile loads that.
var longAgo = time.Unix(1, 0)

var (
	declaration = regexp.MustCompile(`\A(?:\s|;.*\n)*\((?:define-module|library|define-library)\s+\(([^()]+)`)
	// flatList finds a module's name in #:use-module, #:autoload, use-modules, import and @ alike.
	flatList = regexp.MustCompile(`[^']\(([^()]+)\)`)
)

func copyLibraries(dir string) (*libraries, error) {
	if err := corpus.Gather(dir, []string{"guile-3.0-libs", "guile-library", "guile-json"}); err != nil {
		return nil, err
	}
	l := &libraries{root: filepath.Join(dir, "guile"), texts: map[string]string{}, names: map[string]string{}}
	l.loadPath = []string{filepath.Join(l.root, "3.0"), filepath.Join(l.root, "site", "3.0"), filepath.Join(l.root, "site")}
	err := filepath.WalkDir(l.root, func(path string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() {
			return err
		}
		file, _, err := source.ReadFile(path)
		if err != nil {
			return err
		}
		l.texts[path] = file.Text
		if match := declaration.FindStringSubmatch(file.Text); match != nil {
			l.names[path] = strings.TrimSpace(match[1])
		}
		return os.Chtimes(path, longAgo, longAgo)
	})
	l.modules = slices.Sorted(maps.Keys(l.names))
	if l.findCycles(); err == nil && len(l.cyclic) == 0 {
		err = errors.New("the libraries have no cycle of modules")
	}
	return l, err
}

func (l *libraries) findCycles() {
	imports, declared := map[string][]string{}, map[string]bool{}
	for _, name := range l.names {
		declared[name] = true
	}
	for path, name := range l.names {
		for _, match := range flatList.FindAllStringSubmatch(withoutComments(l.texts[path]), -1) {
			if match[1] != name && declared[match[1]] {
				imports[name] = append(imports[name], match[1])
			}
		}
	}
	for _, path := range l.modules {
		reached := slices.Clone(imports[l.names[path]])
		for i := 0; i < len(reached); i++ {
			for _, next := range imports[reached[i]] {
				if !slices.Contains(reached, next) {
					reached = append(reached, next)
				}
			}
		}
		if slices.Contains(reached, l.names[path]) {
			l.cyclic = append(l.cyclic, path)
		}
	}
}

// spelling lists the modules that hold a name as a word, or after a prefix that ends in : or /.
func (l *libraries) spelling(name string) []string {
	word := regexp.MustCompile(`[\s()\[\]'` + "`" + `,@:/]` + regexp.QuoteMeta(name) + `[\s()\[\]]`)
	return slices.DeleteFunc(slices.Clone(l.modules), func(path string) bool {
		return !strings.Contains(l.texts[path], name) || !word.MatchString(withoutComments(l.texts[path]))
	})
}

var commentLine = regexp.MustCompile(`(?m)^\s*;.*$`)

func withoutComments(text string) string { return commentLine.ReplaceAllString(text, "") }
