package library

import (
	"slices"
	"strings"
)

// widenForGauche allows for Gauche's types. There a program can make any value applicable and
// give its own objects arithmetic, keywords are symbols, and #f or -1 stands for an index that is
// left out. All of SRFI 274 is built in.
func widenForGauche(e *Entry) {
	if e.Range == Original {
		e.Range = Extended
	}
	if e.TrueOnlyOf&Symbol != 0 {
		e.TrueOnlyOf |= Keyword
	}
	for i := range e.Params {
		switch p := &e.Params[i]; {
		case p.Type&Proc != 0:
			p.Type = Any
		case (p.Role == End || p.Role == Start && p.Optional) && e.Range == Unrelated:
			p.Type, p.Role = p.Type|False|Other, Plain
		case p.Type&Symbol != 0:
			p.Type |= Keyword
		case p.Type&Number != 0:
			p.Type |= Record | Other
		}
	}
}

// widenForGuile allows for Guile's homogeneous vectors, each of which is also a bytevector.
func widenForGuile(e *Entry) {
	if e.TrueOnlyOf == Bytevector {
		e.TrueOnlyOf = packed
	}
	for i := range e.Params {
		if p := &e.Params[i]; p.Type&packed != 0 {
			p.Type |= packed
		}
	}
}

// widenForChibi allows for the checks that Chibi leaves out. Most of its list procedures stop at
// any non-pair, its tests on numbers answer for any value, write-string displays any, and #f
// stands for an end left out.
func widenForChibi(e *Entry) {
	checksLists := slices.Contains(strings.Fields("length apply map for-each assq assv assoc"), e.Name)
	checksNothing := slices.Contains(strings.Fields("exact? inexact? finite? infinite? nan? boolean=? symbol=?"), e.Name)
	for i := range e.Params {
		switch p := &e.Params[i]; {
		case checksNothing, e.Name == "write-string" && i == 0, p.Type == List && !checksLists:
			p.Type, p.Proper, p.ProperIfAlone = Any, false, false
		case p.Role == End && e.Range == Unrelated:
			p.Type |= False
		}
	}
}
