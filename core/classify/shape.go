// Package classify places a grammar in the Chomsky hierarchy and among the normal forms.
// Each "no" comes with its reason.
package classify

import (
	"slices"

	"gramatika/core/grammar"
)

// A Shape is a condition that every rule of a grammar must meet. NonContracting, ContextSensitive,
// Regular, Chomsky and Greibach also allow S → ε, if the start symbol S is on no right side.
type Shape int

// The shapes, with w a word and α, β, γ any forms.
const (
	NonContracting   Shape = iota // α → β with |α| ≤ |β|
	ContextSensitive              // αAβ → αγβ with γ ≠ ε
	ContextFree                   // A → α
	Linear                        // A → uBv, A → w
	RightLinear                   // A → wB, A → w
	LeftLinear                    // A → Bw, A → w
	Regular                       // A → aB, A → a
	Chomsky                       // A → BC, A → a
	Greibach                      // A → aB…C, A → a
)

// Breach returns the index of the first rule that does not have the shape, or -1 if all do.
func Breach(g *grammar.General, shape Shape) int {
	start := []grammar.Symbol{g.Start()}
	startMayVanish := !slices.ContainsFunc(g.Rules(), func(p grammar.Production) bool { return slices.Contains(p.RHS, g.Start()) })
	return slices.IndexFunc(g.Rules(), func(p grammar.Production) bool {
		if startMayVanish && len(p.RHS) == 0 && slices.Equal(p.LHS, start) {
			return false
		}
		return !shape.fits(p)
	})
}

// Type returns the highest Chomsky type of the grammar: 3 if it is right-linear or left-linear,
// 2 if it is context-free, 1 if it is non-contracting, and otherwise 0.
func Type(g *grammar.General) int {
	switch {
	case Breach(g, RightLinear) < 0 || Breach(g, LeftLinear) < 0:
		return 3
	case Breach(g, ContextFree) < 0:
		return 2
	case Breach(g, NonContracting) < 0:
		return 1
	}
	return 0
}

func (s Shape) fits(p grammar.Production) bool {
	rhs, n := p.RHS, nonterminals(p.RHS)
	switch {
	case s == NonContracting:
		return len(p.LHS) <= len(rhs)
	case s == ContextSensitive:
		return len(p.LHS) <= len(rhs) && keepsContext(p)
	case len(p.LHS) != 1 || p.LHS[0].IsTerminal():
		return false
	case s == Linear:
		return n <= 1
	case s == RightLinear:
		return n == 0 || n == 1 && !rhs[len(rhs)-1].IsTerminal()
	case s == LeftLinear:
		return n == 0 || n == 1 && !rhs[0].IsTerminal()
	case s == Regular:
		return n <= 1 && Greibach.fits(p)
	case s == Chomsky:
		return len(rhs) == 1 && n == 0 || len(rhs) == 2 && n == 2
	case s == Greibach:
		return n == len(rhs)-1 && rhs[0].IsTerminal()
	}
	return true
}

func nonterminals(form []grammar.Symbol) int {
	n := 0
	for _, s := range form {
		if !s.IsTerminal() {
			n++
		}
	}
	return n
}

// keepsContext reports whether a rule that does not contract rewrites one nonterminal and leaves the rest.
func keepsContext(p grammar.Production) bool {
	for i, s := range p.LHS {
		after := p.LHS[i+1:]
		if !s.IsTerminal() && slices.Equal(p.LHS[:i], p.RHS[:i]) && slices.Equal(after, p.RHS[len(p.RHS)-len(after):]) {
			return true
		}
	}
	return false
}
