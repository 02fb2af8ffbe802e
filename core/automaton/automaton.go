// Package automaton holds finite automata as immutable values, and the textbook's constructions on them.
// States and symbols are small integers; across automata and grammars, symbols are matched by name.
// Slices that its methods return are shared and must not be changed.
package automaton

import (
	"cmp"
	"slices"
	"strings"
)

// Epsilon is the symbol of a move that reads nothing.
const Epsilon = -1

// A Move leaves a state On a symbol of the alphabet, or on Epsilon.
type Move struct{ On, To int }

// An Automaton is a DFA, an NFA or an ε-NFA. It has a start state, or several as some courses allow.
type Automaton struct {
	states, alphabet []string
	symbol           map[string]int
	starts           []int
	accepting        []bool
	moves            [][]Move
}

// States lists the names of Q, by index.
func (a *Automaton) States() []string { return a.states }

// Alphabet lists the names of Σ, by index.
func (a *Automaton) Alphabet() []string { return a.alphabet }

// FindSymbol looks a symbol up by name.
func (a *Automaton) FindSymbol(name string) (int, bool) {
	on, ok := a.symbol[name]
	return on, ok
}

// Starts lists the start states in rising order.
func (a *Automaton) Starts() []int { return a.starts }

// Accepting reports whether q is in F.
func (a *Automaton) Accepting(q int) bool { return a.accepting[q] }

// Finals lists F in rising order.
func (a *Automaton) Finals() []int {
	var finals []int
	for q, accepting := range a.accepting {
		if accepting {
			finals = append(finals, q)
		}
	}
	return finals
}

// Moves lists the moves from q by symbol and then by target, those on ε first.
func (a *Automaton) Moves(q int) []Move { return a.moves[q] }

// MovesOn lists the moves from q on one symbol.
func (a *Automaton) MovesOn(q, on int) []Move {
	moves := a.moves[q]
	from, _ := slices.BinarySearchFunc(moves, on, func(m Move, on int) int { return m.On - on })
	to := from
	for to < len(moves) && moves[to].On == on {
		to++
	}
	return moves[from:to]
}

// Size counts the moves.
func (a *Automaton) Size() int {
	n := 0
	for _, moves := range a.moves {
		n += len(moves)
	}
	return n
}

// HasEpsilon reports whether a move reads nothing.
func (a *Automaton) HasEpsilon() bool {
	return slices.ContainsFunc(a.moves, func(moves []Move) bool { return len(moves) > 0 && moves[0].On == Epsilon })
}

// IsDeterministic reports whether there is one start, no ε-move, and at most one move for a state and a symbol.
func (a *Automaton) IsDeterministic() bool {
	for _, moves := range a.moves {
		last := Epsilon
		for _, m := range moves {
			if m.On == last {
				return false
			}
			last = m.On
		}
	}
	return len(a.starts) == 1
}

// IsComplete reports whether the automaton is a DFA with a move for every state and symbol.
func (a *Automaton) IsComplete() bool {
	return a.IsDeterministic() && a.Size() == len(a.states)*len(a.alphabet)
}

// String writes the automaton for tests and debugging, as "->p; p a q; *q".
func (a *Automaton) String() string {
	var parts []string
	for _, q := range a.starts {
		parts = append(parts, "->"+a.states[q])
	}
	for q, moves := range a.moves {
		for _, m := range moves {
			on := "ε"
			if m.On != Epsilon {
				on = a.alphabet[m.On]
			}
			parts = append(parts, a.states[q]+" "+on+" "+a.states[m.To])
		}
	}
	for _, q := range a.Finals() {
		parts = append(parts, "*"+a.states[q])
	}
	return strings.Join(parts, "; ")
}

// A Builder collects states, symbols and moves. It is spent once it has built an automaton.
type Builder struct {
	a     Automaton
	state map[string]int
}

// NewBuilder starts with no states and the given symbols, numbered in their order.
func NewBuilder(alphabet ...string) *Builder {
	b := &Builder{Automaton{symbol: map[string]int{}}, map[string]int{}}
	for _, name := range alphabet {
		b.Symbol(name)
	}
	return b
}

// State returns the state of that name, adding it if it is new.
func (b *Builder) State(name string) int {
	q, ok := b.state[name]
	if !ok {
		q = len(b.a.states)
		b.state[name] = q
		b.a.states = append(b.a.states, name)
		b.a.accepting = append(b.a.accepting, false)
		b.a.moves = append(b.a.moves, nil)
	}
	return q
}

// Fresh adds a state with a name that no state has: the one given, with primes if need be.
func (b *Builder) Fresh(name string) int {
	for b.has(name) {
		name += "'"
	}
	return b.State(name)
}

func (b *Builder) has(state string) bool {
	_, ok := b.state[state]
	return ok
}

// Symbol returns the symbol of that name, adding it if it is new. The name "" is Epsilon.
func (b *Builder) Symbol(name string) int {
	if name == "" {
		return Epsilon
	}
	on, ok := b.a.symbol[name]
	if !ok {
		on = len(b.a.alphabet)
		b.a.symbol[name] = on
		b.a.alphabet = append(b.a.alphabet, name)
	}
	return on
}

// Start makes q a start state.
func (b *Builder) Start(q int) { b.a.starts = append(b.a.starts, q) }

// Accept puts q in F.
func (b *Builder) Accept(q int) { b.a.accepting[q] = true }

// Add adds a move. Adding it twice does no harm.
func (b *Builder) Add(from, on, to int) { b.a.moves[from] = append(b.a.moves[from], Move{on, to}) }

// Automaton builds the automaton, which must have a start state.
func (b *Builder) Automaton() *Automaton {
	a := b.a
	if len(a.starts) == 0 {
		panic("automaton: no start state")
	}
	slices.Sort(a.starts)
	a.starts = slices.Compact(a.starts)
	for q, moves := range a.moves {
		slices.SortFunc(moves, func(m, n Move) int { return cmp.Or(m.On-n.On, m.To-n.To) })
		a.moves[q] = slices.Compact(moves)
	}
	return &a
}

// rebuild starts a builder with the states of a, which keep their numbers, and nothing else but the alphabet.
func rebuild(a *Automaton, moreSymbols ...string) *Builder {
	b := NewBuilder(slices.Concat(a.alphabet, moreSymbols)...)
	for _, name := range a.states {
		b.State(name)
	}
	return b
}

// edit starts a builder with all of a.
func edit(a *Automaton, moreSymbols ...string) *Builder {
	b := rebuild(a, moreSymbols...)
	b.a.starts = slices.Clone(a.starts)
	copy(b.a.accepting, a.accepting)
	for q, moves := range a.moves {
		b.a.moves[q] = slices.Clone(moves)
	}
	return b
}
