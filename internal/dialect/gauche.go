package dialect

var gauche = Profile{
	Name:      "gauche",
	Title:     "Gauche",
	Knowledge: InPart,
	Signs: Signs{
		Names:     []string{"gauche", "gosh"},
		Libraries: []string{"gauche"},
		Openings:  []string{"define-module ", "select-module ", "use gauche"},
		Forms: []Form{
			{Operator: "define-module", Operand: Symbol},
			{Operator: "select-module", Operand: AnyShape},
			{Operator: "use", Operand: DottedSymbol},
			// CHICKEN 4 has this form too.
			{Operator: "use", Operand: PlainSymbol, Weak: true},
		},
		Rivals: []*Profile{&chicken},
		Tokens: []string{"#/", "#[", `#"`, "#?="},
	},
	Lexical: Lexical{
		Notations: commonNotations | SizedVectors | DebugPrefixes | AnyRadix | NumberExtensions | Interpolation |
			Patterns,
		Delimiters:       "'`,{}",
		Special:          `|\`,
		UnicodeSpaces:    true,
		PrefixKeywords:   true,
		AnyCharacterName: true,
		AnyEscape:        true,
	},
	Traits: Traits{
		ScriptImport:       Use,
		EmptyListEvaluates: true,
		Setters:            true,
		KeywordsAsNames:    true,
		RepeatedParameters: true,
		TypedParameters:    true,
		DefaultObject:      true,
		MacrosAreValues:    true,
		UncheckedImports:   true,
		ImportIsUse:        true,
		DropsExtraValues:   true,
		AcceptsNoValues:    true,
		LenientSearch:      true,
	},
	Types: Types{
		SRFI274:            true,
		ApplicableObjects:  true,
		GenericArithmetic:  true,
		KeywordsAreSymbols: true,
		IndexPlaceholders:  true,
	},
	Libraries: Libraries{
		Default: "(gauche base)",
		Core:    "(gauche base)",
		Roots:   []string{"gauche"},
		Order:   usualOrder,
		Installed: []string{
			"$GAUCHE_LOAD_PATH", "/usr/local/share/gauche-*/site/lib", "/opt/homebrew/share/gauche-*/site/lib",
			"/usr/share/gauche-*/site/lib", "/usr/local/share/gauche-*/[0-9]*/lib",
			"/opt/homebrew/share/gauche-*/[0-9]*/lib", "/usr/share/gauche-*/[0-9]*/lib",
		},
		Features: []string{"gauche", "r7rs", "exact-closed", "ieee-float", "full-unicode", "ratios"},
		MachineFeatures: []string{
			"gauche.ces.utf8", "gauche.net.ipv6", "gauche.net.tls", "gauche.net.tls.mbedtls", "gauche.os.cygwin",
			"gauche.os.windows", "gauche.sys.clearenv", "gauche.sys.crypt", "gauche.sys.fcntl", "gauche.sys.forkpty",
			"gauche.sys.getloadavg", "gauche.sys.getpgid", "gauche.sys.getrlimit", "gauche.sys.inotify",
			"gauche.sys.kqueue", "gauche.sys.lchown", "gauche.sys.nanosleep", "gauche.sys.openpty", "gauche.sys.pthreads",
			"gauche.sys.readlink", "gauche.sys.select", "gauche.sys.setenv", "gauche.sys.setgroups",
			"gauche.sys.setlogmask", "gauche.sys.sigwait", "gauche.sys.symlink", "gauche.sys.syslog",
			"gauche.sys.threads", "gauche.sys.unsetenv", "gauche.sys.wthreads", "gauche.sys.zlib",
		},
	},
}
