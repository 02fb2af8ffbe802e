package lr

import (
	"context"
	"encoding/binary"
	"slices"

	"gramatika/core/grammar"
	"gramatika/core/sets"
	"gramatika/internal/limit"
)

const (
	// maxStates is the most states of a parser. LR(1) for a programming language has some thousands.
	maxStates = 50_000
	// maxWork bounds memory where states are few but huge. Its unit is a word of a lookahead set.
	maxWork = 30_000_000
)

type builder struct {
	*Parser
	ctx    context.Context
	work   int
	closer *closer
	known  map[string]int
	key    []byte
	// moved holds, by symbol, the places in the closure of the items with the dot before it.
	moved [][]int
}

func newBuilder(ctx context.Context, g *grammar.Grammar) (*builder, error) {
	useless := sets.UselessRules(g)
	useful := g.Without(useless)
	b := &builder{Parser: &Parser{Grammar: g, Useless: useless}, ctx: ctx}
	size := len(g.Nonterminals())
	for _, r := range useful.Rules() {
		size += len(r.RHS) + 1
	}
	if err := b.spend(size); err != nil {
		return nil, err
	}
	b.items = newItems(g, useful, useless)
	b.closer = newCloser(b.items)
	b.moved = make([][]int, len(g.Terminals())+len(g.Nonterminals()))
	return b, nil
}

// spend accounts for work on so many lookahead sets.
func (b *builder) spend(count int) error {
	if b.work += count * (1 + sets.Mark(b.Grammar)/64); b.work > maxWork {
		return &limit.Error{What: limit.Steps, Max: maxWork}
	}
	return b.ctx.Err()
}

// collect builds the canonical collection of LR(0) item sets, or with lookaheads that of LR(1) item sets.
func (b *builder) collect(lookaheads bool) error {
	start := State{kernel: []item{0}}
	if lookaheads {
		start.lookaheads = b.items.newSets(1)
		start.lookaheads[0].Add(b.items.end)
	}
	b.States, b.known = []State{start}, map[string]int{}
	for q := 0; q < len(b.States); q++ {
		if len(b.States) > maxStates {
			return &limit.Error{What: limit.States, Max: maxStates}
		}
		b.States[q] = b.expand(b.States[q])
		if err := b.spend(len(b.closer.list)); err != nil {
			return err
		}
	}
	return nil
}

// expand gives a state its edges and reductions, adding the states that it leads to.
func (b *builder) expand(s State) State {
	c := b.closer
	c.close(&s)
	for k, it := range c.list {
		switch x := c.next[it]; {
		case it == acceptItem:
		case x == complete:
			s.reductions = append(s.reductions, reduction{c.rule(it), slices.Clone(c.lookaheads(&s, k))})
		default:
			places := &b.moved[int(x)+c.end]
			if len(*places) == 0 {
				s.Edges = append(s.Edges, Edge{Symbol: x})
			}
			*places = append(*places, k)
		}
	}
	for i, e := range s.Edges {
		places := &b.moved[int(e.Symbol)+c.end]
		s.Edges[i].To = b.successor(&s, *places)
		*places = (*places)[:0]
	}
	slices.SortFunc(s.Edges, func(e, f Edge) int { return int(e.Symbol - f.Symbol) })
	slices.SortFunc(s.reductions, func(r, t reduction) int { return r.rule - t.rule })
	return s
}

// successor finds or adds the state whose kernel is the items at those places with the dot moved on.
func (b *builder) successor(s *State, places []int) int {
	c := b.closer
	slices.SortFunc(places, func(j, k int) int { return int(c.list[j] - c.list[k]) })
	b.key = b.key[:0]
	for _, k := range places {
		b.key = binary.AppendUvarint(b.key, uint64(c.list[k]))
		for _, word := range c.lookaheads(s, k) {
			b.key = binary.AppendUvarint(b.key, word)
		}
	}
	if q, ok := b.known[string(b.key)]; ok {
		return q
	}
	next := State{Symbol: c.next[c.list[places[0]]], kernel: make([]item, len(places))}
	for i, k := range places {
		next.kernel[i] = c.list[k] + 1
		if s.lookaheads != nil {
			next.lookaheads = append(next.lookaheads, slices.Clone(c.lookaheads(s, k)))
		}
	}
	b.known[string(b.key)] = len(b.States)
	b.States = append(b.States, next)
	return len(b.States) - 1
}
