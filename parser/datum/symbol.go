package datum

import "sync"

// Symbol is an interned name: two symbols are the same exactly when their pointers are.
type Symbol struct{ name string }

var symbols sync.Map

// Intern returns the symbol with the given name. It is safe for concurrent use.
func Intern(name string) *Symbol {
	s, _ := symbols.LoadOrStore(name, &Symbol{name})
	return s.(*Symbol)
}

// Name returns the symbol's text, without bars or escapes.
func (s *Symbol) Name() string { return s.name }
