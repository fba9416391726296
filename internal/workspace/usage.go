package workspace

import (
	"context"
	"sync"
)

// usage knows which programs the remaining files of a run will need, and lets go of the others.
// The nil usage keeps them all.
type usage struct {
	// needs lists for each target its own file, the libraries that it imports and its includers.
	needs [][]*file

	mutex   sync.Mutex
	waiting map[*file]int
}

func planUsage(ctx context.Context, targets []target) *usage {
	if len(targets) < 2 || targets[0].view.isEditor() {
		return nil
	}
	u := &usage{needs: make([][]*file, len(targets)), waiting: map[*file]int{}}
	inParallel(ctx, processors(), len(targets), func(i int) {
		v, f := targets[i].view, targets[i].file
		u.needs[i] = []*file{f}
		// The check of the file meets the same panic and reports it.
		_ = guard(f.Path, func() {
			u.needs[i] = append(u.needs[i], v.ownersOf(ctx, f)...)
			for _, e := range v.edgesOf(ctx, f) {
				u.needs[i] = append(u.needs[i], e.target.file)
			}
		})
	})
	for _, files := range u.needs {
		for _, f := range files {
			u.waiting[f]++
		}
	}
	return u
}

func (u *usage) finish(target int) {
	if u == nil {
		return
	}
	u.needs[target][0].releaseTrees()
	u.mutex.Lock()
	defer u.mutex.Unlock()
	for _, f := range u.needs[target] {
		if u.waiting[f]--; u.waiting[f] == 0 {
			f.expansion.release()
		}
	}
}
