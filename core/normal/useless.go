package normal

import (
	"slices"

	"gramatika/core/grammar"
	"gramatika/core/sets"
)

func (d *draft) removeUseless() {
	s := &d.step
	s.Generating = sets.Generating(d.g)
	s.Between = restrict(d.g, s.Generating)
	s.Reachable = sets.Reachable(s.Between)
	s.After = restrict(s.Between, s.Reachable)
}

// restrict keeps the start symbol, the members of a closure, their rules, and the terminals of those.
// If that is every rule and nonterminal, g stays as it is.
func restrict(g *grammar.Grammar, keep *sets.Closure) *grammar.Grammar {
	lost := func(s grammar.Symbol) bool { return !s.IsTerminal() && !keep.Has(s) }
	rules := slices.DeleteFunc(slices.Clone(g.Rules()), func(r grammar.Rule) bool { return lost(r.LHS) || slices.ContainsFunc(r.RHS, lost) })
	if len(rules) == len(g.Rules()) && !slices.ContainsFunc(keep.Others(), func(a grammar.Symbol) bool { return a != g.Start() }) {
		return g
	}
	used := make([]bool, len(g.Terminals()))
	for _, r := range rules {
		for _, s := range r.RHS {
			if s.IsTerminal() {
				used[s.Index()] = true
			}
		}
	}
	b := grammar.NewBuilder()
	for i, name := range g.Terminals() {
		if used[i] {
			b.Terminal(name)
		}
	}
	b.Import(g.Vocabulary, keep.Members()...)
	start := b.Nonterminal(g.Name(g.Start()))
	for _, r := range rules {
		b.Add(b.Nonterminal(g.Name(r.LHS)), b.Import(g.Vocabulary, r.RHS...)...)
	}
	return b.Grammar(start)
}
