package graph

import (
	"sync"

	"schemelint/analysis/internal/project/document"
)

// components holds the strongly connected components of the files seen so far.
type components struct {
	mutex sync.Mutex
	// of goes by path, and so outlasts an edit that changes no import.
	of map[string]*component
}

type component struct{ size int }

// join reports whether two files are in one component.
func (c *components) join(files Files, certainOnly bool, a, b *document.Document) bool {
	return c.find(files, certainOnly, a) == c.find(files, certainOnly, b)
}

// find returns the component of a file, or nil if the search was cancelled.
func (c *components) find(files Files, certainOnly bool, doc *document.Document) *component {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	if c.of == nil {
		c.of = map[string]*component{}
	}
	if c.of[doc.Path] == nil {
		s := search{files: files, certainOnly: certainOnly, found: c.of, order: map[*document.Document]int{}}
		s.visit(doc)
	}
	return c.of[doc.Path]
}

// search is Tarjan's algorithm. Its depth is at most the number of files.
type search struct {
	files       Files
	certainOnly bool
	found       map[string]*component
	order       map[*document.Document]int
	stack       []*document.Document
}

// visit returns the earliest unfinished file that can be reached from doc.
func (s *search) visit(doc *document.Document) int {
	own, base := len(s.order), len(s.stack)
	s.order[doc] = own
	s.stack = append(s.stack, doc)
	earliest := own
	for _, e := range s.files.Edges(doc) {
		counts := e.Certain || !s.certainOnly
		if !counts || s.found[e.Target.File.Path] != nil {
			continue
		}
		order, seen := s.order[e.Target.File]
		if !seen {
			order = s.visit(e.Target.File)
		}
		earliest = min(earliest, order)
	}
	if earliest == own && !s.files.Cancelled() {
		whole := &component{size: len(s.stack) - base}
		for _, member := range s.stack[base:] {
			s.found[member.Path] = whole
		}
		s.stack = s.stack[:base]
	}
	return earliest
}
