package dialect

// otherR6RS stands for the systems that are known only by the tags of their files, as in a.ikarus.sls. They
// have libraries of their own, but keep to the report.
var otherR6RS = Profile{
	Name:      "other-r6rs",
	Title:     "another R6RS system",
	Knowledge: Slightly,
	ReadAs:    &r6rs,
	Signs: Signs{
		Names: []string{
			"capy", "digamma", "ikarus", "ironscheme", "larceny", "loko", "mosh", "nmosh", "vicare", "ypsilon",
		},
	},
	Libraries: Libraries{
		Core:      "(rnrs base)",
		Supersets: []string{"(ikarus)", "(ironscheme)", "(vicare)"},
	},
}
