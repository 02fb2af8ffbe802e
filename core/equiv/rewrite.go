package equiv

import (
	"context"
	"slices"

	"gramatika/core/grammar"
	"gramatika/core/normal"
	"gramatika/core/words"
)

// Grammars past these sizes are not rewritten, since removing ε-rules and unfolding multiply rules.
const (
	rewrittenRules = 400
	rewrittenSide  = 10
)

// Rewritten tries to prove that two grammars have the same words, ε aside. It rewrites both in ways that keep
// the language, until their rules are the same. That undoes the usual steps to a normal form,
// and is far quicker than a search. False proves nothing.
func Rewritten(ctx context.Context, first, second *grammar.Grammar) bool {
	type rewrite = func(*grammar.Grammar) *grammar.Grammar
	single := func(g *grammar.Grammar) *grammar.Grammar { return unfold(g, false) }
	once := func(g *grammar.Grammar) *grammar.Grammar { return unfold(g, true) }
	simple := func(g *grammar.Grammar) *grammar.Grammar { return simplified(ctx, g) }
	for _, way := range [][]rewrite{{single, simple, single, once}, {once, simple, once}} {
		g, h := words.Useful(first), words.Useful(second)
		for _, step := range way {
			if sameRules(ctx, g.General(), h.General()) {
				return true
			}
			if !isRewritable(g) || !isRewritable(h) {
				break
			}
			g, h = step(g), step(h)
		}
		if sameRules(ctx, g.General(), h.General()) {
			return true
		}
	}
	return false
}

func isRewritable(g *grammar.Grammar) bool {
	return len(g.Rules()) <= rewrittenRules && !slices.ContainsFunc(g.Rules(), func(r grammar.Rule) bool { return len(r.RHS) > rewrittenSide })
}

// simplified has no ε-rules, unit rules or useless symbols, and lacks the word ε. If that fails it is g.
func simplified(ctx context.Context, g *grammar.Grammar) *grammar.Grammar {
	steps, err := normal.Simplify(ctx, g, normal.Options{Method: normal.Hopcroft})
	if err != nil {
		return g
	}
	return steps[len(steps)-1].After
}

// unfold puts its right sides in the place of each nonterminal that has one rule and, if asked, of each that is used once.
// The start symbol stays, and so does a nonterminal that uses itself.
func unfold(g *grammar.Grammar, usedOnce bool) *grammar.Grammar {
	rules := slices.Clone(g.Rules())
	for i := range slices.Backward(g.Nonterminals()) {
		a := grammar.Symbol(i)
		var sides [][]grammar.Symbol
		uses, fits := 0, a != g.Start()
		for _, r := range rules {
			n := count(r.RHS, a)
			if r.LHS == a {
				sides = append(sides, r.RHS)
			}
			uses, fits = uses+n, fits && (n == 0 || r.LHS != a) && (n == 0 && r.LHS != a || len(r.RHS) <= rewrittenSide)
		}
		if fits && (len(sides) == 1 || usedOnce && uses == 1) {
			rules = substituted(rules, a, sides)
		}
	}
	b := grammar.Extend(g.Vocabulary)
	for _, r := range rules {
		b.Add(r.LHS, r.RHS...)
	}
	return b.Grammar(g.Start())
}

func count(form []grammar.Symbol, a grammar.Symbol) int {
	n := 0
	for _, s := range form {
		if s == a {
			n++
		}
	}
	return n
}

// substituted drops the rules for a, and puts each side in its place. With several sides, a must be used only once.
func substituted(rules []grammar.Rule, a grammar.Symbol, sides [][]grammar.Symbol) []grammar.Rule {
	var all []grammar.Rule
	for _, r := range rules {
		if r.LHS == a {
			continue
		}
		if !slices.Contains(r.RHS, a) {
			all = append(all, r)
			continue
		}
		for _, side := range sides {
			var right []grammar.Symbol
			for _, s := range r.RHS {
				if s == a {
					right = append(right, side...)
				} else {
					right = append(right, s)
				}
			}
			all = append(all, grammar.Rule{LHS: r.LHS, RHS: right})
		}
	}
	return all
}
