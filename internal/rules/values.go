package rules

// valueRules are the rules that ask what is known of values.
var valueRules = []*Rule{}
