// Package graph decides which imports a file may wait for.
//
// A file waits for the libraries that it imports, so those imports must form no cycle, and which
// ones are left out must not depend on who asked first. Both are settled on the graph of imports
// that the headers show. An edge is certain, or only possible: under cond-expand, in a macro, an
// autoload. Where waiting might close a cycle, the importer gets the library's outline, which waits
// for nothing that leads back.
package graph

import (
	"slices"

	"schemelint/analysis/internal/project/document"
	"schemelint/analysis/internal/project/include"
	"schemelint/analysis/internal/project/resolve"
	"schemelint/analysis/internal/project/scan"
)

// Files is a project at one moment.
type Files interface {
	include.Files
	// Library is resolve.Library in the importer's dialect, and Edges is FindEdges; perhaps remembered.
	Library(importer *document.Document, name string) resolve.Choice
	Edges(*document.Document) []Edge
	// Cancelled means that answers may have been partial, so that nothing is to be kept of them.
	Cancelled() bool
}

// Edge is an import that a header shows.
type Edge struct {
	scan.Import
	Target resolve.Choice
}

// FindEdges lists the imports of the user's libraries in a file and in those that it includes.
func FindEdges(files Files, doc *document.Document) (edges []Edge) {
	add := func(from *document.Document, at scan.Position) {
		for _, i := range from.Header().Imports {
			if target := files.Library(doc, i.Name); target.File != nil && !slices.Contains(doc.Header().Libraries, i.Name) {
				edges = append(edges, Edge{scan.Import{Position: i.Under(at), Name: i.Name}, target})
			}
		}
	}
	add(doc, scan.Position{Certain: true})
	include.Visit(files, doc, func(from *document.Document, by scan.Inclusion) bool {
		add(from, by.Position)
		return true
	})
	return edges
}

// Link is how an importer stands to a library.
type Link uint8

const (
	// Unknown is an import that the header did not show, which may lead anywhere.
	Unknown Link = iota
	// Below is a library that cannot lead back to the importer.
	Below
	// Beside is a certain import of a library from which only possible imports lead back.
	Beside
	// Cyclic is any other import of a library that leads back.
	Cyclic
)

// Graph is the imports of one project at one moment. It is safe for concurrent use.
type Graph struct{ all, certain components }

// Link tells how a file stands to the target of its import of name.
func (g *Graph) Link(files Files, importer *document.Document, name string, target resolve.Choice) Link {
	if len(importer.Header().Libraries) == 0 {
		return Below // Nothing waits for a script.
	}
	shown, certain := false, false
	for _, e := range files.Edges(importer) {
		if e.Name == name {
			shown, certain = true, certain || e.Certain
		}
	}
	link := Cyclic
	switch {
	case !shown:
		return Unknown
	case !g.all.join(files, false, importer, target.File):
		link = Below
	case certain && !g.certain.join(files, true, importer, target.File):
		link = Beside
	}
	if files.Cancelled() {
		return Unknown
	}
	return link
}

// largeCycle is the number of files from which a cycle is too much to hold for the sake of its values.
const largeCycle = 100

// InLargeCycle reports whether a file is one of very many that surely import each other.
func (g *Graph) InLargeCycle(files Files, doc *document.Document) bool {
	c := g.certain.find(files, true, doc)
	return c != nil && c.size >= largeCycle
}

// FaultyCycle returns the libraries on a shortest path of certain imports from target back to the
// one that imports it as name. It returns nil where there is none, and where the importer is made by
// define-module, which may stand in a cycle.
func FaultyCycle(files Files, importer *document.Document, name string, target resolve.Choice) []string {
	if importer.Header().Module != "" {
		return nil
	}
	target.Rivals = false
	queue, previous := []resolve.Choice{target}, map[resolve.Choice]resolve.Choice{target: {}}
	for i := 0; i < len(queue); i++ {
		at := queue[i]
		edges := files.Edges(at.File)
		if at.File == importer && slices.ContainsFunc(edges, func(e Edge) bool { return e.Name == name && e.Library == at.Name }) {
			var path []string
			for ; at.File != nil; at = previous[at] {
				path = append(path, at.Name)
			}
			slices.Reverse(path)
			return path
		}
		for _, e := range edges {
			next := resolve.Choice{File: e.Target.File, Name: e.Target.Name}
			if _, seen := previous[next]; !seen && e.Certain && e.Library == at.Name {
				previous[next] = at
				queue = append(queue, next)
			}
		}
	}
	return nil
}
