package document

import (
	"sync"
	"sync/atomic"

	"schemelint/internal/dialect"
	"schemelint/parser"
)

// Reading is a way to parse a document.
type Reading struct {
	Dialect parser.Dialect
	// Configured means that the user chose the dialect, so that it holds whatever the text is like.
	Configured bool
	FoldCase   bool
}

// TreeBudget limits the text whose trees wait to be used again. Any other is parsed each time.
type TreeBudget struct{ used atomic.Int64 }

const maxWaitingText = 12 << 20

// trees holds a document's tree for each reading.
type trees struct {
	mutex     sync.Mutex
	byReading map[Reading]*parser.Tree
	// budget is nil where every tree is kept.
	budget *TreeBudget
	// isReleased means that nothing would release a tree that was kept now.
	isReleased bool
}

// Tree parses the document.
func (d *Document) Tree(r Reading) *parser.Tree {
	r = d.adjusted(r)
	d.trees.mutex.Lock()
	defer d.trees.mutex.Unlock()
	tree := d.trees.byReading[r]
	if tree == nil {
		tree = parse(d.Text, r)
		d.trees.keep(r, tree)
	}
	return tree
}

// Parse reads another text as Tree reads the document's.
func (d *Document) Parse(text string, r Reading) *parser.Tree { return parse(text, d.adjusted(r)) }

func (d *Document) adjusted(r Reading) Reading {
	r.FoldCase = r.FoldCase || d.Preview().UpperCase
	if !r.Configured && dialect.Of(r.Dialect).Portable {
		// Code that follows a report runs on some system, and may use that system's lexical syntax.
		r.Dialect = parser.Auto
	}
	return r
}

// parse lets no guess of a dialect be the cause of a syntax error.
func parse(text string, r Reading) *parser.Tree {
	options := parser.Options{Dialect: r.Dialect, FoldCase: r.FoldCase || dialect.Of(r.Dialect).Traits.LoadFoldsCase}
	tree := parser.Parse(text, options)
	if len(tree.Errors) > 0 && !r.Configured && r.Dialect != parser.Auto {
		options.Dialect = parser.Auto
		if lenient := parser.Parse(text, options); len(lenient.Errors) < len(tree.Errors) {
			return lenient
		}
	}
	return tree
}

func (t *trees) keep(r Reading, tree *parser.Tree) {
	if t.isReleased {
		return
	}
	if size := int64(len(tree.Source)); t.budget != nil && t.budget.used.Add(size) > maxWaitingText {
		t.budget.used.Add(-size)
		return
	}
	if t.byReading == nil {
		t.byReading = map[Reading]*parser.Tree{}
	}
	t.byReading[r] = tree
}

// ReleaseTrees says that the trees are unlikely to be needed again in this run.
func (d *Document) ReleaseTrees() {
	t := &d.trees
	t.mutex.Lock()
	defer t.mutex.Unlock()
	if t.budget != nil {
		t.refund(len(d.Text))
		t.byReading, t.isReleased = nil, true
	}
}

// KeepTrees takes a document out of the budget, as one that is open must be.
func (d *Document) KeepTrees() {
	t := &d.trees
	t.mutex.Lock()
	defer t.mutex.Unlock()
	if t.budget != nil {
		t.refund(len(d.Text))
		t.budget, t.isReleased = nil, false
	}
}

func (t *trees) refund(size int) { t.budget.used.Add(-int64(len(t.byReading) * size)) }
