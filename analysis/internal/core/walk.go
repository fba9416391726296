package core

import "iter"

// Walk calls visit for e and, where visit returns true, for the forms inside it, in order of
// evaluation. The expander bounds the depth of forms, and so the depth of this recursion.
func Walk(e Expr, visit func(Expr) bool) {
	if e == nil || !visit(e) {
		return
	}
	switch e := e.(type) {
	case *Set:
		Walk(e.Value, visit)
	case *If:
		Walk(e.Test, visit)
		Walk(e.Then, visit)
		Walk(e.Else, visit)
	case *Or:
		walkAll(e.Exprs, visit)
	case *Case:
		Walk(e.Key, visit)
		for i := range e.Clauses {
			Walk(e.Clauses[i].Body, visit)
		}
		Walk(e.Else, visit)
	case *Lambda:
		for i := range e.Clauses {
			walkClause(&e.Clauses[i], visit)
		}
	case *Call:
		Walk(e.Proc, visit)
		walkAll(e.Args, visit)
	case *Let:
		for i := range e.Inits {
			Walk(e.Inits[i].Value, visit)
		}
		Walk(e.Body, visit)
	case *Block:
		walkAll(e.Forms, visit)
	case *Define:
		Walk(e.Value, visit)
	case *Record:
		if c := e.Clauses; c != nil {
			for _, ref := range [...]*Ref{c.Parent, c.ParentConstructor, c.Protocol} {
				if ref != nil {
					visit(ref)
				}
			}
		}
	case *Prim:
		walkAll(e.Args, visit)
	}
}

func walkAll(exprs []Expr, visit func(Expr) bool) {
	for _, e := range exprs {
		Walk(e, visit)
	}
}

func walkClause(c *Clause, visit func(Expr) bool) {
	for _, p := range c.Optional {
		Walk(p.Default, visit)
	}
	for _, p := range c.Keys {
		Walk(p.Default, visit)
	}
	Walk(c.Body, visit)
}

// Forms yields all the core forms of the program, those of its transformers too.
func (p *Program) Forms() iter.Seq[Expr] {
	return func(yield func(Expr) bool) {
		more := true
		visit := func(e Expr) bool {
			more = more && yield(e)
			return more
		}
		for _, unit := range p.Units {
			if unit.Body != nil {
				Walk(unit.Body, visit)
			}
			for _, transformer := range unit.Transformers {
				Walk(transformer, visit)
			}
		}
	}
}
