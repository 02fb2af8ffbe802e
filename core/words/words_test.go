package words

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"gramatika/core/grammar"
	"gramatika/internal/grammartest"
	"gramatika/internal/limit"
	"gramatika/internal/wordset"
)

func spell(g *grammar.Grammar, word []grammar.Symbol) string { return strings.Join(g.Names(word), " ") }

func TestAllAgainstBruteForce(t *testing.T) {
	grammartest.Check(t, func(rt *rapid.T) {
		g := grammartest.Random(rt)
		var got []string
		for word, err := range All(t.Context(), g, 5) {
			if err != nil {
				rt.Fatal(err)
			}
			got = append(got, spell(g, word))
		}
		if want := grammartest.Language(g, 5); !slices.Equal(got, want) {
			rt.Fatalf("%v: got %q, want %q", g, got, want)
		}
	})
}

func TestShortestAndSamplesAgainstBruteForce(t *testing.T) {
	grammartest.Check(t, func(rt *rapid.T) {
		g := grammartest.Random(rt)
		want := grammartest.Language(g, 5)
		word, _ := ShortestOf(g).Word(g.Start())
		if len(want) == 0 && word != nil && len(word) <= 5 ||
			len(want) > 0 && (len(word) != len(strings.Fields(want[0])) || !slices.Contains(want, spell(g, word))) {
			rt.Fatalf("%v: shortest %q of %q", g, spell(g, word), want)
		}
		sampler, _ := NewSampler(t.Context(), g, 5)
		for n := range 6 {
			word, ok := sampler.Word(rand.New(rand.NewPCG(1, 2)), n)
			exists := slices.ContainsFunc(want, func(w string) bool { return len(strings.Fields(w)) == n })
			if ok != exists || ok && (len(word) != n || !slices.Contains(want, spell(g, word))) {
				rt.Fatalf("%v: sample %q of length %d", g, spell(g, word), n)
			}
		}
	})
}

func TestLongest(t *testing.T) {
	const infinite = -2
	for text, want := range map[string]int{
		"S -> S a": -1, "S -> S S | ε": 0, "S -> S S | a": infinite, "S -> A | a b; A -> S E; E -> E E | ε": 2,
		"S -> a | a A; A -> a A": 1, "S -> a; A -> a A | a": 1, "S -> S E | a; E -> ε | b": infinite,
		"S -> A A A; A -> b | a a": 6,
	} {
		got, finite := Longest(grammartest.Parse(text))
		if !finite {
			got = infinite
		}
		if got != want {
			t.Errorf("%s: got %d, want %d", text, got, want)
		}
	}
}

func doubling(last string) *grammar.Grammar {
	var text strings.Builder
	for i := range 100 {
		fmt.Fprintf(&text, "A%d -> A%d A%[2]d; ", i, i+1)
	}
	return grammartest.Parse(text.String() + "A100 -> " + last)
}

func TestExponentialLengths(t *testing.T) {
	var tooLong *limit.Error
	g := doubling("a")
	if _, err := ShortestOf(g).Word(g.Start()); !errors.As(err, &tooLong) {
		t.Errorf("shortest: %v", err)
	}
	if length, finite := Longest(g); length != Huge || !finite {
		t.Errorf("longest: %d, %v", length, finite)
	}
	for _, err := range All(t.Context(), g, -1) {
		if !errors.As(err, &tooLong) {
			t.Errorf("all: %v", err)
		}
	}
	if word, err := ShortestOf(doubling("ε")).Word(0); word == nil || len(word) > 0 || err != nil {
		t.Errorf("shortest of ε doubled: %v, %v", word, err)
	}
}

func TestEqualCounts(t *testing.T) {
	store := wordset.New(t.Context(), []string{"a", "b"}, 1_000_000)
	first := ByLength(grammartest.Parse("S -> a S b S | b S a S | ε"), store)(22)
	second := ByLength(grammartest.Parse("S -> a S b | b S a | S S | ε"), store)(22)
	if count := store.Count(first); first != second || count.Int64() != 705432 {
		t.Errorf("equal: %v, count %v, error %v", first == second, count, store.Err())
	}
}

func TestInterrupt(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	var last error
	for _, last = range All(ctx, grammartest.Parse("S -> a S | b S | ε"), -1) {
		cancel()
	}
	if !errors.Is(last, context.Canceled) {
		t.Errorf("ended with %v", last)
	}
}
