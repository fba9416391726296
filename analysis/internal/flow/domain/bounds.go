package domain

// Bounds is an inclusive range of integers.
type Bounds struct{ Lo, Hi int64 }

// The limits of bounds. They leave room, so that adding two bounds cannot overflow.
const (
	// Infinite is the bound that sets no limit.
	Infinite = 1 << 61
	// Large is the greatest magnitude that bounds tell exactly.
	Large = 1 << 60
)

// The bounds of any integer, and of a length.
var (
	Unbounded = Bounds{-Infinite, Infinite}
	Natural   = Bounds{0, Infinite}
)

// Exactly returns the tightest bounds of n.
func Exactly(n int64) Bounds {
	switch {
	case n > Large:
		return Bounds{Large, Infinite}
	case n < -Large:
		return Bounds{-Infinite, -Large}
	}
	return Bounds{n, n}
}

func (b Bounds) hull(c Bounds) Bounds { return Bounds{min(b.Lo, c.Lo), max(b.Hi, c.Hi)} }

// Meet returns the integers that are within both bounds. If there are none, Lo exceeds Hi.
func (b Bounds) Meet(c Bounds) Bounds { return Bounds{max(b.Lo, c.Lo), min(b.Hi, c.Hi)} }

// Negated returns the bounds of -x.
func (b Bounds) Negated() Bounds { return Bounds{-b.Hi, -b.Lo} }

// Plus returns the bounds of a sum.
func (b Bounds) Plus(c Bounds) Bounds {
	total := Bounds{Exactly(b.Lo + c.Lo).Lo, Exactly(b.Hi + c.Hi).Hi}
	if b.Lo == -Infinite || c.Lo == -Infinite {
		total.Lo = -Infinite
	}
	if b.Hi == Infinite || c.Hi == Infinite {
		total.Hi = Infinite
	}
	return total
}
