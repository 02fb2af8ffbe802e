package pda

import (
	"context"
	"slices"

	"gramatika/internal/limit"
	"gramatika/internal/pqueue"
)

const (
	// maxMoves is the longest computation that is spelt out. The shortest one can be exponentially long.
	maxMoves = 1_000_000
	// maxFacts keeps a run within some 400 MB.
	maxFacts = 3_000_000
	// maxJoins keeps it within seconds: an ambiguous automaton finds each fact in many ways.
	maxJoins = 10_000_000
)

// A Run is an exact verdict with a computation.
type Run struct {
	Accepted bool
	// Read is the most symbols that any computation reads.
	Read int
	// Moves is a shortest accepting computation, or else one that reads Read symbols. It is nil if TooLong.
	Moves   []int
	TooLong bool
}

// Run decides whether the automaton accepts a word. It returns a limit.Error if that takes too much memory or work.
//
// Configurations may be infinitely many, so it works with facts instead: "since this symbol was pushed
// there, the automaton can get here with that symbol on top again". Those are polynomially many,
// and are settled in the order of the number of moves, as in Dijkstra's algorithm.
func (p *PDA) Run(ctx context.Context, word []string) (*Run, error) {
	r := &runner{circuit: wire(p), word: word, cells: []cell{{}}, cellAt: map[cellKey]int32{}, index: map[place]int32{}}
	r.offer(fact{place: place{node: r.entry}, previous: none, inside: none, move: none})
	_, _, chooses := p.Choice()
	furthest := int32(none)
	for r.queue.Len() > 0 {
		if len(r.facts) > maxFacts {
			return nil, &limit.Error{What: limit.Steps, Max: maxFacts}
		}
		if r.joins > maxJoins {
			return nil, &limit.Error{What: limit.Steps, Max: maxJoins}
		}
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		_, id := r.queue.Pop()
		f := r.facts[id]
		if r.index[f.place] != id {
			continue
		}
		if int(f.node) < len(p.States) {
			if int(f.position) == len(word) && p.accepts(int(f.node), f.cell == 0) {
				return r.result(id, true), nil
			}
			// The only computation of a deterministic automaton is followed to its end.
			if furthest == none || f.position > r.facts[furthest].position || !chooses {
				furthest = id
			}
		}
		r.expand(id)
	}
	return r.result(furthest, false), nil
}

func (p *PDA) accepts(state int, empty bool) bool {
	return (p.Acceptance&FinalState == 0 || p.Final[state]) && (p.Acceptance&EmptyStack == 0 || empty)
}

// A cell is a symbol pushed on entering a node at a position. Cell 0 is the empty stack.
// All that happens until it is popped is the same whoever pushed it.
type cell struct {
	symbol string
	// before counts the moves of the shortest computation up to the push, which is that of pushers[0].
	before           int
	pushers, poppers []link
}

type cellKey struct {
	symbol         string
	node, position int32
}

// A link is a fact and an edge from it.
type link struct {
	fact int32
	*edge
}

type place struct{ cell, node, position int32 }

// A fact is a place reached in so many moves since its cell was pushed. It comes from the previous fact
// by one edge, or by a push, all that led to the fact inside, and a pop. Move is that of the last edge.
type fact struct {
	place
	previous, inside int32
	pushMove, move   int32
	moves            int
}

type runner struct {
	circuit
	word   []string
	cells  []cell
	cellAt map[cellKey]int32
	facts  []fact
	// index holds the best fact so far for each place.
	index map[place]int32
	queue pqueue.Queue[int32]
	joins int
}

func (r *runner) offer(f fact) {
	f.moves = min(f.moves, maxMoves+1)
	if known, ok := r.index[f.place]; ok && r.facts[known].moves <= f.moves {
		return
	}
	id := int32(len(r.facts))
	r.facts, r.index[f.place] = append(r.facts, f), id
	r.queue.Push(r.cells[f.cell].before+f.moves, id)
}

func (r *runner) expand(id int32) {
	f := r.facts[id]
	for k := range r.edges[f.node] {
		e := &r.edges[f.node][k]
		next := fact{place: place{f.cell, e.to, f.position}, previous: id, inside: none, move: e.move, moves: f.moves + e.cost()}
		switch e.operation {
		case pass:
			r.offer(next)
		case read:
			if next.position++; int(f.position) < len(r.word) && r.word[f.position] == e.symbol {
				r.offer(next)
			}
		case push:
			r.push(link{id, e})
		case pop:
			if c := &r.cells[f.cell]; f.cell != 0 && c.symbol == e.symbol {
				c.poppers = append(c.poppers, link{id, e})
				for _, pusher := range c.pushers {
					r.join(pusher, link{id, e})
				}
			}
		}
	}
}

func (r *runner) push(pusher link) {
	f := r.facts[pusher.fact]
	key := cellKey{pusher.symbol, pusher.to, f.position}
	n, known := r.cellAt[key]
	if !known {
		n = int32(len(r.cells))
		r.cellAt[key] = n
		r.cells = append(r.cells, cell{symbol: pusher.symbol, before: r.cells[f.cell].before + f.moves + pusher.cost()})
		r.offer(fact{place: place{n, pusher.to, f.position}, previous: none, inside: none, move: none})
	}
	r.cells[n].pushers = append(r.cells[n].pushers, pusher)
	for _, popper := range r.cells[n].poppers {
		r.join(pusher, popper)
	}
}

// join continues a computation that pushed a cell with one that pops it.
func (r *runner) join(pusher, popper link) {
	r.joins++
	outer, inner := r.facts[pusher.fact], r.facts[popper.fact]
	r.offer(fact{
		place:    place{outer.cell, popper.to, inner.position},
		previous: pusher.fact, pushMove: pusher.move, inside: popper.fact, move: popper.move,
		moves: outer.moves + pusher.cost() + inner.moves + popper.cost(),
	})
}

// result spells out the computation that leads to a fact, from its end backwards.
func (r *runner) result(id int32, accepted bool) *Run {
	f := r.facts[id]
	run := &Run{Accepted: accepted, Read: int(f.position), TooLong: r.cells[f.cell].before+f.moves > maxMoves}
	if run.TooLong {
		return run
	}
	// A pending entry is a move to write down, and then the fact that came before it.
	type pending struct{ move, fact int32 }
	stack := []pending{{none, id}}
	for c := f.cell; c != 0; {
		pusher := r.cells[c].pushers[0]
		stack, c = append(stack, pending{pusher.move, pusher.fact}), r.facts[pusher.fact].cell
	}
	slices.Reverse(stack)
	for len(stack) > 0 {
		top := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		if top.move != none {
			run.Moves = append(run.Moves, int(top.move))
		}
		if top.fact == none {
			continue
		}
		if f := r.facts[top.fact]; f.inside == none {
			stack = append(stack, pending{f.move, f.previous})
		} else {
			stack = append(stack, pending{f.pushMove, f.previous}, pending{f.move, f.inside})
		}
	}
	slices.Reverse(run.Moves)
	return run
}
