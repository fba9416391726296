package dialect

var kawa = Profile{
	Name:      "kawa",
	Title:     "Kawa",
	Knowledge: Barely,
	Signs: Signs{
		Names:     []string{"kawa"},
		Libraries: []string{"kawa", "class java*", "class org*", "class com*"},
		Operators: []string{
			"define-simple-class", "define-namespace", "module-compile-options", "module-export", "module-extends",
			"module-implements", "module-name", "module-static",
		},
		Requires: []string{"<*", "*.*"},
		Words: []string{
			"java.*", "javax.*", "<java.*", "<javax.*", "android.*", "#!null", "invoke-static", "::int", "::long",
			"::double", "::boolean", "::String", "::string",
		},
	},
}
