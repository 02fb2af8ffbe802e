// Package sets computes the sets of a context-free grammar: the nullable, generating and
// reachable symbols, FIRST, FOLLOW and SELECT.
package sets

import (
	"slices"

	"gramatika/core/grammar"
)

// A Closure is a set of nonterminals, with the rounds in which the textbook's iteration finds them.
type Closure struct {
	// Rounds holds the new members of each round. None is empty.
	Rounds [][]Member
	has    []bool
}

// A Member joins a closure by the rule of that index. The start symbol is reachable by rule -1.
type Member struct {
	Symbol grammar.Symbol
	Rule   int
}

// Has reports whether s is a member. No terminal is.
func (c *Closure) Has(s grammar.Symbol) bool { return !s.IsTerminal() && c.has[s] }

// HasAll reports whether every symbol of the form is a member.
func (c *Closure) HasAll(form []grammar.Symbol) bool {
	return !slices.ContainsFunc(form, func(s grammar.Symbol) bool { return !c.Has(s) })
}

// Members lists the members in the grammar's order.
func (c *Closure) Members() []grammar.Symbol { return c.list(true) }

// Others lists the nonterminals that are not members.
func (c *Closure) Others() []grammar.Symbol { return c.list(false) }

func (c *Closure) list(member bool) []grammar.Symbol {
	var list []grammar.Symbol
	for a, has := range c.has {
		if has == member {
			list = append(list, grammar.Symbol(a))
		}
	}
	return list
}

// Nullable finds the nonterminals that derive ε.
func Nullable(g *grammar.Grammar) *Closure { return bottomUp(g, false) }

// Generating finds the nonterminals that derive some word.
func Generating(g *grammar.Grammar) *Closure { return bottomUp(g, true) }

// bottomUp counts down the symbols that each rule waits for, so its time is linear.
func bottomUp(g *grammar.Grammar, terminalsHold bool) *Closure {
	c := &Closure{has: make([]bool, len(g.Nonterminals()))}
	waits := make([]int, len(g.Rules()))
	uses := make([][]int, len(c.has))
	var ready []int
	for i, r := range g.Rules() {
		for _, s := range r.RHS {
			if !s.IsTerminal() {
				uses[s] = append(uses[s], i)
			}
			if !s.IsTerminal() || !terminalsHold {
				waits[i]++
			}
		}
		if waits[i] == 0 {
			ready = append(ready, i)
		}
	}
	for len(ready) > 0 {
		slices.Sort(ready)
		var round []Member
		var next []int
		for _, i := range ready {
			a := g.Rules()[i].LHS
			if c.has[a] {
				continue
			}
			c.has[a] = true
			round = append(round, Member{a, i})
			for _, use := range uses[a] {
				if waits[use]--; waits[use] == 0 {
					next = append(next, use)
				}
			}
		}
		if len(round) > 0 {
			c.Rounds = append(c.Rounds, round)
		}
		ready = next
	}
	return c
}

// Reachable finds the nonterminals that occur in some sentential form.
func Reachable(g *grammar.Grammar) *Closure {
	c := &Closure{has: make([]bool, len(g.Nonterminals()))}
	c.has[g.Start()] = true
	for round := []Member{{g.Start(), -1}}; len(round) > 0; {
		c.Rounds = append(c.Rounds, round)
		var next []Member
		for _, m := range round {
			for _, i := range g.RulesOf(m.Symbol) {
				for _, s := range g.Rules()[i].RHS {
					if !s.IsTerminal() && !c.has[s] {
						c.has[s] = true
						next = append(next, Member{s, i})
					}
				}
			}
		}
		round = next
	}
	return c
}

// UselessRules lists the indices of the rules that occur in no derivation of a word.
func UselessRules(g *grammar.Grammar) []int {
	failing := func(test func(grammar.Rule) bool) []int {
		var rules []int
		for i, r := range g.Rules() {
			if !test(r) {
				rules = append(rules, i)
			}
		}
		return rules
	}
	generating := Generating(g)
	generates := func(r grammar.Rule) bool {
		return !slices.ContainsFunc(r.RHS, func(s grammar.Symbol) bool { return s.IsNonterminal() && !generating.Has(s) })
	}
	reachable := Reachable(g.Without(failing(generates)))
	return failing(func(r grammar.Rule) bool { return generates(r) && reachable.Has(r.LHS) })
}
