package datum

import (
	"math"
	"math/big"
	"runtime"
	"strconv"
	"strings"
	"sync"
	"testing"
)

func TestStringsAreIndependentAndIndexedByCharacter(t *testing.T) {
	for _, text := range []string{"abcd", "aλc𝄞"} {
		s := NewString(text)
		part := s.Slice(1, 3)
		s.Set(1, 'é')
		part.Set(1, 'x')
		runes := []rune(text)
		if s.Len() != 4 || s.At(3) != Char(runes[3]) || s.String() != "aé"+string(runes[2:]) {
			t.Errorf("%q became %q", text, s)
		}
		if want := string(runes[1]) + "x"; part.String() != want {
			t.Errorf("the slice of %q is %q, want %q", text, part, want)
		}
	}
}

func TestPackedIntegersHoldExactlyTheirRange(t *testing.T) {
	for kind := U8; kind <= S64; kind++ {
		low, high := new(big.Int), new(big.Int).Lsh(big.NewInt(1), uint(8*kind.Size()))
		if strings.HasPrefix(kind.String(), "s") {
			low.Neg(high.Rsh(high, 1))
		}
		for _, test := range []struct {
			base   *big.Int
			offset int64
			fits   bool
		}{{low, -1, false}, {low, 0, true}, {high, -1, true}, {high, 0, false}} {
			n := new(big.Int).Add(test.base, big.NewInt(test.offset))
			var v Value = n
			if n.IsInt64() {
				v = n.Int64()
			}
			p := NewPacked(kind, 3)
			want := "#" + kind.String() + "(0 0 0)"
			if test.fits {
				want = "#" + kind.String() + "(0 " + n.String() + " 0)"
			}
			if stored := p.Set(1, v); stored != test.fits || Text(p) != want {
				t.Errorf("storing %v: %v, %s; want %s", n, stored, Text(p), want)
			}
		}
		if kind.Holds(1.0) {
			t.Errorf("%v holds a float", kind)
		}
	}
}

func TestPackedFloatsConvert(t *testing.T) {
	for _, test := range []struct {
		kind PackedKind
		v    Value
		want string
	}{
		{F32, 0.1, "0.10000000149011612"},
		{F64, big.NewRat(1, 4), "0.25"},
		{F64, math.Inf(-1), "-inf.0"},
		{C64, int64(2), "2.0+0.0i"},
		{C128, &Complex{int64(1), int64(-1)}, "1.0-1.0i"},
		{F64, &Complex{1.0, 1.0}, "0.0"},
	} {
		p := NewPacked(test.kind, 1)
		if p.Set(0, test.v); Text(p.At(0)) != test.want {
			t.Errorf("%v of %s is %s, want %s", test.kind, Text(test.v), Text(p.At(0)), test.want)
		}
	}
}

func TestInternAgreesAcrossGoroutines(t *testing.T) {
	const names = 3 * initialSymbolSlots
	var found [4][names]*Symbol
	var group sync.WaitGroup
	for g := range found {
		group.Go(func() {
			for i := range names {
				found[g][i] = Intern(strings.Repeat("x", i%100) + strconv.Itoa(i))
			}
		})
	}
	group.Wait()
	for g := range found {
		if found[g] != found[0] {
			t.Fatalf("goroutine %d got other symbols", g)
		}
	}
	if got := found[0][101].Name(); got != "x101" {
		t.Errorf("name is %q", got)
	}
}

func TestSymbolsBeyondThePermanentOnesAreCollected(t *testing.T) {
	table := &symbolTable{count: maxPermanentSymbols}
	kept := table.add("kept", 0)
	for i := range 1000 {
		table.add(strconv.Itoa(i), 0)
	}
	remaining := func() int {
		table.mu.Lock()
		defer table.mu.Unlock()
		return len(table.transient)
	}
	for try := 0; remaining() > 1 && try < 1000; try++ {
		runtime.GC()
	}
	if n := remaining(); n != 1 || table.add("kept", 0) != kept {
		t.Errorf("%d symbols remain, want only the one in use", n)
	}
}

func BenchmarkIntern(b *testing.B) {
	for b.Loop() {
		Intern("call-with-values")
	}
}
