package detect

// What is an error by the reports may run well on the system that a file is really meant for.

import (
	"cmp"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"sync"

	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/library"
	"schemelint/analysis/internal/project/document"
	"schemelint/analysis/internal/project/include"
	"schemelint/analysis/internal/project/scan"
	"schemelint/internal/dialect"
	"schemelint/internal/paths"
	"schemelint/parser"
)

// Target is what is known of where a file will run.
type Target struct {
	Dialect *dialect.Profile
	// System is one that we know too little to make it a dialect, or nil.
	System *dialect.Profile
	// InImplementation means that the file is part of the source of an unknown implementation.
	InImplementation bool
	// IsExercise means that the file is one answer of a course, to be loaded after the book's code.
	IsExercise bool
	// HostBinds, unless it is nil, knows the names that the program may get without importing them.
	HostBinds func(name string) bool
	// IsCopied, unless it is nil, tells whether the file's place shows that it comes from another project.
	IsCopied func() bool
	// IsInOwnBase, unless it is nil, knows the names that the project's own version of (scheme base) adds to the report's.
	IsInOwnBase func(name string) bool
	// HasHost means that its #! line names a program which is no Scheme system that we know.
	HasHost bool
	// IsUsedInDialect, unless it is nil, knows the words of the other files that seem to be in the same dialect.
	IsUsedInDialect func(word string) bool
	// RefusedBeside, unless it is nil, knows the counts of arguments that the procedures of the folder's other scripts refuse.
	RefusedBeside func(name string) core.Counts
	// HasFileNamed, unless it is nil, knows the names of the project's other files, without their folders.
	HasFileNamed func(path string) bool
	// IsUsedElsewhere, unless it is nil, knows the words of the project's other files.
	IsUsedElsewhere func(name string) bool
	// Rivals, unless it is nil, tells whether the dialect is a guess, and which others are as likely.
	Rivals func() (others []*dialect.Profile, isGuess bool)
}

// TargetOf returns the target of a file that is read as r. A configured dialect overrules every
// sign but an entry point, since a host that embeds a Scheme has no dialect to be configured.
func TargetOf(files Files, doc *document.Document, r document.Reading) Target {
	if r.Configured {
		return Target{Dialect: dialect.Of(r.Dialect), System: byEntryPoint(doc, dialect.Slight())}
	}
	return Target{
		Dialect:          dialect.Of(r.Dialect),
		System:           systemOf(files, doc),
		InImplementation: r.Dialect == parser.R7RS && ownBaseLibrary(files, doc) != nil,
		IsExercise:       len(doc.Header().Libraries) == 0 && isExercise(files, doc),
		IsCopied:         sync.OnceValue(func() bool { return isCopied(files, doc) }),
		IsInOwnBase:      func(name string) bool { return isInOwnBase(files, doc, name) },
		HasHost:          scan.RunsOtherProgram(doc.Text),
		RefusedBeside:    func(name string) core.Counts { return refusedBeside(files, doc, name) },
		HasFileNamed:     func(path string) bool { return hasFileNamed(files, doc, path) },
		IsUsedElsewhere:  func(name string) bool { return isUsedElsewhere(files, doc, name) },
		IsUsedInDialect:  func(word string) bool { return isUsedInDialect(files, doc, r.Dialect, word) },
		Rivals:           func() ([]*dialect.Profile, bool) { return rivals(files, doc, dialect.Of(r.Dialect)) },
		HostBinds:        func(name string) bool { return hostBinds(files, doc, name) || amongSlight(files, doc) },
	}
}

// isExercise goes by the name of a file, or of a folder above it. A #lang line makes a file whole.
func isExercise(files Files, doc *document.Document) bool {
	inCourse := dialect.Of(doc.Preview().Stated).Unmarked == nil && byFolderWord(files, doc) != nil
	dir := filepath.Dir(doc.Path)
	inLesson := lessonName().MatchString(filepath.Base(dir)) && paths.WithinAny(files.Roots(), filepath.Dir(dir))
	return inCourse || inLesson || exerciseName().MatchString(filepath.Base(doc.Path))
}

