package ide

import (
	"context"
	"slices"
	"strings"

	"schemelint/analysis/internal/core"
	"schemelint/analysis/internal/ide/locate"
	"schemelint/analysis/internal/workspace"
	"schemelint/parser"
)

// Signature is one way to use a procedure or a macro.
type Signature struct {
	Label, Doc string
	// Parameters holds where each parameter starts and ends in Label.
	Parameters [][2]int32
	// Active is the parameter under the cursor, or the number of parameters where there is none.
	Active int
	// Best marks the one signature that suits the call most.
	Best bool
}

// Signatures lists the ways to use the operator of the innermost call around offset.
func Signatures(ctx context.Context, snapshot *workspace.Snapshot, path string, offset int32) ([]Signature, error) {
	d, err := openAround(ctx, snapshot, path, offset, false)
	if err != nil {
		return nil, err
	}
	if _, inComment := locate.CommentAround(d.tree, offset); inComment {
		return nil, nil
	}
	for _, form := range slices.Backward(locate.NodesAround(d.tree, offset)) {
		if locate.Head(form) == "" || !locate.HasParentheses(form) || offset < form.Children[0].End {
			continue
		}
		r := d.referenceAt(form.Children[0].Start)
		if r != nil && isUse(r) {
			return d.signatures(r, form.Children[1:], offset), nil
		}
	}
	return nil, nil
}

func (d *document) signatures(operator *core.Reference, operands []parser.Node, offset int32) []Signature {
	at := locate.LastFrom(operands, offset)
	count := len(operands)
	if at < 0 || offset > operands[at].End && !locate.IsUnclosed(&operands[at]) {
		at, count = at+1, count+1
	}
	var signatures []Signature
	usages, doc := d.described(operator, operator.Binding)
	best := -1
	for i, label := range usages {
		list := splitUsage(label)
		active := list.parameterFor(at, count)
		if key := list.keyFor(d.file.Text, operands, at); key >= 0 {
			active = key
		}
		if best < 0 && (count <= len(list.spans) || list.repeated >= 0) {
			best = i
		}
		signatures = append(signatures, Signature{Label: label, Doc: withoutMarks(doc), Parameters: list.spans, Active: active})
	}
	if len(signatures) > 0 {
		signatures[max(best, 0)].Best = true
	}
	return signatures
}

// parameterList is the parameters in a usage.
type parameterList struct {
	label string
	spans [][2]int32
	// repeated is the first parameter that takes any number of operands, or -1.
	repeated int
}

// splitUsage finds the parameters. Brackets mark optional ones, and dots repeated ones.
func splitUsage(label string) parameterList {
	list := parameterList{label: label, repeated: -1}
	start, depth := strings.IndexByte(label, ' ')+1, 0
	for at := start; start > 0 && at < len(label); at++ {
		switch c := label[at]; {
		case c == '(':
			depth++
		case c == ')' && depth > 0:
			depth--
		case depth == 0 && strings.IndexByte(" [])", c) >= 0:
			list.add(start, at)
			start = at + 1
		}
	}
	return list
}

func (l *parameterList) add(start, end int) {
	switch word := l.label[start:end]; {
	case word != "" && word != "." && word != "...":
		l.spans = append(l.spans, [2]int32{int32(start), int32(end)})
	case l.repeated >= 0:
	case word == ".":
		l.repeated = len(l.spans)
	case word == "...":
		l.repeated = len(l.spans) - 1
	}
}

// parameterFor returns the parameter that receives one of count operands.
func (l *parameterList) parameterFor(operand, count int) int {
	if l.repeated < 0 || operand <= l.repeated {
		return min(operand, len(l.spans))
	}
	return max(l.repeated, len(l.spans)-(max(count, len(l.spans))-operand))
}

// keyFor returns the keyword parameter that an operand names or is the value of, or -1.
func (l *parameterList) keyFor(text string, operands []parser.Node, at int) int {
	for _, operand := range slices.Backward(operands[max(at-1, 0):min(at+1, len(operands))]) {
		if word := text[operand.Start:operand.End]; strings.HasPrefix(word, "#:") {
			return slices.IndexFunc(l.spans, func(span [2]int32) bool { return l.label[span[0]:span[1]] == word })
		}
	}
	return -1
}
