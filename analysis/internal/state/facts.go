package state

import (
	"strings"

	"schemelint/analysis/internal/library"
	"schemelint/parser/datum"
)

// Facts tell what one file does to names that other files may share. They come from its syntax
// tree alone, since to expand every file that might assign a variable would cost a hover seconds.
// They may hold too much. They keep no part of the tree, and never change.
type Facts struct {
	path           string
	declaresModule bool
	writes         []write
	// loads are the names of the files that it may load or include.
	loads []string
	// setters are its macros that may assign an operand.
	setters map[*datum.Symbol]bool
	// calls are the procedures of other files that it calls on operands without parameters.
	calls []*datum.Symbol
	// inProcedures and atTopLevel are the changes that it may make to objects.
	inProcedures, atTopLevel mutations
}

// Definitions yields the names that the file's text defines at its top level. Nil facts have none.
func (f *Facts) Definitions(yield func(*datum.Symbol) bool) {
	for i := 0; f != nil && i < len(f.writes); i++ {
		if w := &f.writes[i]; w.how == defines && w.own && !yield(w.name) {
			return
		}
	}
}

// write is something that a file does to a name.
type write struct {
	// name is nil where it is computed, and for prints.
	name *datum.Symbol
	how  way
	// own means that the file defines the name itself.
	own bool
	// module is the one that a reflective write opens: empty for the current one, or anyModule.
	module string
	// operator is what the name is passed to. For prints it is the record type, or nil for any.
	operator *datum.Symbol
}

const anyModule = "*"

type way uint8

const (
	assigns  way = iota // (set! x 1)
	defines             // (define x 1)
	passes              // (vector-fill! x 0), or (push! 1 x), which may be a macro
	extends             // (define-method (x (v <vector>)) ...)
	reflects            // (module-set! m 'x 1), (eval '(set! x 1) e), (define-once x 1)
	prints              // (set-record-type-printer! type ...)
)

// mutations are the kinds of object that some code changes, and the mutators that it takes from
// elsewhere: from another file, or from a library of which nothing is known.
type mutations struct {
	kinds   library.Type
	unknown []*datum.Symbol
}

// announcesChange follows the reports, which end the name of each mutator so.
func announcesChange(name string) bool { return strings.HasSuffix(name, "!") && name != "set!" }

// changedBy returns the kinds of object that the standard procedure of a name changes, and whether
// there is one.
func changedBy(name string) (kinds library.Type, standard bool) {
	e := library.Standard(name)
	if e == nil {
		return library.None, false
	}
	for _, p := range e.Params {
		if p.Mutated {
			kinds |= p.Type
		}
	}
	if kinds == library.None {
		kinds = library.Any
	}
	return kinds, true
}
