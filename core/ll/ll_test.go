package ll

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"gramatika/core/grammar"
	"gramatika/core/parse"
	"gramatika/core/sets"
	"gramatika/internal/grammartest"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func lookaheads(g *grammar.Grammar, set sets.Set) string {
	names, text := append(slices.Clone(g.Terminals()), "$"), ""
	for t := range set.All {
		text += names[t]
	}
	return text
}

func TestConflicts(t *testing.T) {
	for text, want := range map[string]string{
		"S -> a S b | ε":                   "",
		"S -> a b c | a b d":               "0 [0 1] a prefix [a b] recursion []",
		"E -> E + a | a":                   "0 [0 1] a prefix [] recursion [0]",
		"S -> b | N A a; A -> S c; N -> ε": "0 [0 1] b prefix [] recursion [1 2]",
		"S -> A a; A -> ε | a":             "1 [2 1] a prefix [] recursion []",
		"S -> A | B; A -> ε; B -> ε":       "2 [0 1] $ prefix [] recursion []",
	} {
		g := grammartest.Parse(text)
		conflicts, _ := NewTable(g).Conflicts(10)
		var got []string
		for _, c := range conflicts {
			got = append(got, fmt.Sprint(c.Kind, " ", c.Rules, " ", lookaheads(g, c.Lookaheads), " prefix ", g.Names(c.Prefix), " recursion ", c.Recursion))
		}
		if strings.Join(got, "; ") != want {
			t.Errorf("%s: got %q, want %q", text, got, want)
		}
	}
}

func TestExpectedIsExact(t *testing.T) {
	g := grammartest.Parse("E -> T X; X -> + T X | ε; T -> F Y; Y -> * F Y | ε; F -> ( E ) | a")
	for input, want := range map[string]string{"a a": "+*$", "( a": "+*)", "a )": "+*$", "a +": "(a"} {
		word, _ := g.Word(strings.Fields(input))
		if got := lookaheads(g, must(NewTable(g).Run(t.Context(), word, nil)).Expected); got != want {
			t.Errorf("%s: got %s, want %s", input, got, want)
		}
	}
}

func TestParserAcceptsWhatEarleyDoes(t *testing.T) {
	ctx := context.Background()
	grammartest.Check(t, func(t *rapid.T) {
		g := grammartest.Random(t)
		table, earley := NewTable(g), parse.New(g)
		for _, names := range grammartest.AllWords(g.Terminals(), 4) {
			word, _ := g.Word(names)
			forest, run := must(earley.Parse(ctx, g.Start(), word)), must(table.Run(ctx, word, nil))
			if run.Tree != nil && !forest.Accepted || table.Deterministic() && forest.Accepted && run.Tree == nil {
				t.Fatalf("%v, %v: got %v, want %v", g, names, run.Tree != nil, forest.Accepted)
			}
			if !forest.Accepted {
				continue
			}
			guide := must(forest.Trees(ctx, 1))[0]
			guided := must(table.Run(ctx, word, guide))
			if guided.Tree == nil || !slices.Equal(guided.Tree.Yield(), word) {
				t.Fatalf("%v, %v: the guided run fails", g, names)
			}
			if table.Deterministic() && !slices.Equal(run.LeftParse(), guided.LeftParse()) {
				t.Fatalf("%v, %v: got %v, want %v", g, names, run.LeftParse(), guided.LeftParse())
			}
		}
	})
}

func TestOnlyLeftRecursionLoops(t *testing.T) {
	for text, want := range map[string]Op{
		"S -> S a | a":                 Loop,
		"S -> N S a | a; N -> ε":       Loop,
		"S -> N N a; N -> M M; M -> ε": Accept,
	} {
		run := must(NewTable(grammartest.Parse(text)).Run(t.Context(), []grammar.Symbol{grammar.Terminal(0)}, nil))
		if got := run.Steps[len(run.Steps)-1].Op; got != want {
			t.Errorf("%s: got %v, want %v", text, got, want)
		}
	}
}
