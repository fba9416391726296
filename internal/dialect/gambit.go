package dialect

var gambit = Profile{
	Name:      "gambit",
	Title:     "Gambit",
	Knowledge: Slightly,
	Tolerates: extensions,
	Signs: Signs{
		Libraries: []string{"gambit"},
		// As in (##namespace ("a#")). In a dialect with QualifiedNames this tells nothing.
		OperatorPrefixes: []string{"##"},
	},
}
