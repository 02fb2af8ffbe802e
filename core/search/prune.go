package search

import (
	"slices"

	"gramatika/core/classify"
	"gramatika/core/grammar"
)

// invariants are what no derivation in a grammar can undo.
type invariants struct {
	nonContracting bool
	// The rest is indexed by terminal. A terminal is consumed if some rule lowers its number.
	// It is loose at an end of a form if some rule can change it while only terminals stand beyond it.
	consumed, looseLeft, looseRight []bool
	counts                          []int
}

func invariantsOf(g *grammar.General) *invariants {
	n := len(g.Terminals())
	v := &invariants{
		nonContracting: classify.Breach(g, classify.NonContracting) < 0,
		consumed:       make([]bool, n), looseLeft: make([]bool, n), looseRight: make([]bool, n), counts: make([]int, n),
	}
	for _, p := range g.Rules() {
		v.tally(p.RHS, 1)
		v.tally(p.LHS, -1)
		for _, s := range p.LHS {
			if s.IsTerminal() && v.counts[s.Index()] < 0 {
				v.consumed[s.Index()] = true
			}
		}
		v.tally(p.RHS, -1)
		v.tally(p.LHS, 1)
		for _, end := range []end{left, right} {
			v.loosen(p, end)
		}
	}
	return v
}

func (v *invariants) tally(form []grammar.Symbol, by int) {
	for _, s := range form {
		if s.IsTerminal() {
			v.counts[s.Index()] += by
		}
	}
}

// An end is the side from which a form is read.
type end bool

const left, right end = false, true

func (e end) at(form []grammar.Symbol, i int) grammar.Symbol {
	if e == right {
		return form[len(form)-1-i]
	}
	return form[i]
}

func (v *invariants) loose(e end) []bool {
	if e == right {
		return v.looseRight
	}
	return v.looseLeft
}

// loosen marks the terminals at one end of a rule's left side that its right side does not repeat there.
func (v *invariants) loosen(p grammar.Production, e end) {
	kept := true
	for i := 0; i < len(p.LHS) && e.at(p.LHS, i).IsTerminal(); i++ {
		if kept = kept && i < len(p.RHS) && e.at(p.RHS, i) == e.at(p.LHS, i); !kept {
			v.loose(e)[e.at(p.LHS, i).Index()] = true
		}
	}
}

// shortest is a lower bound on the length of whatever a form derives. The start symbol may always vanish.
func (v *invariants) shortest(form []grammar.Symbol) int {
	if v.nonContracting && len(form) > 1 {
		return len(form)
	}
	n := 0
	for _, s := range form {
		if s.IsTerminal() && !v.consumed[s.Index()] {
			n++
		}
	}
	return n
}

// against returns a test that holds only of forms that cannot derive the target.
func (v *invariants) against(target []grammar.Symbol) func([]grammar.Symbol) bool {
	v.tally(target, 1)
	return func(form []grammar.Symbol) bool {
		if v.shortest(form) > len(target) || v.strays(form, target, left) || v.strays(form, target, right) {
			return true
		}
		v.tally(form, -1)
		defer v.tally(form, 1)
		return slices.ContainsFunc(form, func(s grammar.Symbol) bool {
			return s.IsTerminal() && !v.consumed[s.Index()] && v.counts[s.Index()] < 0
		})
	}
}

// strays reports whether the terminals that are fixed at one end of a form differ from the target's.
func (v *invariants) strays(form, target []grammar.Symbol, e end) bool {
	for i := range form {
		s := e.at(form, i)
		if !s.IsTerminal() || v.loose(e)[s.Index()] {
			break
		}
		if i >= len(target) || e.at(target, i) != s {
			return true
		}
	}
	return false
}
