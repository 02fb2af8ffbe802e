// Package grammar holds grammars as immutable values over small integer symbols.
// Slices that its methods return are shared and must not be changed.
package grammar

import (
	"encoding/binary"
	"slices"
)

// A Symbol is a nonterminal (0, 1, …) or a terminal (-1, -2, …) of one Vocabulary.
// Across grammars, symbols are matched by name.
type Symbol int32

// Terminal returns the symbol of the i-th terminal.
func Terminal(i int) Symbol { return Symbol(^i) }

// IsTerminal tells terminals from nonterminals.
func (s Symbol) IsTerminal() bool { return s < 0 }

// IsNonterminal is the opposite of IsTerminal.
func (s Symbol) IsNonterminal() bool { return s >= 0 }

// IsWord reports whether a sentential form holds only terminals.
func IsWord(form []Symbol) bool { return !slices.ContainsFunc(form, Symbol.IsNonterminal) }

// Index is the symbol's place among the terminals, or among the nonterminals.
func (s Symbol) Index() int {
	if s < 0 {
		return int(^s)
	}
	return int(s)
}

// Key encodes a string of symbols for use in a map.
func Key(form []Symbol) string {
	key := make([]byte, 0, 2*len(form))
	for _, s := range form {
		key = binary.AppendVarint(key, int64(s))
	}
	return string(key)
}

// A Vocabulary names symbols. A terminal may share a nonterminal's name.
type Vocabulary struct {
	nonterminals, terminals []string
	nonterminal, terminal   map[string]Symbol
}

// Nonterminals lists the names of N, by index.
func (v *Vocabulary) Nonterminals() []string { return v.nonterminals }

// Terminals lists the names of T, by index.
func (v *Vocabulary) Terminals() []string { return v.terminals }

// Name returns the name of s.
func (v *Vocabulary) Name(s Symbol) string {
	if s.IsTerminal() {
		return v.terminals[s.Index()]
	}
	return v.nonterminals[s]
}

// Names returns the name of each symbol of a form.
func (v *Vocabulary) Names(form []Symbol) []string {
	names := make([]string, len(form))
	for i, s := range form {
		names[i] = v.Name(s)
	}
	return names
}

// FindNonterminal looks a nonterminal up by name.
func (v *Vocabulary) FindNonterminal(name string) (Symbol, bool) {
	s, ok := v.nonterminal[name]
	return s, ok
}

// FindTerminal looks a terminal up by name.
func (v *Vocabulary) FindTerminal(name string) (Symbol, bool) {
	s, ok := v.terminal[name]
	return s, ok
}

// Word turns names into terminals. It fails if a name is not in T.
func (v *Vocabulary) Word(names []string) ([]Symbol, bool) {
	word := make([]Symbol, len(names))
	for i, name := range names {
		s, ok := v.terminal[name]
		if !ok {
			return nil, false
		}
		word[i] = s
	}
	return word, true
}

// Has reports whether a symbol of either kind bears the name.
func (v *Vocabulary) Has(name string) bool {
	_, n := v.nonterminal[name]
	_, t := v.terminal[name]
	return n || t
}
