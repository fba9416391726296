package dialect

var kawa = Profile{
	Name:      "kawa",
	Title:     "Kawa",
	Knowledge: Slightly,
	Tolerates: extensions,
	Signs: Signs{
		Libraries: []string{"kawa"},
	},
}
