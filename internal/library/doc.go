// Package library describes the built-in libraries: their exports, signatures and one-line docs.
package library
