package automaton

import (
	"slices"
	"strconv"
)

// Reachable tells for each state whether some word leads to it.
func (a *Automaton) Reachable() []bool { return reach(a.moves, a.starts) }

// Live tells for each state whether some word leads from it to acceptance.
func (a *Automaton) Live() []bool { return reach(a.backwards(), a.Finals()) }

// backwards lists for each state the moves into it, with To as their origin.
func (a *Automaton) backwards() [][]Move {
	into := make([][]Move, len(a.states))
	for q, moves := range a.moves {
		for _, m := range moves {
			into[m.To] = append(into[m.To], Move{m.On, q})
		}
	}
	return into
}

func reach(moves [][]Move, from []int) []bool {
	reached := make([]bool, len(moves))
	for stack := slices.Clone(from); len(stack) > 0; {
		q := stack[len(stack)-1]
		if stack = stack[:len(stack)-1]; !reached[q] {
			reached[q] = true
			for _, m := range moves[q] {
				stack = append(stack, m.To)
			}
		}
	}
	return reached
}

// Trim keeps the states that lie on the way from a start to acceptance, and the start states.
func (a *Automaton) Trim() *Automaton {
	useful, live := a.Reachable(), a.Live()
	for q := range useful {
		useful[q] = useful[q] && live[q]
	}
	return a.restrict(useful)
}

// restrict keeps the chosen states and the moves between them. A start state always stays.
func (a *Automaton) restrict(keep []bool) *Automaton {
	b := NewBuilder(a.alphabet...)
	renumbered := make([]int, len(a.states))
	for q, name := range a.states {
		if _, start := slices.BinarySearch(a.starts, q); keep[q] || start {
			renumbered[q] = b.State(name)
		}
	}
	for _, q := range a.starts {
		b.Start(renumbered[q])
	}
	for q, moves := range a.moves {
		if !keep[q] {
			continue
		}
		if a.accepting[q] {
			b.Accept(renumbered[q])
		}
		for _, m := range moves {
			if keep[m.To] {
				b.Add(renumbered[q], m.On, renumbered[m.To])
			}
		}
	}
	return b.Automaton()
}

// OneStart returns a itself if it has one start state, and else adds one with ε-moves to the old ones.
func (a *Automaton) OneStart() *Automaton {
	if len(a.starts) == 1 {
		return a
	}
	b := edit(a)
	start := b.Fresh("s")
	for _, q := range a.starts {
		b.Add(start, Epsilon, q)
	}
	b.a.starts = []int{start}
	return b.Automaton()
}

// Over returns the same automaton over a wider alphabet.
func (a *Automaton) Over(moreSymbols []string) *Automaton { return edit(a, moreSymbols...).Automaton() }

// complete sends the missing moves of a DFA to a new last state, the trap. With none missing it returns the DFA itself.
func complete(dfa *Automaton) (*Automaton, error) {
	if dfa.IsComplete() {
		return dfa, nil
	}
	if (len(dfa.states)+1)*len(dfa.alphabet) > maxMoves {
		return nil, tooManyMoves()
	}
	b := edit(dfa)
	trap := b.Fresh("trap")
	for q := range trap + 1 {
		for on := range dfa.alphabet {
			if q == trap || len(dfa.MovesOn(q, on)) == 0 {
				b.Add(q, on, trap)
			}
		}
	}
	return b.Automaton(), nil
}

// RemoveEpsilon gives each state the moves of its ε-closure, and lets it accept if a state there does.
func RemoveEpsilon(a *Automaton) (*Automaton, error) {
	b, s := rebuild(a), newStepper(a)
	b.a.starts = slices.Clone(a.starts)
	var closure []int
	work := 0
	for q := range a.states {
		closure = s.closure(closure, []int{q})
		for _, p := range closure {
			if work += len(a.moves[p]); work > maxMoves {
				return nil, tooManyMoves()
			}
			if a.accepting[p] {
				b.Accept(q)
			}
			for _, m := range a.moves[p] {
				if m.On != Epsilon {
					b.Add(q, m.On, m.To)
				}
			}
		}
	}
	return b.Automaton(), nil
}

// Numbered returns the same automaton with its states named by a prefix and their indices.
func (a *Automaton) Numbered(prefix string) *Automaton {
	renamed := *a
	renamed.states = make([]string, len(a.states))
	for q := range a.states {
		renamed.states[q] = prefix + strconv.Itoa(q)
	}
	return &renamed
}
