package git

import (
	"encoding/binary"
	"fmt"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"schemelint/internal/testenv"
)

func save(t *testing.T, path string, data []byte) {
	t.Helper()
	if err := os.MkdirAll(filepath.Dir(path), 0o755); err != nil {
		t.Fatal(err)
	}
	if err := os.WriteFile(path, data, 0o644); err != nil {
		t.Fatal(err)
	}
}

// emptyTop returns a folder for a work tree, which sees none of the user's configuration.
func emptyTop(t *testing.T) string {
	top := t.TempDir()
	t.Setenv("GIT_CONFIG_NOSYSTEM", "1")
	t.Setenv("GIT_CONFIG_GLOBAL", os.DevNull)
	t.Setenv("XDG_CONFIG_HOME", top)
	return top
}

func TestIndexIsReadOnlyForWhatIsIgnored(t *testing.T) {
	top := emptyTop(t)
	save(t, top+"/.gitignore", []byte("gen.scm"))
	f := Folder{}.Enter(top, true, true)
	read := false
	f.repository.index = func() index { read = true; return index{} }
	if _, listed := f.Subfolder("lib"); !listed || !f.Lists("a.scm") || read {
		t.Errorf("listed %v, read %v", listed, read)
	}
	if f.Lists("gen.scm") || !read {
		t.Errorf("for an ignored file, read %v", read)
	}
}

func TestDamagedIndexes(t *testing.T) {
	git := testenv.Require(t, "git")
	random := rand.New(rand.NewPCG(1, 2))
	for _, version := range []string{"2", "4"} {
		top := emptyTop(t)
		// 200 entries, of which the first 150 go, give the bitmap a run of ones.
		var all, gone strings.Builder
		for i := range 200 {
			fmt.Fprintf(&all, "100644 %s\tlib/%03d.scm\n", strings.Repeat("1", 40), i)
			if i < 150 {
				fmt.Fprintf(&gone, "0 %s\tlib/%03d.scm\n", strings.Repeat("0", 40), i)
			}
		}
		for _, step := range [][2]string{
			{"init -q"}, {"update-index --index-version " + version + " --index-info", all.String()},
			{"update-index --split-index"}, {"-c splitIndex.maxPercentChange=100 update-index --index-info", gone.String()},
		} {
			command := exec.Command(git, strings.Fields(step[0])...)
			command.Dir, command.Stdin = top, strings.NewReader(step[1])
			command.Env = []string{"GIT_CONFIG_NOSYSTEM=1"}
			if out, err := command.CombinedOutput(); err != nil {
				t.Fatalf("git %s: %v\n%s", step[0], err, out)
			}
		}
		read := func() index { return readIndex(top+"/.git", sha1Size, false) }
		if x := read(); len(x.sorted) != 50 || !x.has("lib/150.scm") {
			t.Fatalf("version %s, undamaged: %q", version, x.sorted)
		}
		files, _ := filepath.Glob(top + "/.git/*index*")
		for _, file := range files {
			whole, _ := os.ReadFile(file)
			for range 300 {
				damaged := slices.Clone(whole)
				damaged[random.IntN(len(whole))] = byte(random.IntN(256))
				damaged[len(whole)-1-random.IntN(100)] = 0xff
				save(t, file, damaged[:len(whole)-random.IntN(2)*random.IntN(len(whole))])
				if x := read(); len(x.sorted) > 400 {
					t.Fatalf("%d paths came of 200", len(x.sorted))
				}
			}
			save(t, file, whole)
		}
	}
}

func TestIndexThatClaimsTooMuch(t *testing.T) {
	header := func(count uint32) []byte { return binary.BigEndian.AppendUint32([]byte("DIRC\x00\x00\x00\x04"), count) }
	entry := func(ending string) []byte { return append(make([]byte, minEntrySize-1), ending+"\x00"...) }
	// Each entry repeats the path of the one before.
	repeats := slices.Concat(header(1000), entry(strings.Repeat("a", 1<<20)), slices.Repeat(entry(""), 999), make([]byte, sha1Size))
	for name, data := range map[string][]byte{"entries": header(1<<32 - 1), "bytes of paths": repeats} {
		if _, ok := parseIndex(data, sha1Size, func([]byte, uint32) {}); ok {
			t.Errorf("accepted too many %s", name)
		}
	}
	endless := cursor{data: []byte("\x00\x00\x00\x00\x00\x00\x00\x01\xff\xff\xff\xff\xff\xff\xff\xff\x00\x00\x00\x00")}
	if b := endless.bitmap(100); len(b) != 2 {
		t.Errorf("100 bits took %d words", len(b))
	}
}

func TestConfigThatIncludesItself(t *testing.T) {
	top := emptyTop(t)
	save(t, top+"/.git/config", []byte("[core]\nignorecase\n[include]\n"+strings.Repeat("path = config\n", 50)))
	if !openRepository(top).config.ignoreCase {
		t.Error("the setting was lost")
	}
}

func TestDamagedConfig(t *testing.T) {
	const text = "[a \"B\\\"\"] c = \" d\\t\" e \\\n f # g\n[H]\ni\n"
	whole := []setting{{"a.c", `B"`, " d\t e  f"}, {"h.i", "", "true"}}
	if got := parseConfig(text); !slices.Equal(got, whole) {
		t.Errorf("got %q", got)
	}
	for end := range text {
		if got := parseConfig(text[:end] + "\x00"); len(got) > 1 {
			t.Errorf("%q gave %q", text[:end], got)
		}
	}
}

func TestGlobDoesNotBacktrack(t *testing.T) {
	g, _ := compileGlob(strings.Repeat("**/*a*a/", 20)+"b*", false)
	if path := strings.Repeat("aaaaaaaa/", 60); g.match(path+"c") || !g.match(path+"b") {
		t.Error("wrong match")
	}
}
