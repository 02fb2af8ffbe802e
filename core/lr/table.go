package lr

import (
	"slices"

	"gramatika/core/grammar"
	"gramatika/core/sets"
	"gramatika/internal/bitset"
)

// An Op is what a parser can do.
type Op uint8

// The operations. Error stands for an empty cell.
const (
	Error Op = iota
	Shift
	Reduce
	Accept
)

// An Action is an entry of the ACTION table. Target is the state shifted to, or the rule reduced by.
type Action struct {
	Op     Op
	Target int
}

// A Conflict is a cell with more than one action.
type Conflict struct {
	State, Lookahead int
	Actions          []Action
}

// fillTable decides on which lookaheads each state reduces. The LR(1) collection has them already.
func (b *builder) fillTable(kind Kind) error {
	b.Kind = kind
	switch kind {
	case LR0:
		all := bitset.New(b.items.end + 1)
		for t := range b.items.end + 1 {
			all.Add(t)
		}
		b.reduceOn(func(grammar.Symbol) sets.Set { return all })
	case SLR1:
		follow := b.items.first.Follow()
		b.reduceOn(func(a grammar.Symbol) sets.Set { return follow[a] })
	case LALR1:
		return b.lalrLookaheads()
	}
	return nil
}

func (b *builder) reduceOn(lookaheads func(head grammar.Symbol) sets.Set) {
	for _, s := range b.States {
		for k, r := range s.reductions {
			s.reductions[k].on = lookaheads(b.Grammar.Rules()[r.rule].LHS)
		}
	}
}

func (s *State) accepts() bool { return s.kernel[0] == acceptItem }

// lookaheadsOf returns the lookaheads of a rule that is complete in the state.
func (s *State) lookaheadsOf(rule int) sets.Set {
	k, _ := slices.BinarySearchFunc(s.reductions, rule, func(r reduction, rule int) int { return r.rule - rule })
	return s.reductions[k].on
}

// Actions returns a cell of the ACTION table, the usual default first:
// a shift or accept, then the reductions in the order of the rules.
func (p *Parser) Actions(state, lookahead int) []Action {
	return p.appendActions(nil, state, lookahead)
}

func (p *Parser) appendActions(actions []Action, state, lookahead int) []Action {
	s := &p.States[state]
	if to, ok := p.Goto(state, grammar.Terminal(lookahead)); ok {
		actions = append(actions, Action{Shift, to})
	} else if lookahead == p.items.end && s.accepts() {
		actions = append(actions, Action{Accept, StartRule})
	}
	for _, r := range s.reductions {
		if r.on.Has(lookahead) {
			actions = append(actions, Action{Reduce, r.rule})
		}
	}
	return actions
}

// Conflicts yields the conflicts by state and then by lookahead.
func (p *Parser) Conflicts(yield func(Conflict) bool) {
	for q := range p.States {
		for t := range p.Contested(q).All {
			if !yield(Conflict{q, t, p.Actions(q, t)}) {
				return
			}
		}
	}
}

// Contested returns the lookaheads on which a state has a conflict.
func (p *Parser) Contested(state int) sets.Set {
	s := &p.States[state]
	taken, contested := bitset.New(p.items.end+1), bitset.New(p.items.end+1)
	if s.accepts() {
		taken.Add(p.items.end)
	}
	for _, e := range s.Edges {
		if e.Symbol.IsTerminal() {
			taken.Add(e.Symbol.Index())
		}
	}
	for _, r := range s.reductions {
		contested.Union(taken.Intersection(r.on))
		taken.Union(r.on)
	}
	return contested
}

// Deterministic reports whether the table has no conflict.
func (p *Parser) Deterministic() bool {
	for range p.Conflicts {
		return false
	}
	return true
}
