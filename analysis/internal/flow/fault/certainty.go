package fault

import "schemelint/analysis/internal/finding"

// Weaken makes a proved fault less certain, and says why where its message does not already.
func (f *Fault) Weaken(why finding.Certainty) {
	if f.Certainty != finding.Proved {
		return
	}
	f.Certainty = why
	switch why {
	case finding.UnderHandler:
		f.Message += " (under a handler, so perhaps on purpose)"
	case finding.InUnknownCaller:
		f.Message += " (in a thunk for an unknown procedure, so perhaps on purpose)"
	case finding.OnSomePaths:
		f.Message += ", so the call fails if it gets as far as using it"
	}
}
