package sets_test

import (
	"slices"
	"testing"

	"gramatika/core/sets"
	"gramatika/internal/grammartest"
)

func TestUselessRules(t *testing.T) {
	for rules, want := range map[string][]int{
		"S -> a S | b":                   nil,
		"S -> S a":                       {0},
		"S -> a; A -> b":                 {1},
		"S -> a | A B; A -> a; B -> b B": {1, 2, 3}, // A is reached only beside B, which derives no word
	} {
		g := grammartest.Parse(rules)
		got := sets.UselessRules(g)
		if !slices.Equal(got, want) {
			t.Errorf("%s: got %v, want %v", rules, got, want)
		}
		if rest := g.Without(got); len(rest.Rules()) != len(g.Rules())-len(want) || sets.UselessRules(rest) != nil {
			t.Errorf("%s: what is left is %s", rules, rest)
		}
	}
}
