package command

import (
	"context"

	"gramatika/core/automaton"
)

// A Regular value has a finite automaton for its language.
type Regular interface {
	AsAutomaton(ctx context.Context) (*automaton.Automaton, error)
}

// IsRegular reports whether a value is an automaton, an expression, or a right- or left-linear grammar.
func IsRegular(v Value) bool {
	if g, ok := v.(*Grammar); ok && g.ContextFree != nil {
		l := automaton.LinearityOf(g.ContextFree)
		return l.NotRight < 0 || l.NotLeft < 0
	}
	_, ok := v.(Regular)
	return ok
}

// Automaton returns a finite automaton for a value, or nil unless IsRegular. It shows nothing.
func (c *Call) Automaton(v Value) (*automaton.Automaton, error) {
	if r, ok := v.(Regular); ok {
		return r.AsAutomaton(c.Ctx)
	}
	if !IsRegular(v) {
		return nil, nil
	}
	return Derived(c, v, func() (*automaton.Automaton, error) { return automaton.FromGrammar(v.(*Grammar).ContextFree) })
}
