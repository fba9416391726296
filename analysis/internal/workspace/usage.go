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

// order lists the targets so that those which need a program follow it closely, and so soon let it go.
func (u *usage) order(count int) []int {
	users := map[*file][]int{}
	for i := 0; u != nil && i < count; i++ {
		for _, f := range u.needs[i][min(1, len(u.needs[i])):] {
			users[f] = append(users[f], i)
		}
	}
	order, listed := make([]int, 0, count), make([]bool, count)
	for first := range count {
		for stack := []int{first}; len(stack) > 0; {
			i := stack[len(stack)-1]
			if stack = stack[:len(stack)-1]; listed[i] {
				continue
			}
			listed[i], order = true, append(order, i)
			if u != nil && len(u.needs[i]) > 0 {
				stack = append(stack, users[u.needs[i][0]]...)
			}
		}
	}
	return order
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
			f.expansions[whole].release()
		}
	}
}
