package words

import "gramatika/core/grammar"

// Useful keeps the rules that some word's derivation applies. Symbols keep their numbers.
// Unlike classify.Reduce it lists the nonterminals as they are reached, so their written order does not show.
func Useful(g *grammar.Grammar) *grammar.Grammar {
	shortest := ShortestOf(g)
	b := grammar.Extend(g.Vocabulary)
	reached := map[grammar.Symbol]bool{g.Start(): true}
	for todo := []grammar.Symbol{g.Start()}; len(todo) > 0; todo = todo[1:] {
		for _, i := range g.RulesOf(todo[0]) {
			r := g.Rules()[i]
			if _, ok := shortest.Length(r.RHS...); !ok {
				continue
			}
			b.Add(r.LHS, r.RHS...)
			for _, x := range r.RHS {
				if !x.IsTerminal() && !reached[x] {
					reached[x] = true
					todo = append(todo, x)
				}
			}
		}
	}
	return b.Grammar(g.Start())
}
