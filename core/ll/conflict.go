package ll

import (
	"slices"

	"gramatika/core/grammar"
	"gramatika/core/sets"
)

// A Kind says how a shared lookahead gets into the SELECT sets of two rules.
type Kind uint8

// The kinds of conflict.
const (
	// FirstFirst: both right sides can begin with it.
	FirstFirst Kind = iota
	// FirstFollow: the first rule can begin with it, and it can follow the second, which derives ε.
	FirstFollow
	// BothEmpty: both rules derive ε and it can follow them. That is ε in both FIRST sets.
	BothEmpty
)

// A Conflict is a pair of rules that share cells of one row for one reason.
type Conflict struct {
	Kind       Kind
	Rules      [2]int
	Lookaheads sets.Set
	// Prefix is what both right sides begin with.
	Prefix []grammar.Symbol
	// Recursion lists rules by which the nonterminal derives a form that begins with itself,
	// starting with one of the pair. It is nil if neither is left-recursive.
	Recursion []int
}

// Conflicts explains up to most clashing pairs of rules, and reports whether there are more.
func (t *Table) Conflicts(most int) (conflicts []Conflict, more bool) {
	clashes := sets.Clashes(t.Grammar, t.Select, most+1)
	for _, clash := range clashes[:min(most, len(clashes))] {
		i, j := clash.Rules[0], clash.Rules[1]
		alpha, beta := t.Grammar.Rules()[i].RHS, t.Grammar.Rules()[j].RHS
		n := 0
		for n < min(len(alpha), len(beta)) && alpha[n] == beta[n] {
			n++
		}
		recursion := t.leftRecursion(i)
		if recursion == nil {
			recursion = t.leftRecursion(j)
		}
		add := func(kind Kind, first, second int, lookaheads sets.Set) {
			if !lookaheads.Empty() {
				conflicts = append(conflicts, Conflict{kind, [2]int{first, second}, lookaheads, alpha[:n], recursion})
			}
		}
		begins, other := t.begins(alpha).Intersection(clash.Shared), t.begins(beta).Intersection(clash.Shared)
		add(FirstFirst, i, j, begins.Intersection(other))
		add(FirstFollow, i, j, begins.Minus(other))
		add(FirstFollow, j, i, other.Minus(begins))
		add(BothEmpty, i, j, clash.Shared.Minus(begins).Minus(other))
	}
	return conflicts, len(clashes) > most
}

// begins is FIRST without ε.
func (t *Table) begins(form []grammar.Symbol) sets.Set {
	set := t.first.Of(form)
	set.Remove(sets.Mark(t.Grammar))
	return set
}

// leftRecursion finds a shortest chain of rules from one rule back to its own left side, through left corners.
func (t *Table) leftRecursion(rule int) []int {
	rules := t.Grammar.Rules()
	reachedBy := map[grammar.Symbol]int{}
	for queue := []int{rule}; len(queue) > 0; queue = queue[1:] {
		for _, x := range t.first.Prefix(rules[queue[0]].RHS) {
			if x == rules[rule].LHS {
				chain := []int{queue[0]}
				for i := queue[0]; i != rule; chain = append(chain, i) {
					i = reachedBy[rules[i].LHS]
				}
				slices.Reverse(chain)
				return chain
			}
			if _, seen := reachedBy[x]; !seen && !x.IsTerminal() {
				reachedBy[x] = queue[0]
				queue = append(queue, t.Grammar.RulesOf(x)...)
			}
		}
	}
	return nil
}
