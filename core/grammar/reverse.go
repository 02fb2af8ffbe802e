package grammar

import "slices"

// Reversed returns the grammar of the mirrored words. Symbols and rules keep their numbers.
func (g *Grammar) Reversed() *Grammar {
	b := Extend(g.Vocabulary)
	for _, r := range g.rules {
		rhs := slices.Clone(r.RHS)
		slices.Reverse(rhs)
		b.Add(r.LHS, rhs...)
	}
	return b.Grammar(g.start)
}
