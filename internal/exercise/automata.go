package exercise

import (
	"context"
	"slices"
	"strconv"

	"gramatika/core/automaton"
)

// withStates starts an automaton over a and b, with the states q0, q1, … and the start q0.
func withStates(n int) *automaton.Builder {
	b := automaton.NewBuilder("a", "b")
	for q := range n {
		b.State("q" + strconv.Itoa(q))
	}
	b.Start(0)
	return b
}

func isAll(marks []bool) bool { return !slices.Contains(marks, false) }

// subsetTask is an NFA whose every DFA has more states, but not too many to write down. At level 3 it has an ε-move.
func subsetTask(ctx context.Context, d *dice, level int) *Task {
	n := byLevel(level, 3, 4, 5)
	b := withStates(n)
	for q := range n {
		for on := range 2 {
			for range [...]int{0, 1, 1, 2}[d.below(4)] {
				b.Add(q, on, d.below(n))
			}
		}
	}
	if level == 3 {
		from := d.below(n)
		b.Add(from, automaton.Epsilon, (from+d.between(1, n-1))%n)
	}
	b.Accept(d.between(1, n-1))
	if d.oneIn(2) {
		b.Accept(d.below(n))
	}
	a := b.Automaton()
	if a.IsDeterministic() || !isAll(a.Reachable()) || !isAll(a.Live()) {
		return nil
	}
	m, err := automaton.Minimize(ctx, a)
	if err != nil || len(m.Minimal.States()) <= n || len(m.Subsets.Sets) > n+4 {
		return nil
	}
	return &Task{Automaton: a}
}

// minimizeTask spreads a small DFA over more states. Telling them apart takes two refinements at least.
// From level 2 one state is unreachable.
func minimizeTask(ctx context.Context, d *dice, level int) *Task {
	n, classes := byLevel(level, 6, 7, 9), byLevel(level, 4, 4, 5)
	class, members := make([]int, n), make([][]int, classes)
	for q := range class {
		class[q] = q % classes
	}
	shuffle(d, class)
	for q, k := range class {
		members[k] = append(members[k], q)
	}
	b := withStates(n)
	for _, states := range members {
		accepts, targets := d.oneIn(3), [][]int{members[d.below(classes)], members[d.below(classes)]}
		for _, q := range states {
			if accepts {
				b.Accept(q)
			}
			for on, to := range targets {
				b.Add(q, on, to[d.below(len(to))])
			}
		}
	}
	a := b.Automaton()
	m, err := automaton.Minimize(ctx, a)
	if err != nil || len(m.Unreachable) != byLevel(level, 0, 1, 1) || len(m.Minimal.States()) != classes || !needsTwoLetters(m.Minimal) {
		return nil
	}
	return &Task{Automaton: a}
}

// needsTwoLetters reports whether two states of a complete DFA agree on all words of up to one letter.
func needsTwoLetters(dfa *automaton.Automaton) bool {
	seen := map[[3]bool]bool{}
	for q := range dfa.States() {
		seen[[3]bool{dfa.Accepting(q), dfa.Accepting(dfa.MovesOn(q, 0)[0].To), dfa.Accepting(dfa.MovesOn(q, 1)[0].To)}] = true
	}
	return len(seen) < len(dfa.States())
}
