package grammar

import (
	"slices"
	"strings"

	"gramatika/internal/lists"
)

// A Rule is A → α. An empty RHS is ε.
type Rule struct {
	LHS Symbol
	RHS []Symbol
}

// IsUnit reports whether the rule is A → B.
func (r Rule) IsUnit() bool { return len(r.RHS) == 1 && !r.RHS[0].IsTerminal() }

// A Grammar is context-free. No rule stands in it twice.
type Grammar struct {
	*Vocabulary
	start   Symbol
	rules   []Rule
	rulesOf [][]int
}

// Start returns the start symbol.
func (g *Grammar) Start() Symbol { return g.start }

// Rules lists the rules in the order written.
func (g *Grammar) Rules() []Rule { return g.rules }

// RulesOf lists the indices in Rules of the rules for the nonterminal a.
func (g *Grammar) RulesOf(a Symbol) []int { return g.rulesOf[a] }

// WithStart returns the same rules with another start symbol.
func (g *Grammar) WithStart(a Symbol) *Grammar {
	other := *g
	other.start = a
	return &other
}

// Without drops the rules of some indices, which must rise. Symbols keep their numbers.
func (g *Grammar) Without(rules []int) *Grammar {
	if len(rules) == 0 {
		return g
	}
	b := Extend(g.Vocabulary)
	for i, r := range g.rules {
		if _, dropped := slices.BinarySearch(rules, i); !dropped {
			b.Add(r.LHS, r.RHS...)
		}
	}
	return b.Grammar(g.start)
}

// Reversed returns the grammar of the mirrored words. Symbols and rules keep their numbers.
func (g *Grammar) Reversed() *Grammar {
	b := Extend(g.Vocabulary)
	for _, r := range g.rules {
		b.Add(r.LHS, lists.Reversed(r.RHS)...)
	}
	return b.Grammar(g.start)
}

// OnRightSide reports whether s occurs on the right side of a rule.
func (g *Grammar) OnRightSide(s Symbol) bool {
	return slices.ContainsFunc(g.rules, func(r Rule) bool { return slices.Contains(r.RHS, s) })
}

// General returns the grammar as one of type 0.
func (g *Grammar) General() *General {
	productions := make([]Production, len(g.rules))
	heads := make([]Symbol, len(g.rules))
	for i, r := range g.rules {
		heads[i] = r.LHS
		productions[i] = Production{heads[i : i+1 : i+1], r.RHS}
	}
	return &General{g.Vocabulary, g.start, productions}
}

// String writes the rules for tests and debugging, as "S -> a S; S -> ε".
func (g *Grammar) String() string { return g.General().String() }

// A Production is α → β, where α holds a nonterminal.
type Production struct {
	LHS, RHS []Symbol
}

// A General grammar is of any Chomsky type.
type General struct {
	*Vocabulary
	start Symbol
	rules []Production
}

// Start returns the start symbol.
func (g *General) Start() Symbol { return g.start }

// Rules lists the rules in the order written.
func (g *General) Rules() []Production { return g.rules }

// ContextFree returns the grammar as a context-free one, if every left side is one nonterminal.
func (g *General) ContextFree() (*Grammar, bool) {
	cf := &Grammar{g.Vocabulary, g.start, make([]Rule, len(g.rules)), make([][]int, len(g.nonterminals))}
	for i, p := range g.rules {
		if len(p.LHS) != 1 || p.LHS[0].IsTerminal() {
			return nil, false
		}
		cf.rules[i] = Rule{p.LHS[0], p.RHS}
		cf.rulesOf[p.LHS[0]] = append(cf.rulesOf[p.LHS[0]], i)
	}
	return cf, true
}

// String writes the rules for tests and debugging, as "S -> a S; S -> ε".
func (g *General) String() string {
	rules := make([]string, len(g.rules))
	for i, p := range g.rules {
		right := strings.Join(g.Names(p.RHS), " ")
		if len(p.RHS) == 0 {
			right = "ε"
		}
		rules[i] = strings.Join(g.Names(p.LHS), " ") + " -> " + right
	}
	return strings.Join(rules, "; ")
}
