package main

import (
	"context"
	"fmt"
	"math/rand/v2"
	"slices"

	"schemelint/analysis"
)

// rank cuts random uses of names down to their first characters, and reports where completion then
// lists the name. A name that is not offered counts as a miss.
func rank(ctx context.Context, dirs []string) error {
	for _, dir := range dirs {
		p, err := open(ctx, dir)
		if err != nil {
			return err
		}
		random := rand.New(rand.NewPCG(*seed, 0))
		tried, first, firstFive := 0, 0, 0
		for attempt := 0; tried < *samples && attempt < 10**samples; attempt++ {
			uses := slices.DeleteFunc(p.uses(ctx, p.files[random.IntN(len(p.files))]), func(use analysis.Name) bool {
				return len(use.Span.Text()) <= *letters
			})
			if len(uses) == 0 {
				continue
			}
			name := uses[random.IntN(len(uses))].Span
			at, err := p.placeOf(ctx, name)
			if err != nil {
				return err
			}
			if tried++; at == 0 {
				first++
			}
			if 0 <= at && at < 5 {
				firstFive++
			} else if *verbose {
				fmt.Printf("%s: %s has place %d after %q\n", name.File.Path, name.Text(), at+1, name.File.Text[max(0, name.Start-40):name.Start])
			}
		}
		fmt.Printf("%s: of %d names, %d come first and %d among the first five\n", dir, tried, first, firstFive)
	}
	return nil
}

func (p project) placeOf(ctx context.Context, name analysis.Span) (int, error) {
	file, cursor := name.File, name.Start+int32(*letters)
	p.SetOverlay(file.Path, file.Text[:cursor]+file.Text[name.End:])
	defer p.SetOverlay(file.Path, file.Text)
	offered, err := p.Snapshot().Complete(ctx, file.Path, cursor)
	return slices.IndexFunc(offered, func(c analysis.Completion) bool { return c.Label == name.Text() }), err
}
