package automaton

import (
	"context"
	"encoding/binary"
	"slices"
)

// A Minimization is the working of Minimize.
type Minimization struct {
	// Subsets is the subset construction, if the automaton was not a DFA.
	Subsets *Subsets
	// Unreachable names the states that were dropped.
	Unreachable []string
	// DFA is the complete DFA whose states are merged. If Trap is set, its last state is new.
	DFA  *Automaton
	Trap bool
	// Minimal is the complete DFA with the fewest states. Each bears the name of its first member.
	Minimal *Automaton
	// Class gives for each state of DFA its state in Minimal.
	Class []int
}

// Minimize finds the minimal complete DFA for the language of any automaton.
func Minimize(ctx context.Context, a *Automaton) (*Minimization, error) {
	m := &Minimization{}
	var err error
	if !a.IsDeterministic() {
		if m.Subsets, err = Determinize(ctx, a); err != nil {
			return nil, err
		}
		a = m.Subsets.DFA
	}
	reachable := a.Reachable()
	for q, name := range a.states {
		if !reachable[q] {
			m.Unreachable = append(m.Unreachable, name)
		}
	}
	if m.Unreachable != nil {
		a = a.restrict(reachable)
	}
	if m.DFA, err = complete(a); err != nil {
		return nil, err
	}
	m.Trap = m.DFA != a
	if m.Class, err = hopcroft(ctx, m.DFA); err != nil {
		return nil, err
	}
	m.Minimal = quotient(m.DFA, m.Class)
	return m, nil
}

func quotient(dfa *Automaton, class []int) *Automaton {
	b := NewBuilder(dfa.alphabet...)
	for q, c := range class {
		if c < len(b.a.states) {
			continue
		}
		if b.State(dfa.states[q]); dfa.accepting[q] {
			b.Accept(c)
		}
		for _, m := range dfa.moves[q] {
			b.Add(c, m.On, class[m.To])
		}
	}
	b.Start(class[dfa.starts[0]])
	return b.Automaton()
}

// Passes returns the partitions ≡0, ≡1, … of the states of DFA, as the class of each state.
// The last one is Class. If there are more than most, it returns the first most and false.
func (m *Minimization) Passes(most int) (passes [][]int, all bool) {
	dfa := m.DFA
	class := number(len(dfa.states), dfa.Accepting)
	for len(passes) < most {
		if passes = append(passes, class); slices.Equal(class, m.Class) {
			return passes, true
		}
		old := class
		class = number(len(old), func(q int) string {
			key := binary.AppendVarint(nil, int64(old[q]))
			for _, move := range dfa.moves[q] {
				key = binary.AppendVarint(key, int64(old[move.To]))
			}
			return string(key)
		})
	}
	return passes, false
}

// number gives states with the same key the same class, counting in order of appearance.
func number[Key comparable](states int, key func(q int) Key) []int {
	class, index := make([]int, states), map[Key]int{}
	for q := range class {
		k := key(q)
		if _, ok := index[k]; !ok {
			index[k] = len(index)
		}
		class[q] = index[k]
	}
	return class
}

// hopcroft finds the classes in n log n steps, where the passes of the lecture may need n².
func hopcroft(ctx context.Context, dfa *Automaton) ([]int, error) {
	into := dfa.backwards()
	p := newPartition(len(dfa.states))
	p.split(dfa.Finals())
	origins := make([][]int, len(dfa.alphabet))
	// A split keeps the larger half in the old block, so each new block is a splitter and block 0 never is.
	for splitter := 1; splitter < len(p.blocks); splitter++ {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		for _, q := range p.states[p.blocks[splitter].from:p.blocks[splitter].to] {
			for _, m := range into[q] {
				origins[m.On] = append(origins[m.On], m.To)
			}
		}
		for on, states := range origins {
			p.split(states)
			origins[on] = states[:0]
		}
	}
	return number(len(dfa.states), func(q int) int { return p.block[q] }), nil
}

// A partition keeps each block as a stretch of states.
type partition struct {
	states, place, block []int
	blocks               []stretch
}

type stretch struct{ from, to, marked int }

func newPartition(n int) *partition {
	p := &partition{make([]int, n), make([]int, n), make([]int, n), []stretch{{to: n}}}
	for q := range n {
		p.states[q], p.place[q] = q, q
	}
	return p
}

// split parts the given states, all different, from the rest of their blocks.
func (p *partition) split(states []int) {
	var touched []int
	for _, q := range states {
		b := &p.blocks[p.block[q]]
		if b.marked == 0 {
			touched = append(touched, p.block[q])
		}
		front := b.from + b.marked
		other := p.states[front]
		p.states[front], p.states[p.place[q]] = q, other
		p.place[q], p.place[other] = front, p.place[q]
		b.marked++
	}
	for _, i := range touched {
		b := p.blocks[i]
		small, large := stretch{from: b.from, to: b.from + b.marked}, stretch{from: b.from + b.marked, to: b.to}
		if 2*b.marked > b.to-b.from {
			small, large = large, small
		}
		if p.blocks[i] = large; small.from == small.to {
			continue
		}
		for _, q := range p.states[small.from:small.to] {
			p.block[q] = len(p.blocks)
		}
		p.blocks = append(p.blocks, small)
	}
}
