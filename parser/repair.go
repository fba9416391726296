package parser

import (
	"cmp"
	"slices"
)

// Recovery looks for the cheapest set of repairs that balances the text. A repair inserts or
// ignores closing brackets and has a fixed price; each line also costs a penalty for how badly its
// indentation fits the list that it then belongs to. The search goes line by line, keeping a few
// rival readings, one for each nesting depth. It branches only where a line fits badly. Odd but
// harmless indentation is therefore left alone: mending it would need a second repair to restore
// the balance, and that costs more than the penalty.

// A repair inserts closing brackets at an offset or, where insert is 0, ignores the one there.
type repair struct{ at, insert int32 }

const (
	bracketCost = 6
	// maxReadings and maxExcess bound the rivals by number and by cost above the best.
	maxReadings = 6
	maxExcess   = 16
	// maxWork bounds the search, in open lists copied. Past it, the best reading goes on alone.
	maxWork = 1 << 23
	// workPerRival is the fixed cost of a new reading, in the same unit.
	workPerRival = 32
)

// reading is one way to understand the lines so far.
type reading struct {
	open []openList
	// lastColumn is the column of the list that closed last, if none has opened since; else -1.
	lastColumn int32
	// leftFlatBody means that the last line closed a library whose body is not indented.
	leftFlatBody bool
	cost         int
	// owed is the number of closing brackets still missing in the whole text; negative for extra ones.
	owed    int
	repairs *repairList
}

type openList struct {
	bracket int32
	// childColumn is the indentation of the last element that started a line, or -1.
	childColumn int32
	// flat means that some element stands in the list's own column.
	flat bool
}

// repairList is newest first, and shared between readings.
type repairList struct {
	repair
	rest *repairList
}

func (r *reading) estimate() int { return r.cost + bracketCost*max(r.owed, -r.owed) }

func (r *reading) clone() *reading {
	c := *r
	c.open = slices.Clone(r.open)
	return &c
}

func (r *reading) insert(at int32, count int) {
	r.open = r.open[:len(r.open)-count]
	r.cost += 1 + count*bracketCost
	r.owed -= count
	r.lastColumn = -1
	r.repairs = &repairList{repair{at, int32(count)}, r.repairs}
}

func (r *reading) ignore(at int32) {
	r.cost += 1 + bracketCost
	r.owed++
	r.repairs = &repairList{repair{at, 0}, r.repairs}
}

type search struct {
	outline
	readings, next []*reading
	// before is the reading being advanced, as it was at the start of the line.
	before reading
	work   int
}

// planRepairs chooses the repairs for the next pass over the text.
func (p *parser) planRepairs() {
	p.cutStart, p.cutEnd = findUnclosedString(p.lexer)
	s := search{outline: outlineOf(p.lexer), work: maxWork}
	s.readings = []*reading{{owed: s.owed}}
	for i := range s.lines {
		s.next = s.next[:0]
		for _, r := range s.readings {
			s.advance(r, i)
		}
		s.readings, s.next = s.prune(s.next), s.readings
	}
	for list := s.readings[0].repairs; list != nil; list = list.rest {
		p.repairs = append(p.repairs, list.repair)
	}
	slices.Reverse(p.repairs)
}

// advance takes a reading through line i, and branches if the next line does not fit.
func (s *search) advance(r *reading, i int) {
	current := &s.lines[i]
	if s.work -= len(r.open); s.work > 0 {
		scratch := s.before.open[:0]
		scratch = append(scratch, r.open...)
		s.before = *r
		s.before.open = scratch
	}
	s.run(r, current, 0, 0)
	if i+1 == len(s.lines) {
		if len(r.open) > 0 {
			r.insert(current.end, len(r.open))
		}
		s.next = append(s.next, r)
		return
	}
	following := &s.lines[i+1]
	if penalty := s.penalty(r, following); penalty > 0 && s.work > 0 {
		if r.owed > 0 || penalty >= outdented {
			s.tryInserting(r, current, following)
		}
		if r.owed < 0 || penalty >= strayIndented {
			s.tryIgnoring(current, following)
		}
	}
	s.enter(r, following)
}

// tryInserting closes, at the end of a line, lists that the following line stands left of.
func (s *search) tryInserting(r *reading, current, following *line) {
	for n := 1; n <= len(r.open) && s.work > 0; n++ {
		if s.brackets[r.open[len(r.open)-n].bracket].column < following.column {
			return
		}
		s.work -= workPerRival + len(r.open)
		c := r.clone()
		c.insert(current.end, n)
		s.enter(c, following)
	}
}

