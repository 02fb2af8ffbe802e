package sets_test

import (
	"slices"
	"testing"

	"pgregory.net/rapid"

	"gramatika/core/grammar"
	"gramatika/core/sets"
	"gramatika/internal/grammartest"
)

// beginnings finds by the definition what a form can begin with: it rewrites the leading symbols in every way.
func beginnings(g *grammar.Grammar, form []grammar.Symbol, nullable map[grammar.Symbol]bool) map[int]bool {
	found := map[int]bool{}
	seen := map[grammar.Symbol]bool{}
	var visit func(form []grammar.Symbol) (vanishes bool)
	visit = func(form []grammar.Symbol) bool {
		for _, s := range form {
			if s.IsTerminal() {
				found[s.Index()] = true
			} else if !seen[s] {
				seen[s] = true
				for _, i := range g.RulesOf(s) {
					visit(g.Rules()[i].RHS)
				}
			}
			if !nullable[s] {
				return false
			}
		}
		return true
	}
	found[sets.Mark(g)] = visit(form)
	return found
}

// followers climbs from each occurrence of a to the left sides that it can end.
func followers(g *grammar.Grammar, a grammar.Symbol, nullable map[grammar.Symbol]bool) map[int]bool {
	found, seen := map[int]bool{}, map[grammar.Symbol]bool{}
	for ends := []grammar.Symbol{a}; len(ends) > 0; ends = ends[1:] {
		if seen[ends[0]] {
			continue
		}
		seen[ends[0]] = true
		found[sets.Mark(g)] = found[sets.Mark(g)] || ends[0] == g.Start()
		for _, r := range g.Rules() {
			for k, s := range r.RHS {
				if s != ends[0] {
					continue
				}
				for x, in := range beginnings(g, r.RHS[k+1:], nullable) {
					if in && x == sets.Mark(g) {
						ends = append(ends, r.LHS)
					} else if in {
						found[x] = true
					}
				}
			}
		}
	}
	return found
}

func TestSetsAgreeWithTheirDefinitions(t *testing.T) {
	grammartest.Check(t, func(t *rapid.T) {
		g := grammartest.Random(t)
		same := func(what string, a int, got sets.Set, want map[int]bool) {
			for x := range sets.Mark(g) + 1 {
				if got.Has(x) != want[x] {
					t.Fatalf("%v: %s of %d holds %v, want %v", g, what, a, slices.Collect(got.All), want)
				}
			}
		}
		nullable := map[grammar.Symbol]bool{}
		for a := range grammar.Symbol(len(g.Nonterminals())) {
			if nullable[a] = len(grammartest.Language(g.WithStart(a), 0)) > 0; nullable[a] != sets.Nullable(g).Has(a) {
				t.Fatalf("%v: nullable %s", g, g.Name(a))
			}
		}
		first := sets.NewFirst(g)
		follow := first.Follow()
		firstPasses, _ := sets.FirstPasses(t.Context(), g, 1e6)
		followPasses, _ := first.FollowPasses(t.Context(), 1e6)
		for a := range g.Nonterminals() {
			wantFirst, wantFollow := beginnings(g, []grammar.Symbol{grammar.Symbol(a)}, nullable), followers(g, grammar.Symbol(a), nullable)
			same("FIRST", a, first.Sets[a], wantFirst)
			same("FIRST by passes", a, firstPasses.Passes[len(firstPasses.Passes)-1].Sets[a], wantFirst)
			same("FOLLOW", a, follow[a], wantFollow)
			same("FOLLOW by passes", a, followPasses.Passes[len(followPasses.Passes)-1].Sets[a], wantFollow)
		}
		for i, set := range first.Select(follow) {
			r := g.Rules()[i]
			want := beginnings(g, r.RHS, nullable)
			if want[sets.Mark(g)] {
				want[sets.Mark(g)] = false
				for x, in := range followers(g, r.LHS, nullable) {
					want[x] = want[x] || in
				}
			}
			same("SELECT", i, set, want)
		}
	})
}

func TestClashes(t *testing.T) {
	g := grammartest.Parse("S -> A a | b | b S; A -> a | ε")
	first := sets.NewFirst(g)
	var pairs [][2]int
	for _, clash := range sets.Clashes(g, first.Select(first.Follow()), 10) {
		pairs = append(pairs, clash.Rules)
	}
	if !slices.Equal(pairs, [][2]int{{1, 2}, {3, 4}}) {
		t.Error(pairs)
	}
}

func TestRoundsAreThoseOfTheTextbook(t *testing.T) {
	g := grammartest.Parse("S -> A B | D; A -> B B; B -> ε; D -> d D")
	var rounds [][]string
	for _, round := range sets.Generating(g).Rounds {
		var names []string
		for _, m := range round {
			names = append(names, g.Name(m.Symbol))
		}
		rounds = append(rounds, names)
	}
	if !slices.EqualFunc(rounds, [][]string{{"B"}, {"A"}, {"S"}}, slices.Equal) {
		t.Error(rounds)
	}
}
