package dialect

var sagittarius = Profile{
	Name:      "sagittarius",
	Title:     "Sagittarius",
	Knowledge: Barely,
	ReadAs:    &r6rs,
	Signs: Signs{
		Names:     []string{"sagittarius", "sash"},
		Libraries: []string{"sagittarius", "clos user", "clos core", "pp", "getopt"},
		Words:     []string{"#!read-macro=*", "#!nounbound", "#!nobacktrace", "#!compatible"},
	},
}
