package srfi274

// Fault is a way to break the contract. A call that has several is blamed for the first of: an
// index that is no exact integer, a negative index, a start after the end, an improper list
// without an end, an index past the length, an element that does not fit.
type Fault uint8

// TooLarge alone is not the caller's mistake: the call is valid, but its result cannot be held.
const (
	IndexNotExactInteger Fault = iota
	IndexOutOfRange
	StartAfterEnd
	DottedListWithoutEnd
	CircularListWithoutEnd
	ElementType
	TooLarge
)

var faultNames = [...]string{
	"index-not-exact-integer", "index-out-of-range", "start-after-end",
	"dotted-list-without-end", "circular-list-without-end", "element-type", "too-large",
}

// String returns the fault's name, such as "start-after-end".
func (f Fault) String() string { return faultNames[f] }

// Argument is a position in (im-list start end).
type Argument uint8

// The index given to CheckIndex or CheckCount counts as Start.
const (
	List Argument = iota
	Start
	End
)

// Error is a call that breaks the contract.
type Error struct {
	Fault Fault
	// Argument is the guilty one.
	Argument Argument
	// Message names the procedure and gives the cause with its numbers.
	Message string
	// Remedy says what to do about it.
	Remedy string
}

func (e *Error) Error() string { return e.Message + "; " + e.Remedy }