// lessonName matches ch6, chapter-06 and hw_2.
var lessonName = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`(?i)^(ch|chap|chapter|hw|homework|lab|lecture|lesson|week)[-_. ]?\d`)
})

// exerciseName matches 2.51.scm, ex3-5.rkt, ex243.scm, 07.scm and section4_1_exercise4_3.scm.
var exerciseName = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`(?i)(^|^ex[-_. ]?|exercise[-_. ]?)\d[-_.]\d\d?\D|^(ex|exercise)[-_. ]?\d|^\d+\.`)
})

// amongSlight reports whether R7RS code lies among that of a system which may add names to the
// standard libraries, as Cyclone adds system to (scheme base).
func amongSlight(files Files, doc *document.Document) bool {
	if doc.Header().Dialect != parser.R7RS || !filepath.IsAbs(doc.Path) {
		return false
	}
	system := files.FolderSystem(filepath.Dir(doc.Path))
	return system != nil && system.ReadAs == dialect.Of(parser.R7RS)
}

// ofImports returns the system of a library that a file imports, which only that system can load.
func ofImports(files Files, doc *document.Document) *dialect.Profile {
	for _, e := range files.Edges(doc) {
		if header := e.Target.File.Header(); e.Certain && !e.Target.Rivals && header.System != nil && !header.OwnLanguage {
			return header.System
		}
	}
	return nil
}

// systemOf returns the system that a file shows; that of a file that includes or loads it; or, unless
// it shows an implementation, that of its project.
func systemOf(files Files, doc *document.Document) *dialect.Profile {
	header, owners := doc.Header(), include.Owners(files, doc)
	// An includer may give (module a scheme ...) another meaning.
	if header.System != nil && (!header.OwnLanguage || len(owners) == 0) {
		return header.System
	}
	if system := byBareDefaults(doc); system != nil {
		return system
	}
	for _, owner := range owners {
		// A module in a language of its own says nothing about the Scheme that it includes.
		if system := owner.Header().System; system != nil && !owner.Header().OwnLanguage {
			return system
		}
	}
	for _, program := range append([]*document.Document{doc}, owners...) {
		if system := byEntryPoint(program, dialect.Slight()); system != nil {
			return system
		}
	}
	if !filepath.IsAbs(doc.Path) {
		return nil
	}
	if header.Dialect == parser.Auto {
		if system, told := ofLoaders(files, doc); told {
			return system
		}
	}
	if dialect.Of(header.Dialect).Portable {
		if system := ofImports(files, doc); system != nil {
			return system
		}
	}
	return ofProject(files, doc)
}

// ofLoaders returns the system of the nearest file that loads or includes doc and shows a system or a
// dialect, and whether there is such a file.
func ofLoaders(files Files, doc *document.Document) (system *dialect.Profile, told bool) {
	for by := range includersOf(files, doc) {
		header := by.Header()
		if header.System != nil && !header.OwnLanguage {
			return header.System, true
		}
		if !dialect.Of(header.Dialect).Portable {
			return nil, true
		}
	}
	return nil, false
}

func ofProject(files Files, doc *document.Document) *dialect.Profile {
	dir, shown := filepath.Dir(doc.Path), doc.Header().Dialect
	// In a.ss, (import "./b") counts as Chez Scheme's only for want of a better guess.
	byExtension := dialect.Dialects().ByExtension(filepath.Ext(doc.Path))
	isByExtension := byExtension == dialect.Of(shown) && !byExtension.Portable && !strings.Contains(doc.Text, byExtension.Libraries.Core)
	if shown == parser.Auto || isByExtension {
		return cmp.Or(byProjectFile(files, dir), files.FolderSystem(dir))
	}
	// Code that asks only for the standard libraries is portable, wherever it lies.
	isOwn := func(im scan.Import) bool { return library.Find(im.Name, shown) == nil }
	if dialect.Of(shown).Portable && slices.ContainsFunc(doc.Header().Imports, isOwn) {
		if system := files.FolderSystem(dir); system != nil && system.ReadAs == dialect.Of(shown) {
			return system
		}
	}
	return nil
}

