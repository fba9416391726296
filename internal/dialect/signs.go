package dialect

import (
	"path"
	"slices"
	"strings"
)

// Signs are what shows that a file is meant for a system. Where those of two systems fit, the
// longer one wins.
type Signs struct {
	// Names are its lower-case names in shebangs, mode lines and #! directives, and, for an
	// implementation, in file names such as a.guile.sls.
	Names []string
	// Commands are phrases of a shebang or its exec line that tell though no Name is in them.
	Commands []string
	// LangLines are what follows #lang. A final * stands for any text.
	LangLines []string
	// FolderWords are lower-case words in the name of the project's folder, or of one inside it.
	FolderWords []string
	// ProjectFiles are the names of files that stand in the folder of its code, or in one above.
	ProjectFiles []string
	// Extensions are lower-case, with their dot.
	Extensions []string
	// Lookalikes are dialects whose forms its code has too. Its extension outweighs those forms,
	// and so do neighbours that show it, in a file that calls something that only it has.
	Lookalikes []*Profile
	// Rivals are further dialects that code may be meant for, where this one is only a guess.
	Rivals []*Profile

	// Libraries are the first words of the libraries whose import tells: "ice-9" for (ice-9 match).
	// A final * stands for any text.
	Libraries []string
	// OwnLibraries are the same for the name in a define-library.
	OwnLibraries []string
	// Openings start a form in the first column, after its parenthesis. They serve for a quick
	// guess, without parsing.
	Openings []string
	// Forms declare or import modules.
	Forms []Form
	// Declarations are the operators inside a declare.
	Declarations []string
	// WeakDeclarations are those that others take too. They count where no form shows or suggests a system.
	WeakDeclarations []string
	// Operators of top-level forms suggest the system, though others may have them too. A final *
	// stands for itself, as in define*.
	Operators []string
	// OperatorPrefixes are the same for the start of an operator.
	OperatorPrefixes []string
	// EntryPoints are procedures that only this system supplies, and that its programs must call.
	// A call tells wherever it stands, unless the program defines the name itself.
	EntryPoints []string
	// Tokens are the starts of tokens that suggest it. Each begins with #.
	Tokens []string
	// Words are tokens that suggest a system that is no dialect. A final * stands for any text.
	Words []string
	// Requires are the operands of a top-level require that suggest it: a pattern for a symbol, in
	// which * stands for any text, or the start of a list, as "(lib" is of (lib "list.ss").
	Requires []string
	// ModuleClauses are all that may follow the name in its (module name clause ...), which has no body.
	ModuleClauses []string
	// Languages are the first parts of the language in (module name racket/base ...), or its start
	// if it is a list.
	Languages []string
	// BareDefaults is a default that no keyword announces: (define* (f (x 1)) ...).
	BareDefaults bool
	// BracketDefaults is the same in a plain definition, in square brackets: (define (f [x 1]) ...).
	BracketDefaults bool
}

// Form is a sign that consists of an operator and the shape of its first operand.
type Form struct {
	Operator string
	Operand  Shape
	// Weak means that the form only suggests the system.
	Weak bool
}

// Shape is a set of the sorts of operand.
type Shape uint8

// The shapes of an operand.
const (
	PlainSymbol  Shape = 1 << iota // a
	DottedSymbol                   // a.b
	NoSymbol                       // (a b)

	Symbol   = PlainSymbol | DottedSymbol
	AnyShape = Symbol | NoSymbol
)

// best returns the profile with the longest sign that fits a text, or nil.
func (ps Profiles) best(text string, fits func(text, sign string) bool, signs func(*Profile) []string) *Profile {
	var found *Profile
	longest := 0
	for _, p := range ps {
		for _, sign := range signs(p) {
			if len(sign) > longest && fits(text, sign) {
				found, longest = p, len(sign)
			}
		}
	}
	return found
}

func equals(text, sign string) bool { return text == sign }

// matches is equals, but a final * in the sign stands for any text.
func matches(text, sign string) bool {
	if prefix, open := strings.CutSuffix(sign, "*"); open {
		return strings.HasPrefix(text, prefix)
	}
	return text == sign
}

// hasFirstWords reports whether a library's name, such as "(ice-9 match)", starts with the words of a sign.
func hasFirstWords(library, sign string) bool {
	words := strings.Trim(library, "()")
	rest, found := strings.CutPrefix(words, sign)
	return found && strings.HasPrefix(rest, " ") || matches(words, sign)
}

// ByName returns the system that a lower-case word names. Like every lookup, it returns nil for none.
func (ps Profiles) ByName(word string) *Profile {
	return ps.best(word, equals, func(p *Profile) []string { return p.Signs.Names })
}

// ByCommand returns the system that a line of a shell script runs by one of its Commands.
func (ps Profiles) ByCommand(line string) *Profile {
	return ps.best(line, strings.Contains, func(p *Profile) []string { return p.Signs.Commands })
}

// ByLangLine returns the system that the text after #lang names.
func (ps Profiles) ByLangLine(language string) *Profile {
	return ps.best(language, matches, func(p *Profile) []string { return p.Signs.LangLines })
}

// ByFolderWord returns the system that a lower-case word in a folder's name suggests.
func (ps Profiles) ByFolderWord(word string) *Profile {
	return ps.best(word, equals, func(p *Profile) []string { return p.Signs.FolderWords })
}

