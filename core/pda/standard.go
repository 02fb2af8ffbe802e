package pda

import (
	"slices"
	"strconv"

	"gramatika/internal/limit"
)

// standard returns an automaton that accepts by empty stack, with one symbol on it
// at the start, and whose moves each pop one symbol and read at most one.
func (p *PDA) standard() (*PDA, error) {
	extended := slices.ContainsFunc(p.Moves, func(m Move) bool { return len(m.Pop) != 1 || len(m.Read) > 1 })
	if !extended && len(p.Bottom) == 1 && p.Acceptance == EmptyStack {
		return p, nil
	}
	marked := p.Accepting(EmptyStack)
	symbols := marked.StackSymbols()
	s := newSplitter(marked)
	for _, m := range marked.Moves {
		for len(m.Pop) > 1 || len(m.Read) > 1 {
			read, pop := min(1, len(m.Read)), 0
			if len(m.Pop) > 1 {
				pop = 1
			}
			between := s.between()
			s.addOnAnyTop(Move{From: m.From, To: between, Read: m.Read[:read], Pop: m.Pop[:pop]}, symbols)
			m.From, m.Read, m.Pop = between, m.Read[read:], m.Pop[pop:]
		}
		if s.addOnAnyTop(m, symbols); len(s.Moves) > maxRules {
			return nil, &limit.Error{What: limit.Rules, Max: maxRules}
		}
	}
	return s.PDA, nil
}

// shortPushes splits the moves of a standard automaton so that none pushes more than two symbols.
func (p *PDA) shortPushes() *PDA {
	s := newSplitter(p)
	for _, m := range p.Moves {
		for n := len(m.Push); n > 2; n-- {
			between := s.between()
			s.Moves = append(s.Moves, Move{m.From, between, m.Read, m.Pop, m.Push[n-2:]})
			m = Move{between, m.To, nil, m.Push[n-2 : n-1], m.Push[:n-1]}
		}
		s.Moves = append(s.Moves, m)
	}
	return s.PDA
}

// A splitter rebuilds an automaton's moves, with new states between their parts.
type splitter struct {
	*PDA
	taken map[string]bool
	count int
}

func newSplitter(p *PDA) *splitter {
	out := *p
	out.States, out.Final, out.Moves = slices.Clone(p.States), slices.Clone(p.Final), nil
	s := &splitter{PDA: &out, taken: map[string]bool{}}
	for _, name := range p.States {
		s.taken[name] = true
	}
	return s
}

func (s *splitter) between() int {
	for {
		s.count++
		if name := "r" + strconv.Itoa(s.count); !s.taken[name] {
			return s.addState(name)
		}
	}
}

// addOnAnyTop adds a move. One that pops nothing pops each symbol in turn and puts it back.
func (s *splitter) addOnAnyTop(m Move, symbols []string) {
	if len(m.Pop) > 0 {
		s.Moves = append(s.Moves, m)
		return
	}
	for _, x := range symbols {
		s.Moves = append(s.Moves, Move{m.From, m.To, m.Read, []string{x}, append(slices.Clip(m.Push), x)})
	}
}
