package search

import "gramatika/core/grammar"

const (
	// prime is the modulus of the arithmetic. An equation with no solution modulo a prime has no whole one.
	prime = 1<<31 - 1
	// maxElimination bounds the multiplications of the test.
	maxElimination = 10_000_000
)

// unbalanced reports whether the numbers of symbols alone rule a derivation out. Each rule changes those
// numbers by a fixed vector, so the change from start to target must be a combination of such vectors.
func unbalanced(g *grammar.General, from grammar.Symbol, target []grammar.Symbol) bool {
	n := len(g.Terminals()) + len(g.Nonterminals())
	if n*n > maxElimination/(len(g.Rules())+1) {
		return false
	}
	change := func(before, after []grammar.Symbol) []int64 {
		v := make([]int64, n)
		for _, s := range before {
			v[int(s)+len(g.Terminals())]--
		}
		for _, s := range after {
			v[int(s)+len(g.Terminals())]++
		}
		return v
	}
	basis := make(echelon, n)
	for _, p := range g.Rules() {
		basis.add(change(p.LHS, p.RHS))
	}
	return basis.add(change([]grammar.Symbol{from}, target))
}

// An echelon holds at each index a vector whose first entry other than 0 is there, or nil.
type echelon [][]int64

// add reports whether the vector is no combination of the earlier ones.
func (e echelon) add(v []int64) bool {
	for i, row := range e {
		if v[i] == 0 {
			continue
		}
		if row == nil {
			e[i] = v
			return true
		}
		factor := v[i]
		for k := range v {
			v[k] = (v[k]*row[i] - row[k]*factor) % prime
		}
	}
	return false
}
