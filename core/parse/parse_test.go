package parse

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"gramatika/core/grammar"
	"gramatika/core/lr"
	"gramatika/core/words"
	"gramatika/internal/grammartest"
	"gramatika/internal/limit"
)

// formOf reads symbols that are parted by spaces.
func formOf(g *grammar.Grammar, text string) []grammar.Symbol {
	var form []grammar.Symbol
	for name := range strings.FieldsSeq(text) {
		s, ok := g.FindNonterminal(name)
		if !ok {
			s, _ = g.FindTerminal(name)
		}
		form = append(form, s)
	}
	return form
}

func bracketed(g *grammar.Grammar, t *grammar.Tree) string {
	if t.Rule < 0 {
		return g.Name(t.Symbol)
	}
	var children []string
	for _, child := range t.Children {
		children = append(children, bracketed(g, child))
	}
	return g.Name(t.Symbol) + "(" + strings.Join(children, " ") + ")"
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func forestOf(rules, input string) (*grammar.Grammar, *Forest) {
	g := grammartest.Parse(rules)
	return g, must(New(g).Parse(context.Background(), g.Start(), formOf(g, input)))
}

func TestCounts(t *testing.T) {
	for _, c := range []struct{ rules, input, want string }{
		{"S -> S S | a", strings.Repeat("a ", 45), "583300119592996693088040"},
		{"X -> a Y | b Y; Y -> ε | X Y", "a b b a", "5"},
		{"S -> A A A; A -> a | ε", "a", "3"},
		{"S -> a S N | ε; N -> ε | M; M -> ε", "a a a", "8"},
		{"S -> a | B b; B -> B | a", "a", "1"},
		{"S -> a S", "a", "0"},
		{"S -> a B", "a B", "1"},
		{"E -> E + E | I; I -> a", "I + E + a", "2"},
		{"E -> E E E | 1 | ε", "1", "cycle [0]"},
		{"S -> a A; A -> B | a; B -> N A; N -> ε", "a a", "cycle [1 3]"},
	} {
		_, f := forestOf(c.rules, c.input)
		got := fmt.Sprint("cycle ", f.Cycle())
		if count := must(f.Count(t.Context())); count != nil {
			got = count.String()
		}
		if got != c.want {
			t.Errorf("%s on %s: got %s, want %s", c.rules, c.input, got, c.want)
		}
	}
}

func TestOrderOfTrees(t *testing.T) {
	for _, c := range []struct{ rules, input, want string }{
		{"E -> E + E | a", "a + a + a", "E(E(E(a) + E(a)) + E(a)); E(E(a) + E(E(a) + E(a)))"},
		{"S -> A | a | B; A -> a; B -> a", "a", "S(a); S(A(a)); S(B(a))"},
		{"S -> S | ε", "", "S(); S(S()); S(S(S()))"},
		{"S -> S | a", "S", "S; S(S); S(S(S))"},
	} {
		g, f := forestOf(c.rules, c.input)
		var got []string
		for _, tree := range must(f.Trees(t.Context(), 3)) {
			got = append(got, bracketed(g, tree))
		}
		if strings.Join(got, "; ") != c.want {
			t.Errorf("%s on %s: got %q, want %s", c.rules, c.input, got, c.want)
		}
	}
}

func TestLastOfVeryManyTrees(t *testing.T) {
	g, f := forestOf("S -> S S | a", strings.Repeat("a ", 18))
	trees := must(f.TreesFrom(t.Context(), int(must(f.Count(t.Context())).Int64())-1, 5))
	want := strings.Repeat("S(S(a) ", 17) + "S(a)" + strings.Repeat(")", 17)
	if len(trees) != 1 || bracketed(g, trees[0]) != want {
		t.Errorf("got %d trees, want only the one grouped to the right", len(trees))
	}
}

func TestDerivations(t *testing.T) {
	g, f := forestOf("S -> A B A; A -> a | ε; B -> b A", "a B a")
	tree := must(f.Trees(t.Context(), 1))[0]
	for want, d := range map[string]Derivation{"S ABA aBA aBa": Leftmost(tree), "S ABA ABa aBa": Rightmost(tree)} {
		var got []string
		for _, form := range d.Forms(g.General()) {
			got = append(got, strings.Join(g.Names(form), ""))
		}
		if strings.Join(got, " ") != want {
			t.Errorf("got %v, want %s", got, want)
		}
	}
}

// workOn counts the steps and records that a word of the language takes, so that no test depends on the clock.
func workOn(g *grammar.Grammar, word []grammar.Symbol) int {
	c := New(g).chartFor(context.Background(), word)
	f := &Forest{tables: c.tables, store: c.empty.clone()}
	c.forest = &f.store
	if !must(c.judge(g.Start(), word)).Accepted {
		panic("a word is rejected by " + g.String())
	}
	f.root = c.root()
	if err := f.sort(c); err != nil {
		panic(err)
	}
	return c.steps + len(c.items) + int(f.store.links.count)
}

func TestLinearOnRandomLRGrammars(t *testing.T) {
	const length, mostPerSymbol = 600, 100
	grammartest.Check(t, func(t *rapid.T) {
		for range 10 {
			g := grammartest.Random(t)
			if must(lr.Classify(t.Context(), g)) == lr.None {
				continue
			}
			word, ok := must(words.NewSampler(t.Context(), g, length)).Word(rand.New(rand.NewPCG(1, 2)), length)
			if ok && workOn(g, word) > mostPerSymbol*length {
				t.Fatalf("%v takes %d for %d symbols", g, workOn(g, word), length)
			}
		}
	})
}

func TestLinearOnLRGrammars(t *testing.T) {
	for _, c := range []struct{ rules, repeated, last string }{
		{"S -> a S | ε", "a ", ""},
		{"S -> S a | ε", "a ", ""},
		{"S -> A a b; A -> a A | ε", "a ", "b"},
		{"S -> A a b; A -> a A N M | ε; N -> ε; M -> N N", "a ", "b"},
		{"S -> A a b; A -> a B | ε; B -> C N; C -> A; N -> ε", "a ", "b"},
		{"S -> A a b; A -> a A | a A U | ε; U -> a U", "a ", "b"},
		{"S -> A O a b; A -> a A | ε; O -> c | ε", "a ", "b"},
		{"S -> A x | B y; A -> a A | a; B -> a B | a", "a ", "y"},
		{"E -> T R; R -> + T R | ε; T -> F Q; Q -> * F Q | ε; F -> ( E ) | a", "a * ( a + a ) + ", "a"},
	} {
		g := grammartest.Parse(c.rules)
		work := func(n int) int { return workOn(g, formOf(g, strings.Repeat(c.repeated, n)+c.last)) }
		if short, long := work(200), work(2000); long > 11*short {
			t.Errorf("%s: work grows from %d to %d", c.rules, short, long)
		}
	}
}

func TestDeepTree(t *testing.T) {
	word := strings.Repeat("a ", 100_000)
	g, f := forestOf("S -> A a; A -> a A N | ε; N -> ε", word)
	tree := must(f.Trees(t.Context(), 2))[0]
	if !slices.Equal(tree.Yield(), formOf(g, word)) || len(Rightmost(tree).Steps) != 200_000 {
		t.Error("the tree is not that of the word")
	}
}

func TestLongCount(t *testing.T) {
	_, f := forestOf("S -> A S | ε; A -> a | B; B -> a", strings.Repeat("a ", 5000))
	if got := must(f.Count(t.Context())); got.Cmp(new(big.Int).Lsh(big.NewInt(1), 5000)) != 0 {
		t.Errorf("got %v, want 2^5000", got)
	}
}

func TestLimits(t *testing.T) {
	doubling := func(more string) *Forest {
		var rules string
		for i := range 80 {
			rules += fmt.Sprintf("A%d -> A%d A%[2]d%s; ", i, i+1, more)
		}
		_, f := forestOf(rules+"A80 -> ε", "")
		return f
	}
	var tooMany *limit.Error
	if _, err := doubling("").Trees(t.Context(), 1); !errors.As(err, &tooMany) || tooMany.What != limit.Nodes {
		t.Errorf("a tree of 2^80 nodes: got %v", err)
	}
	if _, err := doubling(" | ε").Count(t.Context()); !errors.As(err, &tooMany) || tooMany.What != limit.Digits {
		t.Errorf("a count of 2^80 digits: got %v", err)
	}
}

func TestInterrupt(t *testing.T) {
	g, f := forestOf("S -> S S | a", "a a a")
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	_, parsing := New(g).Parse(ctx, g.Start(), formOf(g, "a a"))
	_, counting := f.Count(ctx)
	_, ranking := f.Trees(ctx, 1)
	for _, err := range []error{parsing, counting, ranking} {
		if !errors.Is(err, context.Canceled) {
			t.Errorf("got %v, want an interrupt", err)
		}
	}
}
