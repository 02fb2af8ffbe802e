package words

import (
	"gramatika/core/grammar"
	"gramatika/internal/wordset"
)

// AmbiguousByLength is like ByLength for the words that have two derivation trees or more.
// It must be asked for the lengths 0, 1, 2, … in turn, and only until it gives a word.
func AmbiguousByLength(g *grammar.Grammar, store *wordset.Store) func(n int) wordset.Set {
	b := binaryOf(g)
	if b.start < 0 {
		return func(int) wordset.Set { return wordset.Empty }
	}
	t := newTable(b, g, store)
	// In a shortest ambiguous word, the part where the trees differ has the least possible
	// around it. So each item matters at one length only: n less its margin.
	twice := make([]wordset.Set, len(t.items))
	return func(n int) wordset.Set {
		t.ofLength(n)
		for _, group := range t.groups {
			words := wordset.Empty
			for _, x := range group {
				words = store.Union(words, t.ambiguous(x, n, twice))
			}
			for _, x := range group {
				twice[x] = words
			}
		}
		if store.Err() != nil {
			return wordset.Empty
		}
		return twice[t.start]
	}
}

// ambiguous finds the words of x that come from two pairs, from two splits of one pair, or from an ambiguous part.
func (t *table) ambiguous(x, n int, twice []wordset.Set) wordset.Set {
	s, length := t.store, n-t.margin[x]
	seen, again := wordset.Empty, wordset.Empty
	for _, pair := range t.items[x].pairs {
		for _, l := range t.rows[pair[0]] {
			if l.length > length || !s.Spend(1) {
				break
			}
			rest := t.at(pair[1], length-l.length)
			words := s.Concat(l.words, rest)
			again = s.Union(again, s.Intersection(seen, words))
			seen = s.Union(seen, words)
			if l.length == n-t.margin[pair[0]] {
				again = s.Union(again, s.Concat(twice[pair[0]], rest))
			}
			if length-l.length == n-t.margin[pair[1]] {
				again = s.Union(again, s.Concat(l.words, twice[pair[1]]))
			}
		}
	}
	return again
}
