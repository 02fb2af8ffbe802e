package parse

import (
	"cmp"
	"slices"

	"gramatika/core/grammar"
)

// corners sort a nonterminal's rules by their first symbols, so that prediction
// need not look at each rule of a large grammar. A rule is given by its first dot.
type corners struct {
	// terminals is sorted. The nonterminals are not nullable.
	terminals, nonterminals []corner
	// others begin with a nullable symbol.
	others []int32
}

type corner struct {
	symbol grammar.Symbol
	rules  []int32
}

func (t *tables) cornersOf(rules []int32) corners {
	var c corners
	var firm []int32
	for _, d := range rules {
		switch s := t.dots[d].next; {
		case t.dots[d].end:
		case !s.IsTerminal() && t.emptyNode[s] != none:
			c.others = append(c.others, d)
		default:
			firm = append(firm, d)
		}
	}
	slices.SortStableFunc(firm, func(d, e int32) int { return cmp.Compare(t.dots[d].next, t.dots[e].next) })
	for len(firm) > 0 {
		s, n := t.dots[firm[0]].next, 1
		for n < len(firm) && t.dots[firm[n]].next == s {
			n++
		}
		if s.IsTerminal() {
			c.terminals = append(c.terminals, corner{s, firm[:n]})
		} else {
			c.nonterminals = append(c.nonterminals, corner{s, firm[:n]})
		}
		firm = firm[n:]
	}
	return c
}

// reading returns the corners of the terminals that match the token.
func (c *corners) reading(next token) []corner {
	if next == anyToken {
		return c.terminals
	}
	i, found := slices.BinarySearchFunc(c.terminals, grammar.Terminal(int(next)), func(k corner, s grammar.Symbol) int { return cmp.Compare(k.symbol, s) })
	if !found {
		return nil
	}
	return c.terminals[i : i+1]
}
