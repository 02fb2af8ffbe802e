package ambiguity

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"gramatika/core/grammar"
	"gramatika/core/parse"
	"gramatika/internal/grammartest"
)

func TestDecide(t *testing.T) {
	for rules, want := range map[string]string{
		"S -> S S | a":                           "ambiguous [a a a]",
		"S -> A | B; A -> ε; B -> ε":             "ambiguous []",
		"S -> a S | A; A -> b | A":               "ambiguous [b]",
		"S -> a S":                               "unambiguous empty",
		"S -> a S | b | U; U -> U U | a U":       "unambiguous ll1",
		"S -> S a | b":                           "unambiguous lr1",
		"S -> A b b c | B b b d; A -> a; B -> a": "unambiguous finite",
		"S -> a S a | ε":                         "unknown 100",
		"S -> A | B; A -> C C C C C C C; B -> a B | a; C -> a a a a a": "ambiguous [" + strings.Repeat("a ", 34) + "a]",
	} {
		g := grammartest.Parse(rules)
		r, err := Decide(t.Context(), g, Options{})
		grounds := map[Verdict]any{Ambiguous: g.Names(r.Word), Unambiguous: r.Proof, Unknown: r.Length}[r.Verdict]
		if got := fmt.Sprintf("%s %v", r.Verdict, grounds); got != want || err != nil {
			t.Errorf("%s: got %s, %v; want %s", rules, got, err, want)
		}
	}
}

// firstAmbiguous parses every word.
func firstAmbiguous(t *rapid.T, g *grammar.Grammar, maxLength int) ([]grammar.Symbol, bool) {
	p := parse.New(g)
	for _, names := range grammartest.AllWords(g.Terminals(), maxLength) {
		word, _ := g.Word(names)
		forest, err := p.Parse(t.Context(), g.Start(), word)
		if err != nil {
			t.Fatal(err)
		}
		if trees, _ := forest.Trees(t.Context(), 2); len(trees) == 2 {
			return word, true
		}
	}
	return nil, false
}

func TestAgainstBruteForce(t *testing.T) {
	grammartest.Check(t, func(t *rapid.T) {
		g, maxLength := grammartest.Random(t), 6
		r, err := Decide(t.Context(), g, Options{MaxLength: &maxLength})
		want, ambiguous := firstAmbiguous(t, g, maxLength)
		if err != nil || ambiguous != (r.Verdict == Ambiguous) || !slices.Equal(r.Word, want) {
			t.Fatalf("%v: got %+v, %v; want %v", g, r, err, g.Names(want))
		}
	})
}

func TestInterruptKeepsTheLength(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	r, err := Decide(ctx, grammartest.Parse("S -> a S a | b S b | ε"), Options{Progress: func(length int) {
		if length == 10 {
			cancel()
		}
	}})
	if !errors.Is(err, context.Canceled) || r.Verdict != Unknown || r.Length < 10 {
		t.Errorf("got %+v, %v", r, err)
	}
}
