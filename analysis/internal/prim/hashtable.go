package prim

import (
	"fmt"
	"slices"

	"schemelint/parser/datum"
)

// HashTable is what the hash tables of every library are made of. An entry is a pair of a key and
// a value, which Scheme code changes in place. Entries are listed in the order of their insertion,
// so that no address shows in a result.
type HashTable struct {
	keys keyKind
	// info belongs to the library that made the table.
	info      Value
	immutable bool
	buckets   map[uint64]*tableEntry
	// ring comes before the first entry and after the last.
	ring tableEntry
	size int
}

type tableEntry struct {
	pair                  datum.Pair
	hash                  uint64
	collision, prev, next *tableEntry
}

// The bytes that an empty table and each entry take.
const (
	tableSize = 160
	entrySize = 96
)

// keyKind tells how a table compares keys. With custom keys Scheme code hashes and compares them.
type keyKind uint8

const (
	eqKeys keyKind = iota
	eqvKeys
	equalKeys
	stringKeys
	customKeys
)

var keyKindNames = []string{"eq", "eqv", "equal", "string", "custom"}

func (t *HashTable) String() string { return fmt.Sprintf("#<hash-table %d>", t.size) }

func (t table) addHashTables() {
	t.impure("%hash", 1, 1, visibleHash)
	t.impure("%make-table", 2, 2, func(c *call) Value { return c.newTable(c.keyKind(0), c.args[1]) })
	t.predicate("%table?", is[*HashTable])
	t.tableProperty("%table-info", func(h *HashTable) Value { return h.info })
	t.tableProperty("%table-size", func(h *HashTable) Value { return int64(h.size) })
	t.tableProperty("%table-mutable?", func(h *HashTable) Value { return !h.immutable })
	t.tableProperty("%table-custom?", func(h *HashTable) Value { return h.keys == customKeys })
	t.tableOperation("%table-find", 2, 2, findEntry).onlyReads = true
	t.tableOperation("%table-bucket", 2, 2, listBucket)
	t.tableOperation("%table-add!", 3, 4, func(c *call, h *HashTable) Value {
		c.mutableTable(h)
		return h.add(c, c.args[1], c.args[2], h.hashOf(c, c.args[1], 3))
	})
	t.tableOperation("%table-remove!", 2, 3, removeEntry)
	t.tableOperation("%table-clear!", 1, 1, func(c *call, h *HashTable) Value {
		c.mutableTable(h)
		h.clear()
		return datum.Unspecified
	})
	t.tableOperation("%table-entries", 1, 1, func(c *call, h *HashTable) Value {
		c.reserve(h.size, pairSize)
		var b builder
		for e := h.ring.next; e != &h.ring; e = e.next {
			b.add(&e.pair)
		}
		return b.end(datum.Null)
	})
	t.tableOperation("%table-first", 1, 1, func(_ *call, h *HashTable) Value {
		if h.size == 0 {
			return false
		}
		return &h.ring.next.pair
	})
	// (%table-copy table mutable? with-entries?)
	t.tableOperation("%table-copy", 3, 3, func(c *call, h *HashTable) Value {
		copied := c.newTable(h.keys, h.info)
		for e := h.ring.next; e != &h.ring && c.args[2] != false; e = e.next {
			copied.add(c, e.pair.Car, e.pair.Cdr, e.hash)
		}
		copied.immutable = c.args[1] == false
		return copied
	})
	// Guile chooses the equivalence anew in each call: hashq-ref or hash-ref.
	t.tableOperation("%table-as", 2, 2, func(c *call, h *HashTable) Value {
		if keys := c.keyKind(1); h.size == 0 {
			h.keys = keys
		} else if h.keys != keys {
			c.unspecified("the use of one hash table with two equivalences")
		}
		return h
	}).onlyReads = true
}

func (t table) tableOperation(name string, least, most int, run func(*call, *HashTable) Value) *Primitive {
	p := t.impure(name, least, most, func(c *call) Value { return run(c, argument[*HashTable](c, 0, "a hash table")) })
	p.Name = "hash table"
	return p
}

func (t table) tableProperty(name string, get func(*HashTable) Value) {
	t.tableOperation(name, 1, 1, func(_ *call, h *HashTable) Value { return get(h) }).Fast1 = func(a Value) Value {
		if h, ok := a.(*HashTable); ok {
			return get(h)
		}
		return nil
	}
}

func (c *call) keyKind(i int) keyKind {
	kind := slices.Index(keyKindNames, c.symbol(i).Name())
	if kind < 0 {
		panic(c.wrongType(i, "a kind of key"))
	}
	return keyKind(kind)
}

func (c *call) newTable(keys keyKind, info Value) *HashTable {
	c.reserve(1, tableSize)
	h := &HashTable{keys: keys, info: info}
	h.clear()
	return h
}

func (c *call) mutableTable(h *HashTable) {
	if h.immutable {
		panic(c.failure(WrongType, 0, "the table is immutable"))
	}
}

func (t *HashTable) clear() {
	t.buckets, t.size = map[uint64]*tableEntry{}, 0
	t.ring.prev, t.ring.next = &t.ring, &t.ring
}

// hashOf returns the hash of a key. For custom keys it comes from argument i, if that was passed.
func (t *HashTable) hashOf(c *call, key Value, i int) uint64 {
	switch t.keys {
	case customKeys:
		key = c.optional(i, false)
	case stringKeys:
		if !is[*datum.String](key) {
			panic(c.failure(WrongType, 1, "a key must be a string, not %s", datum.Brief(key)))
		}
	case eqKeys:
		if isBoxedNumber(key) {
			c.unspecified("eq? on numbers")
		}
	case eqvKeys, equalKeys:
	}
	h := hasher{call: c, deep: t.keys == equalKeys || t.keys == stringKeys, byAddress: true}
	h.add(key)
	return h.sum
}

func (t *HashTable) add(c *call, key, value Value, hash uint64) *datum.Pair {
	c.reserve(1, entrySize)
	e := &tableEntry{datum.Pair{Car: key, Cdr: value}, hash, t.buckets[hash], t.ring.prev, &t.ring}
	t.buckets[hash], e.prev.next, t.ring.prev = e, e, e
	t.size++
	return &e.pair
}

func findEntry(c *call, t *HashTable) Value {
	key, same := c.args[1], (*call).equal
	if t.keys == eqKeys || t.keys == eqvKeys {
		same = (*call).eqv
	}
	for e := t.buckets[t.hashOf(c, key, 2)]; e != nil; e = e.collision {
		if c.step(1); same(c, key, e.pair.Car) {
			return &e.pair
		}
	}
	return false
}

// listBucket returns the entries that have a custom hash.
func listBucket(c *call, t *HashTable) Value {
	var b builder
	for e := t.buckets[t.hashOf(c, c.args[1], 1)]; e != nil; e = e.collision {
		c.reserve(1, pairSize)
		b.add(&e.pair)
	}
	return b.end(datum.Null)
}

// removeEntry takes (table entry [hash]).
func removeEntry(c *call, t *HashTable) Value {
	c.mutableTable(t)
	pair := c.pair(1)
	hash := t.hashOf(c, pair.Car, 2)
	first := t.buckets[hash]
	for link := &first; *link != nil; link = &(*link).collision {
		c.step(1)
		if e := *link; &e.pair == pair {
			*link, e.prev.next, e.next.prev = e.collision, e.next, e.prev
			t.size--
			break
		}
	}
	if t.buckets[hash] = first; first == nil {
		delete(t.buckets, hash)
	}
	return datum.Unspecified
}
