package normal

import (
	"slices"

	"gramatika/core/grammar"
)

// leftFactor turns A → αβ₁ | αβ₂ into A → αA′ and A′ → β₁ | β₂, and goes on with A′.
func (d *draft) leftFactor() {
	for _, head := range d.heads() {
		for queue := []grammar.Symbol{head}; len(queue) > 0 && d.err == nil; queue = queue[1:] {
			a := queue[0]
			var bodies []form
			for _, group := range byFirstSymbol(d.bodies[a]) {
				if len(group) == 1 {
					bodies = append(bodies, group[0])
					continue
				}
				prefix, rest := commonPrefix(group), d.primed(head)
				ends := make([]form, len(group))
				for i, body := range group {
					ends[i] = body[len(prefix):]
					d.spend(len(prefix))
				}
				slices.SortStableFunc(ends, func(f, g form) int { return min(len(g), 1) - min(len(f), 1) }) // ε last
				d.set(rest, ends...)
				body := append(slices.Clip(prefix), rest)
				bodies, queue = append(bodies, body), append(queue, rest)
				d.record(prefix, rulesOf(a, group...), rulesOf(a, body), rulesOf(rest, ends...))
			}
			d.set(a, bodies...)
		}
	}
}

func byFirstSymbol(bodies []form) [][]form {
	var groups [][]form
	place := map[string]int{}
	for _, body := range bodies {
		key := grammar.Key(body[:min(1, len(body))])
		if _, ok := place[key]; !ok {
			place[key], groups = len(groups), append(groups, nil)
		}
		groups[place[key]] = append(groups[place[key]], body)
	}
	return groups
}

func commonPrefix(forms []form) form {
	for n := 0; ; n++ {
		if slices.ContainsFunc(forms, func(f form) bool { return n == len(f) || f[n] != forms[0][n] }) {
			return forms[0][:n]
		}
	}
}
