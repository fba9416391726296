package library

import (
	"embed"
	"strings"
	"sync"
)

//go:embed macros/*.scm
var macroFiles embed.FS

const macroStart = "\n(define-syntax "

var macros = sync.OnceValue(func() map[string]string {
	byName := make(map[string]string)
	files, _ := macroFiles.ReadDir("macros") // reading what is embedded cannot fail
	for _, file := range files {
		data, _ := macroFiles.ReadFile("macros/" + file.Name())
		for _, text := range strings.Split(string(data), macroStart)[1:] {
			end := strings.IndexAny(text, " \n")
			body, _, _ := strings.Cut(text[end:], "\n\n")
			byName[text[:end]] = strings.TrimSuffix(strings.TrimSpace(body), ")")
		}
	}
	return byName
})

// Macro returns the text of the syntax-rules form that implements a Form, or "" for a form that
// is the expander's own. A free identifier in it means, in order: the expander's form of that
// name, another Macro, the Standard procedure, or a helper of the evaluator whose name starts
// with %. Its literals match by spelling.
func Macro(form string) string {
	return macros()[form]
}
