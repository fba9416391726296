package workspace

import (
	"path/filepath"
	"strings"

	"schemelint/parser"
)

func isImplementation(d parser.Dialect) bool {
	return d != parser.Auto && d != parser.R7RS && d != parser.R6RS && d != parser.R5RS
}

// narrower returns the dialect that a file states, or the one that it shows where that says more.
func narrower(stated, shown parser.Dialect) parser.Dialect {
	if stated == parser.Auto || stated == parser.R6RS && shown == parser.Chez {
		return shown
	}
	return stated
}

// dialectNamed knows the names by which programs, features and files call the dialects.
func dialectNamed(name string) parser.Dialect {
	switch name {
	case "guile", "guild":
		return parser.Guile
	case "chez", "chezscheme", "chez-scheme", "petite":
		return parser.Chez
	case "chicken", "csi", "chicken-csi":
		return parser.Chicken
	case "gauche", "gosh":
		return parser.Gauche
	case "chibi", "chibi-scheme":
		return parser.Chibi
	case "mit", "mit-scheme":
		return parser.MIT
	case "r7rs", "scheme-r7rs":
		return parser.R7RS
	case "r6rs", "scheme-script", "scheme-r6rs":
		return parser.R6RS
	}
	return parser.Auto
}

// systemTag returns the implementation in a name such as a.guile.sls, or "".
func systemTag(path string) string {
	extension := filepath.Ext(path)
	tag := strings.ToLower(strings.TrimPrefix(filepath.Ext(strings.TrimSuffix(path, extension)), "."))
	switch tag {
	case "capy", "digamma", "ikarus", "ironscheme", "larceny", "loko", "mosh", "mzscheme", "nmosh", "racket",
		"sagittarius", "vicare", "ypsilon":
		return tag
	}
	if isImplementation(dialectNamed(tag)) {
		return tag
	}
	return ""
}

func dialectOfSystem(tag string) parser.Dialect {
	if dialect := dialectNamed(tag); dialect != parser.Auto || tag == "" {
		return dialect
	}
	return parser.R6RS
}

func dialectOfExtension(path string) parser.Dialect {
	switch strings.ToLower(filepath.Ext(path)) {
	case ".sld":
		return parser.R7RS
	case ".sls", ".sps":
		return parser.R6RS
	case ".ss":
		return parser.Chez
	}
	return parser.Auto
}

// dialectOfShebang looks at the #! line and, for a shell, at the exec line soon after it.
func dialectOfShebang(text string) parser.Dialect {
	if !strings.HasPrefix(text, "#!/") && !strings.HasPrefix(text, "#! /") && !strings.HasPrefix(text, "#!@") {
		return parser.Auto
	}
	for i, line := range strings.FieldsFunc(text[:min(len(text), 1024)], isLineEnd) {
		if i > 0 && !strings.Contains(line, "exec ") {
			continue
		}
		if dialect := firstDialectNamed(line); dialect != parser.Auto {
			return dialect
		}
		if strings.Contains(line, "scheme --script") || strings.Contains(line, "scheme --program") {
			return parser.Chez
		}
	}
	return parser.Auto
}

func isLineEnd(r rune) bool { return r == '\n' || r == '\r' }

// dialectOfModeLine looks at the settings for Emacs and Vim at both ends of a text.
func dialectOfModeLine(text string) parser.Dialect {
	const reach = 512
	for _, part := range [...]string{text[:min(len(text), reach)], text[max(0, len(text)-reach):]} {
		for _, marker := range [...]string{"-*-", "scheme-implementation:", "scheme-dialect:", " ft=", " filetype="} {
			before, rest, found := strings.Cut(part, marker)
			if !found || !strings.ContainsAny(before[strings.LastIndexAny(before, "\r\n")+1:], ";#") {
				continue
			}
			settings, _, _ := strings.Cut(rest[:nextLine(rest, 0)], "-*-")
			if dialect := firstDialectNamed(settings); dialect != parser.Auto {
				return dialect
			}
		}
	}
	return parser.Auto
}

func firstDialectNamed(line string) parser.Dialect {
	isBreak := func(r rune) bool { return (r < 'a' || r > 'z') && (r < '0' || r > '9') && r != '-' }
	for word := range strings.FieldsFuncSeq(strings.ToLower(line), isBreak) {
		if dialect := dialectNamed(strings.Trim(word, "-0123456789")); dialect != parser.Auto {
			return dialect
		}
	}
	return parser.Auto
}

