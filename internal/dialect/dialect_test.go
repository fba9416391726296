package dialect

import (
	"slices"
	"strings"
	"testing"
)

func nameOf(p *Profile) string {
	if p == nil {
		return ""
	}
	return p.Name
}

func TestLookups(t *testing.T) {
	known, slight := Dialects(), Slight()
	for i, c := range []struct {
		got  *Profile
		want string
	}{
		{known.ByName("gosh"), "gauche"},
		{known.ByName("scheme"), ""},
		{known.ByName(""), ""},
		{known.ByCommand(`exec scheme --script "$0"`), "chez"},
		{known.ByExtension(".SLD"), "r7rs"},
		{known.ByExtension(".scm"), ""},
		{known.ByLibrary("(ice-9 match)"), "guile"},
		{known.ByLibrary("(guile)"), "guile"},
		{known.ByLibrary("(guile-user)"), ""},
		{known.ByLibrary("(srfi srfi-1)"), "guile"},
		{known.ByLibrary("(srfi 1)"), ""},
		{known.ByLibrary("(scheme base)"), "r7rs"},
		{known.ByLibrary("(scheme)"), ""},
		{known.ByOwnLibrary("(chibi json)"), "chibi"},
		{known.ByOwnLibrary("(chibi)"), ""},
		{known.ByOpening("define-module (a))"), "guile"},
		{known.ByOpening("define-module a)"), "gauche"},
		{known.ByDeclaration("usual-integrations"), "mit"},
		{known.ByOperator("define*"), "guile"},
		{known.ByOperator("define"), ""},
		{known.ByToken("#3%car"), "chez"},
		{known.ByToken("#t"), ""},
		{slight.ByLibrary("(scheme cyclone util)"), "cyclone"},
		{slight.ByLibrary("(scheme base)"), ""},
		{slight.ByEntryPoint("script-fu-register"), "gimp"},
		{slight.ByEntryPoint("gimp-foo"), ""},
		{slight.ByLanguage("racket/base"), "racket"},
		{slight.ByLibrary("(:std/sugar)"), "gerbil"},
		{slight.ByRequire("rackunit/text-ui"), "racket"},
		{slight.ByRequire("(lib"), "racket"},
		{slight.ByRequire("<com.example.Main>"), "kawa"},
		{slight.ByRequire("(quote"), ""},
		{slight.ByModuleClauses([]string{"main", "export"}), "bigloo"},
		{slight.ByModuleClauses([]string{"main", "define"}), ""},
		{slight.ByWord("javax.swing.JFrame"), "kawa"},
		{slight.ByWord("*fx-width*"), ""},
		{known.ByLangLine("planet neil/sicp:1:17"), "racket-sicp"},
		{known.ByLangLine("racket"), ""},
		{slight.ByBareDefaults(), "s7"},
		{known.ByBareDefaults(), ""},
		{ByFileTag("guile"), "guile"},
		{ByFileTag("ikarus"), "other-r6rs"},
		{ByFileTag("r7rs"), ""},
		{r6rs.Host(), "chez"},
		{r7rs.Host(), ""},
	} {
		if got := nameOf(c.got); got != c.want {
			t.Errorf("lookup %d gives %q, want %q", i, got, c.want)
		}
	}
}

func TestFormsTellByTheirOperand(t *testing.T) {
	for _, c := range []struct {
		operator string
		operand  Shape
		want     string
		weak     bool
	}{
		{"define-module", NoSymbol, "guile", false},
		{"define-module", DottedSymbol, "gauche", false},
		{"use", DottedSymbol, "gauche", false},
		{"use", PlainSymbol, "gauche", true},
		{"import", PlainSymbol, "chicken", true},
		{"import", NoSymbol, "", false},
	} {
		if p, weak := Dialects().ByForm(c.operator, c.operand); nameOf(p) != c.want || weak != c.weak {
			t.Errorf("%s with shape %b gives %q, %v", c.operator, c.operand, nameOf(p), weak)
		}
	}
}

func TestID(t *testing.T) {
	for i, p := range Dialects() {
		if int(p.ID()) != i || Of(p.ID()) != p {
			t.Errorf("%s is number %d, and has the ID %d", p.Name, i, p.ID())
		}
	}
	for p, want := range map[*Profile]*Profile{nil: &auto, &s7: &auto, &otherR6RS: &r6rs} {
		if got := Of(p.ID()); got != want {
			t.Errorf("%q is read as %s, want %s", nameOf(p), got.Name, want.Name)
		}
	}
}

func TestReservedLibraries(t *testing.T) {
	for library, want := range map[string]bool{
		"(scheme base)": true, "(scheme list)": false, "(rnrs)": true, "(rnrs io ports)": true,
		"(srfi 274 base)": true, "(srfi 1)": false, "(chibi)": true, "(chibi json)": false,
	} {
		if IsReserved(library) != want {
			t.Errorf("%s: want %v", library, want)
		}
	}
}

// A sign that two systems claim would go to whichever is listed first.
func TestNoSignIsShared(t *testing.T) {
	owners := map[[2]string]string{}
	for _, p := range slices.Concat(Dialects(), Slight()) {
		s := &p.Signs
		for sort, signs := range map[string][]string{
			"profile": {p.Name}, "name": s.Names, "command": s.Commands, "extension": s.Extensions, "library": s.Libraries,
			"own library": s.OwnLibraries, "opening": s.Openings, "declaration": s.Declarations, "operator": s.Operators,
			"entry point": s.EntryPoints, "prefix": s.OperatorPrefixes, "token": s.Tokens, "language": s.Languages,
			"word": s.Words, "require": s.Requires, "project file": s.ProjectFiles, "#lang line": s.LangLines, "folder": s.FolderWords,
		} {
			for _, sign := range signs {
				if owner, taken := owners[[2]string{sort, sign}]; taken {
					t.Errorf("%s and %s both have the %s %q", owner, p.Name, sort, sign)
				}
				owners[[2]string{sort, sign}] = p.Name
			}
		}
		for _, form := range s.Forms {
			if owner, _ := slices.Concat(Dialects(), Slight()).ByForm(form.Operator, form.Operand); owner != p {
				t.Errorf("%s and %s both have the form %s", owner.Name, p.Name, form.Operator)
			}
		}
	}
}

func TestProfilesAreComplete(t *testing.T) {
	for _, p := range Dialects() {
		if p.Title == "" || p.Libraries.Default == "" || !slices.Contains(p.Libraries.Order, "") {
			t.Errorf("%s needs a Title, a Default library, and an Order with a place for the rest", p.Name)
		}
		if !p.Portable && p.Libraries.Core == "" {
			t.Errorf("%s needs a Core library", p.Name)
		}
		if p.Knowledge > InPart || p.ReadAs != nil || p.Tolerates != 0 {
			t.Errorf("%s is a dialect, yet says that it is known only slightly", p.Name)
		}
		if slices.ContainsFunc(p.Signs.Tokens, func(token string) bool { return !strings.HasPrefix(token, "#") }) {
			t.Errorf("each of the tokens of %s must start with #", p.Name)
		}
	}
	for _, p := range Slight() {
		if p.Title == "" || p.Knowledge < Slightly {
			t.Errorf("%s needs a Title, and must say that it is known only slightly", p.Name)
		}
	}
}
