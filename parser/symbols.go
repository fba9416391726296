package parser

import "schemelint/parser/datum"

// symbolCache remembers recent symbols, to spare most names a visit to the shared table.
type symbolCache [1 << symbolCacheBits]cachedSymbol

const symbolCacheBits = 11

// cachedSymbol holds a name's length and its first and last bytes. They are all of a name of up to
// 16 bytes, so that a hit need not touch the symbol's memory.
type cachedSymbol struct {
	head, tail uint64
	length     int
	symbol     *datum.Symbol
}

func (c *symbolCache) intern(name string) *datum.Symbol {
	const mixer, wholeLength = 0x9e3779b97f4a7c15, 16
	head, tail := endsOf(name)
	slot := &c[(head*mixer+tail+uint64(len(name)))*mixer>>(64-symbolCacheBits)]
	if slot.head != head || slot.tail != tail || slot.length != len(name) || slot.symbol == nil ||
		len(name) > wholeLength && slot.symbol.Name() != name {
		*slot = cachedSymbol{head, tail, len(name), datum.Intern(name)}
	}
	return slot.symbol
}

func endsOf(name string) (head, tail uint64) {
	switch n := len(name); {
	case n >= 8:
		return four(name) | four(name[4:])<<32, four(name[n-8:]) | four(name[n-4:])<<32
	case n >= 4:
		return four(name), four(name[n-4:])
	case n > 0:
		return uint64(name[0]) | uint64(name[n/2])<<8, uint64(name[n-1])
	}
	return 0, 0
}

func four(s string) uint64 {
	_ = s[3]
	return uint64(uint32(s[0]) | uint32(s[1])<<8 | uint32(s[2])<<16 | uint32(s[3])<<24)
}
