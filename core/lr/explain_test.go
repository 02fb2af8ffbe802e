package lr

import (
	"context"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"gramatika/core/grammar"
	"gramatika/internal/grammartest"
)

func firstConflicts(p *Parser, n int) []Conflict {
	all := slices.Collect(p.Conflicts)
	return all[:min(n, len(all))]
}

// reaches tries every choice of action, on stacks of bounded height.
func reaches(p *Parser, input []grammar.Symbol, c Conflict) bool {
	stacks := [][]int{{0}}
	for position := range len(input) + 1 {
		lookahead := c.Lookahead
		if position < len(input) {
			lookahead = input[position].Index()
		}
		var shifted [][]int
		for seen := map[string]bool{}; len(stacks) > 0; stacks = stacks[1:] {
			stack := slices.Clip(stacks[0])
			if len(stack) > 7 || seen[pathKey(stack)] {
				continue
			}
			seen[pathKey(stack)] = true
			if position == len(input) && stack[len(stack)-1] == c.State {
				return true
			}
			for _, action := range p.Actions(stack[len(stack)-1], lookahead) {
				switch action.Op {
				case Shift:
					shifted = append(shifted, append(stack, action.Target))
				case Reduce:
					r := p.Grammar.Rules()[action.Target]
					rest := slices.Clip(stack[:len(stack)-len(r.RHS)])
					to, _ := p.Goto(rest[len(rest)-1], r.LHS)
					stacks = append(stacks, append(rest, to))
				}
			}
		}
		stacks = shifted
	}
	return false
}

func TestApproachIsShortest(t *testing.T) {
	grammartest.Check(t, func(t *rapid.T) {
		g := grammartest.Random(t)
		p := build(t, g, Kind(rapid.IntRange(0, 3).Draw(t, "kind")))
		e := NewExplainer(p)
		for _, c := range firstConflicts(p, 4) {
			approach, shorter := must(e.Approach(context.Background(), c)), 2
			if approach != nil {
				if path := e.follow([]int{0}, approach.Stack...); path[len(path)-1] != c.State {
					t.Fatalf("%v, %+v: the stack %v leads elsewhere", g, c, g.Names(approach.Stack))
				}
				if len(approach.Input) < 3 && len(approach.Stack) < 3 && !reaches(p, approach.Input, c) {
					t.Fatalf("%v, %+v: %v does not reach it", g, c, g.Names(approach.Input))
				}
				shorter = min(shorter, len(approach.Input)-1)
			}
			for _, input := range allWords(g, shorter) {
				if len(input) <= shorter && reaches(p, input, c) {
					t.Fatalf("%v, %v, %+v: got %+v, but %v reaches it", g, p.Kind, c, approach, g.Names(input))
				}
			}
		}
	})
}

func leftParse(tree *grammar.Tree) []int {
	var rules []int
	for node := range tree.Walk {
		rules = append(rules, node.Rule)
	}
	return rules
}

func TestAmbiguitiesAreReal(t *testing.T) {
	grammartest.Check(t, func(t *rapid.T) {
		g := grammartest.Random(t)
		p := build(t, g, LALR1)
		for _, c := range firstConflicts(p, 1) {
			a := must(NewExplainer(p).Ambiguity(context.Background(), c))
			if a != nil && (!derives(g, a.Trees[0], a.Word) || !derives(g, a.Trees[1], a.Word) || slices.Equal(leftParse(a.Trees[0]), leftParse(a.Trees[1]))) {
				t.Fatalf("%v, %+v: %v is no witness", g, c, g.Names(a.Word))
			}
		}
	})
}

func TestExamples(t *testing.T) {
	for _, test := range []struct{ grammar, input, ambiguous string }{
		{"E -> E + E | a", "a + a", "a + a + a"},
		{"S -> if S | if S else S | x", "if x", "if if x else x"},
		{"S -> A | B; A -> a; B -> a", "a", "a"},
		{"S -> S | a", "a", "a"},
		{"S -> ( A b ) | ( B b ); A -> a; B -> a", "( a", "( a b )"},
		{"S -> A x y | B x z; A -> a; B -> a", "a", "none"},
		{"S -> a A d | b B d | a B e | b A e; A -> c; B -> c", "a c", "none"},
	} {
		g := grammartest.Parse(test.grammar)
		p := build(t, g, LALR1)
		e, c := NewExplainer(p), firstConflicts(p, 1)[0]
		input, ambiguous := strings.Join(g.Names(must(e.Approach(t.Context(), c)).Input), " "), "none"
		if a := must(e.Ambiguity(t.Context(), c)); a != nil {
			ambiguous = strings.Join(g.Names(a.Word), " ")
		}
		if input != test.input || ambiguous != test.ambiguous {
			t.Errorf("%s: got %q and %q, want %q and %q", test.grammar, input, ambiguous, test.input, test.ambiguous)
		}
	}
}
