package lr

import (
	"context"
	"encoding/binary"
	"iter"
	"slices"

	"gramatika/core/grammar"
	"gramatika/core/words"
	"gramatika/internal/pqueue"
)

const (
	// maxExample is the most symbols of an example, and the most nodes of its trees.
	maxExample = 1000
	// maxSearch bounds each search for an example, by the total size of the keys of its configurations.
	maxSearch = 500_000
)

// An Explainer finds examples for the conflicts of one parser.
type Explainer struct {
	p        *Parser
	shortest *words.Shortest
	// before lists the states with an edge to each state.
	before [][]int
	// distance is the length of a shortest input that leads to each state, and via is the state before on that way.
	distance, via []int
}

// NewExplainer finds the shortest way into every state.
func NewExplainer(p *Parser) *Explainer {
	n := len(p.States)
	e := &Explainer{p, words.ShortestOf(p.Grammar), make([][]int, n), make([]int, n), make([]int, n)}
	settled := make([]bool, n)
	var queue pqueue.Queue[[2]int]
	for queue.Push(0, [2]int{0, 0}); queue.Len() > 0; {
		distance, edge := queue.Pop()
		q := edge[1]
		if settled[q] {
			continue
		}
		settled[q], e.distance[q], e.via[q] = true, distance, edge[0]
		for _, next := range slices.SortedFunc(slices.Values(p.States[q].Edges), func(e, f Edge) int { return e.To - f.To }) {
			e.before[next.To] = append(e.before[next.To], q)
			if !settled[next.To] {
				queue.Push(distance+e.length(next.Symbol), [2]int{q, next.To})
			}
		}
	}
	return e
}

// length is that of a shortest word of the form, or just past maxExample.
func (e *Explainer) length(form ...grammar.Symbol) int {
	n, _ := e.shortest.Length(form...)
	return min(n, maxExample+1)
}

// grounded completes the top of a stack by the shortest way from state 0.
func (e *Explainer) grounded(top []int) []int {
	var below []int
	for q := top[0]; q != 0; q = e.via[q] {
		below = append(below, e.via[q])
	}
	slices.Reverse(below)
	return append(below, top...)
}

// symbols spells the edges of a path of states.
func (e *Explainer) symbols(path []int) []grammar.Symbol {
	form := make([]grammar.Symbol, len(path)-1)
	for k, q := range path[1:] {
		form[k] = e.p.States[q].Symbol
	}
	return form
}

// An Approach is an input after which the parser has a viable prefix on its stack.
type Approach struct {
	Stack, Input []grammar.Symbol
}

// Approach finds a shortest input that can bring the parser to a conflict's cell, or returns nil.
// The shortest way into the state may not do, since its last reductions must be allowed on
// the conflict's lookahead. So the search undoes reductions until it comes to a shift.
func (e *Explainer) Approach(ctx context.Context, c Conflict) (*Approach, error) {
	// Both are tops of stacks with one bottom: at the conflict, and before the reductions undone so far.
	type config struct{ late, early []int }
	s := search[config]{key: func(c config) string { return pathKey(c.early) }}
	add := func(late, early []int) {
		s.add(e.distance[early[0]]+e.length(e.symbols(early)...), config{late, early})
	}
	add([]int{c.State}, []int{c.State})
	for now := range s.all(ctx) {
		n := len(now.early)
		top := now.early[n-1]
		switch a := e.p.States[top].Symbol; {
		case top == 0 || a.IsTerminal():
			form := e.symbols(e.grounded(now.early))
			if e.length(form...) > maxExample {
				return nil, nil
			}
			input, err := e.shortest.Word(form...)
			return &Approach{e.symbols(e.grounded(now.late)), input}, err
		case n == 1:
			for _, q := range e.before[top] {
				add(slices.Concat([]int{q}, now.late), []int{q, top})
			}
		default:
			for _, it := range e.p.items.initial[a] {
				rule := e.p.items.rule(it)
				path := e.follow(now.early[:n-1], e.p.RHS(rule)...)
				if e.p.States[path[len(path)-1]].lookaheadsOf(rule).Has(c.Lookahead) {
					add(now.late, path)
				}
			}
		}
	}
	return nil, ctx.Err()
}

// follow returns a copy of a path, extended along a form.
func (e *Explainer) follow(path []int, form ...grammar.Symbol) []int {
	path = slices.Grow(slices.Clip(path), len(form))
	for _, x := range form {
		to, _ := e.p.Goto(path[len(path)-1], x)
		path = append(path, to)
	}
	return path
}

func pathKey(paths ...[]int) string {
	var key []byte
	for _, path := range paths {
		key = binary.AppendVarint(key, int64(len(path)))
		for _, q := range path {
			key = binary.AppendVarint(key, int64(q))
		}
	}
	return string(key)
}

// A search visits configurations cheapest first, one for each key.
type search[T any] struct {
	key   func(T) string
	queue pqueue.Queue[keyed[T]]
	cost  map[string]int
	size  int
}

type keyed[T any] struct {
	key    string
	config T
}

func (s *search[T]) add(cost int, config T) {
	key := s.key(config)
	if known, ok := s.cost[key]; ok && known <= cost {
		return
	}
	if s.cost == nil {
		s.cost = map[string]int{}
	}
	s.cost[key], s.size = cost, s.size+len(key)
	s.queue.Push(cost, keyed[T]{key, config})
}

// all stops when the search is full, since what it would yield next might not be the cheapest.
func (s *search[T]) all(ctx context.Context) iter.Seq[T] {
	return func(yield func(T) bool) {
		for s.queue.Len() > 0 && s.size <= maxSearch && ctx.Err() == nil {
			if cost, next := s.queue.Pop(); cost == s.cost[next.key] && !yield(next.config) {
				return
			}
		}
	}
}
