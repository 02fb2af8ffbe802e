package automaton

import (
	"context"
	"slices"

	"gramatika/internal/limit"
)

// maxTrace bounds the states that a Trace holds over all its positions.
const maxTrace = 2_000_000

// A stepper computes sets of states in time that depends on their size alone.
type stepper struct {
	*Automaton
	seen  []int // the round in which each state was last added
	round int
}

func newStepper(a *Automaton) *stepper {
	return &stepper{Automaton: a, seen: make([]int, len(a.states))}
}

func (s *stepper) add(set []int, q int) []int {
	if s.seen[q] == s.round {
		return set
	}
	s.seen[q] = s.round
	return append(set, q)
}

func (s *stepper) addEpsilonMoves(set []int) []int {
	for i := 0; i < len(set); i++ {
		for _, m := range s.moves[set[i]] {
			if m.On != Epsilon {
				break
			}
			set = s.add(set, m.To)
		}
	}
	return set
}

// closure writes the ε-closure of from over set, in no order.
func (s *stepper) closure(set, from []int) []int {
	s.round++
	set = set[:0]
	for _, q := range from {
		set = s.add(set, q)
	}
	return s.addEpsilonMoves(set)
}

// step writes over set where a symbol and then ε-moves lead, in no order.
func (s *stepper) step(set, from []int, on int) []int {
	s.round++
	set = set[:0]
	for _, q := range from {
		for _, m := range s.MovesOn(q, on) {
			set = s.add(set, m.To)
		}
	}
	return s.addEpsilonMoves(set)
}

// Closure lists the states that ε-moves reach from the given ones, these included, in rising order.
func (a *Automaton) Closure(from ...int) []int {
	set := newStepper(a).closure(nil, from)
	slices.Sort(set)
	return set
}

// follow reads the word until no state is left, and shows each set of states to visit.
func (a *Automaton) follow(ctx context.Context, word []string, visit func(set []int) error) (bool, error) {
	s := newStepper(a)
	set, spare := s.closure(nil, a.starts), []int(nil)
	for _, name := range word {
		if err := ctx.Err(); err != nil {
			return false, err
		}
		if err := visit(set); err != nil || len(set) == 0 {
			return false, err
		}
		if on, ok := a.symbol[name]; ok {
			set, spare = s.step(spare, set, on), set
		} else {
			set = nil
		}
	}
	return slices.ContainsFunc(set, a.Accepting), visit(set)
}

// Accepts reports whether the word is in the language. One with a foreign symbol is not.
func (a *Automaton) Accepts(ctx context.Context, word []string) (bool, error) {
	return a.follow(ctx, word, func([]int) error { return nil })
}

// A Configuration is a state, and the number of symbols read on the way to it.
type Configuration struct{ State, Read int }

// A Trace is the working of Run.
type Trace struct {
	Accepted bool
	// Sets holds the states that each prefix leads to. It ends early with an empty set.
	Sets [][]int
	// Path is an accepting computation, or else one that reads as much as any.
	Path []Configuration
}

// Run follows all computations on a word. Too long a trace is a *limit.Error, and Accepts still answers.
func (a *Automaton) Run(ctx context.Context, word []string) (*Trace, error) {
	t, held := &Trace{}, 0
	var err error
	t.Accepted, err = a.follow(ctx, word, func(set []int) error {
		if held += len(set); held > maxTrace {
			return &limit.Error{What: limit.Steps, Max: maxTrace}
		}
		t.Sets = append(t.Sets, slices.Sorted(slices.Values(set)))
		return nil
	})
	if err != nil {
		return nil, err
	}
	t.Path, err = a.path(ctx, word, t)
	return t, err
}

// path searches the configurations breadth first, so that the computation is a shortest one.
func (a *Automaton) path(ctx context.Context, word []string, t *Trace) ([]Configuration, error) {
	type visit struct {
		Configuration
		parent int
	}
	var queue []visit
	seen := make([][]bool, len(t.Sets))
	for i, set := range t.Sets {
		seen[i] = make([]bool, len(set))
	}
	enter := func(c Configuration, parent int) {
		if k, _ := slices.BinarySearch(t.Sets[c.Read], c.State); !seen[c.Read][k] {
			seen[c.Read][k] = true
			queue = append(queue, visit{c, parent})
		}
	}
	for _, q := range a.starts {
		enter(Configuration{q, 0}, -1)
	}
	best := 0
	for i := 0; i < len(queue); i++ { //nolint:intrange // the queue grows
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		c := queue[i]
		done := c.Read == len(word) && a.accepting[c.State]
		if done || c.Read > queue[best].Read {
			best = i
		}
		if done {
			break
		}
		for _, m := range a.MovesOn(c.State, Epsilon) {
			enter(Configuration{m.To, c.Read}, i)
		}
		if c.Read == len(word) {
			continue
		}
		if on, ok := a.symbol[word[c.Read]]; ok {
			for _, m := range a.MovesOn(c.State, on) {
				enter(Configuration{m.To, c.Read + 1}, i)
			}
		}
	}
	var path []Configuration
	for i := best; i >= 0; i = queue[i].parent {
		path = append(path, queue[i].Configuration)
	}
	slices.Reverse(path)
	return path, nil
}
