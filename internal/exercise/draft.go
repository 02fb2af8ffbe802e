package exercise

import (
	"slices"
	"strings"

	"gramatika/core/grammar"
	"gramatika/core/sets"
)

// The symbols of drafts. There is no e, which some courses write for ε.
const (
	capitals = "SABCDEF"
	letters  = "abcd"
)

// A draft is a grammar in the making, with one character for each symbol.
type draft struct {
	*dice
	// nonterminals and terminals are those that random right sides are made of.
	nonterminals, terminals string
	rules                   [len(capitals)][]string
}

func newDraft(d *dice, nonterminals, terminals int) *draft {
	return &draft{dice: d, nonterminals: capitals[:nonterminals], terminals: letters[:terminals]}
}

func (d *draft) add(head string, sides ...string) {
	a := strings.Index(capitals, head)
	d.rules[a] = append(d.rules[a], sides...)
}

// heads lists the nonterminals one by one.
func (d *draft) heads() []string { return strings.Split(d.nonterminals, "") }

func (d *draft) terminal() string { return d.letter(d.terminals) }

func (d *draft) nonterminal() string { return d.letter(d.nonterminals) }

// form draws least to most symbols, terminals and nonterminals equally often.
func (d *draft) form(least, most int) string {
	var form strings.Builder
	for range d.between(least, most) {
		if d.oneIn(2) {
			form.WriteString(d.terminal())
		} else {
			form.WriteString(d.nonterminal())
		}
	}
	return form.String()
}

// shortWord draws a word of one or two terminals.
func (d *draft) shortWord() string { return d.word(d.terminals, 1, 2) }

// around puts the symbols, a terminal and up to extra more symbols in a random order.
func (d *draft) around(symbols string, extra int) string {
	return d.mix(symbols + d.terminal() + d.form(0, extra))
}

// disguised builds the grammar with the alternatives shuffled and all but S renamed,
// so that a symbol's name and place do not give its role away.
func (d *draft) disguised() *grammar.Grammar {
	heads := d.used()
	names := "S" + d.mix(heads[1:])
	var pairs []string
	for i := range heads {
		pairs = append(pairs, heads[i:i+1], names[i:i+1])
	}
	rename := strings.NewReplacer(pairs...)
	var renamed draft
	for i := range heads {
		for _, side := range d.rules[i] {
			renamed.add(names[i:i+1], rename.Replace(side))
		}
	}
	for _, sides := range renamed.rules {
		shuffle(d.dice, sides)
	}
	return renamed.grammar()
}

// used lists the nonterminals that have rules. Recipes leave no gap among them.
func (d *draft) used() string {
	if n := slices.IndexFunc(d.rules[:], func(sides []string) bool { return sides == nil }); n >= 0 {
		return capitals[:n]
	}
	return capitals
}

// grammar builds the draft, with its symbols in alphabetical order after S, and ε as the last alternative.
func (d *draft) grammar() *grammar.Grammar {
	b := grammar.NewBuilder()
	var symbols [128]grammar.Symbol
	for _, a := range d.used() {
		symbols[a] = b.Nonterminal(string(a))
	}
	all := strings.Join(slices.Concat(d.rules[:]...), "")
	for _, t := range letters {
		if strings.ContainsRune(all, t) {
			symbols[t] = b.Terminal(string(t))
		}
	}
	for i, a := range d.used() {
		for _, side := range d.rules[i] {
			rhs := make([]grammar.Symbol, len(side))
			for k, x := range side {
				rhs[k] = symbols[x]
			}
			if side != "" {
				b.Add(symbols[a], rhs...)
			}
		}
		if slices.Contains(d.rules[i], "") {
			b.Add(symbols[a])
		}
	}
	return b.Grammar(symbols['S'])
}

// isTidy reports whether the grammar has nothing that would distract from a task:
// no useless symbol, no rule A → A, and at least two terminals.
func isTidy(g *grammar.Grammar) bool {
	return len(g.Terminals()) >= 2 && len(sets.Reachable(g).Others()) == 0 && len(sets.Generating(g).Others()) == 0 &&
		!hasRule(g, func(r grammar.Rule) bool { return r.IsUnit() && r.RHS[0] == r.LHS })
}

func hasRule(g *grammar.Grammar, test func(grammar.Rule) bool) bool {
	return slices.ContainsFunc(g.Rules(), test)
}
