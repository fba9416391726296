package workspace

import (
	"cmp"
	"context"
	"path/filepath"
	"slices"
	"strings"

	"schemelint/analysis/internal/library"
	"schemelint/parser"
	"schemelint/parser/datum"
)

// readingOf decides a file's dialect: the configured one; what the file plainly shows; that of a
// file that includes or loads it; what the file suggests; that of its neighbours, if it needs it.
func (v *view) readingOf(ctx context.Context, f *file) reading {
	return f.reading.get(ctx, func() reading {
		r := v.firmReading(ctx, f)
		if r.dialect != parser.Auto && f.header().standalone {
			return r
		}
		includers := v.includersOf(ctx, f)
		r.foldCase = slices.ContainsFunc(includers, func(i includer) bool { return i.kind == includedFolding })
		if r.dialect == parser.Auto {
			r.dialect = cmp.Or(v.inheritedDialect(ctx, f), f.header().suggested)
		}
		if r.dialect == parser.Auto {
			r.dialect = v.borrowedDialect(ctx, f)
		}
		return r
	})
}

// ownReading is what the configuration and the file itself say.
func (f *file) ownReading() reading {
	if f.config.Dialect != parser.Auto {
		return reading{dialect: f.config.Dialect, configured: true}
	}
	return reading{dialect: f.header().dialect}
}

// firmReading is ownReading, but gives an implementation's dialect to the libraries that it ships.
func (v *view) firmReading(ctx context.Context, f *file) reading {
	r := f.ownReading()
	if r.dialect == parser.R7RS && !r.configured {
		if base := v.ownBaseLibrary(ctx, f); base != nil && isImplementation(base.header().dialect) {
			r.dialect = base.header().dialect
		}
	}
	return r
}

func (v *view) treeOf(ctx context.Context, f *file) *parser.Tree { return f.tree(v.readingOf(ctx, f)) }

// inheritedDialect returns that of the nearest file with a dialect that includes or loads f.
func (v *view) inheritedDialect(ctx context.Context, f *file) parser.Dialect {
	queue, seen := []*file{f}, map[*file]bool{f: true}
	for i := 0; i < len(queue); i++ {
		for _, by := range v.includersOf(ctx, queue[i]) {
			if dialect := cmp.Or(v.firmReading(ctx, by.file).dialect, by.header().suggested); dialect != parser.Auto {
				return dialect
			}
			if !seen[by.file] {
				seen[by.file] = true
				queue = append(queue, by.file)
			}
		}
	}
	return parser.Auto
}

// borrowedDialect returns the dialect of a file's neighbours if the file calls something that only
// this dialect has. Without such proof a plain file stays plain, whatever lies beside it.
func (v *view) borrowedDialect(ctx context.Context, f *file) parser.Dialect {
	dialect := v.dialectOfNeighbours(ctx, f)
	if dialect == parser.Auto {
		return parser.Auto
	}
	wider, plain := library.Default(dialect), library.Default(parser.Auto)
	if callsAny(f.tree(reading{}).Forms, func(name *datum.Symbol) bool {
		return f.header().globals[name] == 0 && plain.Lookup(name.Name()) == nil && wider.Lookup(name.Name()) != nil
	}) {
		return dialect
	}
	return parser.Auto
}

func (v *view) dialectOfNeighbours(ctx context.Context, f *file) parser.Dialect {
	if !filepath.IsAbs(f.Path) {
		return parser.Auto
	}
	dir := filepath.Dir(f.Path)
	return v.neighbours.get(ctx, dir, func() parser.Dialect { return v.dialectAround(ctx, dir) })
}

func callsAny(forms []parser.Node, wanted func(*datum.Symbol) bool) bool {
	for i := range forms {
		form := &forms[i]
		switch operatorOf(form) {
		case "quote", "cond-expand":
			continue
		case "":
		default:
			if wanted(form.Children[0].Value.(*datum.Symbol)) {
				return true
			}
		}
		if callsAny(form.Children, wanted) {
			return true
		}
	}
	return false
}

// dialectAround returns the implementation that most files under dir show, if at least a quarter
// of them do. A folder with few files and no answer asks the one above it.
func (v *view) dialectAround(ctx context.Context, dir string) parser.Dialect {
	const few = 8
	all := v.documents(ctx)
	for above := range ancestors(dir) {
		if !withinAny(v.scope.roots, above) {
			break
		}
		docs := documentsUnder(all, above)
		votes := make([]int, len(parser.Dialects()))
		for _, doc := range docs {
			if dialect := doc.hints().likelyDialect(); isImplementation(dialect) {
				votes[dialect]++
			}
		}
		if most := slices.Max(votes); most > 0 && 4*most >= len(docs) {
			return parser.Dialect(slices.Index(votes, most))
		}
		if len(docs) > few {
			break
		}
	}
	return parser.Auto
}

func documentsUnder(sorted []*document, dir string) []*document {
	dir = strings.TrimSuffix(dir, separator)
	find := func(path string) int {
		i, _ := slices.BinarySearchFunc(sorted, path, func(doc *document, path string) int {
			return strings.Compare(doc.Path, path)
		})
		return i
	}
	return sorted[find(dir+separator):find(dir+string(filepath.Separator+1))]
}
