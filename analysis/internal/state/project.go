package state

import (
	"iter"
	"path/filepath"
	"slices"
	"strings"

	"schemelint/analysis/internal/library"
	"schemelint/internal/paths"
	"schemelint/parser/datum"
)

// Index finds the facts of some files by name. It never changes.
type Index struct {
	files  []*Facts
	byPath map[string]*Facts
	writes map[*datum.Symbol][]writeIn
	// byStem and loaders give the files that have a stem, and those that load one.
	byStem, loaders  map[string][]*Facts
	setters, callers map[*datum.Symbol][]*Facts
}

type writeIn struct {
	file *Facts
	write
}

// NewIndex indexes facts, and keeps their order.
func NewIndex(files []*Facts) *Index {
	x := &Index{
		files: files, byPath: map[string]*Facts{}, writes: map[*datum.Symbol][]writeIn{},
		byStem: map[string][]*Facts{}, loaders: map[string][]*Facts{},
		setters: map[*datum.Symbol][]*Facts{}, callers: map[*datum.Symbol][]*Facts{},
	}
	for _, file := range files {
		x.byPath[file.path] = file
		addOnce(x.byStem, paths.Stem(file.path), file)
		for _, w := range file.writes {
			x.writes[w.name] = append(x.writes[w.name], writeIn{file, w})
		}
		for _, name := range file.loads {
			addOnce(x.loaders, paths.Stem(name), file)
		}
		for name := range file.setters {
			addOnce(x.setters, name, file)
		}
		for _, name := range file.calls {
			addOnce(x.callers, name, file)
		}
	}
	return x
}

func addOnce[K comparable](lists map[K][]*Facts, key K, file *Facts) {
	if list := lists[key]; len(list) == 0 || list[len(list)-1] != file {
		lists[key] = append(list, file)
	}
}

// Holds reports whether an index, which may be nil, is of these very facts.
func (x *Index) Holds(files []*Facts) bool { return x != nil && slices.Equal(x.files, files) }

// Project is the facts of all files at one moment. Those of an unsaved file stand for the saved
// one's, so that an edit indexes only the open files again. It is safe for concurrent use.
type Project struct{ Saved, Unsaved *Index }

func (p *Project) isCurrent(file *Facts) bool {
	unsaved := p.Unsaved.byPath[file.path]
	return unsaved == nil || unsaved == file
}

// list returns the current files among those that each index gives.
func (p *Project) list(from func(*Index) []*Facts) []*Facts {
	saved := slices.DeleteFunc(slices.Clone(from(p.Saved)), func(file *Facts) bool { return p.Unsaved.byPath[file.path] != nil })
	return append(saved, from(p.Unsaved)...)
}

func (p *Project) writesTo(name *datum.Symbol) iter.Seq2[*Facts, write] {
	return func(yield func(*Facts, write) bool) {
		for _, x := range [...]*Index{p.Unsaved, p.Saved} {
			for _, w := range x.writes[name] {
				if p.isCurrent(w.file) && !yield(w.file, w.write) {
					return
				}
			}
		}
	}
}

func (p *Project) isSetter(name *datum.Symbol) bool {
	return len(p.list(func(x *Index) []*Facts { return x.setters[name] })) > 0
}

func (p *Project) defines(name *datum.Symbol) bool {
	for _, w := range p.writesTo(name) {
		if w.how == defines {
			return true
		}
	}
	return false
}

// Callers lists the files that may call another file's procedure on known arguments, sorted.
func (p *Project) Callers(name *datum.Symbol) (found []string) {
	for _, file := range p.list(func(x *Index) []*Facts { return x.callers[name] }) {
		found = append(found, file.path)
	}
	slices.Sort(found)
	return found
}

// mutated returns the kinds of object that the files change, less the top-level code of some.
func (p *Project) mutated(seen func(path string) bool) (kinds library.Type) {
	add := func(m mutations) {
		// A mutator that the project defines has been counted where it is defined.
		if kinds |= m.kinds; slices.ContainsFunc(m.unknown, func(name *datum.Symbol) bool { return !p.defines(name) }) {
			kinds = library.Any
		}
	}
	for _, x := range [...]*Index{p.Unsaved, p.Saved} {
		for _, file := range x.files {
			if kinds == library.Any || !p.isCurrent(file) {
				continue
			}
			if add(file.inProcedures); !seen(file.path) {
				add(file.atTopLevel)
			}
		}
	}
	return kinds
}

// loadedBy lists the files that a name in a loader may mean: the one beside it, or else each one
// whose path ends so, since the load path is not known.
func (p *Project) loadedBy(loader *Facts, name string) []*Facts {
	candidates := p.list(func(x *Index) []*Facts { return x.byStem[paths.Stem(name)] })
	beside := filepath.Join(filepath.Dir(loader.path), name)
	tail := string(filepath.Separator) + strings.TrimLeft(filepath.Clean(name), `./\`)
	for _, end := range [...]string{beside, tail} {
		found := slices.DeleteFunc(slices.Clone(candidates), func(file *Facts) bool {
			bare := strings.TrimSuffix(file.path, filepath.Ext(file.path))
			return !strings.HasSuffix(file.path, end) && !strings.HasSuffix(bare, end)
		})
		if len(found) > 0 {
			return found
		}
	}
	return nil
}

func (p *Project) loadersOf(path string) []*Facts {
	stem := paths.Stem(path)
	return slices.DeleteFunc(p.list(func(x *Index) []*Facts { return x.loaders[stem] }), func(loader *Facts) bool {
		return loader.path == path || !slices.ContainsFunc(loader.loads, func(name string) bool {
			return paths.Stem(name) == stem && slices.ContainsFunc(p.loadedBy(loader, name), func(file *Facts) bool { return file.path == path })
		})
	})
}

func (p *Project) isLoaded(path string) bool { return len(p.loadersOf(path)) > 0 }

// linkedWith returns the files that may share a file's top level: those that load it, directly or
// not, and all that any of them loads. A module keeps a top level of its own, wherever it is loaded.
func (p *Project) linkedWith(path string) map[string]bool {
	linked := map[string]bool{path: true}
	var files []*Facts
	add := func(file *Facts) {
		if !linked[file.path] {
			linked[file.path], files = true, append(files, file)
		}
	}
	for _, x := range [...]*Index{p.Unsaved, p.Saved} {
		if own := x.byPath[path]; own != nil && files == nil {
			files = append(files, own)
		}
	}
	for i := 0; i < len(files); i++ {
		if !files[i].declaresModule {
			for _, loader := range p.loadersOf(files[i].path) {
				add(loader)
			}
		}
	}
	for i := 0; i < len(files); i++ {
		for _, name := range files[i].loads {
			for _, loaded := range p.loadedBy(files[i], name) {
				if !loaded.declaresModule {
					add(loaded)
				}
			}
		}
	}
	return linked
}
