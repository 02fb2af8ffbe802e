package equiv_test

import (
	"slices"
	"testing"

	"pgregory.net/rapid"

	"gramatika/core/equiv"
	"gramatika/core/grammar"
	"gramatika/core/normal"
	"gramatika/internal/grammartest"
)

func TestRewrittenUndoesTheUsualSteps(t *testing.T) {
	for _, pair := range [][2]string{
		{"S -> a S b | c | ε", "Z -> ε | A X | A B | c; S -> A X | A B | c; X -> S B; A -> a; B -> b"},
		{"S -> a S b | c", "S -> X B | c; X -> A S; A -> a; B -> b"},
		{"S -> a b S | a c | a", "S -> a X; X -> b S | c | ε"},
		{"E -> E p T | T; T -> l E r | i", "E -> E p T | l E r | i; T -> l E r | i"},
	} {
		if !equiv.Rewritten(t.Context(), grammartest.Parse(pair[0]), grammartest.Parse(pair[1])) {
			t.Errorf("no proof for %s and %s", pair[0], pair[1])
		}
	}
}

// A transformed grammar with one rule dropped is close enough to be proved equal, if anything is proved wrongly.
func TestRewrittenProvesNothingFalse(t *testing.T) {
	proofs := 0
	grammartest.Check(t, func(t *rapid.T) {
		g := grammartest.Random(t)
		transform := normal.CNF
		if rapid.Bool().Draw(t, "factor") {
			transform = normal.Factor
		}
		steps, err := transform(t.Context(), g, normal.Options{})
		if err != nil {
			t.Fatal(err)
		}
		after := steps[len(steps)-1].After
		b, dropped := grammar.Extend(after.Vocabulary), rapid.IntRange(0, len(after.Rules())).Draw(t, "dropped")
		for i, r := range after.Rules() {
			if i != dropped {
				b.Add(r.LHS, r.RHS...)
			}
		}
		h := b.Grammar(after.Start())
		words := func(g *grammar.Grammar) []string {
			return slices.DeleteFunc(grammartest.Language(g, 5), func(w string) bool { return w == "" })
		}
		if equiv.Rewritten(t.Context(), g, h) {
			if proofs++; !slices.Equal(words(g), words(h)) {
				t.Fatalf("%s and %s differ", g, h)
			}
		}
	})
	if proofs == 0 {
		t.Error("nothing was proved")
	}
}
