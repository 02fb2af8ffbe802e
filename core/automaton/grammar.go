package automaton

import (
	"regexp"
	"slices"

	"gramatika/core/grammar"
)

// FromGrammar builds an automaton for a right- or left-linear grammar; any other gives a *Linearity.
// Nonterminals become states and keep their numbers, and unit rules become ε-moves.
func FromGrammar(g *grammar.Grammar) (*Automaton, error) {
	switch l := LinearityOf(g); {
	case l.NotRight < 0:
		short, _ := split(g)
		return rulesAsMoves(short), nil
	case l.NotLeft < 0:
		short, _ := split(g.Reversed())
		return Reverse(rulesAsMoves(short)), nil
	default:
		return nil, l
	}
}

// rulesAsMoves takes a grammar with the rules A → aB, A → B and A → ε alone.
func rulesAsMoves(g *grammar.Grammar) *Automaton {
	b := NewBuilder(g.Terminals()...)
	for _, name := range g.Nonterminals() {
		b.State(name)
	}
	for _, r := range g.Rules() {
		switch len(r.RHS) {
		case 0:
			b.Accept(r.LHS.Index())
		case 1:
			b.Add(r.LHS.Index(), Epsilon, r.RHS[0].Index())
		default:
			b.Add(r.LHS.Index(), r.RHS[0].Index(), r.RHS[1].Index())
		}
	}
	b.Start(g.Start().Index())
	return b.Automaton()
}

// RightLinear writes each move p –a→ q as p → aq, and each accepting state as q → ε.
// The i-th state is the i-th nonterminal, and the i-th symbol the i-th terminal.
func (a *Automaton) RightLinear() *grammar.Grammar {
	return a.linear(a.moves, a.starts, a.Accepting)
}

// LeftLinear writes each move p –a→ q as q → pa, and each start state as q → ε.
// Symbols are numbered as in RightLinear.
func (a *Automaton) LeftLinear() *grammar.Grammar {
	isStart := func(q int) bool { return slices.Contains(a.starts, q) }
	return a.linear(a.backwards(), a.Finals(), isStart).Reversed()
}

func (a *Automaton) linear(moves [][]Move, starts []int, ends func(int) bool) *grammar.Grammar {
	b := a.vocabulary()
	var start grammar.Symbol
	if len(starts) == 1 {
		start = grammar.Symbol(starts[0])
	} else {
		start = b.Fresh("S")
		for _, q := range starts {
			b.Add(start, grammar.Symbol(q))
		}
	}
	rulesOf := func(q int) {
		for _, m := range moves[q] {
			if m.On == Epsilon {
				b.Add(grammar.Symbol(q), grammar.Symbol(m.To))
			} else {
				b.Add(grammar.Symbol(q), grammar.Terminal(m.On), grammar.Symbol(m.To))
			}
		}
		if ends(q) {
			b.Add(grammar.Symbol(q))
		}
	}
	if len(starts) == 1 {
		rulesOf(starts[0]) // a reader takes the first head for the start symbol
	}
	for q := range moves {
		rulesOf(q)
	}
	return b.Grammar(start)
}

var (
	fitForNonterminal = regexp.MustCompile(`^(\pL[\pL\d]*|<[\pL\d]+>)'*$`)
	numeral           = regexp.MustCompile(`^\d+'*$`)
)

// vocabulary makes a nonterminal of each state. One such as 7 or (p,q) gets a name that a grammar can bear.
func (a *Automaton) vocabulary() *grammar.Builder {
	b := grammar.NewBuilder()
	taken := map[string]bool{"ε": true, "λ": true}
	for _, name := range a.alphabet {
		b.Terminal(name)
		taken[name] = true
	}
	names := make([]string, len(a.states))
	for q, name := range a.states {
		if fitForNonterminal.MatchString(name) && !taken[name] {
			names[q], taken[name] = name, true
		}
	}
	for q, name := range names {
		if name == "" {
			if name = grammar.Numbered("Q", q); numeral.MatchString(a.states[q]) {
				name = "Q" + a.states[q]
			}
			for taken[name] {
				name += "'"
			}
			taken[name] = true
		}
		b.Nonterminal(name)
	}
	return b
}
