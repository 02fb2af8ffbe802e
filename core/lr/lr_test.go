package lr

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"gramatika/core/grammar"
	"gramatika/internal/grammartest"
	"gramatika/internal/limit"
)

const expressions = "E -> E + T | T; T -> T * F | F; F -> ( E ) | id"

func build(t rapid.TB, g *grammar.Grammar, kind Kind) *Parser {
	t.Helper()
	p, err := Build(context.Background(), g, kind)
	if err != nil {
		t.Fatal(err)
	}
	return p
}

func TestClassify(t *testing.T) {
	for text, want := range map[string]Kind{
		"S -> a S b | c":                   LR0,
		"S -> S a | b":                     LR0,
		"S -> ε":                           LR0,
		"S -> S":                           LR0, // no words, so no rule counts
		"S -> a | A; A -> A":               LR0,
		"S -> a S b | ε":                   SLR1,
		expressions:                        SLR1,
		"S -> A b | a c; A -> a; U -> A c": SLR1, // the unreachable rule would put c in FOLLOW(A)
		"S -> A a A b | B b B a; A -> ε; B -> ε":             LALR1,
		"S -> L = R | R; L -> * R | i; R -> L":               LALR1,
		"S -> a A d | b B d | a B e | b A e; A -> c; B -> c": LR1,
		"S -> S | a":                 None,
		"S -> A | B; A -> a; B -> a": None,
		"S -> a S a | b S b | ε":     None,
		"S -> A S a | b; A -> ε":     None,
	} {
		if got, err := Classify(t.Context(), grammartest.Parse(text)); got != want || err != nil {
			t.Errorf("%s: got %v, %v, want %v", text, got, err, want)
		}
	}
}

func TestClassifyAgreesWithTheTables(t *testing.T) {
	grammartest.Check(t, func(t *rapid.T) {
		g := grammartest.Random(t)
		class, err := Classify(context.Background(), g)
		if err != nil {
			t.Fatal(err)
		}
		for kind := range None {
			if build(t, g, kind).Deterministic() != (class <= kind) {
				t.Fatalf("%v: class %v, but the %v table disagrees", g, class, kind)
			}
		}
	})
}

func TestStatesAreNumberedAsInTheTextbook(t *testing.T) {
	p := build(t, grammartest.Parse(expressions), SLR1)
	var symbols []string
	for _, s := range p.States[1:] {
		symbols = append(symbols, p.Grammar.Name(s.Symbol))
	}
	if got, want := strings.Join(symbols, " "), "E T F ( id + * E T F )"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

// merged maps each LR(0) core and item to its lookaheads, over all the states with that core.
func merged(p *Parser) map[string]bool {
	facts := map[string]bool{}
	for q, s := range p.States {
		for _, it := range p.Items(q) {
			for t := range it.Lookaheads.All {
				facts[fmt.Sprint(s.kernel, it.Rule, it.Dot, t)] = true
			}
		}
		for _, r := range s.reductions {
			for t := range r.on.All {
				facts[fmt.Sprint(s.kernel, "reduce", r.rule, t)] = true
			}
		}
	}
	return facts
}

func TestLALRIsMergedLR1(t *testing.T) {
	grammartest.Check(t, func(t *rapid.T) {
		g := grammartest.Random(t)
		if got, want := merged(build(t, g, LALR1)), merged(build(t, g, LR1)); !maps.Equal(got, want) {
			t.Fatalf("%v:\n got %v\nwant %v", g, slices.Sorted(maps.Keys(got)), slices.Sorted(maps.Keys(want)))
		}
	})
}

// exponential is Ukkonen's family, whose LR(0) automaton has more than 2ⁿ states.
func exponential(n int) *grammar.Grammar {
	var starts, rules []string
	for i := range n {
		starts = append(starts, fmt.Sprint("A", i))
		rule := fmt.Sprintf("A%d -> b%d", i, i)
		for j := range n {
			if j != i {
				rule += fmt.Sprintf(" | a%d A%d", j, i)
			}
		}
		rules = append(rules, rule)
	}
	return grammartest.Parse("S -> " + strings.Join(starts, " | ") + "; " + strings.Join(rules, "; "))
}

func TestLimitAndInterrupt(t *testing.T) {
	var tooMany *limit.Error
	if kind, err := Classify(t.Context(), exponential(16)); kind != LR0 || !errors.As(err, &tooMany) {
		t.Errorf("got %v, %v, want the limit", kind, err)
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := Build(ctx, exponential(16), LR1); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v, want the interrupt", err)
	}
}
