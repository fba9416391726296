package probe

import (
	"iter"
	"math/bits"
)

// set is a set of variables, by their numbers.
type set []uint64

func (s set) has(v int) bool { return v/64 < len(s) && s[v/64]&(1<<(v%64)) != 0 }

func (s *set) add(v int) {
	s.grow(v/64 + 1)
	(*s)[v/64] |= 1 << (v % 64)
}

func (s *set) grow(words int) {
	if missing := words - len(*s); missing > 0 {
		*s = append(*s, make(set, missing)...)
	}
}

// addAll reports whether the set grew.
func (s *set) addAll(other set) (grew bool) {
	s.grow(len(other))
	for i, word := range other {
		grew = grew || word&^(*s)[i] != 0
		(*s)[i] |= word
	}
	return grew
}

func (s set) meets(other set) bool {
	for i := range min(len(s), len(other)) {
		if s[i]&other[i] != 0 {
			return true
		}
	}
	return false
}

func (s set) isEmpty() bool { return !s.meets(s) }

func (s set) all() iter.Seq[int] { return s.within(s) }

// within yields the members that are also in other.
func (s set) within(other set) iter.Seq[int] {
	return func(yield func(int) bool) {
		for i := range min(len(s), len(other)) {
			for word := s[i] & other[i]; word != 0; word &= word - 1 {
				if !yield(64*i + bits.TrailingZeros64(word)) {
					return
				}
			}
		}
	}
}

// filter returns the members for which keep is true.
func (s set) filter(keep func(int) bool) set {
	var kept set
	for v := range s.all() {
		if keep(v) {
			kept.add(v)
		}
	}
	return kept
}

func (s set) size() (count int) {
	for _, word := range s {
		count += bits.OnesCount64(word)
	}
	return count
}
