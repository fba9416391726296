package srfi274

import (
	"fmt"

	"schemelint/parser/datum"
)

const listCopy = "list-copy"

// ListCopy is list-copy. Without an end, the copy of a dotted list keeps its final cdr.
func ListCopy(list datum.Value, r Range) (datum.Value, error) {
	return convert[datum.Value](listCopy, list, r)
}

// ListToString is list->string.
func ListToString(list datum.Value, r Range) (*datum.String, error) {
	return convert[*datum.String]("list->string", list, r)
}

// ListToVector is list->vector.
func ListToVector(list datum.Value, r Range) (*datum.Vector, error) {
	return convert[*datum.Vector]("list->vector", list, r)
}

// ListToStream is list->stream. The range is checked at once, and elements are read on demand.
func ListToStream(list datum.Value, r Range) (*Stream, error) {
	return convert[*Stream]("list->stream", list, r)
}

// ListToDeque is list->ideque, which the draft calls list->deque.
func ListToDeque(list datum.Value, r Range) (*Deque, error) {
	return convert[*Deque]("list->ideque", list, r)
}

// ListToGenerator is list->generator. The range is checked at once, and elements are read on demand.
func ListToGenerator(list datum.Value, r Range) (*Generator, error) {
	return convert[*Generator]("list->generator", list, r)
}

// ListToPacked is list->u8vector and its eleven siblings.
func ListToPacked(kind datum.PackedKind, list datum.Value, r Range) (*datum.Packed, error) {
	return convert[*datum.Packed](packedName(kind), list, r)
}

// ListToBitvector is the draft's list->bitvector.
func ListToBitvector(list datum.Value, r Range) (*Bitvector, error) {
	return convert[*Bitvector]("list->bitvector", list, r)
}

func newProcedures() []*Procedure {
	const slotSize, charSize = 16, 4
	all := []*Procedure{
		{Name: listCopy, KeepsTail: true, size: 2 * slotSize, build: buildList},
		{Name: "list->string", Elements: "characters", holds: isChar, size: charSize, build: buildString},
		{Name: "list->vector", size: slotSize, build: buildVector},
		{Name: "list->stream", build: buildStream},
		{Name: "list->ideque", size: slotSize, build: buildDeque},
		{Name: "list->deque", size: slotSize, build: buildDeque},
		{Name: "list->generator", build: buildGenerator},
		{Name: "list->bitvector", Elements: "bits (0, 1, #f, #t)", holds: isBit, size: 1, build: buildBitvector},
	}
	for kind := datum.U8; kind <= datum.C128; kind++ {
		all = append(all, &Procedure{
			Name: packedName(kind), Elements: packedElements(kind), holds: kind.Holds, size: kind.Size(),
			build: func(s selection) datum.Value { return buildPacked(kind, s) },
		})
	}
	return all
}

func packedElements(kind datum.PackedKind) string {
	largest := uint64(1)<<(8*kind.Size()) - 1
	switch {
	case kind >= datum.C64:
		return "numbers"
	case kind >= datum.F32:
		return "real numbers"
	case kind.Holds(int64(-1)):
		return fmt.Sprintf("exact integers from -%d to %d", largest/2+1, largest/2)
	}
	return fmt.Sprintf("exact integers from 0 to %d", largest)
}

func isChar(v datum.Value) bool {
	_, ok := v.(datum.Char)
	return ok
}

func buildList(s selection) datum.Value {
	list := s.tail
	last := &list
	for _, v := range s.all() {
		pair := &datum.Pair{Car: v, Cdr: s.tail}
		*last, last = pair, &pair.Cdr
	}
	return list
}

func buildString(s selection) datum.Value {
	runes := make([]rune, s.count)
	for i, v := range s.all() {
		char, _ := v.(datum.Char)
		runes[i] = rune(char)
	}
	return datum.StringOf(runes)
}

func (s selection) slice() []datum.Value {
	items := make([]datum.Value, s.count)
	for i, v := range s.all() {
		items[i] = v
	}
	return items
}

func buildVector(s selection) datum.Value { return &datum.Vector{Items: s.slice()} }

func buildPacked(kind datum.PackedKind, s selection) datum.Value {
	packed := datum.NewPacked(kind, s.count)
	for i, v := range s.all() {
		packed.Set(i, v)
	}
	return packed
}
