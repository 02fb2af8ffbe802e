package automaton

import (
	"context"
	"encoding/binary"
	"slices"
	"strconv"

	"gramatika/internal/limit"
)

const (
	// MaxStates is the most states that a construction makes. The subsets of n states may number 2ⁿ.
	MaxStates = 50_000
	// maxMoves bounds the transition table, which a large alphabet fills long before MaxStates.
	maxMoves = 2_000_000
	// maxMembers bounds the memory of the subsets, which may each be large.
	maxMembers = 10_000_000
)

func tooManyStates() error { return &limit.Error{What: limit.States, Max: MaxStates} }

func tooManyMoves() error { return &limit.Error{What: limit.Steps, Max: maxMoves} }

// A lazyDFA makes subsets only as they are asked for. Subset 0 is the start.
type lazyDFA struct {
	*stepper
	// columns gives, for each symbol of the alphabet in use, the automaton's own.
	columns []int
	sets    [][]int
	final   []bool
	rows    [][]int
	index   map[string]int
	members int
	key     []byte
	spare   []int
}

func newLazyDFA(a *Automaton, alphabet []string) *lazyDFA {
	d := &lazyDFA{stepper: newStepper(a), index: map[string]int{}}
	for _, name := range alphabet {
		on, ok := a.symbol[name]
		if !ok {
			on = len(a.alphabet) // no move reads this one
		}
		d.columns = append(d.columns, on)
	}
	d.intern(d.closure(nil, a.starts))
	return d
}

func (d *lazyDFA) intern(set []int) int {
	slices.Sort(set)
	d.key = d.key[:0]
	for _, q := range set {
		d.key = binary.AppendVarint(d.key, int64(q))
	}
	i, ok := d.index[string(d.key)]
	if !ok {
		i = len(d.sets)
		d.index[string(d.key)] = i
		d.sets = append(d.sets, slices.Clone(set))
		d.final = append(d.final, slices.ContainsFunc(set, d.Accepting))
		d.rows = append(d.rows, nil)
		d.members += len(set)
	}
	return i
}

// row returns where each symbol leads from subset i.
func (d *lazyDFA) row(ctx context.Context, i int) ([]int, error) {
	if d.rows[i] != nil {
		return d.rows[i], ctx.Err()
	}
	row := make([]int, len(d.columns))
	for k, on := range d.columns {
		d.spare = d.step(d.spare, d.sets[i], on)
		row[k] = d.intern(d.spare)
		switch {
		case len(d.sets) > MaxStates:
			return nil, tooManyStates()
		case len(d.sets)*len(row) > maxMoves:
			return nil, tooManyMoves()
		case d.members > maxMembers:
			return nil, &limit.Error{What: limit.Steps, Max: maxMembers}
		case ctx.Err() != nil:
			return nil, ctx.Err()
		}
	}
	d.rows[i] = row
	return row, nil
}

// Subsets is a complete DFA with the set of old states that each of its states stands for.
type Subsets struct {
	DFA  *Automaton
	Sets [][]int
}

// Determinize makes the reachable subsets in breadth-first order, ∅ among them if it is reached.
// Past MaxStates it returns a *limit.Error.
func Determinize(ctx context.Context, a *Automaton) (*Subsets, error) {
	d := newLazyDFA(a, a.alphabet)
	for i := 0; i < len(d.sets); i++ { //nolint:intrange // each row adds sets
		if _, err := d.row(ctx, i); err != nil {
			return nil, err
		}
	}
	b := NewBuilder(a.alphabet...)
	for i, name := range newNames(len(d.sets), slices.Concat(a.states, a.alphabet)) {
		if q := b.State(name); d.final[i] {
			b.Accept(q)
		}
		for on, to := range d.rows[i] {
			b.Add(i, on, to)
		}
	}
	b.Start(0)
	return &Subsets{b.Automaton(), d.sets}, nil
}

// newNames returns n names that are not taken: A, B, C, … if these will do, else D0, D1, ….
func newNames(n int, taken []string) []string {
	used := map[string]bool{}
	for _, name := range taken {
		used[name] = true
	}
	names := make([]string, n)
	free := func(name func(int) string) bool {
		for i := range names {
			if names[i] = name(i); used[names[i]] {
				return false
			}
		}
		return true
	}
	if n <= 26 && free(func(i int) string { return string(rune('A' + i)) }) {
		return names
	}
	for primes := ""; ; primes += "'" {
		for _, letter := range []string{"D", "P", "R"} {
			if free(func(i int) string { return letter + strconv.Itoa(i) + primes }) {
				return names
			}
		}
	}
}
