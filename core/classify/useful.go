package classify

import (
	"slices"

	"gramatika/core/grammar"
	"gramatika/core/sets"
)

// Reduce returns the grammar with only the rules that help to derive a word, and the nonterminals
// that are left without any. Symbols keep their numbers. The grammar is reduced if none is useless.
func Reduce(g *grammar.Grammar) (reduced *grammar.Grammar, useless []grammar.Symbol) {
	generating := sets.Generating(g)
	g = keep(g, func(r grammar.Rule) bool {
		return !slices.ContainsFunc(r.RHS, func(s grammar.Symbol) bool { return !s.IsTerminal() && !generating.Has(s) })
	})
	reachable := sets.Reachable(g)
	g = keep(g, func(r grammar.Rule) bool { return reachable.Has(r.LHS) })
	for a := range g.Nonterminals() {
		if len(g.RulesOf(grammar.Symbol(a))) == 0 {
			useless = append(useless, grammar.Symbol(a))
		}
	}
	return g, useless
}

func keep(g *grammar.Grammar, wanted func(grammar.Rule) bool) *grammar.Grammar {
	b := grammar.Extend(g.Vocabulary)
	for _, r := range g.Rules() {
		if wanted(r) {
			b.Add(r.LHS, r.RHS...)
		}
	}
	return b.Grammar(g.Start())
}
