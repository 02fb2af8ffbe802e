package lists

import (
	"slices"
	"strings"
	"testing"
)

func TestReversedLeavesItsArgument(t *testing.T) {
	items := []int{1, 2, 3}
	if got := Reversed(items); !slices.Equal(got, []int{3, 2, 1}) || !slices.IsSorted(items) {
		t.Errorf("got %v, and the argument is now %v", got, items)
	}
}

func TestCount(t *testing.T) {
	if got := Count([]int{1, 2, 3}, func(n int) bool { return n%2 == 1 }); got != 2 {
		t.Errorf("got %d, want 2", got)
	}
}

func TestDistinctKeepsTheFirstOfEach(t *testing.T) {
	if got := Distinct([]string{"b", "A", "B", "a", "c"}, strings.ToLower); !slices.Equal(got, []string{"b", "A", "c"}) {
		t.Errorf("got %v", got)
	}
}
