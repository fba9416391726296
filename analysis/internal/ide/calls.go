package ide

import (
	"context"
	"path/filepath"

	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/workspace"
	"schemelint/internal/source"
)

// Call is a caller or a callee, with the places in the caller that name the callee. Passing a
// procedure as a value counts, since it is most often passed to be called.
type Call struct {
	Symbol Symbol
	Sites  []source.Span
}

func isCallable(b *core.Binding) bool {
	kind := kindOf(b)
	return b.Span.File != nil && (kind == KindProcedure || kind == KindMacro || b.Kind == core.Global && kind == KindVariable)
}

func isUse(r *core.Reference) bool { return r.Role == core.Reads || r.Role == core.Mentions }

// Callables lists the user's procedures, macros and global variables that are named at offset.
func Callables(ctx context.Context, snapshot *workspace.Snapshot, path string, offset int32) ([]Symbol, error) {
	d, err := open(ctx, snapshot, path)
	if err != nil {
		return nil, err
	}
	bindings, err := d.definitionsAt(offset)
	var symbols []Symbol
	for _, b := range bindings {
		if isCallable(b) {
			symbols = append(symbols, d.symbolOf(b))
		}
	}
	return symbols, err
}

// callList groups sites by the symbol at their other end, in the order in which they come.
type callList struct {
	calls []Call
	at    map[identity]int
}

func (l *callList) add(id identity, site source.Span, symbol func() Symbol) {
	at, ok := l.at[id]
	if !ok {
		at, l.at[id] = len(l.calls), len(l.calls)
		l.calls = append(l.calls, Call{Symbol: symbol()})
	}
	l.calls[at].Sites = append(l.calls[at].Sites, site)
}

// Callers lists the definitions that use the name at offset. Code outside any is its file's.
func Callers(ctx context.Context, snapshot *workspace.Snapshot, path string, offset int32) ([]Call, error) {
	d, err := open(ctx, snapshot, path)
	if err != nil {
		return nil, err
	}
	refs, programs, err := d.search(targetOf(d.referencesAt(offset)))
	definitions := map[*source.File][]*core.Binding{}
	for _, program := range programs {
		for _, b := range program.Bindings {
			// A named let is part of the procedure around it.
			if isCallable(b) && (b.TopLevel() || isDefined(b)) {
				definitions[b.Form.File] = append(definitions[b.Form.File], b)
			}
		}
	}
	list := callList{at: map[identity]int{}}
	for _, r := range oneEach(refs) {
		if !isUse(r) {
			continue
		}
		if caller := innermost(definitions[r.Span.File], r.Span); caller != nil {
			list.add(identify(caller), r.Span, func() Symbol { return d.symbolOf(caller) })
		} else {
			list.add(identity{home: r.Span.File.Path}, r.Span, func() Symbol { return symbolOfFile(r.Span.File) })
		}
	}
	return list.calls, err
}

func innermost(definitions []*core.Binding, span source.Span) *core.Binding {
	var found *core.Binding
	for _, b := range definitions {
		if b.Form.Contains(span) && (found == nil || b.Form.Start > found.Form.Start) {
			found = b
		}
	}
	return found
}

func symbolOfFile(file *source.File) Symbol {
	return Symbol{
		Name: filepath.Base(file.Path), Kind: KindLibrary,
		Span: source.Span{File: file}, Form: source.Span{File: file, End: int32(len(file.Text))},
	}
}

// Callees lists the user's procedures and macros that the definition of the name at offset uses.
func Callees(ctx context.Context, snapshot *workspace.Snapshot, path string, offset int32) ([]Call, error) {
	d, err := open(ctx, snapshot, path)
	if err != nil {
		return nil, err
	}
	caller := d.referenceAt(offset)
	if caller == nil {
		return nil, nil
	}
	list := callList{at: map[identity]int{}}
	inside := referencesIn(d.programs, func(r *core.Reference) bool { return isUse(r) && caller.Binding.Form.Contains(r.Span) })
	for _, r := range oneEach(inside) {
		callee, err := d.scriptDefinition(r.Binding)
		if err != nil {
			return nil, err
		}
		if isCallable(callee) && (kindOf(callee) != KindVariable || r.Span.File.Text[max(r.Span.Start-1, 0)] == '(') {
			list.add(identify(callee), r.Span, func() Symbol { return d.symbolOf(callee) })
		}
	}
	return list.calls, nil
}