func byProjectFile(files Files, dir string) *dialect.Profile {
	for above := range paths.Ancestors(dir) {
		if !paths.WithinAny(files.Roots(), above) || paths.IsShared(above) {
			break
		}
		for _, system := range dialect.Slight() {
			if slices.ContainsFunc(system.Signs.ProjectFiles, func(name string) bool { return files.Exists(filepath.Join(above, name)) }) {
				return system
			}
		}
	}
	return nil
}

// SystemUnder returns the system that many of the files under dir show. A folder with few files and no
// answer asks the one above it.
func SystemUnder(files Files, dir string) *dialect.Profile {
	if system := byManyBareDefaults(documentsUnder(files, dir)); system != nil {
		return system
	}
	for above := range paths.Ancestors(dir) {
		if !paths.WithinAny(files.Roots(), above) {
			break
		}
		docs := documentsUnder(files, above)
		if system := byVote(docs); system != nil || len(docs) > fewFiles {
			return system
		}
	}
	return nil
}

// byVote returns the system that two of the files show, and a third of them. It parses only a sample.
// A file such as a.kawa.scm has no vote: it is the exception in a portable project.
func byVote(docs []*document.Document) *dialect.Profile {
	const sample, longest = 12, 64 << 10
	votes, asked := map[*dialect.Profile]int{}, 0
	for i := range min(len(docs), sample) {
		doc := docs[i*len(docs)/min(len(docs), sample)]
		if len(doc.Text) <= longest && doc.IsScheme() {
			if asked++; doc.Preview().Tag == "" && !doc.Header().OwnLanguage {
				votes[doc.Header().System]++
			}
		}
	}
	for _, system := range dialect.Slight() {
		if votes[system] >= 2 && 3*votes[system] >= asked {
			return system
		}
	}
	return nil
}

// byManyBareDefaults returns the system that a quarter of the files show by their parameters.
func byManyBareDefaults(docs []*document.Document) *dialect.Profile {
	const fewest = 3
	votes := 0
	for _, doc := range docs {
		if byBareDefaults(doc) != nil {
			votes++
		}
	}
	if votes >= fewest && 4*votes >= len(docs) {
		return dialect.Slight().ByBareDefaults()
	}
	return nil
}

func byBareDefaults(doc *document.Document) *dialect.Profile {
	if doc.Preview().MayHaveDefaults && doc.Header().BareDefaults && doc.Header().Dialect == parser.Auto {
		return dialect.Slight().ByBareDefaults()
	}
	return nil
}

func byEntryPoint(doc *document.Document, among dialect.Profiles) *dialect.Profile {
	for _, system := range doc.Header().Hosts {
		if slices.Contains(among, system) {
			return system
		}
	}
	return nil
}

// hostBinds reports whether a program for a report may well be run as a script of the report's usual
// host, where its imports only add to that system's environment, and has a name there. So Chez's
// scheme --script runs (import (rnrs)) (printf "~a" 1).
func hostBinds(files Files, doc *document.Document, name string) bool {
	report := dialect.Of(doc.Header().Dialect)
	host := report.Host()
	if host == nil || len(doc.Header().Libraries) > 0 || library.Default(parser.Dialect(host.ID())).Lookup(name) == nil {
		return false
	}
	// A missing import of a standard name is a slip, but for the leftovers of R5RS that (rnrs) omits.
	isStandard := library.Default(doc.Header().Dialect).Lookup(name) != nil
	if isStandard && library.Find("(rnrs r5rs)", parser.R6RS).Lookup(name) == nil {
		return false
	}
	claimsReport := dialect.Dialects().ByExtension(filepath.Ext(doc.Path)) == report || strings.Contains(doc.Text, "#!"+report.Name)
	return !claimsReport || dialect.Of(ofNeighbours(files, doc)) == host
}
