package workspace

import (
	"context"
	"sync"

	"schemelint/analysis/internal/project/graph"
	"schemelint/analysis/internal/workspace/memo"
	"schemelint/internal/panics"
)

// lifetimes knows which programs the remaining files of a run will need, and lets go of the others.
// Where it is nil, all are kept.
type lifetimes struct {
	// needs lists for each target its own file, the libraries that it imports and its includers.
	needs [][]*file

	mutex   sync.Mutex
	waiting map[*file]int
}

func planLifetimes(ctx context.Context, targets []target) *lifetimes {
	if len(targets) < 2 || targets[0].view.isEditor() {
		return nil
	}
	l := &lifetimes{needs: make([][]*file, len(targets)), waiting: map[*file]int{}}
	memo.InParallel(ctx, memo.Processors(), len(targets), func(i int) {
		v, f := targets[i].view, targets[i].file
		l.needs[i] = []*file{f}
		// The check of the file meets the same panic and reports it.
		_ = panics.Catch(f.Path, func() {
			l.needs[i] = append(l.needs[i], v.at(ctx).owners(f)...)
			for _, e := range v.at(ctx).Edges(f.Document) {
				// An outline is kept anyway.
				isCyclic := v.layout().imports.Link(v.at(ctx), f.Document, e.Name, e.Target) == graph.Cyclic
				if !isCyclic && v.extentFor(ctx, v.file(e.Target.File)) == whole {
					l.needs[i] = append(l.needs[i], v.file(e.Target.File))
				}
			}
		})
	})
	for _, files := range l.needs {
		for _, f := range files {
			l.waiting[f]++
		}
	}
	return l
}

// order lists the targets so that those which need a program follow it closely, and so soon let it go.
func (l *lifetimes) order(count int) []int {
	users := map[*file][]int{}
	for i := 0; l != nil && i < count; i++ {
		for _, f := range l.needs[i][min(1, len(l.needs[i])):] {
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
			if l != nil && len(l.needs[i]) > 0 {
				stack = append(stack, users[l.needs[i][0]]...)
			}
		}
	}
	return order
}

func (l *lifetimes) finish(target int) {
	if l == nil {
		return
	}
	l.needs[target][0].ReleaseTrees()
	l.mutex.Lock()
	defer l.mutex.Unlock()
	for _, f := range l.needs[target] {
		if l.waiting[f]--; l.waiting[f] == 0 {
			f.expansions[whole].release()
		}
	}
}
