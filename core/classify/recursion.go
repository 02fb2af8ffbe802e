package classify

import (
	"slices"

	"gramatika/core/grammar"
	"gramatika/core/sets"
	"gramatika/internal/graph"
)

// LeftRecursion returns the rules of a shortest derivation A ⇒⁺ Aα for the first nonterminal
// that has one, or nil if none has. Nullable symbols may hide the recursion, as in A → BAc with B ⇒ ε.
func LeftRecursion(g *grammar.Grammar) []int {
	nullable := sets.Nullable(g)
	// Rules are nodes too, after the nonterminals, so that a path names them.
	n := len(g.Nonterminals())
	next := make([][]int, n+len(g.Rules()))
	for i, r := range g.Rules() {
		next[r.LHS] = append(next[r.LHS], n+i)
		for _, s := range r.RHS {
			if !s.IsTerminal() {
				next[n+i] = append(next[n+i], s.Index())
			}
			if !nullable.Has(s) {
				break
			}
		}
	}
	first := n
	for _, component := range graph.Components(next) {
		if len(component) > 1 {
			first = min(first, slices.Min(component))
		}
	}
	if first == n {
		return nil
	}
	var rules []int
	for _, node := range graph.RoundTrip(first, func(node int) []int { return next[node] }) {
		if node >= n {
			rules = append(rules, node-n)
		}
	}
	return rules
}
