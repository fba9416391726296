package diag

import "strconv"

// Count puts a number before a regular noun: "1 argument", "2 arguments".
func Count(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return strconv.Itoa(n) + " " + noun
}