// dialectOfOpening judges a top-level form by the text after its parenthesis.
func dialectOfOpening(form string) parser.Dialect {
	for _, sign := range [...]struct {
		opening string
		dialect parser.Dialect
	}{
		{"define-module (", parser.Guile}, {"use-modules", parser.Guile}, {"define-public ", parser.Guile},
		{"define-module ", parser.Gauche}, {"select-module ", parser.Gauche}, {"use gauche", parser.Gauche},
		{"declare (usual-integrations", parser.MIT}, {"import (chezscheme", parser.Chez},
		{"declare (unit", parser.Chicken}, {"import (chicken", parser.Chicken}, {"import scheme", parser.Chicken},
		{"import (chibi", parser.Chibi}, {"define-library", parser.R7RS},
	} {
		if strings.HasPrefix(form, sign.opening) {
			return sign.dialect
		}
	}
	return parser.Auto
}

// dialectOfLibrary returns the dialect to which a library's canonical name belongs.
func dialectOfLibrary(name string) parser.Dialect {
	first, rest, _ := strings.Cut(strings.Trim(name, "()"), " ")
	switch first {
	case "guile", "ice-9", "oop":
		return parser.Guile
	case "chezscheme", "chicken", "gauche", "chibi", "mit":
		return dialectNamed(first)
	case "rnrs":
		return parser.R6RS
	case "scheme":
		if rest != "" {
			return parser.R7RS
		}
	case "srfi":
		if strings.HasPrefix(rest, "srfi-") {
			return parser.Guile
		}
	}
	return parser.Auto
}

func isOfLaxSystem(library string) bool {
	first, _, _ := strings.Cut(strings.TrimPrefix(strings.Trim(library, "()"), "scheme "), " ")
	switch first {
	case "bigloo", "cyclone", "gambit", "kawa", "sagittarius", "stklos":
		return true
	}
	return false
}

// dialectOfOperator returns the dialect that an operator suggests, though others may have it too.
func dialectOfOperator(name string) parser.Dialect {
	switch name {
	case "define*", "lambda*", "define-public", "define*-public", "define-once", "add-to-load-path",
		"load-from-path", "include-from-path":
		return parser.Guile
	case "define-integrable", "named-lambda", "load-option":
		return parser.MIT
	case "require-extension", "foreign-lambda", "foreign-lambda*", "foreign-declare", "define-foreign-type":
		return parser.Chicken
	case "foreign-procedure", "define-ftype", "load-shared-object":
		return parser.Chez
	}
	return parser.Auto
}

// dialectOfTokens returns the dialect that the first telling token outside a cond-expand suggests.
func dialectOfTokens(tree *parser.Tree) parser.Dialect {
	for i := range tree.Forms {
		form := &tree.Forms[i]
		text := tree.Source[form.Start:form.End]
		if !mayHoldTellingToken(text) || strings.Contains(text, "cond-expand") {
			continue
		}
		for token := range parser.Tokens(text, parser.Auto) {
			if dialect := dialectOfToken(text[token.Start:token.End]); dialect != parser.Auto {
				return dialect
			}
		}
	}
	return parser.Auto
}

func mayHoldTellingToken(text string) bool {
	for {
		_, rest, found := strings.Cut(text, "#")
		if !found || dialectOfToken(text[len(text)-len(rest)-1:]) != parser.Auto {
			return found
		}
		text = rest
	}
}

func dialectOfToken(token string) parser.Dialect {
	for _, sign := range [...]struct {
		prefix  string
		dialect parser.Dialect
	}{
		{"#!default", parser.MIT}, {"#!unspecific", parser.MIT},
		{"#!key", parser.Chicken}, {"#<<", parser.Chicken}, {"#<#", parser.Chicken}, {"#>", parser.Chicken},
		{"#/", parser.Gauche}, {"#[", parser.Gauche}, {`#"`, parser.Gauche}, {"#?=", parser.Gauche},
		{"#vfx(", parser.Chez}, {"#2%", parser.Chez}, {"#3%", parser.Chez}, {"#!bwp", parser.Chez},
		{"#nil", parser.Guile},
	} {
		if strings.HasPrefix(token, sign.prefix) {
			return sign.dialect
		}
	}
	return parser.Auto
}

func isRacketLanguage(name string) bool {
	family, _, _ := strings.Cut(name, "/")
	return family == "mzscheme" || family == "racket" || family == "scheme" || family == "typed"
}
