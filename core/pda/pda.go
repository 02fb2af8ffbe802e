// Package pda holds pushdown automata: their runs, their kinds of acceptance,
// and the ways to and from context-free grammars.
package pda

import (
	"slices"
	"strconv"

	"gramatika/internal/lists"
)

// Acceptance is what must hold when the input has been read.
type Acceptance uint8

// The kinds of acceptance. Both asks for a final state and an empty stack at once.
const (
	FinalState Acceptance = 1 << iota
	EmptyStack
	Both = FinalState | EmptyStack
)

// A PDA may be extended: a move may read and pop any number of symbols. It must not be changed once in use.
type PDA struct {
	States []string
	Start  int
	// Final is indexed by state.
	Final []bool
	// Bottom is the stack at the start, top first. It may be empty.
	Bottom     []string
	Acceptance Acceptance
	Moves      []Move
	// Alphabet lists input symbols that count even if no move reads them.
	Alphabet []string
}

// A Move says that δ(From, Read, Pop) holds (To, Push). Pop and Push are written top first.
type Move struct {
	From, To        int
	Read, Pop, Push []string
}

// Inputs lists the input alphabet in order of appearance.
func (p *PDA) Inputs() []string {
	names := slices.Clone(p.Alphabet)
	for _, m := range p.Moves {
		names = append(names, m.Read...)
	}
	return distinct(names)
}

// StackSymbols lists the stack alphabet in order of appearance.
func (p *PDA) StackSymbols() []string {
	names := slices.Clone(p.Bottom)
	for _, m := range p.Moves {
		names = append(append(names, m.Pop...), m.Push...)
	}
	return distinct(names)
}

func distinct(names []string) []string {
	return lists.Distinct(names, func(name string) string { return name })
}

// Choice finds two moves that can both apply in one configuration. The automaton is deterministic if there are none.
func (p *PDA) Choice() (first, second int, found bool) {
	overlap := func(u, v []string) bool {
		n := min(len(u), len(v))
		return slices.Equal(u[:n], v[:n])
	}
	from := make([][]int, len(p.States))
	for j, m := range p.Moves {
		for _, i := range from[m.From] {
			if overlap(p.Moves[i].Read, m.Read) && overlap(p.Moves[i].Pop, m.Pop) {
				return i, j, true
			}
		}
		from[m.From] = append(from[m.From], j)
	}
	return 0, 0, false
}

// A Configuration is a state, the number of symbols read, and the stack with its top last.
type Configuration struct {
	State, Position int
	Stack           []string
}

// Initial returns the configuration that every computation starts in.
func (p *PDA) Initial() Configuration {
	return Configuration{State: p.Start, Stack: lists.Reversed(p.Bottom)}
}

// Allows reports whether a move is possible in the configuration, on that input.
func (c *Configuration) Allows(m Move, word []string) bool {
	unread, below := word[c.Position:], len(c.Stack)-len(m.Pop)
	return m.From == c.State && below >= 0 && slices.Equal(c.Stack[below:], lists.Reversed(m.Pop)) &&
		len(unread) >= len(m.Read) && slices.Equal(unread[:len(m.Read)], m.Read)
}

// Apply makes a move that is possible in the configuration.
func (c *Configuration) Apply(m Move) {
	c.State, c.Position = m.To, c.Position+len(m.Read)
	c.Stack = append(c.Stack[:len(c.Stack)-len(m.Pop)], lists.Reversed(m.Push)...)
}

// fresh returns the name, or that with a number, so that it is none of those taken.
func fresh(name string, taken []string) string {
	free := name
	for i := 1; slices.Contains(taken, free); i++ {
		free = name + strconv.Itoa(i)
	}
	return free
}
