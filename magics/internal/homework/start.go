package homework

import (
	"regexp"
	"slices"

	"gramatika/core/grammar"
	"gramatika/core/sets"
	"gramatika/magics/internal/command"
)

// startName is the name by which a start symbol is known in an answer: S, or else that of the language's own grammar.
func (s *subject) startName(answer *subject) string {
	if s.grammar == nil || answer.grammar == nil || answer.grammar.General.Has("S") {
		return "S"
	}
	return s.grammar.General.Name(s.grammar.General.Start())
}

// starts lists a grammar with each start symbol that its writer may have meant, the likeliest first.
// That is the first left side, unless the order of the rules hides a symbol that is plainly the start.
// Trying every nonterminal would pass a grammar for the odd words as one for the even words.
// old names the task's start symbol, and inherited all its nonterminals if the answer is made from its grammar.
func (s *subject) starts(old string, inherited []string) []*subject {
	const mostTried = 4
	if s.likelier != nil {
		return append(s.likelier.starts(old, inherited), s)
	}
	all := []*subject{s}
	if s.grammar == nil || s.grammar.ContextFree == nil || s.declared {
		return all
	}
	g := s.grammar.ContextFree
	clues := newStartClues(g, old, inherited)
	for i := range g.Nonterminals() {
		a := grammar.Symbol(i)
		if len(all) == mostTried || !clues.mayStart(a) {
			continue
		}
		other := grammarSubject(command.NewGrammar(g.WithStart(a)))
		other.remarks, other.startMoved = s.remarks, true
		if clues.isNew(a) || !clues.isOld(g.Start()) {
			all = slices.Insert(all, 0, other)
		} else {
			all = append(all, other)
		}
	}
	return all
}

type startClues struct {
	g         *grammar.Grammar
	old       string
	inherited []string
	// used tells the nonterminals that the rules of another one use.
	used []bool
	// below holds what the first left side reaches.
	below *sets.Closure
}

func newStartClues(g *grammar.Grammar, old string, inherited []string) startClues {
	if !g.Has(old) {
		old, inherited = "S", nil // everything is renamed
	}
	c := startClues{g, old, inherited, make([]bool, len(g.Nonterminals())), sets.Reachable(g)}
	for _, r := range g.Rules() {
		for _, x := range r.RHS {
			if !x.IsTerminal() && x != r.LHS {
				c.used[x] = true
			}
		}
	}
	return c
}

var newStartName = regexp.MustCompile(`^(Ś|\pL(0|'+)|(?i:start))$`)

func (c startClues) isOld(a grammar.Symbol) bool { return c.g.Name(a) == c.old }

// isRoot reports whether a nonterminal of the student's own is there for no other.
func (c startClues) isRoot(a grammar.Symbol) bool {
	return !c.used[a] && !slices.Contains(c.inherited, c.g.Name(a))
}

func (c startClues) isNew(a grammar.Symbol) bool {
	return c.isRoot(a) && newStartName.MatchString(c.g.Name(a))
}

func (c startClues) mayStart(a grammar.Symbol) bool {
	first := c.g.Start()
	if a == first || len(c.g.RulesOf(a)) == 0 || c.isNew(first) || !c.isOld(a) && !c.isRoot(a) {
		return false
	}
	reached := sets.Reachable(c.g.WithStart(a))
	switch {
	case c.isNew(a) || reached.Has(first):
		return true
	case c.isOld(a):
		return !c.below.Has(a) && !c.isRoot(first)
	}
	return !c.g.Has(c.old) && len(reached.Members()) > len(c.below.Members())
}
