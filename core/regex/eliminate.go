package regex

import (
	"context"
	"maps"
	"slices"

	"gramatika/core/automaton"
	"gramatika/internal/limit"
)

// maxWork bounds the total size of the expressions that an elimination makes and keeps as its working.
const maxWork = 20_000_000

// An Arc is an edge labelled with an expression.
type Arc struct {
	From, To int
	Label    *Expr
}

// A Bypass is the arc that results from Old + In Loop* Out. Old and Loop may be ∅.
type Bypass struct {
	Arc
	Old, In, Loop, Out *Expr
}

// A Removal takes one state out.
type Removal struct {
	State    int
	Bypasses []Bypass
}

// An Elimination is the working of Eliminate. States have the automaton's numbers; Start and Final are new.
type Elimination struct {
	Start, Final int
	// Useless lists the states on no path to acceptance, which are left out from the beginning.
	Useless  []int
	Arcs     []Arc
	Removals []Removal
	Expr     *Expr
}

// gnfa is a generalised automaton, with each arc filed under both of its ends.
type gnfa struct{ out, in []map[int]*Expr }

func (g gnfa) label(p, q int) *Expr {
	if e, ok := g.out[p][q]; ok {
		return e
	}
	return emptySet
}

func (g gnfa) add(p, q int, e *Expr) *Expr {
	e = union(g.label(p, q), e)
	g.out[p][q], g.in[q][p] = e, e
	return e
}

// Eliminate finds an expression for an automaton by removing its states: those listed first,
// and then always the one that adds least. An expression past MaxSize gives a *limit.Error.
func Eliminate(ctx context.Context, a *automaton.Automaton, first []int) (*Elimination, error) {
	e := &Elimination{Start: len(a.States()), Final: len(a.States()) + 1}
	g, left := e.generalize(a)
	weights := make([]int, e.Final+1)
	for _, q := range left {
		weights[q] = g.weight(q)
	}
	for work := 0; len(left) > 0; {
		q := slices.MinFunc(left, func(p, q int) int { return weights[p] - weights[q] })
		if k := slices.IndexFunc(first, func(q int) bool { return slices.Contains(left, q) }); k >= 0 {
			q, first = first[k], first[k+1:]
		}
		left = slices.DeleteFunc(left, func(p int) bool { return p == q })
		removal := Removal{State: q}
		for b := range g.remove(q) {
			removal.Bypasses = append(removal.Bypasses, b)
			switch work += b.Label.size + 10; {
			case b.Label.size > MaxSize:
				return nil, &limit.Error{What: limit.Length, Max: MaxSize}
			case work > maxWork:
				return nil, &limit.Error{What: limit.Steps, Max: maxWork}
			case ctx.Err() != nil:
				return nil, ctx.Err()
			}
		}
		for _, side := range []map[int]*Expr{g.in[q], g.out[q]} {
			for p := range side {
				weights[p] = g.weight(p)
			}
		}
		e.Removals = append(e.Removals, removal)
	}
	e.Expr = g.label(e.Start, e.Final)
	return e, nil
}

// generalize fills in Useless and Arcs, and returns the states to remove.
func (e *Elimination) generalize(a *automaton.Automaton) (g gnfa, useful []int) {
	for range e.Final + 1 {
		g.out, g.in = append(g.out, map[int]*Expr{}), append(g.in, map[int]*Expr{})
	}
	reachable, live := a.Reachable(), a.Live()
	for _, q := range a.Starts() {
		if live[q] {
			g.add(e.Start, q, emptyWord)
		}
	}
	for q := range a.States() {
		if !reachable[q] || !live[q] {
			e.Useless = append(e.Useless, q)
			continue
		}
		useful = append(useful, q)
		for _, m := range a.Moves(q) {
			if live[m.To] && m.On == automaton.Epsilon {
				g.add(q, m.To, emptyWord)
			} else if live[m.To] {
				g.add(q, m.To, symbol(a.Alphabet()[m.On]))
			}
		}
		if a.Accepting(q) {
			g.add(q, e.Final, emptyWord)
		}
	}
	for _, p := range slices.Concat([]int{e.Start}, useful) {
		for _, q := range slices.Sorted(maps.Keys(g.out[p])) {
			e.Arcs = append(e.Arcs, Arc{p, q, g.out[p][q]})
		}
	}
	return g, useful
}

// weight is the size that removing q adds to the labels, after Delgado and Morais.
// Ties go to the shortest labels, so that a long chain is joined in halves.
func (g gnfa) weight(q int) int {
	total := func(side map[int]*Expr) (arcs, size int) {
		for p, e := range side {
			if p != q {
				arcs, size = arcs+1, size+e.size
			}
		}
		return arcs, size
	}
	ins, inSize := total(g.in[q])
	outs, outSize := total(g.out[q])
	weight := inSize*(outs-1) + outSize*(ins-1)
	if loop, ok := g.out[q][q]; ok {
		weight += loop.size * (ins*outs - 1)
	}
	return weight*(MaxSize+1) + min(inSize+outSize, MaxSize)
}

// remove yields each bypass of q as it makes it. The state keeps its own record of its neighbours.
func (g gnfa) remove(q int) func(func(Bypass) bool) {
	return func(yield func(Bypass) bool) {
		loop := g.label(q, q)
		delete(g.out[q], q)
		delete(g.in[q], q)
		repeated, targets := star(loop), slices.Sorted(maps.Keys(g.out[q]))
		for _, p := range slices.Sorted(maps.Keys(g.in[q])) {
			delete(g.out[p], q)
			for _, r := range targets {
				delete(g.in[r], q)
				b := Bypass{Old: g.label(p, r), In: g.in[q][p], Loop: loop, Out: g.out[q][r]}
				if b.Arc = (Arc{p, r, g.add(p, r, concat(b.In, repeated, b.Out))}); !yield(b) {
					return
				}
			}
		}
	}
}
