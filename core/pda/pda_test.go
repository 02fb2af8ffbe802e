package pda

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"gramatika/core/grammar"
	"gramatika/core/notation"
	"gramatika/internal/grammartest"
	"gramatika/internal/limit"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

var alphabet = []string{"a", "b"}

// random draws an extended automaton, often with ε-loops that push for ever.
func random(t *rapid.T) *PDA {
	n := rapid.IntRange(1, 3).Draw(t, "states")
	state := rapid.IntRange(0, n-1)
	draw := func(symbols []string, lengths ...int) []string {
		k := rapid.SampledFrom(lengths).Draw(t, "length")
		return rapid.SliceOfN(rapid.SampledFrom(symbols), k, k).Draw(t, "symbols")
	}
	stack := []string{"Z", bottomMark}
	p := &PDA{
		States: []string{"s", "f", "r1"}[:n], Final: rapid.SliceOfN(rapid.Bool(), n, n).Draw(t, "final"),
		Bottom: draw(stack, 1, 1, 0, 2), Acceptance: Acceptance(rapid.IntRange(1, 3).Draw(t, "acceptance")),
	}
	for range rapid.IntRange(2, 7).Draw(t, "moves") {
		p.Moves = append(p.Moves, Move{state.Draw(t, "from"), state.Draw(t, "to"), draw(alphabet, 1, 0, 1, 2), draw(stack, 1, 0, 1, 2), draw(stack, 0, 1, 2, 3)})
	}
	return p
}

// explore makes every computation of up to depth moves. It returns the length of the shortest accepting one or -1, and the most read.
func explore(p *PDA, word []string, depth int) (shortest, read int) {
	level, seen := []Configuration{p.Initial()}, map[string]bool{}
	for moves := range depth + 1 {
		var next []Configuration
		for _, c := range level {
			if read = max(read, c.Position); c.Position == len(word) && p.accepts(c.State, len(c.Stack) == 0) {
				return moves, read
			}
			for _, m := range p.Moves {
				if c.Allows(m, word) {
					after := Configuration{c.State, c.Position, slices.Clone(c.Stack)}
					if after.Apply(m); !seen[fmt.Sprint(after)] {
						seen[fmt.Sprint(after)], next = true, append(next, after)
					}
				}
			}
		}
		level = next
	}
	return -1, read
}

func TestRunAgainstBruteForce(t *testing.T) {
	const depth = 6
	grammartest.Check(t, func(t *rapid.T) {
		p := random(t)
		for _, word := range grammartest.AllWords(alphabet, 3) {
			run, c := must(p.Run(context.Background(), word)), p.Initial()
			for _, i := range run.Moves {
				if !c.Allows(p.Moves[i], word) {
					t.Fatalf("%+v, %v: %v is no computation", p, word, run.Moves)
				}
				c.Apply(p.Moves[i])
			}
			if c.Position != run.Read || run.Accepted != (c.Position == len(word) && p.accepts(c.State, len(c.Stack) == 0)) {
				t.Fatalf("%+v, %v: %+v ends in %+v", p, word, run, c)
			}
			want := -1
			if run.Accepted && len(run.Moves) <= depth {
				want = len(run.Moves)
			}
			if shortest, read := explore(p, word, depth); shortest != want || read > run.Read {
				t.Fatalf("%+v, %v: got %+v, but brute force takes %d moves and reads %d", p, word, run, shortest, read)
			}
		}
	})
}

func language(p *PDA, terminals []string, n int) []string {
	var words []string
	for _, word := range grammartest.AllWords(terminals, n) {
		if must(p.Run(context.Background(), word)).Accepted {
			words = append(words, strings.Join(word, " "))
		}
	}
	return words
}

func TestConversionsKeepTheLanguage(t *testing.T) {
	ctx := context.Background()
	grammartest.Check(t, func(t *rapid.T) {
		p := random(t)
		want, c := language(p, alphabet, 3), must(p.ToGrammar(ctx))
		for name, got := range map[string][]string{
			"grammar":      grammartest.Language(c.Grammar, 3),
			"short pushes": grammartest.Language(must(convert(ctx, c.Standard.shortPushes(), maxRules)).Grammar, 3),
			"standard":     language(c.Standard, alphabet, 3),
			"final state":  language(p.Accepting(FinalState), alphabet, 3),
			"empty stack":  language(p.Accepting(EmptyStack), alphabet, 3),
			"both":         language(p.Accepting(Both), alphabet, 3),
		} {
			if !slices.Equal(got, want) {
				t.Fatalf("%+v, %s: got %q, want %q", p, name, got, want)
			}
		}
	})
}

func TestAutomataOfAGrammar(t *testing.T) {
	grammartest.Check(t, func(t *rapid.T) {
		g := grammartest.Random(t)
		want := grammartest.Language(g, 3)
		for _, p := range []*PDA{TopDown(g), BottomUp(g, FinalState), BottomUp(g, EmptyStack), BottomUp(g, Both)} {
			if got := language(p, g.Terminals(), 3); !slices.Equal(got, want) {
				t.Fatalf("%v, %+v: got %q, want %q", g, p, got, want)
			}
		}
	})
}

func TestTerminalNamedLikeANonterminal(t *testing.T) {
	b := grammar.NewBuilder()
	b.Add(b.Nonterminal("S"), b.Terminal("S"), b.Terminal("S"))
	g := b.Grammar(0)
	for _, p := range []*PDA{TopDown(g), BottomUp(g, FinalState)} {
		if got := language(p, g.Terminals(), 3); !slices.Equal(got, []string{"S S"}) {
			t.Errorf("got %q", got)
		}
	}
}

func TestGrammarReadsBack(t *testing.T) {
	for _, text := range []string{"S -> a S b | ε", "S -> ( S , <x> ) | < | > | # | $ | ' | \" | -> | ; | [ | // | ε", "S -> if S1 | a|b; S1 -> x_1 | S'; S' -> ε"} {
		g := must(BottomUp(grammartest.Parse(text), FinalState).ToGrammar(t.Context())).Grammar
		source := notation.Format(g.General(), "ε")
		if back, err := notation.Read(source, notation.Options{}); err != nil || back.Grammar.String() != g.String() {
			t.Errorf("%s: %v\n%s\n%s", text, err, g, back.Grammar)
		}
	}
}

func TestExponentialComputationHasAVerdict(t *testing.T) {
	var rules []string
	for i := range 80 {
		rules = append(rules, fmt.Sprintf("A%d -> A%d A%[2]d", i, i+1))
	}
	p := TopDown(grammartest.Parse(strings.Join(rules, "; ") + "; A80 -> ε"))
	if run := must(p.Run(t.Context(), nil)); !run.Accepted || !run.TooLong {
		t.Errorf("got %+v", run)
	}
}

func TestAnAmbiguousRunIsRefusedAtTheLimit(t *testing.T) {
	p := &PDA{States: []string{"q"}, Final: []bool{false}, Bottom: []string{"S"}, Acceptance: EmptyStack, Moves: []Move{
		{Pop: []string{"S"}, Push: []string{"S", "S"}}, {Read: []string{"a"}, Pop: []string{"S"}},
	}}
	_, err := p.Run(t.Context(), slices.Repeat([]string{"a"}, 1000))
	if _, over := errors.AsType[*limit.Error](err); !over {
		t.Errorf("got %v, want a limit", err)
	}
}
