package dialect

var bigloo = Profile{
	Name:      "bigloo",
	Title:     "Bigloo",
	Knowledge: Barely,
	Signs: Signs{
		Names:      []string{"bigloo", "bee"},
		Extensions: []string{".bgl"},
		Libraries:  []string{"bigloo"},
		ModuleClauses: []string{
			"eval", "export", "extern", "from", "import", "include", "java", "library", "load", "main", "option",
			"pragma", "static", "type", "use", "with",
		},
		Operators:    []string{"directives", "define-expander"},
		Words:        []string{"#unspecified", "+fx", "-fx", "*fx", "=fx", "<fx", ">fx", "bind-exit", "with-access::*", "instantiate::*"},
		ProjectFiles: []string{".afile"},
	},
}
