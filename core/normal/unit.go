package normal

import (
	"slices"

	"gramatika/core/grammar"
	"gramatika/core/sets"
	"gramatika/internal/graph"
)

// UnitRounds finds the nonterminals that a reaches by unit rules alone, a itself being the first round.
func UnitRounds(g *grammar.Grammar, a grammar.Symbol) [][]grammar.Symbol {
	var rounds [][]grammar.Symbol
	seen := map[grammar.Symbol]bool{a: true}
	for round := []grammar.Symbol{a}; len(round) > 0; {
		rounds = append(rounds, round)
		round = nil
		for _, b := range rounds[len(rounds)-1] {
			for _, i := range g.RulesOf(b) {
				if r := g.Rules()[i]; r.IsUnit() && !seen[r.RHS[0]] {
					seen[r.RHS[0]] = true
					round = append(round, r.RHS[0])
				}
			}
		}
	}
	return rounds
}

// removeUnits gives each nonterminal the other rules of all that it reaches by unit rules.
// It works on the components of the unit graph, from the bottom, so that a long chain is walked once.
func (d *draft) removeUnits() {
	if !slices.ContainsFunc(d.g.Rules(), grammar.Rule.IsUnit) {
		return
	}
	u := newUnitGraph(d.g)
	needed := d.neededAfterUnits()
	for c, members := range u.components {
		if u.parents[c] > 1 || slices.ContainsFunc(members, func(a int) bool { return needed[a] }) {
			if !d.spend(u.gather(c)) {
				return
			}
		}
	}
	for a := range d.bodies {
		var bodies []form
		if needed[a] {
			u.stamp++
			for _, id := range u.unseen(u.unseen(nil, u.own[a]), u.gathered[u.component[a]]) {
				bodies = append(bodies, u.forms[id])
			}
		}
		if d.set(grammar.Symbol(a), bodies...); !d.spend(len(bodies)) {
			return
		}
	}
}

// neededAfterUnits tells whose rules to work out. The compact method skips those that will be unreachable.
func (d *draft) neededAfterUnits() []bool {
	if d.Method != Compact {
		return slices.Repeat([]bool{true}, len(d.bodies))
	}
	needed := make([]bool, len(d.bodies))
	needed[d.start] = true
	reachable := sets.Reachable(d.g)
	for _, r := range d.g.Rules() {
		for _, s := range r.RHS {
			if !s.IsTerminal() && !r.IsUnit() && reachable.Has(r.LHS) {
				needed[s] = true
			}
		}
	}
	return needed
}

// A unitGraph numbers the distinct right sides that are not units, and gathers them by those numbers.
type unitGraph struct {
	forms      []form
	own, edges [][]int
	components [][]int
	component  []int
	parents    []int
	gathered   [][]int
	seen       []int
	stamp      int
}

func newUnitGraph(g *grammar.Grammar) *unitGraph {
	n := len(g.Nonterminals())
	u := &unitGraph{own: make([][]int, n), edges: make([][]int, n), component: make([]int, n)}
	ids := map[string]int{}
	for _, r := range g.Rules() {
		if r.IsUnit() {
			u.edges[r.LHS] = append(u.edges[r.LHS], r.RHS[0].Index())
			continue
		}
		key := grammar.Key(r.RHS)
		if _, ok := ids[key]; !ok {
			ids[key], u.forms = len(u.forms), append(u.forms, r.RHS)
		}
		u.own[r.LHS] = append(u.own[r.LHS], ids[key])
	}
	u.components = graph.Components(u.edges)
	for c, members := range u.components {
		slices.Sort(members)
		for _, a := range members {
			u.component[a] = c
		}
	}
	u.parents, u.gathered, u.seen = make([]int, len(u.components)), make([][]int, len(u.components)), make([]int, len(u.forms))
	for a, targets := range u.edges {
		for _, b := range targets {
			if u.component[a] != u.component[b] {
				u.parents[u.component[b]]++
			}
		}
	}
	return u
}

// gather collects the right sides below a component, depth first, and returns the work that it took.
// A component that was not gathered has one parent, so it is visited only here.
func (u *unitGraph) gather(top int) int {
	u.stamp++
	list, work := []int{}, 0
	for stack := []int{top}; len(stack) > 0; {
		c := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		if u.gathered[c] != nil {
			list, work = u.unseen(list, u.gathered[c]), work+len(u.gathered[c])
			continue
		}
		below := len(stack)
		for _, a := range u.components[c] {
			list = u.unseen(list, u.own[a])
			for _, b := range u.edges[a] {
				if u.component[b] != c {
					stack = append(stack, u.component[b])
				}
			}
		}
		slices.Reverse(stack[below:])
	}
	u.gathered[top] = list
	return work + len(list)
}

func (u *unitGraph) unseen(list, ids []int) []int {
	for _, id := range ids {
		if u.seen[id] != u.stamp {
			u.seen[id], list = u.stamp, append(list, id)
		}
	}
	return list
}
