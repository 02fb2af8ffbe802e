package parse

import (
	"slices"
	"testing"

	"pgregory.net/rapid"

	"gramatika/core/grammar"
	"gramatika/core/sets"
	"gramatika/internal/grammartest"
)

// brute counts trees straight from the definition.
type brute struct {
	g    *grammar.Grammar
	memo map[bruteKey]int
}

type bruteKey struct {
	row, input string
	size       int
}

// count returns the number of ways in which a row of symbols derives the input by exactly size rules.
func (b brute) count(row, input []grammar.Symbol, size int) int {
	if len(row) == 0 {
		if len(input)+size == 0 {
			return 1
		}
		return 0
	}
	key := bruteKey{grammar.Key(row), grammar.Key(input), size}
	n, known := b.memo[key]
	if known {
		return n
	}
	switch {
	case len(row) > 1:
		for cut := range len(input) + 1 {
			for part := range size + 1 {
				if first := b.count(row[:1], input[:cut], part); first > 0 {
					n += first * b.count(row[1:], input[cut:], size-part)
				}
			}
		}
	case size == 0 && slices.Equal(row, input):
		n = 1
	case size > 0 && !row[0].IsTerminal():
		for _, i := range b.g.RulesOf(row[0]) {
			n += b.count(b.g.Rules()[i].RHS, input, size-1)
		}
	}
	b.memo[key] = n
	return n
}

// drawInput mostly rewrites at random, since few random strings are derived.
func drawInput(t *rapid.T, g *grammar.Grammar, from grammar.Symbol) []grammar.Symbol {
	form := []grammar.Symbol{from}
	for range rapid.IntRange(0, 30).Draw(t, "steps") {
		if len(form) == 0 {
			break
		}
		at := rapid.IntRange(0, len(form)-1).Draw(t, "at")
		if s := form[at]; !s.IsTerminal() && len(g.RulesOf(s)) > 0 {
			form = slices.Replace(form, at, at+1, g.Rules()[rapid.SampledFrom(g.RulesOf(s)).Draw(t, "rule")].RHS...)
		}
	}
	if rapid.Bool().Draw(t, "word") {
		form = slices.DeleteFunc(form, grammar.Symbol.IsNonterminal)
	}
	return form[:min(len(form), 6)]
}

// sizeOf checks that the tree follows the grammar, and counts its rules.
func sizeOf(t *rapid.T, g *grammar.Grammar, tree *grammar.Tree) int {
	for node := range tree.Walk {
		if node.Rule >= 0 {
			r := g.Rules()[node.Rule]
			if r.LHS != node.Symbol || !slices.EqualFunc(node.Children, r.RHS, func(c *grammar.Tree, s grammar.Symbol) bool { return c.Symbol == s }) {
				t.Fatalf("%s breaks rule %d", bracketed(g, tree), node.Rule)
			}
		}
	}
	return len(Leftmost(tree).Steps)
}

func TestTreesAgainstBruteForce(t *testing.T) {
	const most, largest = 40, 14
	grammartest.Check(t, func(t *rapid.T) {
		g := grammartest.Random(t)
		p, b := New(g), brute{g, map[bruteKey]int{}}
		for range 8 {
			from := grammar.Symbol(rapid.IntRange(0, len(g.Nonterminals())-1).Draw(t, "from"))
			input := drawInput(t, g, from)
			f := must(p.Parse(t.Context(), from, input))
			trees := must(f.Trees(t.Context(), most))
			var want, got []int
			for size := range largest + 1 {
				want = append(want, slices.Repeat([]int{size}, min(most-len(want), b.count([]grammar.Symbol{from}, input, size)))...)
			}
			seen := map[string]bool{}
			for i, tree := range trees {
				text := bracketed(g, tree)
				if seen[text] || tree.Symbol != from || !slices.Equal(tree.Yield(), input) {
					t.Fatalf("%v on %v: %s is wrong or repeated", g, g.Names(input), text)
				}
				seen[text] = true
				if size := sizeOf(t, g, tree); size <= largest {
					got = append(got, size)
				}
				if i%7 == 1 && bracketed(g, must(f.TreesFrom(t.Context(), i, 1))[0]) != text {
					t.Fatalf("%v on %v: tree %d depends on how it is asked for", g, g.Names(input), i)
				}
			}
			if !slices.Equal(got, want) {
				t.Fatalf("%v on %v: sizes %v, want %v", g, g.Names(input), got, want)
			}
			if f.Ambiguous() != (len(trees) > 1) {
				t.Fatalf("%v on %v: %d trees, but Ambiguous differs", g, g.Names(input), len(trees))
			}
			checkCount(t, g, f, len(trees), most)
		}
	})
}

