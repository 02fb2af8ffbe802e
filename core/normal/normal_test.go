package normal_test

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"gramatika/core/grammar"
	"gramatika/core/normal"
	"gramatika/core/sets"
	"gramatika/internal/grammartest"
	"gramatika/internal/limit"
)

type transformation = func(context.Context, *grammar.Grammar, normal.Options) ([]normal.Step, error)

func all(g *grammar.Grammar, fits func(r grammar.Rule) bool) bool {
	return !slices.ContainsFunc(g.Rules(), func(r grammar.Rule) bool {
		return !fits(r) && (len(r.RHS) > 0 || r.LHS != g.Start() || g.OnRightSide(r.LHS))
	})
}

// shape writes a right side as a string of t for terminals and N for nonterminals.
func shape(r grammar.Rule) string {
	s := ""
	for _, x := range r.RHS {
		s += map[bool]string{true: "t", false: "N"}[x.IsTerminal()]
	}
	return s
}

func noEpsilon(g *grammar.Grammar) bool {
	return all(g, func(r grammar.Rule) bool { return shape(r) != "" })
}

func noUnit(g *grammar.Grammar) bool {
	return all(g, func(r grammar.Rule) bool { return shape(r) != "N" })
}

func reduced(g *grammar.Grammar) bool {
	return len(g.Rules()) == 0 || sets.Generating(g).Others() == nil && sets.Reachable(g).Others() == nil
}

// noLeftRecursion closes the relation "can begin with" by brute force.
func noLeftRecursion(g *grammar.Grammar) bool {
	nullable := sets.Nullable(g)
	for a := range g.Nonterminals() {
		seen := map[grammar.Symbol]bool{}
		for queue := []grammar.Symbol{grammar.Symbol(a)}; len(queue) > 0; queue = queue[1:] {
			for _, i := range g.RulesOf(queue[0]) {
				for k, s := range g.Rules()[i].RHS {
					if !s.IsTerminal() && !seen[s] && nullable.HasAll(g.Rules()[i].RHS[:k]) {
						seen[s], queue = true, append(queue, s)
					}
				}
			}
		}
		if seen[grammar.Symbol(a)] {
			return false
		}
	}
	return true
}

func factored(g *grammar.Grammar) bool {
	seen := map[[2]grammar.Symbol]bool{}
	return all(g, func(r grammar.Rule) bool {
		if len(r.RHS) == 0 {
			return true
		}
		key := [2]grammar.Symbol{r.LHS, r.RHS[0]}
		defer func() { seen[key] = true }()
		return !seen[key]
	})
}

func TestEachStepKeepsTheLanguageAndTheFormIsReached(t *testing.T) {
	for _, c := range []struct {
		name    string
		run     transformation
		reached func(*grammar.Grammar) bool
	}{
		{"useless", normal.RemoveUseless, reduced},
		{"epsilon", normal.RemoveEpsilon, noEpsilon},
		{"unit", normal.RemoveUnit, noUnit},
		{"simplify", normal.Simplify, func(g *grammar.Grammar) bool { return noEpsilon(g) && noUnit(g) && reduced(g) }},
		{"cnf", normal.CNF, func(g *grammar.Grammar) bool {
			return all(g, func(r grammar.Rule) bool { return shape(r) == "t" || shape(r) == "NN" })
		}},
		{"gnf", normal.GNF, func(g *grammar.Grammar) bool {
			return all(g, func(r grammar.Rule) bool { return strings.TrimRight(shape(r), "N") == "t" })
		}},
		{"left recursion", normal.RemoveLeftRecursion, noLeftRecursion},
		{"left factor", normal.Factor, factored},
	} {
		t.Run(c.name, func(t *testing.T) {
			grammartest.Check(t, func(t *rapid.T) {
				g := grammartest.Random(t)
				o := normal.Options{
					Method:     rapid.SampledFrom([]normal.Method{normal.Stepwise, normal.Brackets, normal.Hopcroft, normal.Sipser, normal.Compact}).Draw(t, "method"),
					NoEpsilon:  rapid.Bool().Draw(t, "no ε"),
					LeftCorner: rapid.Bool().Draw(t, "left corner"),
					Record:     true,
				}
				steps, err := c.run(t.Context(), g, o)
				if over := new(*limit.Error); errors.As(err, over) && !o.LeftCorner {
					t.Skip("substitution blew up")
				} else if err != nil {
					t.Fatal(err)
				}
				if result := steps[len(steps)-1].After; !c.reached(result) {
					t.Fatalf("%v became %v", g, result)
				}
				checkLanguage(t, g, steps, o)
			})
		})
	}
}

