package scope

import "schemelint/parser/datum"

// SymbolMap is an open-addressed table, at most half full. Resolving names is the expander's inner
// loop, and Go's map takes several times as long for it.
type SymbolMap[V any] struct {
	slots []symbolSlot[V]
	count int
}

type symbolSlot[V any] struct {
	key   *datum.Symbol
	value *V
}

// Get returns nil for a symbol that has no value.
func (m *SymbolMap[V]) Get(key *datum.Symbol) *V {
	if m.slots == nil {
		return nil
	}
	return m.slot(key).value
}

func (m *SymbolMap[V]) slot(key *datum.Symbol) *symbolSlot[V] {
	for i, mask := key.Hash(), uint64(len(m.slots)-1); ; i++ {
		if slot := &m.slots[i&mask]; slot.key == key || slot.key == nil {
			return slot
		}
	}
}

// Set gives a symbol its value.
func (m *SymbolMap[V]) Set(key *datum.Symbol, value *V) {
	if 2*m.count >= len(m.slots) {
		m.grow()
	}
	slot := m.slot(key)
	if slot.key == nil {
		slot.key = key
		m.count++
	}
	slot.value = value
}

func (m *SymbolMap[V]) grow() {
	const smallest = 64
	old := m.slots
	m.slots = make([]symbolSlot[V], max(2*len(old), smallest))
	for _, slot := range old {
		if slot.key != nil {
			*m.slot(slot.key) = slot
		}
	}
}

// All yields the entries in no particular order.
func (m *SymbolMap[V]) All(yield func(*datum.Symbol, *V) bool) {
	for _, slot := range m.slots {
		if slot.value != nil && !yield(slot.key, slot.value) {
			return
		}
	}
}
