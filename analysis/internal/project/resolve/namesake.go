package resolve

import (
	"path/filepath"
	"strings"

	"schemelint/analysis/internal/project/document"
)

// Home returns the file beside doc that is named after one of doc's libraries and declares it too, as
// a.sld does (a) for b.sld. It returns nil if there is none, or if doc may be a version for another system.
func Home(files Files, doc *document.Document, library string) *document.Document {
	parts := document.NameParts(library)
	if len(parts) == 0 || !filepath.IsAbs(doc.Path) || doc.Preview().Tag != "" {
		return nil
	}
	stem, name := parts[len(parts)-1], filepath.Base(strings.TrimSuffix(doc.Path, filepath.Ext(doc.Path)))
	// a-old.sld and a.impl.sld are named after it too.
	if strings.Contains(name, stem) || !filepath.IsLocal(stem) {
		return nil
	}
	path := filepath.Join(filepath.Dir(doc.Path), stem+filepath.Ext(doc.Path))
	if !files.Exists(path) {
		return nil
	}
	// A file that the other one names is a part of its module.
	if other := files.At(path); other != nil && other.Declares(library) && !namesFile(other.Text, name) {
		return other
	}
	return nil
}

func namesFile(text, stem string) bool {
	return strings.Contains(text, stem+`"`) || strings.Contains(text, stem+".s")
}
