// Package library describes the built-in libraries: their exports, signatures and one-line docs.
//
// The facts are text, embedded in the binary and decoded one line at a time, when a name is
// looked up. There are two sorts of table. Written tables give signatures, types and docs. Dumps,
// made by internal/tools/dumplibs from real implementations, give exports and arities; their
// lines are sorted, so that a name is found by binary search in the text itself.
//
// A catalog joins a dump to the written tables about it. The portable catalog has the reports and
// the SRFIs. Each implementation's catalog lies over it: a binding takes its meaning, types and
// doc from a portable model, and its arity from the dump. docs/builtins.md has the formats.
package library
