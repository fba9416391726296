package transform

// Most macros look at little of a use. A record's constructor reads the names of the fields in
//
//	(point (x (f 1)) (y 2))
//
// and hands on their values unseen, so that it makes the same of (point (x 3) (y (g))). A run is
// therefore recorded: the questions that it asks about the use, with their answers, and its output
// with holes for the use's parts. The runs of one macro form a decision tree. A later use that gives
// the same answers gets that output, with its own parts and fresh aliases, and no code is run.
//
// That holds while a run is a function of those answers. So a run is not recorded if it changes
// anything, or learns anything in another way, and any run that changes something outdates all trees.

import (
	"schemelint/analysis/internal/expand/scope"
	"schemelint/analysis/internal/expand/syntax"
	"schemelint/parser"
)

// question is one that a run asks about a part of its use. The use is part 0, and the elements of a
// list get the next numbers when its form is asked for.
type question struct {
	topic topic
	part  int
	// literal and home are those of a pattern's literal.
	literal *node
	home    scope.Scope
}

type topic uint8

const (
	askForm    topic = iota // its kind and its length
	askDatum                // what syntax->datum gives for an atom
	askLiteral              // whether it matches a literal
)

type answer struct {
	kind   parser.Kind
	length int
	value  value
}

// decision is a point in the tree: a question with the answers that were seen, or else an output.
type decision struct {
	question question
	branches []branch
	output   *output
}

type branch struct {
	answer answer
	next   *decision
}

func (d *decision) after(a answer) *decision {
	for i := range d.branches {
		if d.branches[i].answer == a {
			return d.branches[i].next
		}
	}
	return nil
}

// history holds the recorded runs of a macro.
type history struct {
	root *decision
	// changes is the machine's count at the time of those runs.
	changes int
	// runs and replays count the uses of each sort.
	runs, replays int
}

// isWorthRecording leaves out a macro that is used once or twice, and one whose uses all differ.
func (h *history) isWorthRecording() bool {
	const first, trials, runsPerReplay = 1, 24, 4
	return h.runs > first && h.runs <= trials+runsPerReplay*h.replays
}

// maxBranches bounds the answers to one question, which are tried in turn.
const maxBranches = 64

func formOf(n *node) answer { return answer{kind: n.Kind, length: len(n.Children)} }

func datumOf(n *node) answer {
	if n.Kind == parser.Symbol {
		return answer{value: syntax.Symbol(n)}
	}
	return answer{value: n.Value}
}

// replay returns the expansion that a recorded run gives for this use, or nil.
func (r *run) replay() (result *node, size int) {
	c, h := r.c, &r.Macro.history
	if changes := c.machine.Effects().Changes; changes != h.changes {
		h.root, h.changes = nil, changes
	}
	c.parts = append(c.parts[:0], r.Node)
	d := h.root
	for d != nil && d.output == nil {
		c.spend(1 + len(d.branches))
		switch n := c.parts[d.question.part]; d.question.topic {
		case askForm:
			if d = d.after(formOf(n)); d != nil {
				c.parts = appendElements(c.parts, n)
			}
		case askDatum:
			d = d.after(datumOf(n))
		case askLiteral:
			d = d.after(answer{value: c.matchesLiteral(d.question.literal, d.question.home, n)})
		}
	}
	if d == nil {
		h.runs++
		return nil, 0
	}
	h.replays++
	return d.output.fill(r, c.parts)
}

func appendElements(parts []*node, list *node) []*node {
	for i := range list.Children {
		parts = append(parts, &list.Children[i])
	}
	return parts
}

// recording is what a run has asked so far. Its methods do nothing if it is nil.
type recording struct {
	parts   map[*node]*part
	count   int
	asked   []asked
	effects Effects
	// isSpoilt means that the run may depend on more than the answers.
	isSpoilt bool
}

type part struct {
	number            int
	hasForm, hasDatum bool
}

type asked struct {
	question question
	answer   answer
}

func (r *run) startRecording() {
	rec := r.c.spareRecording
	if r.c.spareRecording = nil; rec == nil {
		rec = &recording{parts: map[*node]*part{}}
	}
	*rec = recording{parts: rec.parts, asked: rec.asked[:0], count: 1, effects: r.c.machine.Effects()}
	rec.parts[r.Node], r.recording = &part{}, rec
}

func (rec *recording) spoil() {
	if rec != nil {
		rec.isSpoilt = true
	}
}

// partOf returns nil for a node that is not of the use.
func (rec *recording) partOf(n *node) *part {
	if rec == nil || rec.isSpoilt {
		return nil
	}
	return rec.parts[n]
}

func (rec *recording) noteForm(n *node) {
	p := rec.partOf(n)
	if p == nil || p.hasForm {
		return
	}
	const mostParts = 512
	if (n.Kind > parser.List && n.Kind != parser.Vector) || rec.count+len(n.Children) > mostParts {
		rec.spoil() // The elements of a dotted list are copied, and a label stands for another node.
		return
	}
	p.hasForm, rec.asked = true, append(rec.asked, asked{question{topic: askForm, part: p.number}, formOf(n)})
	elements := make([]part, len(n.Children))
	for i := range elements {
		// A macro that repeats an operand makes two lists with the same elements.
		rec.isSpoilt = rec.isSpoilt || rec.parts[&n.Children[i]] != nil
		elements[i].number, rec.parts[&n.Children[i]] = rec.count, &elements[i]
		rec.count++
	}
}

func (rec *recording) noteDatum(n *node) {
	rec.noteForm(n)
	if p := rec.partOf(n); p != nil && !p.hasDatum && n.Kind < parser.List {
		p.hasDatum, rec.asked = true, append(rec.asked, asked{question{topic: askDatum, part: p.number}, datumOf(n)})
	}
}

func (rec *recording) noteLiteral(literal *node, home scope.Scope, n *node, matches bool) {
	const mostQuestions = 1024
	if p := rec.partOf(n); p != nil && len(rec.asked) < mostQuestions {
		rec.asked = append(rec.asked, asked{question{askLiteral, p.number, literal, home}, answer{value: matches}})
	} else {
		rec.spoil()
	}
}

// remember adds the run that has given a value to its macro's tree.
func (r *run) remember(result value) {
	rec := r.recording
	if rec == nil || rec.isSpoilt || rec.effects != r.c.machine.Effects() {
		return
	}
	made := r.outputOf(result)
	if made == nil {
		return
	}
	h := &r.Macro.history
	if h.root == nil {
		h.root = &decision{}
	}
	d := h.root
	for _, a := range rec.asked {
		isAnother := d.output != nil || (len(d.branches) > 0 && d.question != a.question)
		if isAnother || len(d.branches) == maxBranches {
			return
		}
		next := d.after(a.answer)
		if next == nil {
			next = &decision{}
			d.question, d.branches = a.question, append(d.branches, branch{a.answer, next})
		}
		d = next
	}
	if len(d.branches) == 0 {
		d.output = made
	}
}