// tryIgnoring reads a line again without one of its last closing brackets, or a run of them.
func (s *search) tryIgnoring(current, following *line) {
	const candidates, longestRun = 16, 4
	for from := current.last - 1; from >= max(current.first, current.last-candidates); from-- {
		for to := from + 1; to <= min(current.last, from+longestRun) && s.brackets[to-1].closes; to++ {
			s.work -= workPerRival + len(s.before.open) + int(current.last-current.first)
			c := s.before.clone()
			s.run(c, current, from, to)
			s.enter(c, following)
			if s.before.owed >= -int(to-from) {
				break
			}
		}
	}
}

// run applies a line's brackets to a reading, ignoring those with indexes in [from, to).
func (s *search) run(r *reading, l *line, from, to int32) {
	r.lastColumn, r.leftFlatBody = -1, false
	for i := l.first; i < l.last; i++ {
		switch b := &s.brackets[i]; {
		case !b.closes:
			r.open = append(r.open, openList{bracket: i, childColumn: -1})
			r.lastColumn = -1
		case len(r.open) == 0 || from <= i && i < to:
			r.ignore(b.at)
		default:
			s.close(r, b)
		}
	}
}

// close applies a closing bracket. One of the wrong kind shows where a bracket is missing or extra.
func (s *search) close(r *reading, b *bracket) {
	const mismatchPenalty, farthest = 3, 8
	if s.brackets[r.open[len(r.open)-1].bracket].closer != b.closer {
		r.cost += mismatchPenalty
		if r.owed < 0 {
			r.ignore(b.at)
			return
		}
		for n := 1; n <= min(r.owed, farthest, len(r.open)-1); n++ {
			if s.brackets[r.open[len(r.open)-1-n].bracket].closer == b.closer {
				r.insert(b.at, n)
				break
			}
		}
	}
	top := r.open[len(r.open)-1]
	opening := &s.brackets[top.bracket]
	r.open = r.open[:len(r.open)-1]
	r.lastColumn = opening.column
	r.leftFlatBody = opening.head == libraryHead && top.flat && !b.leads
}

// enter charges a reading for the indentation of the line that it now reaches.
func (s *search) enter(r *reading, l *line) {
	r.cost += s.penalty(r, l)
	if len(r.open) > 0 && !l.closes {
		top := &r.open[len(r.open)-1]
		top.childColumn, top.flat = l.column, top.flat || l.column == s.brackets[top.bracket].column
	}
	s.next = append(s.next, r)
}

// Penalties for a line's indentation.
const (
	unaligned           = 1
	overIndented        = 2
	strayIndented       = 3
	outdented           = 4
	outdentedDefinition = 8
)

func (s *search) penalty(r *reading, l *line) int {
	if len(r.open) == 0 {
		switch {
		case l.column > s.lines[0].column:
			return strayIndented
		case r.leftFlatBody:
			return unaligned
		}
		return 0
	}
	top := r.open[len(r.open)-1]
	parent := &s.brackets[top.bracket]
	switch {
	case l.closes && l.column < parent.column:
		return strayIndented
	case l.closes, l.column == top.childColumn:
		return 0
	case l.column <= parent.column:
		return outdentPenalty(parent, l)
	case top.childColumn >= 0 && l.column > top.childColumn, r.lastColumn >= 0 && l.column > r.lastColumn:
		return overIndented
	case top.childColumn >= 0:
		return unaligned
	}
	return 0
}

// outdentPenalty is the penalty for a line that starts no further right than its parent.
func outdentPenalty(parent *bracket, l *line) int {
	switch {
	case parent.head == libraryHead && l.head != libraryHead:
		return 0 // the body of a library is often not indented
	case l.head == definitionHead && parent.head != groupHead:
		return outdentedDefinition
	}
	return outdented
}

// prune keeps the cheapest reading of each depth, and of those only the best few, best first.
func (s *search) prune(readings []*reading) []*reading {
	if len(readings) == 1 {
		return readings
	}
	slices.SortStableFunc(readings, func(a, b *reading) int { return cmp.Compare(a.estimate(), b.estimate()) })
	kept := readings[:1]
	for _, r := range readings[1:] {
		if s.work <= 0 || len(kept) == maxReadings || r.estimate() > kept[0].estimate()+maxExcess {
			break
		}
		if !slices.ContainsFunc(kept, func(k *reading) bool { return k.owed == r.owed }) {
			kept = append(kept, r)
		}
	}
	return kept
}

// applyRepairs makes the repairs that are due before or at the current token, and reports whether
// the token is to be ignored.
func (p *parser) applyRepairs() bool {
	for len(p.repairs) > 0 && int(p.repairs[0].at) <= p.start {
		r := p.repairs[0]
		p.repairs = p.repairs[1:]
		if r.insert == 0 {
			p.reportExtra()
			return true
		}
		p.closeMissing(int(r.insert), int(r.at))
	}
	return false
}
