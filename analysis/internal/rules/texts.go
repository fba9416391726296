package rules

import (
	"embed"
	"strings"
)

// What a rule's documentation says of particular systems is kept out of the code, which knows only traits.
//
//go:embed texts
var texts embed.FS

// text returns a file of the texts folder. One that is absent fails the test of the rules' page.
func text(name string) string {
	data, _ := texts.ReadFile("texts/" + name)
	return strings.TrimSpace(strings.ReplaceAll(string(data), "\r\n", "\n"))
}
