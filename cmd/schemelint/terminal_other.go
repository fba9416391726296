//go:build !windows

package main

import "os"

// enableEscapes reports that a terminal interprets escape sequences without being asked.
func enableEscapes(*os.File) bool { return true }
