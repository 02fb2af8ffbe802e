package combine_test

import (
	"context"
	"errors"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"gramatika/core/automaton"
	"gramatika/core/combine"
	"gramatika/core/grammar"
	"gramatika/core/notation"
	"gramatika/internal/automatontest"
	"gramatika/internal/grammartest"
	"gramatika/internal/limit"
)

const length = 4

func member(g *grammar.Grammar) func([]string) bool {
	words := grammartest.Language(g, length)
	return func(w []string) bool { return slices.Contains(words, strings.Join(w, " ")) }
}

func want(t *rapid.T, g *grammar.Grammar, in func([]string) bool) {
	t.Helper()
	got := member(g)
	for _, w := range grammartest.AllWords([]string{"a", "b", "c"}, length) {
		if got(w) != in(w) {
			t.Fatalf("%v on %q gives %v", g, w, got(w))
		}
	}
	if text := notation.Format(g.General(), ""); len(g.Rules()) > 0 {
		if back, err := notation.Read(text, notation.Options{}); err != nil || back.Grammar.String() != g.String() {
			t.Fatalf("%s does not read back: %v", text, err)
		}
	}
}

func TestConstructionsAgainstBruteForce(t *testing.T) {
	grammartest.Check(t, func(t *rapid.T) {
		// The second operand already has names such as S1 and S'.
		g, h := grammartest.Random(t), combine.Star(combine.Union(grammartest.Random(t), grammartest.Random(t)).Grammar).Grammar
		if rapid.Bool().Draw(t, "plain") {
			h = grammartest.Random(t)
		}
		inG, inH := member(g), member(h)
		cuts := func(w []string, from int, rest func([]string) bool) bool {
			for i := from; i <= len(w); i++ {
				if inG(w[:i]) && rest(w[i:]) {
					return true
				}
			}
			return false
		}
		var inStar func([]string) bool
		inStar = func(w []string) bool { return len(w) == 0 || cuts(w, 1, inStar) }
		want(t, combine.Union(g, h).Grammar, func(w []string) bool { return inG(w) || inH(w) })
		want(t, combine.Concat(g, h).Grammar, func(w []string) bool { return cuts(w, 0, inH) })
		want(t, combine.Star(g).Grammar, inStar)
	})
}

func TestProductAgainstBruteForce(t *testing.T) {
	grammartest.Check(t, func(t *rapid.T) {
		g, a := grammartest.Random(t), automatontest.Random(t)
		plain, err := automaton.RemoveEpsilon(a)
		if err != nil || len(a.States()) > 3 {
			return
		}
		product, err := combine.Intersect(context.Background(), g, plain)
		if err != nil {
			t.Fatal(err)
		}
		inG := member(g)
		want(t, product, func(w []string) bool { return inG(w) && automatontest.Accepts(a, w) })
	})
}

func TestClashingNamesAreReported(t *testing.T) {
	r := combine.Union(grammartest.Parse("S -> a A1 B; A1 -> a; B -> b"), grammartest.Parse("S -> A1; A1 -> c"))
	if got, want := r.Grammar.String(), "S -> S1; S -> S2; S1 -> a A1' B; A1' -> a; B -> b; S2 -> A1''; A1'' -> c"; got != want || len(r.Renamed) != 4 {
		t.Errorf("got %s with %v", got, r.Renamed)
	}
}

func TestExplodingProductIsRefused(t *testing.T) {
	g := grammartest.Parse("S -> " + strings.Repeat("A ", 30) + "; A -> a | b")
	_, err := combine.Intersect(context.Background(), g, automatontest.Parse("->p; p a p; p b q; q a q; q b p; *p"))
	if _, ok := errors.AsType[*limit.Error](err); !ok {
		t.Errorf("got %v", err)
	}
}
