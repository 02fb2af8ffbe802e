// Package lr builds and runs the shift-reduce parsers LR(0), SLR(1), LALR(1) and canonical LR(1).
//
// The grammar is augmented with S′ → S, and the parser accepts at the end of input only.
// Rules that take part in no derivation of a word are left out, as in Yacc; the others keep their indices.
// A lookahead is a terminal's index, or sets.Mark for the end of input.
package lr

import (
	"context"
	"slices"

	"gramatika/core/grammar"
	"gramatika/core/sets"
)

// A Kind is a way to build the table. Each kind takes all the grammars of those before it.
type Kind int

// The kinds. None is the class of a grammar that is not even LR(1).
const (
	LR0 Kind = iota
	SLR1
	LALR1
	LR1
	None
)

// String returns the kind's name in options and JSON.
func (k Kind) String() string { return [...]string{"lr0", "slr1", "lalr1", "lr1", "none"}[k] }

// StartRule is the index of the added rule S′ → S.
const StartRule = -1

// A Parser is an automaton of item sets with its table, which may have conflicts.
type Parser struct {
	Grammar *grammar.Grammar
	Kind    Kind
	// States are numbered as in the textbook: breadth first, symbols in the order of the items.
	States []State
	// Useless lists the rules that were left out.
	Useless []int
	items   *items
}

// A State is a set of items.
type State struct {
	// Symbol is on every edge into the state. State 0 has none.
	Symbol grammar.Symbol
	// Edges are sorted by symbol.
	Edges []Edge

	kernel     []item
	lookaheads []sets.Set // of the kernel, for LALR(1) and LR(1)
	reductions []reduction
}

// An Edge is GOTO on a symbol.
type Edge struct {
	Symbol grammar.Symbol
	To     int
}

type reduction struct {
	rule int
	on   sets.Set
}

// Build makes the parser of a kind other than None. It returns a limit.Error if that is too large.
func Build(ctx context.Context, g *grammar.Grammar, kind Kind) (*Parser, error) {
	b, err := newBuilder(ctx, g)
	if err != nil {
		return nil, err
	}
	if err := b.collect(kind == LR1); err != nil {
		return nil, err
	}
	if err := b.fillTable(kind); err != nil {
		return nil, err
	}
	return b.Parser, nil
}

// Classify returns the weakest kind whose table has no conflict, or None.
// With a limit.Error, the kinds before the one returned are ruled out and the rest are unknown.
func Classify(ctx context.Context, g *grammar.Grammar) (Kind, error) {
	b, err := newBuilder(ctx, g)
	if err != nil {
		return LR0, err
	}
	if err := b.collect(false); err != nil {
		return LR0, err
	}
	for kind := LR0; kind <= LALR1; kind++ {
		if err := b.fillTable(kind); err != nil || b.Deterministic() {
			return kind, err
		}
	}
	// Merging LR(1) states makes no shift/reduce conflict, so splitting them cures none.
	for c := range b.Conflicts {
		if c.Actions[0].Op != Reduce {
			return None, nil
		}
	}
	// A conflict among the states made so far settles the matter even if the rest are too many.
	if err = b.collect(true); ctx.Err() == nil && !b.Deterministic() {
		return None, nil
	}
	return LR1, err
}

// Goto follows the edge on a symbol.
func (p *Parser) Goto(state int, x grammar.Symbol) (int, bool) {
	if k, ok := p.States[state].edge(x); ok {
		return p.States[state].Edges[k].To, true
	}
	return 0, false
}

func (s *State) edge(x grammar.Symbol) (int, bool) {
	return slices.BinarySearchFunc(s.Edges, x, func(e Edge, x grammar.Symbol) int { return int(e.Symbol - x) })
}

// An Item is a rule with a dot before the symbol of index Dot.
type Item struct {
	Rule, Dot int
	// Kernel is false for the items that the closure adds.
	Kernel bool
	// Lookaheads is nil for LR(0) and SLR(1).
	Lookaheads sets.Set
}

// Items lists a state's kernel and then its closure.
func (p *Parser) Items(state int) []Item {
	s := &p.States[state]
	c := newCloser(p.items)
	c.close(s)
	list := make([]Item, len(c.list))
	for k, it := range c.list {
		list[k] = Item{Rule: p.items.rule(it), Dot: p.items.dot(it), Kernel: k < len(s.kernel), Lookaheads: c.lookaheads(s, k)}
	}
	return list
}

// RHS returns the right side of a rule, which may be StartRule.
func (p *Parser) RHS(rule int) []grammar.Symbol {
	if rule == StartRule {
		return []grammar.Symbol{p.Grammar.Start()}
	}
	return p.Grammar.Rules()[rule].RHS
}
