package workspace

// A file waits for the libraries that it imports, so the imports that are waited for must form no
// cycle, and which ones are not must not depend on who asked first. Both are settled on the graph
// of imports that the headers show. An edge is certain, or only possible: under cond-expand, in a
// macro, an autoload. Where waiting might close a cycle, the importer gets the library's outline,
// which waits for nothing that leads back.

import (
	"context"
	"slices"
	"sync"
)

// edge is an import that a header shows.
type edge struct {
	importation
	target choice
}

// graph holds the components of the files seen so far, each known by one of its files.
type graph struct {
	certainOnly bool
	mutex       sync.Mutex
	components  map[*file]*file
}

// edgesOf lists the imports of the user's libraries in a file and in those that it includes.
func (v *view) edgesOf(ctx context.Context, f *file) []edge {
	return f.edges.get(ctx, func() (edges []edge) {
		add := func(from *file, at position) {
			for _, i := range from.header().imports {
				if target := v.choose(ctx, f, i.name); target.file != nil && !slices.Contains(f.header().libraries, i.name) {
					edges = append(edges, edge{importation{i.under(at), i.name}, target})
				}
			}
		}
		add(f, position{certain: true})
		v.visitInclusions(ctx, f, func(from *file, by inclusion) bool {
			add(from, by.position)
			return true
		})
		return edges
	})
}

// link is how an importer stands to a library.
type link uint8

const (
	// unknown is an import that the header did not show, which may lead anywhere.
	unknown link = iota
	// below is a library that cannot lead back to the importer.
	below
	// beside is a certain import of a library from which only possible imports lead back.
	beside
	// cyclic is any other import of a library that leads back.
	cyclic
)

func (v *view) linkTo(ctx context.Context, importer *file, name string, target choice) link {
	if len(importer.header().libraries) == 0 {
		return below // Nothing waits for a script.
	}
	shown, certain := false, false
	for _, e := range v.edgesOf(ctx, importer) {
		shown, certain = shown || e.name == name, certain || e.name == name && e.certain
	}
	result := cyclic
	switch {
	case !shown:
		return unknown
	case !v.allImports.joins(ctx, v, importer, target.file):
		result = below
	case certain && !v.certainImports.joins(ctx, v, importer, target.file):
		result = beside
	}
	if ctx.Err() != nil {
		return unknown
	}
	return result
}

// faultyCycle returns the libraries by which certain imports lead back to the one that imports name.
// It returns nil where they do not, or where the importer is a module, which may stand in a cycle.
func (v *view) faultyCycle(ctx context.Context, importer *file, name string, target choice) []string {
	if importer.header().module != "" {
		return nil
	}
	return v.certainPath(ctx, target, func(c choice) bool {
		return c.file == importer && slices.ContainsFunc(v.edgesOf(ctx, importer), func(e edge) bool { return e.name == name && e.library == c.name })
	})
}

// certainPath returns the libraries on a shortest path of certain imports from start to a goal, or nil.
func (v *view) certainPath(ctx context.Context, start choice, isGoal func(choice) bool) []string {
	start.rivals = false
	queue, previous := []choice{start}, map[choice]choice{start: {}}
	for i := 0; i < len(queue); i++ {
		at := queue[i]
		if isGoal(at) {
			var path []string
			for ; at.file != nil; at = previous[at] {
				path = append(path, at.name)
			}
			slices.Reverse(path)
			return path
		}
		for _, e := range v.edgesOf(ctx, at.file) {
			next := choice{file: e.target.file, name: e.target.name}
			if _, seen := previous[next]; !seen && e.certain && e.library == at.name {
				previous[next] = at
				queue = append(queue, next)
			}
		}
	}
	return nil
}

// joins reports whether two files are in one strongly connected component.
func (g *graph) joins(ctx context.Context, v *view, a, b *file) bool {
	g.mutex.Lock()
	defer g.mutex.Unlock()
	if g.components == nil {
		g.components = map[*file]*file{}
	}
	for _, f := range [...]*file{a, b} {
		if g.components[f] == nil {
			search := componentSearch{ctx: ctx, view: v, graph: g, order: map[*file]int{}}
			search.visit(f)
		}
	}
	return g.components[a] == g.components[b]
}

// componentSearch is Tarjan's algorithm. Its depth is at most the number of files.
type componentSearch struct {
	ctx   context.Context
	view  *view
	graph *graph
	order map[*file]int
	stack []*file
}

// visit returns the earliest unfinished file that can be reached from f.
func (s *componentSearch) visit(f *file) int {
	components := s.graph.components
	own, base := len(s.order), len(s.stack)
	s.order[f] = own
	s.stack = append(s.stack, f)
	earliest := own
	for _, e := range s.view.edgesOf(s.ctx, f) {
		if components[e.target.file] != nil || s.graph.certainOnly && !e.certain {
			continue
		}
		order, seen := s.order[e.target.file]
		if !seen {
			order = s.visit(e.target.file)
		}
		earliest = min(earliest, order)
	}
	if earliest == own && s.ctx.Err() == nil {
		for _, member := range s.stack[base:] {
			components[member] = f
		}
		s.stack = s.stack[:base]
	}
	return earliest
}
