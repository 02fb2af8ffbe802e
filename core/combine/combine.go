// Package combine holds the constructions under which context-free languages are closed.
package combine

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"gramatika/core/grammar"
)

// A Renaming says that a nonterminal of one operand bears another name in the result.
type Renaming struct {
	Operand  int
	From, To string
}

// A Result is a grammar that has the rules of a new start symbol first, and then those of each operand.
type Result struct {
	Grammar *grammar.Grammar
	Renamed []Renaming
}

// Union adds S → S1 | S2 | ….
func Union(operands ...*grammar.Grammar) Result {
	return join(operands, func(_ grammar.Symbol, starts []grammar.Symbol) [][]grammar.Symbol {
		sides := make([][]grammar.Symbol, len(starts))
		for i := range starts {
			sides[i] = starts[i : i+1]
		}
		return sides
	})
}

// Concat adds S → S1 S2 ….
func Concat(operands ...*grammar.Grammar) Result {
	return join(operands, func(_ grammar.Symbol, starts []grammar.Symbol) [][]grammar.Symbol {
		return [][]grammar.Symbol{starts}
	})
}

// Star adds S → S1 S | ε.
func Star(g *grammar.Grammar) Result {
	return join([]*grammar.Grammar{g}, func(start grammar.Symbol, starts []grammar.Symbol) [][]grammar.Symbol {
		return [][]grammar.Symbol{{starts[0], start}, {}}
	})
}

func join(operands []*grammar.Grammar, rightSides func(start grammar.Symbol, starts []grammar.Symbol) [][]grammar.Symbol) Result {
	names, renamed, taken := apart(operands)
	b := grammar.NewBuilder()
	start := b.Nonterminal(free("S", taken))
	starts := make([]grammar.Symbol, len(operands))
	for i, g := range operands {
		for _, name := range names[i] {
			b.Nonterminal(name)
		}
		for _, name := range g.Terminals() {
			b.Terminal(name)
		}
		starts[i] = b.Nonterminal(names[i][g.Start()])
	}
	for _, rhs := range rightSides(start, starts) {
		b.Add(start, rhs...)
	}
	for i, g := range operands {
		for _, r := range g.Rules() {
			rhs := make([]grammar.Symbol, len(r.RHS))
			for k, s := range r.RHS {
				if s.IsTerminal() {
					rhs[k] = b.Terminal(g.Name(s))
				} else {
					rhs[k] = b.Nonterminal(names[i][s])
				}
			}
			b.Add(b.Nonterminal(names[i][r.LHS]), rhs...)
		}
	}
	return Result{b.Grammar(start), renamed}
}

// apart names the nonterminals of each operand. One whose name another operand uses gets its operand's number.
func apart(operands []*grammar.Grammar) (names [][]string, renamed []Renaming, taken map[string]bool) {
	taken = map[string]bool{}
	for i, g := range operands {
		own := make([]string, len(g.Nonterminals()))
		for a, name := range g.Nonterminals() {
			for k, other := range operands {
				if own[a] = name; k != i && other.Has(name) {
					own[a] = ""
					break
				}
			}
			taken[own[a]] = true
		}
		for _, name := range g.Terminals() {
			taken[name] = true
		}
		names = append(names, own)
	}
	for i, g := range operands {
		for a, name := range g.Nonterminals() {
			if names[i][a] != "" {
				continue
			}
			wanted := grammar.Numbered(name, i+1)
			if last, _ := utf8.DecodeLastRuneInString(strings.TrimRight(name, "'>")); unicode.IsDigit(last) {
				wanted = name + strings.Repeat("'", i+1) // A1 must not become A12
			}
			names[i][a] = free(wanted, taken)
			renamed = append(renamed, Renaming{i, name, names[i][a]})
		}
	}
	return names, renamed, taken
}

// free takes the name, with as many primes as it needs to be new.
func free(name string, taken map[string]bool) string {
	for taken[name] {
		name += "'"
	}
	taken[name] = true
	return name
}
