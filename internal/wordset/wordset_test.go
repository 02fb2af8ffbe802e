package wordset

import (
	"errors"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"gramatika/internal/grammartest"
	"gramatika/internal/limit"
)

func TestOperationsAgainstLists(t *testing.T) {
	lists := rapid.SliceOfN(rapid.SliceOfN(rapid.Int32Range(0, 2), 3, 3), 0, 15)
	grammartest.Check(t, func(rt *rapid.T) {
		s := New(t.Context(), []string{"a", "b", "c"}, MaxSteps)
		xs, ys := lists.Draw(rt, "x"), lists.Draw(rt, "y")
		x, y := s.Of(xs), s.Of(ys)
		var both, own, joined, mirrored [][]int32
		for _, u := range xs {
			if slices.ContainsFunc(ys, func(v []int32) bool { return slices.Equal(u, v) }) {
				both = append(both, u)
			} else {
				own = append(own, u)
			}
			for _, v := range ys {
				joined = append(joined, slices.Concat(u, v))
			}
			mirrored = append(mirrored, []int32{u[2], u[1], u[0]})
		}
		sets := []Set{s.Union(x, y), s.Intersection(x, y), s.Difference(x, y), s.Concat(x, y), s.Reverse(x)}
		for i, want := range [][][]int32{slices.Concat(xs, ys), both, own, joined, mirrored} {
			var got [][]int32
			for word := range s.Words(sets[i]) {
				got = append(got, slices.Clone(word))
			}
			slices.SortFunc(want, slices.Compare)
			want = slices.CompactFunc(want, slices.Equal)
			if !slices.EqualFunc(got, want, slices.Equal) || sets[i] != s.Of(want) || s.Count(sets[i]).Int64() != int64(len(want)) {
				rt.Fatalf("operation %d: got %v, want %v", i, got, want)
			}
		}
	})
}

func TestStepsRunOut(t *testing.T) {
	s := New(t.Context(), []string{"a"}, 10)
	var over *limit.Error
	if s.Word(make([]int32, 20)); !errors.As(s.Err(), &over) || over.Max != 10 {
		t.Errorf("got %v", s.Err())
	}
}