func checkLanguage(t *rapid.T, g *grammar.Grammar, steps []normal.Step, o normal.Options) {
	const length, tooSlow = 4, 1500
	want := grammartest.Language(g, length)
	for _, step := range steps {
		if step.Kind == normal.Epsilon && o.Method == normal.Hopcroft {
			want = slices.DeleteFunc(want, func(w string) bool { return w == "" })
		}
		if len(step.After.Rules()) > tooSlow {
			continue
		}
		if got := grammartest.Language(step.After, length); !slices.Equal(got, want) {
			t.Fatalf("step %s turned %v into %v:\n got %q\nwant %q", step.Kind, step.Before, step.After, got, want)
		}
	}
}

func TestTextbookResults(t *testing.T) {
	for _, c := range []struct {
		run      transformation
		options  normal.Options
		in, want string
	}{
		{normal.RemoveLeftRecursion, normal.Options{}, "E -> E + T | T; T -> a", "E -> T E'; E' -> + T E' | ε; T -> a"},
		{normal.RemoveLeftRecursion, normal.Options{NoEpsilon: true}, "E -> E + a | a", "E -> a | a E'; E' -> + a | + a E'"},
		{normal.RemoveLeftRecursion, normal.Options{}, "S -> A a | b; A -> A c | S d | ε", "S -> A a | b; A -> b d A' | A'; A' -> c A' | a d A' | ε"},
		{normal.RemoveLeftRecursion, normal.Options{}, "S -> B S a | b; B -> c | ε", "S -> B S a S' | b S'; S' -> a S' | ε; B -> c"},
		{normal.Factor, normal.Options{}, "S -> i S | i S e S | a", "S -> i S S' | a; S' -> e S | ε"},
		{normal.Factor, normal.Options{}, "S -> a b c | a b d | a e", "S -> a S'; S' -> b S'' | e; S'' -> c | d"},
		{normal.GNF, normal.Options{}, "S -> S a b | c", "S -> c | c S'; S' -> a V1 | a V1 S'; V1 -> b"},
		{normal.CNF, normal.Options{Method: normal.Sipser}, "S -> a S b | ε", "S0 -> ε | U1 A1 | U1 U2; S -> U1 A1 | U1 U2; A1 -> S U2; U1 -> a; U2 -> b"},
		// The user's A1 is removed as useless, and its name is still not used again.
		{normal.CNF, normal.Options{}, "S -> a a a; A1 -> b", "S -> V1 A2; A2 -> V1 V1; V1 -> a"},
	} {
		steps, err := c.run(t.Context(), grammartest.Parse(c.in), c.options)
		if err != nil {
			t.Fatal(err)
		}
		if got, want := steps[len(steps)-1].After.String(), grammartest.Parse(c.want).String(); got != want {
			t.Errorf("%s\n got %s\nwant %s", c.in, got, want)
		}
	}
}

func TestManyNullableSymbolsNeedTheCompactMethod(t *testing.T) {
	body, rules := "", ""
	for i := range 40 {
		body += fmt.Sprintf(" X%d", i)
		rules += fmt.Sprintf("; X%d -> a | ε", i)
	}
	g := grammartest.Parse("S ->" + body + rules)
	if _, err := normal.CNF(t.Context(), g, normal.Options{}); !limit.Reached(err) {
		t.Errorf("stepwise: %v", err)
	}
	steps, err := normal.CNF(t.Context(), g, normal.Options{Method: normal.Compact})
	if err != nil || len(steps[len(steps)-1].After.Rules()) > 1000 {
		t.Errorf("compact: %v", err)
	}
}

func TestInterrupt(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := normal.CNF(ctx, grammartest.Parse("S -> a S b | ε"), normal.Options{}); !errors.Is(err, context.Canceled) {
		t.Error(err)
	}
}
