package srfi274_test

import (
	"errors"
	"fmt"

	"schemelint/parser/datum"
	"schemelint/srfi274"
)

func ExampleListToVector() {
	dotted := &datum.Pair{Car: int64(1), Cdr: &datum.Pair{Car: int64(2), Cdr: int64(3)}}

	vector, _ := srfi274.ListToVector(dotted, srfi274.Between(0, 2))
	fmt.Println(datum.Text(vector))

	_, err := srfi274.ListToVector(dotted, srfi274.Range{})
	if fault, ok := errors.AsType[*srfi274.Error](err); ok {
		fmt.Println(fault.Fault)
		fmt.Println(fault.Message)
		fmt.Println(fault.Remedy)
	}
	// Output:
	// #(1 2)
	// dotted-list-without-end
	// list->vector needs an end index here: the list is dotted (2 elements, then `. 3`)
	// pass 0 2 to convert all of it
}

func ExampleListToString() {
	ring := &datum.Pair{Car: datum.Char('h')}
	ring.Cdr = &datum.Pair{Car: datum.Char('a'), Cdr: ring}

	laughter, _ := srfi274.ListToString(ring, srfi274.Between(0, 6))
	fmt.Println(laughter)
	// Output: hahaha
}

func ExampleListToPacked() {
	list := datum.List(int64(300), int64(1), int64(2))

	bytes, _ := srfi274.ListToPacked(datum.U8, list, srfi274.From(1))
	fmt.Println(datum.Text(bytes))

	_, err := srfi274.ListToPacked(datum.U8, list, srfi274.Range{})
	fmt.Println(err)
	// Output:
	// #u8(1 2)
	// list->u8vector: element 0 is 300, but the result holds only exact integers from 0 to 255; change the element, or pass a start and end that leave it out
}

func ExampleListToStream() {
	stream, _ := srfi274.ListToStream(datum.List(int64(1), int64(2), int64(3)), srfi274.From(1))
	for element := range stream.All() {
		fmt.Println(element)
	}
	// Output:
	// 2
	// 3
}

func ExampleListToDeque() {
	deque, _ := srfi274.ListToDeque(datum.List(int64(1), int64(2)), srfi274.Range{})
	fmt.Println(datum.Text(deque.RemoveFront().AddBack(int64(3))), datum.Text(deque))
	// Output: #<ideque 2 3> #<ideque 1 2>
}

// An analyzer passes what it knows: here the list's shape and the end, but not the start.
func ExampleProcedure_Check() {
	shape := srfi274.Shape{Kind: srfi274.Proper, Len: 3}
	fmt.Println(srfi274.Lookup("list-copy").Check(shape, srfi274.Range{Start: srfi274.UnknownIndex, End: int64(4)}))
	// Output: list-copy: end 4 is out of range: the list has 3 elements; the largest valid end is 3
}
