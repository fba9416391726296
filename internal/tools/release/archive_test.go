package main

import (
	"archive/tar"
	"archive/zip"
	"bytes"
	"compress/gzip"
	"io"
	"io/fs"
	"testing"
)

var program = []member{{"schemelint", 0o755, []byte("the binary")}}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func checkProgram(t *testing.T, name string, mode fs.FileMode, contents io.Reader) {
	t.Helper()
	if data := must(io.ReadAll(contents)); name != "folder/schemelint" || mode != 0o755 || string(data) != "the binary" {
		t.Errorf("got %s, %v, %q", name, mode, data)
	}
}

func TestTarballHoldsAnExecutable(t *testing.T) {
	archive := tar.NewReader(must(gzip.NewReader(bytes.NewReader(must(tarball("folder", program))))))
	header := must(archive.Next())
	checkProgram(t, header.Name, header.FileInfo().Mode(), archive)
}

func TestZipFileHoldsAnExecutable(t *testing.T) {
	data := must(zipFile("folder", program))
	file := must(zip.NewReader(bytes.NewReader(data), int64(len(data)))).File[0]
	checkProgram(t, file.Name, file.Mode(), must(file.Open()))
}
