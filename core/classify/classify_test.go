package classify

import (
	"slices"
	"testing"

	"pgregory.net/rapid"

	"gramatika/internal/grammartest"
)

func TestShapes(t *testing.T) {
	for _, c := range []struct {
		rules string
		kind  int
		// breaches are in the order of the shapes.
		breaches [9]int
	}{
		{"S -> abS | ε", 3, [9]int{1, 1, -1, -1, -1, 0, 0, 0, 0}},
		{"S -> Sa | b", 3, [9]int{-1, -1, -1, -1, 0, -1, 0, 0, 0}},
		{"S -> aS | b", 3, [9]int{-1, -1, -1, -1, -1, 0, -1, 0, -1}},
		{"S -> aA; A -> Aa | b", 2, [9]int{-1, -1, -1, -1, 1, 0, 1, 0, 1}},
		{"S -> ε | AA; A -> a", 2, [9]int{-1, -1, -1, 1, 1, 1, 1, -1, 1}},
		{"S -> SS | a | ε", 2, [9]int{2, 2, -1, 0, 0, 0, 0, 2, 0}},
		{"S -> aSS | b", 2, [9]int{-1, -1, -1, 0, 0, 0, 0, 0, -1}},
		{"S -> aSBc | abc; cB -> Bc; bB -> bb", 1, [9]int{-1, 2, 2, 0, 0, 0, 0, 0, 0}},
		{"S -> ε | aAb; aAb -> accb", 1, [9]int{-1, -1, 2, 2, 1, 1, 1, 1, 1}},
		{"S -> ε | aS; aS -> bb", 0, [9]int{0, 0, 2, 2, 2, 1, 0, 0, 0}},
		{"S -> aAb; Ab -> b", 0, [9]int{1, 1, 1, 1, 0, 0, 0, 0, 0}},
	} {
		g := grammartest.ParseGeneral(c.rules)
		var got [9]int
		for shape := range got {
			got[shape] = Breach(g, Shape(shape))
		}
		if got != c.breaches || Type(g) != c.kind {
			t.Errorf("%s: type %d with %v, want %d with %v", c.rules, Type(g), got, c.kind, c.breaches)
		}
	}
}

func TestLeftRecursion(t *testing.T) {
	for rules, want := range map[string][]int{
		"S -> a S | ε":                     nil,
		"S -> B S | a; B -> b":             nil,
		"S -> a | S a":                     {1},
		"S -> B S c | a; B -> ε":           {0},
		"S -> a A; A -> B a; B -> b | A b": {1, 3},
	} {
		if got := LeftRecursion(grammartest.Parse(rules)); !slices.Equal(got, want) {
			t.Errorf("%s: got %v, want %v", rules, got, want)
		}
	}
}

func TestReduce(t *testing.T) {
	g := grammartest.Parse("S -> a | A B; A -> a; B -> b B; C -> c")
	if reduced, useless := Reduce(g); reduced.String() != "S -> a" || !slices.Equal(g.Names(useless), []string{"A", "B", "C"}) {
		t.Errorf("got %v without %v", reduced, g.Names(useless))
	}
	grammartest.Check(t, func(t *rapid.T) {
		g := grammartest.Random(t)
		if reduced, _ := Reduce(g); !slices.Equal(grammartest.Language(g, 4), grammartest.Language(reduced, 4)) {
			t.Fatalf("%v became %v", g, reduced)
		}
	})
}
