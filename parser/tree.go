package parser

import "schemelint/parser/datum"

// Kind tells what a Node is.
type Kind uint8

// The kinds of node.
const (
	// Bad is text that could not be read; the tree has an Error for it.
	Bad Kind = iota
	// Symbol has a *datum.Symbol as its Value.
	Symbol
	// String has the decoded Go string as its Value.
	String
	// Atom is any other literal without code inside; Value is the datum.
	Atom
	// List has its elements as Children. 'x is the List (quote x), and so on.
	List
	// Dotted is a list written with a dot; the last of its Children is the tail.
	Dotted
	// Vector has its elements as Children.
	Vector
	// Label is #n=x; its one child is x and Value identifies the label.
	Label
	// LabelRef is #n#; see Node.Target.
	LabelRef
	// Template is a literal with code inside, such as Gauche's #"~x". Its Children are that code,
	// and its Value is a *datum.Foreign.
	Template
)

// Flags are further facts about a Node.
type Flags uint8

const (
	// Abbreviated marks a List written with a prefix such as ' or #`.
	Abbreviated Flags = 1 << iota
	// Unclosed marks a node whose closing parenthesis is missing, so that its end is a guess.
	Unclosed
	// Generated is never set by Parse. It is for nodes that a program makes, as a macro does.
	Generated
)

// Node is one datum in the source. Start and End are byte offsets, End exclusive.
type Node struct {
	Kind       Kind
	Flags      Flags
	Start, End int32
	Value      datum.Value
	Children   []Node
}

// Tree is a parsed text. It is not changed after Parse returns.
type Tree struct {
	Source   string
	Dialect  Dialect
	Forms    []Node
	Comments []Comment
	Errors   []Error
}

// Comment is the span of a line, block or datum comment, or of a directive such as #!r6rs.
type Comment struct{ Start, End int32 }

// Error is a place where the text could not be read.
type Error struct {
	Start, End int32
	Message    string
	// Help is the likely remedy, or empty.
	Help string
	// The structure of the tree between GuessStart and GuessEnd is the parser's guess.
	GuessStart, GuessEnd int32
}

// Options control Parse.
type Options struct {
	Dialect Dialect
	// FoldCase starts the text as if with #!fold-case.
	FoldCase bool
}
