package pqueue

import (
	"slices"
	"testing"

	"pgregory.net/rapid"

	"gramatika/internal/grammartest"
)

func TestOrderIsThatOfAStableSort(t *testing.T) {
	grammartest.Check(t, func(t *rapid.T) {
		var q Queue[int]
		var want [][2]int
		for i, cost := range rapid.SliceOfN(rapid.IntRange(0, 5), 0, 60).Draw(t, "costs") {
			q.Push(cost, i)
			want = append(want, [2]int{cost, i})
		}
		slices.SortStableFunc(want, func(a, b [2]int) int { return a[0] - b[0] })
		var got [][2]int
		for q.Len() > 0 {
			cost, value := q.Pop()
			got = append(got, [2]int{cost, value})
		}
		if !slices.Equal(got, want) {
			t.Fatalf("got %v, want %v", got, want)
		}
	})
}
