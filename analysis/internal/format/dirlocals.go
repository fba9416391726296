package format

import (
	"strings"

	"schemelint/parser"
	"schemelint/parser/datum"
)

// DirLocals returns the style that the text of an Emacs .dir-locals.el gives to a Scheme file. The
// path leads from its folder to the file, with slashes. Nothing is evaluated: a rule counts if it is
// spelled out, as in
//
//	((scheme-mode . ((eval . (put 'with-lock 'scheme-indent-function 1)))))
func DirLocals(text, path string) Options {
	r := dirLocals{src: asScheme(text), path: path, options: Options{Forms: map[string]Form{}}}
	if forms := parser.Parse(r.src, parser.Options{}).Forms; len(forms) > 0 {
		r.entries(elements(&forms[0]))
	}
	return r.options
}

type dirLocals struct {
	src, path string
	options   Options
}

// entries reads the settings for modes, and then those for folders, which win over them.
func (r *dirLocals) entries(entries []parser.Node) {
	var folders [][]parser.Node
	for i := range entries {
		entry := elements(&entries[i])
		if len(entry) == 0 {
			continue
		}
		if folder, ok := entry[0].Value.(string); ok && strings.HasPrefix(r.path, folder) {
			folders = append(folders, entry[1:])
		}
		if mode := symbol(&entry[0]); mode == "nil" || mode == "prog-mode" || mode == "scheme-mode" {
			r.settings(entry[1:])
		}
	}
	for _, inner := range folders {
		r.entries(inner)
	}
}

func (r *dirLocals) settings(settings []parser.Node) {
	for i := range settings {
		switch setting := elements(&settings[i]); {
		case len(setting) < 2:
		case symbol(&setting[0]) == "eval":
			r.code(setting[1:])
		case symbol(&setting[0]) == "lisp-indent-offset":
			r.options.TwoSpace = r.text(&setting[1]) == "2"
		}
	}
}

// code reads a form that Emacs would evaluate. It recurses no deeper than the parser nests.
func (r *dirLocals) code(form []parser.Node) {
	if len(form) == 0 {
		return
	}
	switch symbol(&form[0]) {
	case "progn", "with-eval-after-load":
		for i := range form {
			r.code(elements(&form[i]))
		}
	case "put", "function-put":
		if len(form) != 4 || quoted(&form[1]) == "" || quoted(&form[2]) != "scheme-indent-function" {
			return
		}
		if rule, ok := emacsForm(r.text(&form[3])); ok {
			r.options.Forms[strings.ToLower(quoted(&form[1]))] = rule
		}
	}
}

func (r *dirLocals) text(n *parser.Node) string { return r.src[n.Start:n.End] }

// elements gives a, b and c for (a b c), for (a . (b c)) and for (a b . c).
func elements(n *parser.Node) (all []parser.Node) {
	for n.Kind == parser.Dotted && len(n.Children) > 0 {
		last := len(n.Children) - 1
		all, n = append(all, n.Children[:last]...), &n.Children[last]
	}
	if n.Kind == parser.List {
		return append(all, n.Children...)
	}
	if len(all) > 0 {
		return append(all, *n)
	}
	return nil
}

func symbol(n *parser.Node) string {
	if s, ok := n.Value.(*datum.Symbol); ok {
		return s.Name()
	}
	return ""
}

// quoted returns the name in 'name, or nothing.
func quoted(n *parser.Node) string {
	if len(n.Children) != 2 || symbol(&n.Children[0]) != "quote" {
		return ""
	}
	return symbol(&n.Children[1])
}

// asScheme blots out what Emacs Lisp reads otherwise than Scheme: escapes, bars, and characters such as ?(.
func asScheme(text string) string {
	out, inString, inComment := []byte(text), false, false
	for i := 0; i < len(text)-1; i++ {
		startsWord := i == 0 || strings.IndexByte(" \t\r\n(['", text[i-1]) >= 0
		switch c := text[i]; {
		case inComment:
			inComment = c != '\n'
		case c == '\\', c == '?' && !inString && startsWord && text[i+1] != '\\':
			out[i], out[i+1] = '_', '_'
			i++
		case c == '"':
			inString = !inString
		case c == ';' && !inString:
			inComment = true
		case c == '|' && !inString:
			out[i] = '_'
		}
	}
	return string(out)
}
