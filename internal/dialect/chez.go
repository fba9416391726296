package dialect

var chez = Profile{
	Name:    "chez",
	Title:   "Chez Scheme",
	Extends: &r6rs,
	Signs: Signs{
		Names:      []string{"chez", "chezscheme", "chez-scheme", "petite"},
		Commands:   []string{"scheme --script", "scheme --program"},
		Extensions: []string{".ss"},
		// Its (module m ...) and (import m) look like those of CHICKEN.
		Lookalikes: []*Profile{&r6rs, &chicken},
		Libraries:  []string{"chezscheme"},
		Openings:   []string{"import (chezscheme"},
		Operators:  []string{"foreign-procedure", "define-ftype", "load-shared-object"},
		Tokens:     []string{"#vfx(", "#2%", "#3%", "#!bwp"},
	},
	Lexical: Lexical{
		Notations: HashKeywords | SyntaxQuotes | R6RSBytevectors | SizedVectors | FixnumVectors | BangObjects |
			Boxes | BracedSymbols | PrimitiveNames | AnyRadix,
		Delimiters:       "'`,{}",
		Special:          `|\`,
		Characters:       "vtab rubout nel ls bel vt",
		Escapes:          "'",
		UnicodeSpaces:    true,
		Gensyms:          true,
		BracesAreSymbols: true,
		RawBars:          true,
		BackslashQuotes:  true,
		StrictHexEscapes: true,
	},
	Traits: Traits{
		ScriptImport:   Import,
		StrictSyntax:   true,
		R6RSNotation:   true,
		BodyNeedsForms: true,
		CaseTakesAtoms: true,
		CaseUsesEqual:  true,
		R6RSMacros:     true,
		Fenders:        true,
		LocalModules:   true,
	},
	Libraries: Libraries{
		Default:    "(chezscheme)",
		Core:       "(chezscheme)",
		Roots:      []string{"chezscheme"},
		SRFIPrefix: ":",
		Family:     "r6rs",
		Reserved:   []string{"(chezscheme)", "(scheme)"},
		Bases:      []string{"(chezscheme)"},
		Order:      []string{"rnrs", "chezscheme", "srfi", "", "scheme"},
		Installed: []string{
			"$CHEZSCHEMELIBDIRS", "~/.guix-profile/lib/csv-site", "/usr/local/share/r6rs", "/usr/share/r6rs",
		},
		Features: []string{"chezscheme", "r6rs"},
	},
}
