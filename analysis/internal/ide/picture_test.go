package ide

import (
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"
)

// underlined reads a picture back: it returns the elements above each stroke, line by line.
func underlined(picture string) []string {
	rows := strings.Split(picture, "\n")
	list := []rune(rows[1])
	var elements []string
	for _, row := range rows[2:] {
		marks := []rune(row)
		if from := slices.Index(marks, '━'); from >= 0 {
			elements = append(elements, strings.Fields(string(list[from:from+strings.Count(row, "━")]))...)
		}
	}
	return elements
}

func TestPictureUnderlinesWhatTheRangeSelects(t *testing.T) {
	r := rand.New(rand.NewPCG(274, 0))
	for range 500 {
		list := listView{pairs: 1 + r.IntN(allColumns), element: func(at int) string { return "e" + strconv.Itoa(at*at) }}
		list.cycle = r.IntN(list.pairs + 1)
		start := r.IntN(list.pairs)
		end := start + 1 + r.IntN(list.pairs-start)
		if list.cycle > 0 {
			start = r.IntN(50)
			end = start + 1 + r.IntN(3*list.cycle)
		}
		var want []string
		for index, at := 0, 0; index < end; index++ {
			if index >= start {
				want = append(want, list.element(at))
			}
			if at++; at == list.pairs {
				at -= list.cycle
			}
		}
		picture := list.draw(&selection{bigInt(start), bigInt(end)})
		if got := underlined(picture); !slices.Equal(got, want) {
			t.Fatalf("%d to %d selects %v, and the picture shows %v:\n%s", start, end, want, got, picture)
		}
	}
}

func TestPictureOfAHugeRangeIsSmall(t *testing.T) {
	list := listView{pairs: 1_000_000, cycle: 999, element: strconv.Itoa}
	picture := list.draw(&selection{bigInt(5), bigInt(1 << 30)})
	if rows := strings.Split(picture, "\n"); len(rows) != 3+mostLaps || len([]rune(rows[1])) > 160 {
		t.Errorf("the picture is\n%s", picture)
	}
}
