package normal

import (
	"slices"

	"gramatika/core/grammar"
	"gramatika/core/sets"
	"gramatika/internal/graph"
)

// cornerGraph leads from each nonterminal to those that its rules can begin with, after nullable ones too.
func cornerGraph(g *grammar.Grammar) [][]int {
	nullable := sets.Nullable(g)
	edges := make([][]int, len(g.Nonterminals()))
	for _, r := range g.Rules() {
		for _, s := range r.RHS {
			if !s.IsTerminal() {
				edges[r.LHS] = append(edges[r.LHS], s.Index())
			}
			if !nullable.Has(s) {
				break
			}
		}
	}
	return edges
}

// LeftRecursive finds the groups of nonterminals with A ⇒⁺ Aα by way of one another. Each is in the grammar's order.
func LeftRecursive(g *grammar.Grammar) [][]grammar.Symbol {
	var groups [][]grammar.Symbol
	edges := cornerGraph(g)
	for _, members := range graph.Components(edges) {
		if len(members) > 1 || slices.Contains(edges[members[0]], members[0]) {
			group := make([]grammar.Symbol, len(members))
			for i, a := range slices.Sorted(slices.Values(members)) {
				group[i] = grammar.Symbol(a)
			}
			groups = append(groups, group)
		}
	}
	slices.SortFunc(groups, func(a, b []grammar.Symbol) int { return int(a[0] - b[0]) })
	return groups
}

// removeLeftRecursion is Paull's algorithm, kept to the nonterminals that need it.
func (d *draft) removeLeftRecursion() {
	for _, group := range LeftRecursive(d.g) {
		for _, a := range group {
			for done := grammar.Symbol(-1); d.err == nil; {
				next := a
				for _, body := range d.bodies[a] {
					if len(body) > 0 && body[0] > done && body[0] < next {
						if _, inGroup := slices.BinarySearch(group, body[0]); inGroup {
							next = body[0]
						}
					}
				}
				if done = next; next == a {
					break
				}
				d.expand(a, next)
			}
			d.removeDirect(a)
		}
	}
}

func beginsWith(body form, s grammar.Symbol) bool { return len(body) > 0 && body[0] == s }

// expand puts the right sides of b in the place of b, where it begins a rule of a.
func (d *draft) expand(a, b grammar.Symbol) {
	var bodies, old, fresh []form
	for _, body := range d.bodies[a] {
		if !beginsWith(body, b) {
			bodies = append(bodies, body)
			continue
		}
		old = append(old, body)
		for _, front := range d.bodies[b] {
			if !d.spend(len(front)+len(body)) || !d.fits(len(fresh)) {
				return
			}
			joined := slices.Concat(front, body[1:])
			bodies, fresh = append(bodies, joined), append(fresh, joined)
		}
	}
	d.spend(len(bodies))
	d.record(form{b}, rulesOf(a, old...), rulesOf(a, fresh...))
	d.set(a, distinct(bodies)...)
}

// removeDirect turns A → Aα | β into A → βA′ and A′ → αA′ | ε.
func (d *draft) removeDirect(a grammar.Symbol) {
	old := d.bodies[a]
	var alphas, betas []form
	for _, body := range old {
		switch {
		case !beginsWith(body, a):
			betas = append(betas, body)
		case len(body) > 1: // A → A adds nothing
			alphas = append(alphas, body[1:])
		}
	}
	if len(betas) == len(old) || d.err != nil {
		return
	}
	if len(alphas) == 0 || len(betas) == 0 {
		d.set(a, betas...)
		d.record(nil, rulesOf(a, old...), rulesOf(a, betas...))
		return
	}
	rest := d.primed(a)
	followed := func(forms []form) (all []form) {
		if d.NoEpsilon {
			all = slices.Clone(forms)
		}
		for _, f := range forms {
			d.spend(len(f))
			all = append(all, append(slices.Clip(f), rest))
		}
		return all
	}
	d.set(a, followed(betas)...)
	if d.set(rest, followed(alphas)...); !d.NoEpsilon {
		d.set(rest, append(d.bodies[rest], form{})...)
	}
	d.record(nil, rulesOf(a, old...), rulesOf(a, d.bodies[a]...), rulesOf(rest, d.bodies[rest]...))
}

// substitute makes every rule begin with a terminal. With no left recursion, that can go from the bottom up.
func (d *draft) substitute() {
	for _, members := range graph.Components(cornerGraph(d.g)) {
		a := grammar.Symbol(members[0])
		for d.err == nil {
			k := slices.IndexFunc(d.bodies[a], func(body form) bool { return len(body) > 0 && !body[0].IsTerminal() })
			if k < 0 {
				break
			}
			d.expand(a, d.bodies[a][k][0])
		}
	}
}

// leftCorners rewrites a grammar with no ε-rules and no unit rules, so that each old nonterminal's rules begin
// with terminals. A new nonterminal for A and X derives the rest of A after an X at its left corner.
func (d *draft) leftCorners() {
	edges := cornerGraph(d.g)
	for _, a := range d.heads() {
		corners := []grammar.Symbol{a}
		after := map[grammar.Symbol]grammar.Symbol{}
		for i := 0; i < len(corners) && d.spend(len(edges[corners[i]])); i++ {
			for _, x := range edges[corners[i]] {
				x := grammar.Symbol(x)
				if _, named := after[x]; named {
					continue
				}
				after[x] = d.numbered("Z")
				if d.behind[a] = append(d.behind[a], after[x]); x != a {
					corners = append(corners, x)
				}
			}
		}
		d.set(a)
		for _, b := range corners {
			for _, i := range d.g.RulesOf(b) {
				head, body := a, d.g.Rules()[i].RHS
				if len(body) > 0 && !body[0].IsTerminal() {
					head, body = after[body[0]], body[1:]
				}
				if b == a {
					d.append(head, body)
				}
				if rest, ok := after[b]; ok {
					d.append(head, append(slices.Clip(body), rest))
				}
			}
		}
	}
	d.changed = len(d.bodies) > len(d.g.Nonterminals())
}

func (d *draft) append(a grammar.Symbol, body form) {
	if d.spend(len(body)) && d.fits(1) {
		d.bodies[a] = append(d.bodies[a], body)
		d.rules++
	}
}