// ByExtension returns the system that a file's extension, such as ".sld", suggests.
func (ps Profiles) ByExtension(extension string) *Profile {
	return ps.best(extension, strings.EqualFold, func(p *Profile) []string { return p.Signs.Extensions })
}

// ByLibrary returns the system that the import of a library shows.
func (ps Profiles) ByLibrary(library string) *Profile {
	return ps.best(library, hasFirstWords, func(p *Profile) []string { return p.Signs.Libraries })
}

// ByOwnLibrary returns the system that the definition of a library shows.
func (ps Profiles) ByOwnLibrary(library string) *Profile {
	return ps.best(library, hasFirstWords, func(p *Profile) []string { return p.Signs.OwnLibraries })
}

// ByOpening judges a top-level form by the text after its parenthesis.
func (ps Profiles) ByOpening(text string) *Profile {
	return ps.best(text, strings.HasPrefix, func(p *Profile) []string { return p.Signs.Openings })
}

// ByForm returns the system that has a form among its Forms, and whether it is only suggested.
func (ps Profiles) ByForm(operator string, operand Shape) (found *Profile, weak bool) {
	for _, p := range ps {
		for _, form := range p.Signs.Forms {
			if form.Operator == operator && form.Operand&operand != 0 {
				return p, form.Weak
			}
		}
	}
	return nil, false
}

// ByDeclaration returns the system that an operator inside a declare shows.
func (ps Profiles) ByDeclaration(operator string) *Profile {
	return ps.best(operator, equals, func(p *Profile) []string { return p.Signs.Declarations })
}

// ByWeakDeclaration returns the system that an operator inside a declare suggests.
func (ps Profiles) ByWeakDeclaration(operator string) *Profile {
	return ps.best(operator, equals, func(p *Profile) []string { return p.Signs.WeakDeclarations })
}

// ByOperator returns the system that the operator of a top-level form suggests.
func (ps Profiles) ByOperator(operator string) *Profile {
	if p := ps.best(operator, equals, func(p *Profile) []string { return p.Signs.Operators }); p != nil {
		return p
	}
	return ps.best(operator, strings.HasPrefix, func(p *Profile) []string { return p.Signs.OperatorPrefixes })
}

// ByEntryPoint returns the system that has a procedure among its EntryPoints.
func (ps Profiles) ByEntryPoint(name string) *Profile {
	return ps.best(name, equals, func(p *Profile) []string { return p.Signs.EntryPoints })
}

// ByToken returns the system that the token at the start of a text suggests.
func (ps Profiles) ByToken(text string) *Profile {
	if !strings.HasPrefix(text, "#") {
		return nil
	}
	return ps.best(text, strings.HasPrefix, func(p *Profile) []string { return p.Signs.Tokens })
}

// ByWord returns the system that a token suggests.
func (ps Profiles) ByWord(token string) *Profile {
	return ps.best(token, matches, func(p *Profile) []string { return p.Signs.Words })
}

// ByRequire returns the system that an operand of require suggests, spelt as in Requires.
func (ps Profiles) ByRequire(operand string) *Profile {
	fits := func(operand, sign string) bool {
		if strings.HasPrefix(operand, "(") {
			return operand == sign
		}
		matched, _ := path.Match(sign, strings.ReplaceAll(operand, "/", "-")) // * would stop at a slash
		return matched
	}
	return ps.best(operand, fits, func(p *Profile) []string { return p.Signs.Requires })
}

// ByModuleClauses returns the system that has all these operators among its ModuleClauses.
func (ps Profiles) ByModuleClauses(operators []string) *Profile {
	for _, p := range ps {
		isOther := func(operator string) bool { return !slices.Contains(p.Signs.ModuleClauses, operator) }
		if len(p.Signs.ModuleClauses) > 0 && !slices.ContainsFunc(operators, isOther) {
			return p
		}
	}
	return nil
}

// ByLanguage returns the system that has a module language such as "racket/base".
func (ps Profiles) ByLanguage(language string) *Profile {
	first, _, _ := strings.Cut(language, "/")
	return ps.best(first, equals, func(p *Profile) []string { return p.Signs.Languages })
}

// first returns the first system whose signs pass a test, or nil.
func (ps Profiles) first(test func(*Signs) bool) *Profile {
	if i := slices.IndexFunc(ps, func(p *Profile) bool { return test(&p.Signs) }); i >= 0 {
		return ps[i]
	}
	return nil
}

// ByBracketDefaults returns the system whose sign is BracketDefaults.
func (ps Profiles) ByBracketDefaults() *Profile {
	return ps.first(func(s *Signs) bool { return s.BracketDefaults })
}

// ByBareDefaults returns the system whose sign is BareDefaults.
func (ps Profiles) ByBareDefaults() *Profile {
	return ps.first(func(s *Signs) bool { return s.BareDefaults })
}

// ByFileTag returns the implementation that a lower-case tag names, as in a.ikarus.sls. It may be
// a dialect or one of the Slight.
func ByFileTag(tag string) *Profile {
	if p := Dialects().ByName(tag); p != nil && !p.Portable {
		return p
	}
	return Slight().ByName(tag)
}

// Resembles reports whether another dialect is among the system's Lookalikes.
func (p *Profile) Resembles(other *Profile) bool { return slices.Contains(p.Signs.Lookalikes, other) }
