// Winecheck runs the Windows binary's check, fmt and language server under Wine. It needs Debian's
// wine, wine64 and gcc-mingw-w64-x86-64-win32. Run it from the top of the repository:
//
//	go run ./internal/tools/winecheck
package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"time"
)

// patience only ends a run that hangs.
const patience = 20 * time.Minute

// randomSource supplies the one function of bcryptprimitives.dll, which Go needs and Wine 8 lacks.
const randomSource = `
unsigned char __stdcall SystemFunction036(void *, unsigned long);
__declspec(dllexport) int __stdcall ProcessPrng(void *to, unsigned long long size) { return SystemFunction036(to, size); }
`

const (
	library = "(define-library (lib)\r\n(export area)\r\n(import (scheme base))\r\n(begin (define (area w h) (* w h))))\r\n"
	program = "(import (scheme base) (lib))\r\n(area 2 3)\r\n"
)

func main() {
	log.SetFlags(0)
	log.SetPrefix("winecheck: ")
	binary := flag.String("binary", "", "a schemelint.exe to run (default: build one)")
	flag.Parse()
	if err := run(*binary); err != nil {
		log.Fatal(err)
	}
}

// machine is a Wine prefix with the binary, and a project in C:\My Project.
type machine struct {
	ctx                     context.Context
	prefix, binary, project string
}

func run(binary string) error {
	ctx, cancel := context.WithTimeout(context.Background(), patience)
	defer cancel()
	dir, err := os.MkdirTemp("", "schemelint-wine")
	if err != nil {
		return err
	}
	defer os.RemoveAll(dir)
	m := &machine{ctx: ctx, prefix: dir, project: filepath.Join(dir, "drive_c", "My Project")}
	// This ends the processes of this prefix alone.
	defer func() { _ = m.command("wineserver", "--kill").Run() }()
	if err := m.install(binary); err != nil {
		return err
	}
	for _, step := range []struct {
		name string
		run  func() error
	}{{"check", m.check}, {"fmt", m.format}, {"lsp", m.serve}} {
		if err := step.run(); err != nil {
			return fmt.Errorf("%s: %w", step.name, err)
		}
		fmt.Println("ok ", step.name)
	}
	return nil
}

func (m *machine) command(name string, arguments ...string) *exec.Cmd {
	command := exec.CommandContext(m.ctx, name, arguments...)
	command.Env = append(os.Environ(), "WINEPREFIX="+m.prefix, "WINEDEBUG=-all", "WINEDLLOVERRIDES=mscoree,mshtml=", "LC_ALL=C.UTF-8")
	command.Stderr = os.Stderr
	return command
}

func (m *machine) schemelint(arguments ...string) *exec.Cmd {
	command := m.command("wine", append([]string{m.binary}, arguments...)...)
	command.Dir = m.project
	return command
}

func (m *machine) install(binary string) (err error) {
	if binary == "" {
		binary = filepath.Join(m.prefix, "schemelint.exe")
		build := m.command("go", "build", "-o", binary, "./cmd/schemelint")
		build.Env = append(build.Env, "CGO_ENABLED=0", "GOOS=windows", "GOARCH=amd64")
		if err := build.Run(); err != nil {
			return fmt.Errorf("go build: %w", err)
		}
	}
	if m.binary, err = filepath.Abs(binary); err != nil {
		return err
	}
	if err := m.command("wineboot", "--init").Run(); err != nil {
		return fmt.Errorf("wineboot: %w", err)
	}
	dll := filepath.Join(m.prefix, "drive_c", "windows", "system32", "bcryptprimitives.dll")
	if _, err := os.Stat(dll); err != nil {
		compile := m.command("x86_64-w64-mingw32-gcc", "-shared", "-o", dll, "-x", "c", "-", "-ladvapi32")
		compile.Stdin = strings.NewReader(randomSource)
		if err := compile.Run(); err != nil {
			return fmt.Errorf("compiling bcryptprimitives.dll: %w", err)
		}
	}
	return errors.Join(os.MkdirAll(filepath.Join(m.project, "Src"), 0o755),
		m.write("schemelint.toml", ""), m.write("Src/Lib.sld", library), m.write("Main.scm", program))
}

func (m *machine) write(name, text string) error {
	return os.WriteFile(filepath.Join(m.project, name), []byte(text), 0o644)
}

func (m *machine) check() error {
	if out, err := m.schemelint("check").Output(); err != nil {
		return fmt.Errorf("on sound code: %w\n%s", err, out)
	}
	if err := m.write("Src/Wrong.scm", strings.Replace(program, "2 3", "2", 1)); err != nil {
		return err
	}
	command := m.schemelint("check")
	out, _ := command.Output()
	if command.ProcessState.ExitCode() != 1 || !strings.Contains(string(out), "Wrong.scm:2:") || !strings.Contains(string(out), "arity") {
		return fmt.Errorf("a wrong call gives %v and\n%s", command.ProcessState, out)
	}
	return os.Remove(filepath.Join(m.project, "Src/Wrong.scm"))
}

func (m *machine) format() error {
	if err := m.schemelint("fmt", `Src\Lib.sld`).Run(); err != nil {
		return err
	}
	got, err := os.ReadFile(filepath.Join(m.project, "Src/Lib.sld"))
	if want := strings.ReplaceAll(library, "\r\n(", "\r\n  ("); string(got) != want {
		return errors.Join(err, fmt.Errorf("the file is now %q, want %q", got, want))
	}
	return nil
}
