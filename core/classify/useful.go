package classify

import (
	"gramatika/core/grammar"
	"gramatika/core/sets"
)

// Reduce returns the grammar with only the rules that help to derive a word, and the nonterminals
// that are left without any. Symbols keep their numbers. The grammar is reduced if none is useless.
func Reduce(g *grammar.Grammar) (reduced *grammar.Grammar, useless []grammar.Symbol) {
	g = g.Without(sets.UselessRules(g))
	for a := range g.Nonterminals() {
		if len(g.RulesOf(grammar.Symbol(a))) == 0 {
			useless = append(useless, grammar.Symbol(a))
		}
	}
	return g, useless
}
