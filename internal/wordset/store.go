// Package wordset holds sets of words of one length as acyclic automata with shared states.
// Equal sets are the same value, and the millions of words of an exercise's language
// usually take a few hundred states.
package wordset

import (
	"context"
	"math/big"
	"slices"

	"gramatika/internal/limit"
)

// A Set is a set of words of one length, in some Store.
type Set int32

// The sets that every Store starts with.
const (
	Empty   Set = 0
	Epsilon Set = 1
)

const (
	// MaxLength bounds the length of words, and with it the depth of recursion here.
	MaxLength = 10_000
	// MaxSteps is the most that a Store may be allowed: some seconds of work.
	MaxSteps = 100_000_000
	// maxEdges keeps a Store under 300 MB.
	maxEdges = 5_000_000
)

// An Edge leads from a set to the rests of its words that begin with Letter.
type Edge struct {
	Letter int32
	Rest   Set
}

// A Store makes sets over one alphabet. Letters are indices in it.
// Once its context ends or its steps run out, Err is set and new results mean nothing.
type Store struct {
	limit.Meter
	alphabet []string
	edges    []Edge
	ends     []int32 // the edges of set x end at ends[x+1]
	unique   []Set   // open addressing, by the hash of the edges
	cache    []result
	counts   map[Set]*big.Int
	pending  []Edge // the edges of the sets under construction
}

// New returns a Store that works for at most the given steps. Words are ordered by the names of their letters.
func New(ctx context.Context, alphabet []string, steps int) *Store {
	const room = 1 << 10
	return &Store{
		Meter: limit.NewMeter(ctx, steps), alphabet: slices.Compact(slices.Sorted(slices.Values(alphabet))),
		ends: []int32{0, 0, 0}, unique: make([]Set, room), cache: make([]result, room),
	}
}

// Alphabet lists the letters' names.
func (s *Store) Alphabet() []string { return s.alphabet }

// Letter finds a letter by name.
func (s *Store) Letter(name string) (int32, bool) {
	i, ok := slices.BinarySearch(s.alphabet, name)
	return int32(i), ok
}

// Letters is the inverse of Names. It fails if a name is not in the alphabet.
func (s *Store) Letters(names []string) ([]int32, bool) {
	word := make([]int32, len(names))
	for i, name := range names {
		var ok bool
		if word[i], ok = s.Letter(name); !ok {
			return nil, false
		}
	}
	return word, true
}

// Names spells a word.
func (s *Store) Names(word []int32) []string {
	names := make([]string, len(word))
	for i, letter := range word {
		names[i] = s.alphabet[letter]
	}
	return names
}

// Edges lists the first letters of a set's words, in order.
func (s *Store) Edges(x Set) []Edge { return s.edges[s.ends[x]:s.ends[x+1]] }

// Join makes a set from edges in the order of their letters. Those to Empty are left out.
func (s *Store) Join(edges ...Edge) Set {
	base := len(s.pending)
	for _, e := range edges {
		s.push(e.Letter, e.Rest)
	}
	return s.finish(base)
}

// Word returns the set of one word.
func (s *Store) Word(word []int32) Set {
	x := Epsilon
	for _, letter := range slices.Backward(word) {
		x = s.Join(Edge{letter, x})
	}
	return x
}

// Of returns the set of the given words, which have one length. It reorders the list.
func (s *Store) Of(words [][]int32) Set {
	slices.SortFunc(words, slices.Compare)
	return s.ofSorted(words, 0)
}

func (s *Store) ofSorted(words [][]int32, depth int) Set {
	if len(words) > 0 && depth == len(words[0]) {
		return Epsilon
	}
	base := len(s.pending)
	for len(words) > 0 {
		letter, n := words[0][depth], 1
		for n < len(words) && words[n][depth] == letter {
			n++
		}
		s.push(letter, s.ofSorted(words[:n], depth+1))
		words = words[n:]
	}
	return s.finish(base)
}

func (s *Store) push(letter int32, rest Set) {
	if rest != Empty {
		s.pending = append(s.pending, Edge{letter, rest})
	}
}

// finish turns the edges pushed since base into a set.
func (s *Store) finish(base int) Set {
	edges := s.pending[base:]
	s.pending = s.pending[:base]
	if !s.Spend(1+len(edges)) || len(edges) == 0 {
		return Empty
	}
	slot := s.slot(edges)
	if x := s.unique[slot]; x != Empty {
		return x
	}
	if len(s.edges) > maxEdges {
		s.Fail(&limit.Error{What: limit.States, Max: maxEdges})
		return Empty
	}
	x := Set(len(s.ends) - 1)
	s.edges = append(s.edges, edges...)
	s.ends = append(s.ends, int32(len(s.edges)))
	s.unique[slot] = x
	if 2*len(s.ends) > len(s.unique) {
		s.grow()
	}
	return x
}

// slot finds where the set with these edges stands in the table, or would stand.
func (s *Store) slot(edges []Edge) int {
	var h uint64
	for _, e := range edges {
		h = mix(h + uint64(e.Letter)<<32 + uint64(e.Rest))
	}
	mask := len(s.unique) - 1
	i := int(h) & mask
	for s.unique[i] != Empty && !slices.Equal(s.Edges(s.unique[i]), edges) {
		i = (i + 1) & mask
	}
	return i
}

func (s *Store) grow() {
	const maxCache = 1 << 21
	s.unique = make([]Set, 2*len(s.unique))
	for x := Epsilon + 1; int(x) < len(s.ends)-1 && s.Spend(1); x++ {
		s.unique[s.slot(s.Edges(x))] = x
	}
	if len(s.cache) < maxCache {
		s.cache = make([]result, len(s.unique))
	}
}

func mix(h uint64) uint64 {
	h *= 0x9e3779b97f4a7c15
	return h ^ h>>32
}
