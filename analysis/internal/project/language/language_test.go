package language

import (
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/txtar"

	"schemelint/internal/testenv"
)

// In the archive, a file's folder is a word of what it seems to be, or "scheme".
func TestOther(t *testing.T) {
	archive, err := txtar.ParseFile(testenv.Case(t, "languages.txtar"))
	if err != nil {
		t.Fatal(err)
	}
	for _, file := range archive.Files {
		for _, lineEnd := range []string{"\n", "\r\n"} {
			want, _, _ := strings.Cut(file.Name, "/")
			got := Other(file.Name, strings.ReplaceAll(string(file.Data), "\n", lineEnd))
			if (got == "") != (want == "scheme") || got != "" && !strings.Contains(got, want) {
				t.Errorf("%s with %q seems to be %q", file.Name, lineEnd, got)
			}
		}
	}
}

// Each real file is damaged as an editing slip would, half of the time near its start.
func TestBrokenSchemeIsScheme(t *testing.T) {
	var files []string
	for _, pattern := range []string{"/usr/share/guile/3.0/*/*.scm", "/usr/share/slib/*.scm", "/usr/share/r6rs/*/*.sls"} {
		found, _ := filepath.Glob(pattern)
		files = append(files, found...)
	}
	if len(files) == 0 {
		testenv.Missing(t, "guile-3.0-libs")
	}
	random := rand.New(rand.NewPCG(1, 2))
	for _, path := range files {
		data, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		for range 20 {
			text := string(data)
			at := random.IntN(len(text) + 1)
			if first := strings.Index(text, "\n("); first >= 0 && random.IntN(2) == 0 {
				at = min(first+random.IntN(3), len(text))
			}
			// A comment that lost its semicolon, with no code after it, is prose indeed.
			if text = mutate(random, text, at); Other(path, text) != "" && strings.Contains(text[min(at, len(text)):], ")") {
				t.Errorf("%s, damaged at byte %d, seems to be %s", path, at, Other(path, text))
			}
		}
	}
}

func mutate(random *rand.Rand, text string, at int) string {
	slips := []string{"(", ")", `"`, "|", "#|", "|#", "]", "#", "\nsome words\n", "\n<<<<<<< HEAD\n"}
	switch next := strings.IndexAny(text[at:], `()";`); {
	case random.IntN(2) == 0:
		return text[:at] + slips[random.IntN(len(slips))] + text[at:]
	case next >= 0 && random.IntN(4) > 0:
		return text[:at+next] + text[at+next+1:]
	}
	return text[:at]
}
