package words

import (
	"cmp"
	"context"
	"iter"
	"slices"

	"gramatika/core/grammar"
	"gramatika/internal/graph"
	"gramatika/internal/limit"
	"gramatika/internal/wordset"
)

// All yields the words of up to maxLength symbols, or with no bound if that is negative: shortest
// first, then in the order of the terminals' names. Leave the loop to stop at a count.
// An error, the context's or a *limit.Error, comes last, and the words before it have no gap.
func All(ctx context.Context, g *grammar.Grammar, maxLength int) iter.Seq2[[]grammar.Symbol, error] {
	return func(yield func([]grammar.Symbol, error) bool) {
		last := maxLength
		if last < 0 {
			last = Huge
		}
		if longest, finite := Longest(g); finite {
			last = min(last, longest)
		}
		store := wordset.New(ctx, g.Terminals(), wordset.MaxSteps)
		ofLength := ByLength(g, store)
		for n := 0; n <= last && store.Err() == nil; n++ {
			for letters := range store.Words(ofLength(n)) {
				if !store.Spend(n) {
					break
				}
				if word, _ := g.Word(store.Names(letters)); !yield(word, nil) {
					return
				}
			}
		}
		if store.Err() != nil {
			yield(nil, store.Err())
		}
	}
}

// ByLength returns a function that gives all the words of a length as one set.
// Words with a letter that the store lacks are left out, and failures are left in the store.
func ByLength(g *grammar.Grammar, store *wordset.Store) func(n int) wordset.Set {
	b := binaryOf(g)
	if b.start < 0 {
		return func(int) wordset.Set { return wordset.Empty }
	}
	return newTable(b, g, store).ofLength
}

func newTable(b *binary, g *grammar.Grammar, store *wordset.Store) *table {
	t := &table{
		binary: b, g: g, store: store, units: b.units(), margin: b.margins(),
		rows: make([][]layer, len(b.items)),
	}
	t.groups = graph.Components(t.units)
	slices.SortStableFunc(t.groups, func(p, q []int) int { return cmp.Compare(t.margin[q[0]], t.margin[p[0]]) })
	return t
}

// A table holds the words of each item by length. To know the language up to length n,
// it knows each item up to n less the item's margin, and no further.
type table struct {
	*binary
	g      *grammar.Grammar
	store  *wordset.Store
	units  [][]int
	margin []int
	groups [][]int   // items with the same words, each after those that it needs
	rows   [][]layer // by rising length, none empty
	known  int
}

type layer struct {
	length int
	words  wordset.Set
}

func (t *table) ofLength(n int) wordset.Set {
	if n > wordset.MaxLength {
		t.store.Fail(&limit.Error{What: limit.Length, Max: wordset.MaxLength})
	}
	for ; t.known <= n && t.store.Spend(len(t.groups)); t.known++ {
		for _, group := range t.groups {
			if length := t.known - t.margin[group[0]]; length >= t.items[group[0]].shortest {
				t.fill(group, length)
			}
		}
	}
	if t.store.Err() != nil {
		return wordset.Empty
	}
	return t.at(t.start, n)
}

func (t *table) at(x, n int) wordset.Set {
	i, ok := slices.BinarySearchFunc(t.rows[x], n, func(l layer, n int) int { return l.length - n })
	if !ok {
		return wordset.Empty
	}
	return t.rows[x][i].words
}

func (t *table) fill(group []int, n int) {
	words := wordset.Empty
	for _, x := range group {
		words = t.store.Union(words, t.own(x, n))
		for _, y := range t.units[x] {
			words = t.store.Union(words, t.at(y, n))
		}
	}
	if words != wordset.Empty && t.store.Spend(4*len(group)) {
		for _, x := range group {
			t.rows[x] = append(t.rows[x], layer{n, words})
		}
	}
}

// own finds the words of x that do not come whole from one part of a pair.
func (t *table) own(x, n int) wordset.Set {
	it := t.items[x]
	if n == 0 {
		return wordset.Epsilon
	}
	if it.terminal < 0 && n == 1 {
		return t.store.Single(t.g.Name(it.terminal))
	}
	words := wordset.Empty
	for _, pair := range it.pairs {
		side := 0
		if len(t.rows[pair[1]]) < len(t.rows[pair[0]]) {
			side = 1
		}
		for _, l := range t.rows[pair[side]] {
			if l.length >= n || !t.store.Spend(1) {
				break
			}
			if l.length > 0 {
				var parts [2]wordset.Set
				parts[side], parts[1-side] = l.words, t.at(pair[1-side], n-l.length)
				words = t.store.Union(words, t.store.Concat(parts[0], parts[1]))
			}
		}
	}
	return words
}
