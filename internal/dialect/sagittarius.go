package dialect

var sagittarius = Profile{
	Name:      "sagittarius",
	Title:     "Sagittarius",
	Knowledge: Slightly,
	ReadAs:    &r6rs,
	Tolerates: extensions,
	Signs: Signs{
		Names:     []string{"sagittarius"},
		Libraries: []string{"sagittarius"},
	},
}
