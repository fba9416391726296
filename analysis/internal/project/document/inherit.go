package document

import (
	"reflect"

	"schemelint/analysis/internal/project/scan"
	"schemelint/analysis/internal/reflection"
	"schemelint/analysis/internal/state"
)

// Inherit spares an edited document the parsing of all its text, by taking over what the edit has not
// changed of an earlier one. The skeletons are the two texts without some forms that both have.
func (d *Document) Inherit(earlier *Document, skeletons func() (before, after string)) {
	d.inherited.Do(func() {
		if d.IsScheme() && reflect.DeepEqual(d.Preview(), earlier.Preview()) {
			d.inherit(earlier, skeletons)
		}
	})
}

func (d *Document) inherit(earlier *Document, skeletons func() (before, after string)) {
	oldText, text := skeletons()
	before, after := d.alike(oldText), d.alike(text)
	if len(earlier.LikelyTree().Errors)+len(before.LikelyTree().Errors)+len(after.LikelyTree().Errors) > 0 {
		return
	}
	if reflect.DeepEqual(before.Header(), after.Header()) {
		d.header.get(func() scan.Header { return *earlier.Header() })
	}
	if earlier.Facts().Outlast(before.Facts(), after.Facts()) {
		d.facts.get(func() *state.Facts { return earlier.Facts() })
	}
	if len(earlier.FarSites())+len(after.FarSites()) == 0 {
		d.far.get(func() []reflection.Site { return nil })
	}
	if len(earlier.Sites())+len(after.Sites()) == 0 {
		d.sites.get(func() []reflection.Site { return nil })
	}
}

// alike returns a document for another text, which is read as d is.
func (d *Document) alike(text string) *Document {
	other := Unsaved(d.Path, text)
	other.preview.get(func() scan.Preview { return *d.Preview() })
	return other
}
