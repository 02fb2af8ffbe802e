package lr

import (
	"slices"

	"gramatika/core/grammar"
	"gramatika/core/sets"
	"gramatika/internal/graph"
)

// lalr finds the LALR(1) lookaheads on the LR(0) automaton by the method of DeRemer and Pennello.
// Its nodes are the transitions (p, A) on nonterminals.
type lalr struct {
	*builder
	transitions []transition
	// offset[p] + k is the node of the k-th edge of state p.
	offset []int
	follow []sets.Set
}

type transition struct {
	from int
	Edge
}

func (b *builder) lalrLookaheads() error {
	l := &lalr{builder: b, offset: make([]int, len(b.States))}
	for p, s := range b.States {
		for k, e := range s.Edges {
			if !e.Symbol.IsTerminal() {
				l.offset[p] = len(l.transitions) - k
				l.transitions = append(l.transitions, transition{p, e})
			}
		}
	}
	l.read()
	includes, err := l.includes()
	if err != nil {
		return err
	}
	graph.Propagate(includes, l.follow)
	return l.lookBack()
}

func (l *lalr) node(p int, a grammar.Symbol) int {
	k, _ := l.States[p].edge(a)
	return l.offset[p] + k
}

// read starts Follow(p, A) from Read(p, A): the terminals that can be shifted after A and any
// nullable symbols. That depends only on the state that A leads to, so it is found by state.
func (l *lalr) read() {
	direct := l.items.newSets(len(l.States))
	reads := make([][]int, len(l.States))
	for q, s := range l.States {
		if s.accepts() {
			direct[q].Add(l.items.end)
		}
		for _, e := range s.Edges {
			if e.Symbol.IsTerminal() {
				direct[q].Add(e.Symbol.Index())
			} else if l.items.nullable(e.Symbol) {
				reads[q] = append(reads[q], e.To)
			}
		}
	}
	graph.Propagate(reads, direct)
	l.follow = l.items.newSets(len(l.transitions))
	for n, t := range l.transitions {
		copy(l.follow[n], direct[t.To])
	}
}

// walk follows every rule of every transition through the automaton. It visits
// each item of the rule, in the state that holds it, with the node that it came from.
func (l *lalr) walk(visit func(node, state int, it item)) error {
	for n, t := range l.transitions {
		steps := 0
		for _, it := range l.items.initial[t.Symbol] {
			for q := t.from; ; it++ {
				visit(n, q, it)
				if steps++; l.items.next[it] == complete {
					break
				}
				q, _ = l.Goto(q, l.items.next[it])
			}
		}
		if err := l.spend(steps); err != nil {
			return err
		}
	}
	return nil
}

// includes relates (q, B) to (p, A) if A → βBγ with γ nullable, and β leads from p to q.
func (l *lalr) includes() ([][]int, error) {
	includes := make([][]int, len(l.transitions))
	err := l.walk(func(n, q int, it item) {
		if b, ok := l.items.expects(it); ok && l.items.vanish[it] {
			inner := l.node(q, b)
			includes[inner] = append(includes[inner], n)
		}
	})
	return includes, err
}

// lookBack gives Follow(p, A) to the items of A's rules along their paths from p.
// The table needs only the complete ones, but the item sets show them all.
func (l *lalr) lookBack() error {
	for q := range l.States {
		s := &l.States[q]
		s.lookaheads = l.items.newSets(len(s.kernel))
		if s.kernel[0] <= acceptItem {
			s.lookaheads[0].Add(l.items.end)
		}
		for k, on := range l.items.newSets(len(s.reductions)) {
			s.reductions[k].on = on
		}
	}
	return l.walk(func(n, q int, it item) {
		s := &l.States[q]
		if k, ok := slices.BinarySearch(s.kernel, it); ok {
			s.lookaheads[k].Union(l.follow[n])
		}
		if l.items.next[it] == complete {
			s.lookaheadsOf(l.items.rule(it)).Union(l.follow[n])
		}
	})
}
