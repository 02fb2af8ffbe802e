package pda

import (
	"slices"

	"gramatika/core/grammar"
	"gramatika/internal/lists"
)

// TopDown builds the automaton that follows leftmost derivations and accepts by empty stack.
// Move i expands by rule i, and the later moves match the terminals.
func TopDown(g *grammar.Grammar) *PDA {
	spell := stackNames(g)
	p := &PDA{States: []string{"q"}, Final: []bool{false}, Bottom: spell(g.Start()), Acceptance: EmptyStack}
	for _, r := range g.Rules() {
		p.Moves = append(p.Moves, Move{Pop: spell(r.LHS), Push: spell(r.RHS...)})
	}
	for i, a := range g.Terminals() {
		p.Moves = append(p.Moves, Move{Read: []string{a}, Pop: spell(grammar.Terminal(i))})
	}
	return p
}

// BottomUp builds the extended automaton that follows rightmost derivations backwards.
// Move i reduces by rule i, the later moves shift the terminals, and the last one accepts.
// It enters its final state just when it empties its stack, so every kind of acceptance suits it.
func BottomUp(g *grammar.Grammar, acceptance Acceptance) *PDA {
	spell := stackNames(g)
	p := &PDA{States: []string{"q", "f"}, Final: []bool{false, acceptance != EmptyStack}, Acceptance: acceptance}
	for _, r := range g.Rules() {
		p.Moves = append(p.Moves, Move{Pop: lists.Reversed(spell(r.RHS...)), Push: spell(r.LHS)})
	}
	for i, a := range g.Terminals() {
		p.Moves = append(p.Moves, Move{Read: []string{a}, Push: spell(grammar.Terminal(i))})
	}
	p.Bottom = []string{fresh(bottomMark, slices.Concat(g.Nonterminals(), g.Terminals()))}
	p.Moves = append(p.Moves, Move{To: 1, Pop: append(spell(g.Start()), p.Bottom...)})
	return p
}

// stackNames spells symbols by their names, but primes a nonterminal that shares a terminal's.
func stackNames(g *grammar.Grammar) func(...grammar.Symbol) []string {
	b := grammar.Extend(g.Vocabulary)
	own := map[grammar.Symbol]grammar.Symbol{}
	for a, name := range g.Nonterminals() {
		if _, shared := g.FindTerminal(name); shared {
			own[grammar.Symbol(a)] = b.Fresh(name)
		}
	}
	return func(form ...grammar.Symbol) []string {
		names := b.Names(form)
		for k, x := range form {
			if other, ok := own[x]; ok {
				names[k] = b.Name(other)
			}
		}
		return names
	}
}

const bottomMark = "⊥"

// Accepting returns an automaton for the same language that accepts in the given way and starts with one symbol on its stack.
// A new start state puts the old stack on that mark, and a new last state is entered where p would accept.
func (p *PDA) Accepting(acceptance Acceptance) *PDA {
	symbols := p.StackSymbols()
	mark := []string{fresh(bottomMark, symbols)}
	out := &PDA{States: slices.Clone(p.States), Final: make([]bool, len(p.States)), Bottom: mark, Acceptance: acceptance, Alphabet: p.Alphabet}
	out.Start = out.addState(fresh("s", out.States))
	last := out.addState(fresh("f", out.States))
	out.Final[last] = acceptance != EmptyStack
	out.Moves = append([]Move{{From: out.Start, To: p.Start, Pop: mark, Push: slices.Concat(p.Bottom, mark)}}, p.Moves...)

	tops := mark
	if p.Acceptance == FinalState {
		tops = slices.Concat(symbols, mark)
	}
	drain := func(from int) {
		for _, x := range tops {
			out.Moves = append(out.Moves, Move{From: from, To: last, Pop: []string{x}})
		}
	}
	for q, final := range p.Final {
		if final || p.Acceptance == EmptyStack {
			drain(q)
		}
	}
	if p.Acceptance == FinalState {
		drain(last)
	}
	return out
}

func (p *PDA) addState(name string) int {
	p.States, p.Final = append(p.States, name), append(p.Final, false)
	return len(p.States) - 1
}
