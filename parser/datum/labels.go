package datum

func isContainer(v Value) bool {
	switch v := v.(type) {
	case *Pair, *Box, Compound:
		return true
	case *Vector:
		return len(v.Items) > 0
	}
	return false
}

// search is a container whose parts are being searched for repeats.
type search struct {
	container Value
	parts     []Value
	next      int
}

func newSearch(container Value) search {
	s := search{container: container}
	switch v := container.(type) {
	case *Vector:
		s.parts = v.Items
	case *Box:
		s.parts = []Value{v.Value}
	case Compound:
		_, s.parts, _ = v.Compound()
	}
	return s
}

func (s *search) advance() (part Value, ok bool) {
	s.next++
	if pair, isPair := s.container.(*Pair); isPair {
		if s.next == 1 {
			return pair.Car, true
		}
		return pair.Cdr, s.next == 2
	}
	if s.next > len(s.parts) {
		return nil, false
	}
	return s.parts[s.next-1], true
}

// findLabels searches depth first, in the order of printing, and no further than can be printed.
// A container closes a cycle if it is met again while its own parts are being searched.
func (p *printing) findLabels(root Value) {
	if p.Style == WriteSimple || !isContainer(root) || p.Style != WriteShared && p.isTree(root) {
		return
	}
	p.labels = map[Value]int{}
	searching := map[Value]bool{root: true}
	stack := []search{newSearch(root)}
	for budget := 3 * p.Limit; len(stack) > 0 && budget > 0 && p.proceed(); budget-- {
		top := &stack[len(stack)-1]
		part, ok := top.advance()
		if !ok {
			searching[top.container] = false
			stack = stack[:len(stack)-1]
			continue
		}
		if !isContainer(part) {
			continue
		}
		if active, seen := searching[part]; !seen {
			searching[part] = true
			stack = append(stack, newSearch(part))
		} else if active || p.Style == WriteShared {
			p.labels[part] = unnumbered
		}
	}
}

// The most that isTree looks at.
const (
	maxTreeDepth  = 64
	maxTreeVisits = 1 << 22
)

// isTree proves that a value has no cycle by reaching its end, which spares most values the map.
// It may give up.
func (p *printing) isTree(root Value) bool {
	budget := min(p.Limit, maxTreeVisits)
	return p.reachesEnd(root, maxTreeDepth, &budget)
}

func (p *printing) reachesEnd(v Value, depth int, budget *int) bool {
	var earlier *Pair // moves up at each power of two, so that a ring is given up on early
	for length := 1; ; length++ {
		if *budget--; *budget < 0 || depth == 0 || !p.proceed() {
			return false
		}
		pair, ok := v.(*Pair)
		if !ok {
			break
		}
		if pair == earlier || !p.reachesEnd(pair.Car, depth-1, budget) {
			return false
		}
		if length&(length-1) == 0 {
			earlier = pair
		}
		v = pair.Cdr
	}
	for _, part := range newSearch(v).parts {
		if !p.reachesEnd(part, depth-1, budget) {
			return false
		}
	}
	return true
}
