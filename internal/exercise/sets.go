package exercise

import (
	"context"
	"slices"

	"gramatika/core/classify"
	"gramatika/core/grammar"
	"gramatika/core/sets"
)

// mostSets is far more than the passes over a task record.
const mostSets = 1000

// withEpsilon draws two alternatives for each nonterminal, and makes some of them ε.
func withEpsilon(dice *dice, nonterminals, terminals, empty int) *draft {
	d := newDraft(dice, nonterminals, terminals)
	vanishing := d.mix(d.nonterminals[1:])
	for i, a := range append([]byte(vanishing), 'S') {
		head := string(a)
		d.add(head, d.nonterminal()+d.form(1, 2))
		if i < empty {
			d.add(head, "")
		}
		if i >= empty || d.oneIn(2) {
			d.add(head, d.terminal()+d.form(0, 2))
		}
	}
	return d
}

// nullableTask needs one more round at each level, and leaves a nonterminal out.
func nullableTask(_ context.Context, dice *dice, level int) *Task {
	d := newDraft(dice, level+3, 3)
	order := d.mix(d.nonterminals)
	for i, a := range order {
		head := string(a)
		d.add(head, d.around(d.nonterminal(), 1))
		switch {
		case i == 0:
			d.add(head, "")
		case i <= level:
			d.add(head, d.mix(order[i-1:i]+d.letter(order[:i])))
		default:
			d.add(head, d.word(d.nonterminals, 2, 3), d.terminal())
		}
	}
	g := d.grammar()
	nullable := sets.Nullable(g)
	return taskIf(isTidy(g) && len(nullable.Others()) > 0, g)
}

// firstTask has a rule that begins with a nullable symbol, and sets that still grow in the second pass.
func firstTask(ctx context.Context, dice *dice, level int) *Task {
	g := withEpsilon(dice, level+2, byLevel(level, 3, 4, 4), byLevel(level, 1, 2, 2)).disguised()
	if !isTidy(g) {
		return nil
	}
	nullable := sets.Nullable(g)
	looksPast := hasRule(g, func(r grammar.Rule) bool { return len(r.RHS) > 1 && nullable.Has(r.RHS[0]) })
	working, err := sets.FirstPasses(ctx, g, mostSets)
	return taskIf(err == nil && looksPast && isInstructive(working, level), g)
}

// followTask has a nonterminal before a nullable one, and sets that still grow in the second pass.
func followTask(ctx context.Context, dice *dice, level int) *Task {
	g := withEpsilon(dice, level+2, byLevel(level, 3, 4, 4), byLevel(level, 1, 2, 2)).disguised()
	if !isTidy(g) {
		return nil
	}
	nullable := sets.Nullable(g)
	looksPast := hasRule(g, func(r grammar.Rule) bool {
		for i := 1; i < len(r.RHS); i++ {
			if !r.RHS[i-1].IsTerminal() && nullable.Has(r.RHS[i]) {
				return true
			}
		}
		return false
	})
	working, err := sets.NewFirst(g).FollowPasses(ctx, mostSets)
	return taskIf(err == nil && looksPast && isInstructive(working, level), g)
}

// isInstructive reports whether two passes change something, and the sets are too varied to be guessed.
func isInstructive(w *sets.Working, level int) bool {
	var distinct [][]int
	for _, set := range w.Passes[len(w.Passes)-1].Sets {
		members := slices.Collect(set.All)
		if !slices.ContainsFunc(distinct, func(other []int) bool { return slices.Equal(other, members) }) {
			distinct = append(distinct, members)
		}
	}
	return len(w.Passes) >= 3 && len(distinct) >= byLevel(level, 3, 3, 4)
}

// predictiveTask needs FOLLOW for its ε-rules. It is LL(1), but for one clash at the hardest level.
func predictiveTask(_ context.Context, dice *dice, level int) *Task {
	d := newDraft(dice, level+2, 4)
	empty := byLevel(level, 1, 2, 2)
	heads := d.heads()
	// A rule for S begins with the nullable A, and each nonterminal brings in the next.
	for i, head := range heads {
		leads, next := d.mix(d.terminals), d.form(0, 1)
		if i > 0 && i+1 < len(heads) {
			next = d.mix(next + heads[i+1])
		}
		d.add(head, leads[:1]+next)
		switch {
		case i == 0:
			d.add(head, "A"+d.form(1, 2))
		case i <= empty:
			d.add(head, "")
		default:
			d.add(head, leads[1:2]+d.form(0, 2))
		}
	}
	g := d.disguised()
	if !isTidy(g) || classify.LeftRecursion(g) != nil {
		return nil
	}
	first := sets.NewFirst(g)
	clashes := sets.Clashes(g, first.Select(first.Follow()), 2)
	return taskIf(len(clashes) == byLevel(level, 0, 0, 1), g)
}
