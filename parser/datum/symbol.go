package datum

import (
	"hash/maphash"
	"runtime"
	"strings"
	"sync"
	"sync/atomic"
	"weak"
)

// Symbol is an interned name: two symbols are the same exactly when their pointers are.
type Symbol struct {
	name string
	hash uint64
}

// Name returns the symbol's text, without bars or escapes.
func (s *Symbol) Name() string { return s.name }

// Hash returns a well-mixed number that is the same for one name throughout the process.
func (s *Symbol) Hash() uint64 { return s.hash }

// Intern returns the symbol with the given name. It is safe for concurrent use, and does not
// keep the string that it was given. The memory held by symbols no longer in use is bounded.
func Intern(name string) *Symbol {
	hash := maphash.String(symbolSeed, name)
	if s := symbols.permanent.Load().find(name, hash); s != nil {
		return s
	}
	return symbols.add(name, hash)
}

// The first symbols of a process, which are enough for very large projects, stay for ever in a
// table that is read without a lock. Later ones, and long ones, are held weakly: that is slower,
// but a program that makes symbols without end leaves nothing behind.
const (
	maxPermanentSymbols = 1 << 17
	maxPermanentName    = 80
	initialSymbolSlots  = 1 << 11
)

var (
	symbolSeed = maphash.MakeSeed()
	symbols    symbolTable
)

type symbolTable struct {
	permanent atomic.Pointer[symbolSlots]

	mu        sync.Mutex
	count     int // of permanent symbols
	block     []Symbol
	names     strings.Builder
	transient map[string]weak.Pointer[Symbol]
}

func (t *symbolTable) add(name string, hash uint64) *Symbol {
	t.mu.Lock()
	defer t.mu.Unlock()
	slots := t.permanent.Load()
	if s := slots.find(name, hash); s != nil {
		return s
	}
	if t.count == maxPermanentSymbols || len(name) > maxPermanentName {
		return t.addTransient(name, hash)
	}
	if slots == nil || 2*t.count == len(*slots) {
		slots = slots.grown()
		t.permanent.Store(slots)
	}
	s := t.newPermanent(name, hash)
	slots.insert(s)
	t.count++
	return s
}

// newPermanent packs symbols and their names into blocks, which the collector marks as one.
func (t *symbolTable) newPermanent(name string, hash uint64) *Symbol {
	const symbolsInBlock, bytesInBlock = 128, 2048
	if len(t.block) == cap(t.block) {
		t.block = make([]Symbol, 0, symbolsInBlock)
	}
	if t.names.Cap()-t.names.Len() < len(name) {
		t.names.Reset()
		t.names.Grow(bytesInBlock)
	}
	t.names.WriteString(name)
	t.block = append(t.block, Symbol{t.names.String()[t.names.Len()-len(name):], hash})
	return &t.block[len(t.block)-1]
}

func (t *symbolTable) addTransient(name string, hash uint64) *Symbol {
	if s := t.transient[name].Value(); s != nil {
		return s
	}
	if t.transient == nil {
		t.transient = map[string]weak.Pointer[Symbol]{}
	}
	s := &Symbol{strings.Clone(name), hash}
	t.transient[s.name] = weak.Make(s)
	runtime.AddCleanup(s, t.forget, s.name)
	return s
}

// forget drops a collected symbol, unless its name has been interned again meanwhile.
func (t *symbolTable) forget(name string) {
	t.mu.Lock()
	defer t.mu.Unlock()
	if t.transient[name].Value() == nil {
		delete(t.transient, name)
	}
	if len(t.transient) == 0 {
		t.transient = nil // a map never gives back its buckets
	}
}

// symbolSlots is an open-addressed hash table, at most half full, whose size is a power of two.
type symbolSlots []atomic.Pointer[Symbol]

func (slots *symbolSlots) find(name string, hash uint64) *Symbol {
	if slots == nil {
		return nil
	}
	for i, mask := hash, uint64(len(*slots)-1); ; i++ {
		if s := (*slots)[i&mask].Load(); s == nil || s.hash == hash && s.name == name {
			return s
		}
	}
}

func (slots *symbolSlots) insert(s *Symbol) {
	i, mask := s.hash, uint64(len(*slots)-1)
	for (*slots)[i&mask].Load() != nil {
		i++
	}
	(*slots)[i&mask].Store(s)
}

func (slots *symbolSlots) grown() *symbolSlots {
	if slots == nil {
		return new(make(symbolSlots, initialSymbolSlots))
	}
	larger := make(symbolSlots, 2*len(*slots))
	for i := range *slots {
		if s := (*slots)[i].Load(); s != nil {
			larger.insert(s)
		}
	}
	return &larger
}
