package workspace

// A file waits for the libraries that it imports, so the imports that are followed must form no
// cycle, and which ones are left out must not depend on who asked first. Both are settled on the
// graph of imports that the headers show. An edge is certain, or only possible: under cond-expand,
// in a macro, an autoload. An edge between two strongly connected components is always followed.
// Within one, a certain edge is followed unless certain edges lead back; where they do so from
// library to library, that is an import cycle. Any other import within a component, and one that
// the header did not show, is answered without expanding the library.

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
	mutex      sync.Mutex
	components map[*file]*file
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

// mayFollow reports whether importer may wait for the library that it imports as name. If not, it
// returns the cycle of libraries, where there is one.
func (v *view) mayFollow(ctx context.Context, importer *file, name string, target choice) (ok bool, cycle []string) {
	if len(importer.header().libraries) == 0 {
		return true, nil // Nothing waits for a script.
	}
	var importing []string
	certain := false
	for _, e := range v.edgesOf(ctx, importer) {
		if e.name == name {
			importing, certain = append(importing, e.library), certain || e.certain
		}
	}
	if len(importing) == 0 {
		return false, nil
	}
	component := v.componentOf(ctx, importer)
	if component == nil || component != v.componentOf(ctx, target.file) {
		return ctx.Err() == nil, nil
	}
	if cycle := v.certainPath(ctx, target, true, func(c choice) bool {
		return c.file == importer && slices.Contains(importing, c.name)
	}); cycle != nil {
		return false, cycle
	}
	return certain && v.certainPath(ctx, target, false, func(c choice) bool { return c.file == importer }) == nil &&
		ctx.Err() == nil, nil
}

// certainPath returns the libraries on a shortest path of certain imports from start to a goal, or
// nil. Unless byLibrary is set, it leaves a file by the imports of any library in it.
func (v *view) certainPath(ctx context.Context, start choice, byLibrary bool, isGoal func(choice) bool) []string {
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
			if _, seen := previous[next]; !seen && e.certain && (!byLibrary || e.library == at.name) {
				previous[next] = at
				queue = append(queue, next)
			}
		}
	}
	return nil
}

// componentOf returns nil if ctx is cancelled.
func (v *view) componentOf(ctx context.Context, f *file) *file {
	v.graph.mutex.Lock()
	defer v.graph.mutex.Unlock()
	if v.graph.components == nil {
		v.graph.components = map[*file]*file{}
	}
	if v.graph.components[f] == nil {
		search := componentSearch{ctx: ctx, view: v, order: map[*file]int{}}
		search.visit(f)
	}
	return v.graph.components[f]
}

// componentSearch is Tarjan's algorithm. Its depth is at most the number of files.
type componentSearch struct {
	ctx   context.Context
	view  *view
	order map[*file]int
	stack []*file
}

// visit returns the earliest unfinished file that can be reached from f.
func (s *componentSearch) visit(f *file) int {
	components := s.view.graph.components
	own, base := len(s.order), len(s.stack)
	s.order[f] = own
	s.stack = append(s.stack, f)
	earliest := own
	for _, e := range s.view.edgesOf(s.ctx, f) {
		if components[e.target.file] != nil {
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
