package cyk_test

import (
	"context"
	"errors"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"gramatika/core/cyk"
	"gramatika/core/grammar"
	"gramatika/core/normal"
	"gramatika/internal/grammartest"
	"gramatika/internal/limit"
)

func TestCellsAndReasonsAgreeWithTheLanguages(t *testing.T) {
	grammartest.Check(t, func(t *rapid.T) {
		steps, err := normal.CNF(t.Context(), grammartest.Random(t), normal.Options{Method: normal.Sipser})
		if err != nil {
			t.Fatal(err)
		}
		g := steps[len(steps)-1].After
		names := rapid.SliceOfN(rapid.SampledFrom(g.Terminals()), 0, 4).Draw(t, "word")
		word, _ := g.Word(names)
		table, err := cyk.New(g).Fill(t.Context(), word, nil)
		if err != nil || table.Accepted() != slices.Contains(grammartest.Language(g, 4), strings.Join(names, " ")) {
			t.Fatalf("%v on %v: %v", g, names, err)
		}
		for a := range min(6, len(g.Nonterminals())) {
			a := grammar.Symbol(a)
			language := grammartest.Language(g.WithStart(a), len(word))
			for i := 1; i <= len(word); i++ {
				for j := i; j <= len(word); j++ {
					want := slices.Contains(language, strings.Join(names[i-1:j], " "))
					reasoned := slices.ContainsFunc(table.Reasons(i, j), func(r cyk.Reason) bool { return g.Rules()[r.Rule].LHS == a })
					if slices.Contains(table.Cell(i, j), a) != want || reasoned != want {
						t.Fatalf("%v on %v: %s in %d,%d should be %v", g, names, g.Name(a), i, j, want)
					}
				}
			}
		}
	})
}

const baaba = "S -> A B | B C; A -> B A | a; B -> C C | b; C -> A B | a"

func randomWord(n int) []grammar.Symbol {
	random := rand.New(rand.NewPCG(1, 2))
	word := make([]grammar.Symbol, n)
	for i := range word {
		word[i] = grammar.Terminal(random.IntN(2))
	}
	return word
}

// A long word crosses strips. In these grammars a part's membership can be told by counting.
func TestLongWords(t *testing.T) {
	for text, derives := range map[string]func(balance, lowest, length int) bool{
		"S -> S S | A B | A T; T -> S B; A -> a; B -> b":                       func(balance, lowest, _ int) bool { return balance == 0 && lowest == 0 },
		"S -> S S | A B | B A | A T | B U; T -> S B; U -> S A; A -> a; B -> b": func(balance, _, _ int) bool { return balance == 0 },
		"S -> E S | a | b; E -> S S":                                           func(_, _, length int) bool { return length%2 == 1 },
	} {
		g, word := grammartest.Parse(text), randomWord(1100)
		table, err := cyk.New(g).Fill(t.Context(), word, nil)
		if err != nil {
			t.Fatal(err)
		}
		for i := range word {
			balance, lowest := 0, 0
			for j := i; j < len(word); j++ {
				balance += 1 - 2*word[j].Index()
				if lowest = min(lowest, balance); table.Has(g.Start(), i+1, j+1) != derives(balance, lowest, j-i+1) {
					t.Fatalf("%s: cell %d,%d is wrong", text, i+1, j+1)
				}
			}
		}
	}
}

func BenchmarkFill5000(b *testing.B) {
	parser, word := cyk.New(grammartest.Parse(baaba)), randomWord(5000)
	for b.Loop() {
		if _, err := parser.Fill(b.Context(), word, nil); err != nil {
			b.Fatal(err)
		}
	}
}

func TestRefusalAndInterrupt(t *testing.T) {
	parser := cyk.New(grammartest.Parse(baaba))
	var over *limit.Error
	if _, err := parser.Fill(t.Context(), randomWord(100_000), nil); !errors.As(err, &over) || over.Max < 40_000 {
		t.Errorf("a table of 2.5 GB: %v", err)
	}
	ctx, cancel := context.WithCancel(t.Context())
	if _, err := parser.Fill(ctx, randomWord(5000), func(int) { cancel() }); !errors.Is(err, context.Canceled) {
		t.Errorf("after an interrupt: %v", err)
	}
}
