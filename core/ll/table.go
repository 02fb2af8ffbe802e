// Package ll builds and runs the predictive LL(1) parser of a grammar as it stands.
// A lookahead is a terminal's index, or sets.Mark for the end of input.
package ll

import (
	"gramatika/core/grammar"
	"gramatika/core/sets"
	"gramatika/internal/bitset"
)

// A Table has the rule A → α in row A under each member of SELECT(A → α). It may have conflicts.
type Table struct {
	Grammar *grammar.Grammar
	// Select is indexed by rule.
	Select []sets.Set
	first  *sets.First
}

// NewTable builds the table.
func NewTable(g *grammar.Grammar) *Table {
	first := sets.NewFirst(g)
	return &Table{g, first.Select(first.Follow()), first}
}

// Cell lists the rules for a nonterminal and a lookahead, in the grammar's order.
func (t *Table) Cell(a grammar.Symbol, lookahead int) []int {
	var rules []int
	for _, i := range t.Grammar.RulesOf(a) {
		if t.Select[i].Has(lookahead) {
			rules = append(rules, i)
		}
	}
	return rules
}

// Row returns the lookaheads under which a nonterminal has a rule, and those under which it has several.
func (t *Table) Row(a grammar.Symbol) (filled, contested sets.Set) {
	filled, contested = bitset.New(sets.Mark(t.Grammar)+1), bitset.New(sets.Mark(t.Grammar)+1)
	for _, i := range t.Grammar.RulesOf(a) {
		contested.Union(filled.Intersection(t.Select[i]))
		filled.Union(t.Select[i])
	}
	return filled, contested
}

// Deterministic reports whether the table has no conflict, so that the grammar is LL(1).
func (t *Table) Deterministic() bool { return len(sets.Clashes(t.Grammar, t.Select, 1)) == 0 }
