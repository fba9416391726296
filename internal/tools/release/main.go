// Release builds static archives of schemelint, a VS Code package for each platform, and their
// checksums. Run it from the top of the repository:
//
//	go run ./internal/tools/release -version 1.2.0
//
// The same source and Go toolchain give the same bytes.
package main

import (
	"crypto/sha256"
	"errors"
	"flag"
	"fmt"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
)

func main() {
	log.SetFlags(0)
	log.SetPrefix("release: ")
	version := flag.String("version", "", "version of the release (default: git describe)")
	out := flag.String("out", "dist", "folder for the archives")
	targets := flag.String("targets", "linux/amd64,linux/arm64,darwin/amd64,darwin/arm64,windows/amd64,windows/arm64",
		"systems to build for")
	vsix := flag.Bool("vsix", true, "also build the VS Code packages, which takes Node and npm")
	flag.Parse()
	if err := release(*version, *out, strings.Split(*targets, ","), *vsix); err != nil {
		log.Fatal(err)
	}
}

func release(version, out string, targets []string, vsix bool) error {
	if version == "" {
		described, err := exec.Command("git", "describe", "--tags", "--always", "--dirty").Output()
		if err != nil {
			return fmt.Errorf("git describe: %w; pass -version", err)
		}
		version = strings.TrimSpace(string(described))
	}
	version = strings.TrimPrefix(version, "v")
	if err := os.MkdirAll(out, 0o755); err != nil {
		return err
	}
	if vsix {
		if err := installPackager(); err != nil {
			return err
		}
	}
	var checksums []byte
	for _, target := range targets {
		files, err := filesFor(version, target, vsix)
		if err != nil {
			return fmt.Errorf("%s: %w", target, err)
		}
		for _, file := range files {
			if err := os.WriteFile(filepath.Join(out, file.name), file.data, file.mode); err != nil {
				return err
			}
			fmt.Println(filepath.Join(out, file.name))
			checksums = fmt.Appendf(checksums, "%x  %s\n", sha256.Sum256(file.data), file.name)
		}
	}
	return os.WriteFile(filepath.Join(out, "SHA256SUMS"), checksums, 0o644)
}

// filesFor returns one target's archive and packages, which all hold the same binary.
func filesFor(version, target string, vsix bool) ([]member, error) {
	system, architecture, _ := strings.Cut(target, "/")
	if system == "" || architecture == "" {
		return nil, errors.New("write a target as system/architecture, such as linux/amd64")
	}
	binary, err := build(version, system, architecture)
	if err != nil {
		return nil, err
	}
	name, archive, err := pack(version, system, architecture, binary)
	files := []member{{name, 0o644, archive}}
	if err != nil || !vsix {
		return files, err
	}
	for _, platform := range platforms(system, architecture) {
		data, err := extension(version, platform, binary)
		if err != nil {
			return nil, err
		}
		files = append(files, member{fmt.Sprintf("schemelint-%s-%s.vsix", version, platform), 0o644, data})
	}
	return files, nil
}

// pack returns the name and the contents of an archive.
func pack(version, system, architecture string, binary []byte) (string, []byte, error) {
	members, err := documents()
	if err != nil {
		return "", nil, err
	}
	program, suffix, write := "schemelint", ".tar.gz", tarball
	if system == "windows" {
		program, suffix, write = "schemelint.exe", ".zip", zipFile
	}
	folder := fmt.Sprintf("schemelint-%s-%s-%s", version, system, architecture)
	archive, err := write(folder, append(members, member{program, 0o755, binary}))
	return folder + suffix, archive, err
}

func build(version, system, architecture string) ([]byte, error) {
	dir, err := os.MkdirTemp("", "schemelint-release")
	if err != nil {
		return nil, err
	}
	defer os.RemoveAll(dir)
	binary := filepath.Join(dir, "schemelint")
	command := exec.Command("go", "build", "-trimpath", "-ldflags", "-s -w -X main.version="+version,
		"-o", binary, "./cmd/schemelint")
	command.Env = append(os.Environ(), "CGO_ENABLED=0", "GOOS="+system, "GOARCH="+architecture)
	command.Stderr = os.Stderr
	if err := command.Run(); err != nil {
		return nil, err
	}
	return os.ReadFile(binary)
}

func documents() ([]member, error) {
	var members []member
	for _, pattern := range []string{"README.md", "LICENSE*", "docs/*.*", "docs/images/*"} {
		paths, err := filepath.Glob(pattern)
		if err != nil {
			return nil, err
		}
		for _, path := range paths {
			data, err := os.ReadFile(path)
			if err != nil {
				return nil, err
			}
			members = append(members, member{filepath.ToSlash(path), 0o644, data})
		}
	}
	return members, nil
}
