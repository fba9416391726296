package dialect

// scmutils is the algebra system of "Structure and Interpretation of Classical Mechanics". It runs on MIT
// Scheme, in an environment whose arithmetic also takes symbols and procedures, as in ((* 2 D) f).
var scmutils = Profile{
	Name:      "scmutils",
	Title:     "scmutils",
	Knowledge: Barely,
	Signs: Signs{
		Names:        []string{"scmutils"},
		ProjectFiles: []string{"kernel/genenv.scm"},
		Words: []string{
			"literal-function", "literal-manifold-function", "literal-vector-field", "Lagrange-equations",
			"Hamilton-equations", "Lagrangian->Hamiltonian",
		},
	},
}
