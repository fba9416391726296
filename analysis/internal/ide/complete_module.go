package ide

import (
	"path/filepath"
	"slices"
	"strings"

	"schemelint/analysis/internal/expand"
	"schemelint/analysis/internal/ide/locate"
	"schemelint/analysis/internal/project/scan"
	"schemelint/internal/diag"
	"schemelint/parser"
	"schemelint/parser/datum"
)

// The keywords of define-module, and of an interface in it or in use-modules, the most usual first.
var (
	moduleOptions = []string{
		"#:use-module", "#:export", "#:re-export", "#:autoload", "#:replace", "#:re-export-and-replace",
		"#:export-syntax", "#:re-export-syntax", "#:duplicates", "#:declarative?", "#:version", "#:pure", "#:no-backtrace",
	}
	interfaceOptions = []string{"#:select", "#:prefix", "#:hide", "#:renamer", "#:version"}
)

// offerModuleOptions offers the keywords of the list around the cursor, and reports whether it has some.
func (c *completer) offerModuleOptions(around []*parser.Node) bool {
	if len(around) == 0 {
		return false
	}
	list := around[len(around)-1]
	at := indexIn(list, c.word.Start)
	var options []string
	if sets, _ := c.importSets(around); len(sets) == 1 && at > 0 && locate.IsList(&list.Children[0]) {
		options = interfaceOptions
	} else if c.builtinOperator(list) == "define-module" && at > 1 && locate.IsList(&list.Children[1]) {
		options = moduleOptions
	}
	for i, option := range options {
		c.offer(candidate{name: option, order: int32(i)})
	}
	return options != nil
}

// inModuleReference completes the module or the name in (@ (ice-9 match) match), and reports whether
// the cursor is in such a form.
func (c *completer) inModuleReference(around []*parser.Node) ([]Completion, bool) {
	isReference := func(n *parser.Node) bool { return c.builtinOperator(n) == "@" || c.builtinOperator(n) == "@@" }
	last := len(around) - 1
	if last > 0 && isReference(around[last-1]) && indexIn(around[last-1], around[last].Start) == 1 {
		return c.inLibraryName(around[last]), true
	}
	if last < 0 || !isReference(around[last]) {
		return nil, false
	}
	switch form := around[last]; indexIn(form, c.word.Start) {
	case 0:
		return nil, false
	case 1:
		return c.libraryNames(c.typed, func(name string) diag.Edit { return diag.Edit{Span: c.word, NewText: name} }), true
	case 2:
		c.offerExports(&form.Children[1])
		if c.builtinOperator(form) == "@@" {
			c.offerDefinitions(&form.Children[1])
		}
	}
	return c.completions(), true
}

func (c *completer) offerDefinitions(module *parser.Node) {
	name, _ := expand.LibraryName(module)
	unit, _ := c.snapshot.Library(c.ctx, c.file.Path, name)
	if unit == nil {
		return
	}
	for _, b := range unit.Program.Bindings {
		if b.Unit == unit && b.TopLevel() {
			c.offer(candidate{name: b.Name.Name(), binding: b})
		}
	}
}

// inFileName completes the string in an include or a load, and reports whether the cursor is in one.
// It offers only the project's own files.
func (c *completer) inFileName(around []*parser.Node) ([]Completion, bool) {
	typed, isString := strings.CutPrefix(c.typed, `"`)
	if !isString || len(around) == 0 || strings.ContainsAny(typed, "\r\n") {
		return nil, false
	}
	operator := c.builtinOperator(around[len(around)-1])
	if !scan.NamesFile(operator) {
		return nil, false
	}
	// A string that is not closed yet runs on into the code after it.
	inside := c.span(c.word.Start+1, c.word.Start+int32(len(c.typed)))
	if text := c.word.Text(); len(text) > 1 && strings.HasSuffix(text, `"`) && !strings.ContainsAny(text, "\r\n") {
		inside.End = c.word.End - 1
	}
	c.typed = typed
	files, _ := c.snapshot.Sources(c.ctx, c.file.Path)
	for _, folder := range c.searchedFolders(operator) {
		for _, file := range files {
			if name, err := filepath.Rel(folder, file); err == nil && file != c.file.Path {
				name = filepath.ToSlash(name)
				c.offer(candidate{name: name, order: int32(100*strings.Count(name, "../") + strings.Count(name, "/"))})
			}
		}
	}
	slices.SortFunc(c.candidates, compareCandidates)
	completions := make([]Completion, min(len(c.candidates), maxMatches))
	for i := range completions {
		name := c.candidates[i].name
		text := datum.Text(datum.NewString(name))
		completions[i] = Completion{Label: name, IsFile: true, Edit: diag.Edit{Span: inside, NewText: text[1 : len(text)-1]}}
	}
	return completions, true
}

// searchedFolders lists where an operator's file name starts. The module (a b) in src/a/b.scm shows
// that src is on the load path.
func (c *completer) searchedFolders(operator string) []string {
	folder := filepath.Dir(c.file.Path)
	if !scan.SearchesLoadPath(operator) {
		return []string{folder}
	}
	if c.unit != nil {
		for range strings.Count(c.unit.Name, " ") {
			folder = filepath.Dir(folder)
		}
	}
	settings, _ := c.snapshot.Config(c.file.Path)
	return append([]string{folder}, settings.LibraryPath...)
}
