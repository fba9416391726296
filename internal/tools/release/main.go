// Release builds static archives of schemelint with their checksums. Run it from the top of the
// repository:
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
	flag.Parse()
	if err := release(*version, *out, strings.Split(*targets, ",")); err != nil {
		log.Fatal(err)
	}
}

func release(version, out string, targets []string) error {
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
	var checksums []byte
	for _, target := range targets {
		name, archive, err := pack(version, target)
		if err != nil {
			return fmt.Errorf("%s: %w", target, err)
		}
		if err := os.WriteFile(filepath.Join(out, name), archive, 0o644); err != nil {
			return err
		}
		fmt.Println(filepath.Join(out, name))
		checksums = fmt.Appendf(checksums, "%x  %s\n", sha256.Sum256(archive), name)
	}
	return os.WriteFile(filepath.Join(out, "SHA256SUMS"), checksums, 0o644)
}

// pack returns the name and the contents of one target's archive.
func pack(version, target string) (string, []byte, error) {
	system, architecture, _ := strings.Cut(target, "/")
	if system == "" || architecture == "" {
		return "", nil, errors.New("write a target as system/architecture, such as linux/amd64")
	}
	binary, err := build(version, system, architecture)
	if err != nil {
		return "", nil, err
	}
	members, err := documents()
	if err != nil {
		return "", nil, err
	}
	program, extension, write := "schemelint", ".tar.gz", tarball
	if system == "windows" {
		program, extension, write = "schemelint.exe", ".zip", zipFile
	}
	folder := fmt.Sprintf("schemelint-%s-%s-%s", version, system, architecture)
	archive, err := write(folder, append(members, member{program, 0o755, binary}))
	return folder + extension, archive, err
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