func checkCount(t *rapid.T, g *grammar.Grammar, f *Forest, listed, most int) {
	count, cycle := must(f.Count(t.Context())), f.Cycle()
	if (count == nil) != (cycle != nil) || count == nil && listed < most {
		t.Fatalf("%v: count %v, cycle %v, %d trees", g, count, cycle, listed)
	}
	if count != nil && count.IsInt64() {
		if n := int(count.Int64()); len(must(f.TreesFrom(t.Context(), max(n-1, 0), 2))) != min(n, 1) {
			t.Fatalf("%v: tree %d is not the last", g, n)
		}
	}
	for k, i := range cycle {
		rhs := g.Rules()[i].RHS
		at := slices.Index(rhs, g.Rules()[cycle[(k+1)%len(cycle)]].LHS)
		if at < 0 || !sets.Nullable(g).HasAll(slices.Concat(rhs[:at], rhs[at+1:])) {
			t.Fatalf("%v: %v is no cycle", g, cycle)
		}
	}
}

// prefixGrammar derives the prefixes of the words of g.
func prefixGrammar(g *grammar.Grammar) *grammar.Grammar {
	b, generating := grammar.Extend(g.Vocabulary), sets.Generating(g)
	prefixOf := func(s grammar.Symbol) grammar.Symbol {
		if s.IsTerminal() {
			return s
		}
		return b.Nonterminal(g.Name(s) + "'")
	}
	for _, r := range g.Rules() {
		b.Add(r.LHS, r.RHS...)
		if !slices.ContainsFunc(r.RHS, func(s grammar.Symbol) bool { return !s.IsTerminal() && !generating.Has(s) }) {
			b.Add(prefixOf(r.LHS))
			for i, s := range r.RHS {
				b.Add(prefixOf(r.LHS), append(slices.Clone(r.RHS[:i]), prefixOf(s))...)
			}
		}
	}
	return b.Grammar(prefixOf(g.Start()))
}

func TestVerdictsAgainstBruteForce(t *testing.T) {
	grammartest.Check(t, func(t *rapid.T) {
		g := grammartest.Random(t)
		member := func(of *grammar.Grammar, n int) func(...grammar.Symbol) bool {
			words := map[string]bool{}
			for _, word := range grammartest.Language(of, n) {
				words[grammar.Key(formOf(g, word))] = true
			}
			return func(word ...grammar.Symbol) bool { return words[grammar.Key(word)] }
		}
		p, derived, viable := New(g), member(g, 3), member(prefixGrammar(g), 4)
		for _, names := range grammartest.AllWords(g.Terminals(), 3) {
			word, _ := g.Word(names)
			want := Verdict{Accepted: derived(word...)}
			for want.Prefix < len(word) && viable(word[:want.Prefix+1]...) {
				want.Prefix++
			}
			prefix := slices.Clip(word[:want.Prefix])
			for i := range g.Terminals() {
				if !want.Accepted && viable(append(prefix, grammar.Terminal(i))...) {
					want.Next = append(want.Next, grammar.Terminal(i))
				}
			}
			got := must(p.Recognize(t.Context(), g.Start(), word))
			if got.Accepted != want.Accepted || got.Prefix != want.Prefix || got.CanEnd != derived(prefix...) ||
				!slices.Equal(got.Next, want.Next) || must(p.Accepts(t.Context(), word)) != want.Accepted {
				t.Fatalf("%v on %v: got %+v, want %+v", g, names, got, want)
			}
		}
	})
}
