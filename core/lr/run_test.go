package lr

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"gramatika/core/grammar"
	"gramatika/core/parse"
	"gramatika/internal/grammartest"
	"gramatika/internal/limit"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func allWords(g *grammar.Grammar, n int) [][]grammar.Symbol {
	var words [][]grammar.Symbol
	for _, names := range grammartest.AllWords(g.Terminals(), n) {
		word, _ := g.Word(names)
		words = append(words, word)
	}
	return words
}

// derives reports whether a tree is a derivation of the word in g.
func derives(g *grammar.Grammar, tree *grammar.Tree, word []grammar.Symbol) bool {
	for node := range tree.Walk {
		if node.Rule < 0 {
			continue
		}
		r := g.Rules()[node.Rule]
		if r.LHS != node.Symbol || !slices.EqualFunc(r.RHS, node.Children, func(x grammar.Symbol, t *grammar.Tree) bool { return x == t.Symbol }) {
			return false
		}
	}
	return tree.Symbol == g.Start() && slices.Equal(tree.Yield(), word)
}

func TestParsersAcceptWhatEarleyDoes(t *testing.T) {
	ctx := context.Background()
	grammartest.Check(t, func(t *rapid.T) {
		g := grammartest.Random(t)
		earley := parse.New(g)
		for kind := range None {
			p := build(t, g, kind)
			exact := p.Deterministic()
			for _, word := range allWords(g, 4) {
				run, want := must(p.Run(ctx, word)), must(earley.Recognize(ctx, g.Start(), word))
				if run.Tree != nil && !derives(g, run.Tree, word) || exact && (run.Loops || want.Accepted != (run.Tree != nil)) {
					t.Fatalf("%v, %v, %v: got %+v, want %+v", g, kind, g.Names(word), run, want)
				}
				if !exact || want.Accepted {
					continue
				}
				var next []grammar.Symbol
				for a := range g.Terminals() {
					if run.Expected.Has(a) {
						next = append(next, grammar.Terminal(a))
					}
				}
				got := parse.Verdict{Prefix: run.Steps[len(run.Steps)-1].Position, Next: next, CanEnd: run.Expected.Has(p.items.end)}
				if fmt.Sprint(got) != fmt.Sprint(want) {
					t.Fatalf("%v, %v, %v: the error is %+v, want %+v", g, kind, g.Names(word), got, want)
				}
			}
		}
	})
}

func TestLoopsAreReal(t *testing.T) {
	grammartest.Check(t, func(t *rapid.T) {
		g := grammartest.Random(t)
		p := build(t, g, Kind(rapid.IntRange(0, 3).Draw(t, "kind")))
		for _, word := range allWords(g, 3) {
			run := must(p.Run(context.Background(), word))
			if !run.Loops {
				continue
			}
			last, lookahead := run.Steps[len(run.Steps)-1], p.items.end
			if last.Position < len(word) {
				lookahead = word[last.Position].Index()
			}
			for stack, n := last.Stack, 0; n < 200; n++ {
				cell := p.Actions(stack.State, lookahead)
				if len(cell) == 0 || cell[0].Op != Reduce {
					t.Fatalf("%v, %v: the loop ends after %d reductions", g, g.Names(word), n)
				}
				stack = p.reduce(stack, cell[0].Target)
			}
		}
	})
}

func TestDefaultsThatLoop(t *testing.T) {
	for _, text := range []string{"S -> A a; A -> A | ε", "S -> A S | B a; A -> ε; B -> ε"} {
		g := grammartest.Parse(text)
		if run := must(build(t, g, LR1).Run(t.Context(), []grammar.Symbol{grammar.Terminal(0)})); run.Loops == (run.Tree != nil) || len(run.Steps) > 5 {
			t.Errorf("%s: got %+v", text, run)
		}
	}
}

func TestExponentialRunIsRefused(t *testing.T) {
	var rules []string
	for i := range 30 {
		rules = append(rules, fmt.Sprintf("A%d -> A%d A%[2]d", i, i+1))
	}
	p := build(t, grammartest.Parse(strings.Join(rules, "; ")+"; A30 -> ε"), SLR1)
	if _, err := p.Run(t.Context(), nil); !limit.Reached(err) {
		t.Errorf("got %v, want the limit", err)
	}
}
