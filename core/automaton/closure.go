package automaton

import (
	"context"
	"slices"
)

// Reverse turns every move round. States keep their numbers; unless one state accepts, a new last one is the start.
func Reverse(a *Automaton) *Automaton {
	b := rebuild(a)
	b.a.moves = a.backwards()
	for _, q := range a.starts {
		b.Accept(q)
	}
	if b.a.starts = a.Finals(); len(b.a.starts) == 0 {
		b.Start(b.Fresh("s"))
	}
	return b.Automaton().OneStart()
}

// include adds the states and moves of a, with primes on the names that clash, and returns the number of its first state.
func (b *Builder) include(a *Automaton) int {
	shift, own := len(b.a.states), rebuild(a)
	for _, name := range a.states {
		if b.has(name) {
			for b.has(name) || own.has(name) {
				name += "'"
			}
		}
		b.State(name)
	}
	for _, name := range a.alphabet {
		b.Symbol(name)
	}
	for q, moves := range a.moves {
		b.a.accepting[shift+q] = a.accepting[q]
		for _, m := range moves {
			if m.On != Epsilon {
				m.On = b.Symbol(a.alphabet[m.On])
			}
			b.Add(shift+q, m.On, shift+m.To)
		}
	}
	return shift
}

// Union has the states of each automaton in turn, and then a new start with ε-moves to the old ones.
func Union(first *Automaton, others ...*Automaton) *Automaton {
	b := edit(first)
	for _, a := range others {
		shift := b.include(a)
		for _, q := range a.starts {
			b.Start(shift + q)
		}
	}
	return b.Automaton().OneStart()
}

// Concat has the states of each automaton in turn. The accepting states of one now lead to the start of the next.
func Concat(first *Automaton, others ...*Automaton) *Automaton {
	b, ends := edit(first), first.Finals()
	for _, a := range others {
		shift := b.include(a)
		for _, end := range ends {
			b.a.accepting[end] = false
			for _, q := range a.starts {
				b.Add(end, Epsilon, shift+q)
			}
		}
		ends = a.Finals()
		for i := range ends {
			ends[i] += shift
		}
	}
	return b.Automaton()
}

// Star adds a last state that is the start and accepts. It leads to the old start, and the old accepting states lead to it.
func Star(a *Automaton) *Automaton {
	b := edit(a)
	start := b.Fresh("s")
	for _, q := range a.starts {
		b.Add(start, Epsilon, q)
	}
	for _, q := range a.Finals() {
		b.Add(q, Epsilon, start)
	}
	b.a.starts = []int{start}
	b.Accept(start)
	return b.Automaton()
}

// Complement accepts the other words over the alphabet. It also returns the complete DFA whose states it swapped.
func Complement(ctx context.Context, a *Automaton) (complement, dfa *Automaton, err error) {
	if !a.IsDeterministic() {
		subsets, err := Determinize(ctx, a)
		if err != nil {
			return nil, nil, err
		}
		a = subsets.DFA
	}
	if dfa, err = complete(a); err != nil {
		return nil, nil, err
	}
	b := edit(dfa)
	for q, accepting := range dfa.accepting {
		b.a.accepting[q] = !accepting
	}
	return b.Automaton(), dfa, nil
}

// Intersect builds the reachable part of the product, whose states are named (p,q). An ε-move is made by one side alone.
func Intersect(ctx context.Context, first, second *Automaton) (*Automaton, error) {
	b := NewBuilder(slices.Concat(first.alphabet, second.alphabet)...)
	var pairs [][2]int
	index := map[[2]int]int{}
	state := func(p, q int) int {
		i, ok := index[[2]int{p, q}]
		if !ok {
			i = b.Fresh("(" + first.states[p] + "," + second.states[q] + ")")
			index[[2]int{p, q}], pairs = i, append(pairs, [2]int{p, q})
			b.a.accepting[i] = first.accepting[p] && second.accepting[q]
		}
		return i
	}
	if len(first.starts)*len(second.starts) > MaxStates {
		return nil, tooManyStates()
	}
	for _, p := range first.starts {
		for _, q := range second.starts {
			b.Start(state(p, q))
		}
	}
	for i, moves := 0, 0; i < len(pairs); i++ {
		p, q := pairs[i][0], pairs[i][1]
		for _, n := range second.MovesOn(q, Epsilon) {
			b.Add(i, Epsilon, state(p, n.To))
		}
		for _, m := range first.moves[p] {
			if m.On == Epsilon {
				b.Add(i, Epsilon, state(m.To, q))
			} else if on, ok := second.symbol[first.alphabet[m.On]]; ok {
				for _, n := range second.MovesOn(q, on) {
					b.Add(i, m.On, state(m.To, n.To))
				}
			}
			if len(pairs) > MaxStates {
				return nil, tooManyStates()
			}
		}
		if moves += len(b.a.moves[i]); moves > maxMoves {
			return nil, tooManyMoves()
		}
		if err := ctx.Err(); err != nil {
			return nil, err
		}
	}
	return b.Automaton(), nil
}
