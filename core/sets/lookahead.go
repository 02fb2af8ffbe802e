package sets

import (
	"slices"

	"gramatika/core/grammar"
	"gramatika/internal/bitset"
	"gramatika/internal/graph"
	"gramatika/internal/limit"
)

// A Set holds terminals by their indices. One more member, Mark, is ε in FIRST
// and the end of input in FOLLOW and SELECT.
type Set = bitset.Set

// Mark returns the member that stands for ε or for the end of input.
func Mark(g *grammar.Grammar) int { return len(g.Terminals()) }

func newSets(g *grammar.Grammar) []Set { return bitset.Many(len(g.Nonterminals()), Mark(g)+1) }

// Fits returns a limit.Error if the sets of a grammar would take more than about 512 MB.
func Fits(g *grammar.Grammar) error {
	const maxBits = 1 << 32
	if most := int(maxBits / int64(len(g.Rules())+len(g.Nonterminals()))); Mark(g) > most {
		return &limit.Error{What: limit.Length, Max: most}
	}
	return nil
}

// First holds FIRST of every nonterminal.
type First struct {
	// Sets is indexed by nonterminal.
	Sets []Set
	g    *grammar.Grammar
}

// NewFirst computes FIRST in near-linear time, without the passes.
func NewFirst(g *grammar.Grammar) *First {
	nullable := Nullable(g)
	f := &First{newSets(g), g}
	startsWith := make([][]int, len(f.Sets))
	for _, r := range g.Rules() {
		for _, s := range r.RHS {
			if s.IsTerminal() {
				f.Sets[r.LHS].Add(s.Index())
				break
			}
			startsWith[r.LHS] = append(startsWith[r.LHS], s.Index())
			if !nullable.Has(s) {
				break
			}
		}
	}
	graph.Propagate(startsWith, f.Sets)
	for _, a := range nullable.Members() {
		f.Sets[a].Add(Mark(g))
	}
	return f
}

// Of returns FIRST of a sentential form, as a new set.
func (f *First) Of(form []grammar.Symbol) Set {
	set := bitset.New(Mark(f.g) + 1)
	set.Add(Mark(f.g))
	for _, s := range slices.Backward(f.Prefix(form)) {
		f.prepend(s, set)
	}
	return set
}

// Prefix returns the part of a form that decides its FIRST: up to the first symbol that is not nullable.
func (f *First) Prefix(form []grammar.Symbol) []grammar.Symbol {
	for i, s := range form {
		if !f.nullable(s) {
			return form[:i+1]
		}
	}
	return form
}

func (f *First) nullable(s grammar.Symbol) bool { return !s.IsTerminal() && f.Sets[s].Has(Mark(f.g)) }

// prepend turns FIRST(β) into FIRST(sβ).
func (f *First) prepend(s grammar.Symbol, set Set) {
	if !f.nullable(s) {
		clear(set)
	}
	if s.IsTerminal() {
		set.Add(s.Index())
		return
	}
	empty := set.Has(Mark(f.g))
	set.Union(f.Sets[s])
	if !empty {
		set.Remove(Mark(f.g))
	}
}

// Follow computes FOLLOW of every nonterminal in near-linear time, without the passes.
// As in the textbook's algorithm every rule counts, reachable or not.
func (f *First) Follow() []Set {
	g, mark := f.g, Mark(f.g)
	follow := newSets(g)
	ends := make([][]int, len(follow))
	rest := bitset.New(mark + 1)
	for _, r := range g.Rules() {
		clear(rest)
		rest.Add(mark)
		for _, s := range slices.Backward(r.RHS) {
			if !s.IsTerminal() {
				follow[s].Union(rest)
				follow[s].Remove(mark)
				if rest.Has(mark) {
					ends[s] = append(ends[s], r.LHS.Index())
				}
			}
			f.prepend(s, rest)
		}
	}
	follow[g.Start()].Add(mark)
	graph.Propagate(ends, follow)
	return follow
}

// Select computes SELECT of every rule from the FOLLOW sets.
func (f *First) Select(follow []Set) []Set {
	selects := make([]Set, len(f.g.Rules()))
	for i, r := range f.g.Rules() {
		selects[i] = f.then(r.RHS, follow[r.LHS])
	}
	return selects
}

// then returns FIRST of a form with ε replaced by what may come after it.
func (f *First) then(form []grammar.Symbol, after Set) Set {
	set := f.Of(form)
	if set.Has(Mark(f.g)) {
		set.Remove(Mark(f.g))
		set.Union(after)
	}
	return set
}

// A Clash is a pair of rules for one nonterminal whose SELECT sets meet.
type Clash struct {
	Rules  [2]int
	Shared Set
}

// Clashes lists up to most clashing pairs. The grammar is LL(1) if there is none.
func Clashes(g *grammar.Grammar, selects []Set, most int) []Clash {
	var clashes []Clash
	seen := bitset.New(Mark(g) + 1)
	for a := range g.Nonterminals() {
		clear(seen)
		rules := g.RulesOf(grammar.Symbol(a))
		for k, j := range rules {
			meets := !seen.Intersection(selects[j]).Empty()
			seen.Union(selects[j])
			if !meets {
				continue
			}
			for _, i := range rules[:k] {
				if shared := selects[i].Intersection(selects[j]); !shared.Empty() {
					if clashes = append(clashes, Clash{[2]int{i, j}, shared}); len(clashes) == most {
						return clashes
					}
				}
			}
		}
	}
	return clashes
}
