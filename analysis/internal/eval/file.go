package eval

// The sandbox has a scratch file system in memory, which starts empty. A file is the port that
// last opened it for output, so its contents count against the memory budget as any port's do.
// A Session has none: it does not run every step that may have written a file.

import (
	"path"

	"schemelint/parser"
	"schemelint/parser/datum"
)

// fileBytes is the memory that an empty file takes.
const fileBytes = 256

func (t nativeTable) addFiles() {
	t.onFile("file-exists?", func(m *machine, _, name string) value { return m.files[name] != nil })
	t.onFile("delete-file", func(m *machine, who, name string) value {
		m.existingFile(who, name)
		delete(m.files, name)
		return datum.Unspecified
	})
	for prefix, binary := range map[string]bool{"open-": false, "open-binary-": true} {
		t.onFile(prefix+"input-file", func(m *machine, who, name string) value {
			contents := m.existingFile(who, name).written
			m.spend(len(contents), len(contents))
			return &port{input: true, binary: binary, unread: string(contents), syntax: parser.Options{Dialect: parser.R7RS}}
		})
		t.onFile(prefix+"output-file", func(m *machine, _, name string) value {
			m.spend(1, fileBytes+len(name))
			if m.files == nil {
				m.files = map[string]*port{}
			}
			m.files[name] = &port{binary: binary, file: true}
			return m.files[name]
		})
	}
}

func (t nativeTable) onFile(who string, run func(m *machine, who, name string) value) {
	t.add(who, 1, 1, func(m *machine, args []value) value {
		m.observeAmbient("a file")
		name := m.textOf(argument[*datum.String](who, args[0], "a string"))
		return run(m, who, path.Clean(name))
	})
}

func (m *machine) existingFile(who, name string) *port {
	file := m.files[name]
	if file == nil {
		panic(fault(FileError, "%s: no access to %s: the sandbox has no files but those that the program writes",
			who, datum.Brief(datum.NewString(name))))
	}
	return file
}
