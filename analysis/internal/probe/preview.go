package probe

import (
	"errors"
	"fmt"
	"math"
	"math/big"
	"strings"
	"time"
	"unicode/utf8"

	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/eval"
	"schemelint/internal/diag"
	"schemelint/parser/datum"
	"schemelint/srfi274"
)

const (
	argumentBytes = 120
	// shownElements is how many elements of a stream or generator are computed for its preview.
	shownElements = 10
	// printingTime is granted for printing a value, however long it took to compute.
	printingTime = 30 * time.Millisecond
)

var errSlowPrinting = errors.New("printing takes too long")

// print returns the written form of a value, which ends in "..." if it is not whole.
func (r *replay) print(v datum.Value, limit int) (text string, whole bool) {
	deadline := time.Now().Add(printingTime)
	written, err := datum.Printer{Limit: limit, Interrupt: func() error {
		if now := time.Now(); now.After(deadline) && now.After(r.deadline) {
			return errSlowPrinting
		}
		return nil
	}}.Append(nil, v)
	if err != nil {
		return strings.TrimRight(string(written), " ") + " ...", false
	}
	return string(written), true
}

func (r *replay) preview(v datum.Value) Preview {
	if stream, ok := v.(*srfi274.Stream); ok {
		return r.previewLazy("stream", r.streamElements(stream))
	}
	if eval.IsGenerator(v) {
		return r.previewLazy("generator", func() (datum.Value, *eval.Error) {
			element, err := r.session.Call(v, r.deadline)
			if element == datum.EOF {
				return nil, nil
			}
			return element, err
		})
	}
	return r.previewData(v)
}

// previewData is preview without taking any element of a stream or generator.
func (r *replay) previewData(v datum.Value) Preview {
	text, whole := r.print(v, r.options.Length)
	if whole {
		return Preview{Text: text}
	}
	return Preview{Text: text, Note: describeSize(v)}
}

// elements yields the next element of a lazy sequence, or nil at its end.
type elements func() (datum.Value, *eval.Error)

func (r *replay) streamElements(stream datum.Value) elements {
	apply := func(standard string) (datum.Value, *eval.Error) {
		return r.session.Eval(&core.Call{Proc: eval.Builtin(standard), Args: []core.Expr{&core.Const{Value: stream}}}, r.deadline)
	}
	return func() (datum.Value, *eval.Error) {
		if more, err := apply("stream-pair?"); more != true {
			return nil, err
		}
		element, err := apply("stream-car")
		if err == nil {
			stream, err = apply("stream-cdr")
		}
		return element, err
	}
}

func (r *replay) previewLazy(kind string, next elements) Preview {
	text := "#<" + kind
	for count := 0; ; count++ {
		element, err := next()
		switch {
		case err != nil:
			return Preview{text + " ...>", "the next element " + r.explain(err).reason}
		case element == nil:
			return Preview{Text: text + ">"}
		case count == shownElements || len(text) > r.options.Length:
			return Preview{text + " ...>", "the first " + diag.Count(count, "element")}
		}
		written, _ := r.print(element, r.options.Length/4+1)
		text += " " + written
	}
}

func describeSize(v datum.Value) string {
	switch v := v.(type) {
	case *datum.Pair:
		shape := srfi274.ShapeOf(v)
		switch shape.Kind {
		case srfi274.Circular:
			return "a circular list of " + diag.Count(shape.Len, "pair")
		case srfi274.Dotted:
			return "a dotted list of " + diag.Count(shape.Len, "element")
		}
		return "a list of " + diag.Count(shape.Len, "element")
	case *datum.Vector:
		return "a vector of " + diag.Count(len(v.Items), "element")
	case *datum.Packed:
		return fmt.Sprintf("a vector of %s of type %v", diag.Count(v.Len(), "element"), v.Kind)
	case *datum.String:
		return "a string of " + diag.Count(v.Len(), "character")
	case *srfi274.Deque:
		return "a deque of " + diag.Count(v.Len(), "element")
	case *srfi274.Bitvector:
		return "a bitvector of " + diag.Count(v.Len(), "bit")
	case *big.Int:
		return "an integer of about " + diag.Count(int(float64(v.BitLen())*math.Log10(2))+1, "digit")
	}
	return "too long to show"
}

// capture keeps the start of what is written while it is on.
type capture struct {
	on, cut bool
	limit   int
	text    []byte
}

func (c *capture) Write(text []byte) (int, error) {
	if c.on && !c.cut {
		room := min(len(text), c.limit-len(c.text))
		for room > 0 && room < len(text) && !utf8.RuneStart(text[room]) {
			room--
		}
		c.text, c.cut = append(c.text, text[:room]...), room < len(text)
	}
	return len(text), nil
}
