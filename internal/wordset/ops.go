package wordset

import (
	"math/big"
	"math/rand/v2"
)

type operation int32

const (
	union operation = iota + 1
	intersection
	difference
	concatenation
	reversal
)

// A result is remembered until another takes its place.
type result struct {
	op      operation
	x, y, z Set
}

// Union returns x ∪ y, for sets of one length.
func (s *Store) Union(x, y Set) Set { return s.apply(union, x, y) }

// Intersection returns x ∩ y, for sets of one length.
func (s *Store) Intersection(x, y Set) Set { return s.apply(intersection, x, y) }

// Difference returns x − y, for sets of one length.
func (s *Store) Difference(x, y Set) Set { return s.apply(difference, x, y) }

// Concat returns each word of x followed by each word of y.
func (s *Store) Concat(x, y Set) Set { return s.apply(concatenation, x, y) }

// trivial settles the cases that need no look at the edges.
func (op operation) trivial(x, y Set) (Set, bool) {
	switch op {
	case union:
		return max(x, y), x == y || x == Empty || y == Empty
	case intersection:
		return min(x, y), x == y || x == Empty || y == Empty
	case difference:
		if x == y {
			return Empty, true
		}
		return x, x == Empty || y == Empty
	case reversal:
		return x, x <= Epsilon
	default:
		if x == Empty || y == Empty {
			return Empty, true
		}
		return max(x, y), x == Epsilon || y == Epsilon
	}
}

func (s *Store) apply(op operation, x, y Set) Set {
	if z, ok := op.trivial(x, y); ok || s.Err() != nil {
		return z
	}
	hash := int(mix(mix(uint64(x)<<32+uint64(y))+uint64(op)) >> 1)
	if r := s.cache[hash&(len(s.cache)-1)]; r.op == op && r.x == x && r.y == y {
		return r.z
	}
	base, z := len(s.pending), Empty
	switch op {
	case reversal:
		for _, e := range s.Edges(x) {
			z = s.Union(z, s.Concat(s.Reverse(e.Rest), s.Join(Edge{e.Letter, Epsilon})))
		}
	case concatenation:
		for _, e := range s.Edges(x) {
			s.push(e.Letter, s.apply(op, e.Rest, y))
		}
		z = s.finish(base)
	default:
		s.merge(op, s.Edges(x), s.Edges(y))
		z = s.finish(base)
	}
	s.cache[hash&(len(s.cache)-1)] = result{op, x, y, z}
	return z
}

func (s *Store) merge(op operation, xs, ys []Edge) {
	for len(xs) > 0 || len(ys) > 0 {
		switch {
		case len(ys) == 0 || len(xs) > 0 && xs[0].Letter < ys[0].Letter:
			s.push(xs[0].Letter, s.apply(op, xs[0].Rest, Empty))
			xs = xs[1:]
		case len(xs) == 0 || ys[0].Letter < xs[0].Letter:
			s.push(ys[0].Letter, s.apply(op, Empty, ys[0].Rest))
			ys = ys[1:]
		default:
			s.push(xs[0].Letter, s.apply(op, xs[0].Rest, ys[0].Rest))
			xs, ys = xs[1:], ys[1:]
		}
	}
}

// Words yields the words of x in order. The slice is reused.
func (s *Store) Words(x Set) func(yield func([]int32) bool) {
	return func(yield func([]int32) bool) {
		var word []int32
		var walk func(Set) bool
		walk = func(x Set) bool {
			if x == Epsilon {
				return yield(word)
			}
			for _, e := range s.Edges(x) {
				word = append(word, e.Letter)
				if !walk(e.Rest) {
					return false
				}
				word = word[:len(word)-1]
			}
			return true
		}
		walk(x)
	}
}

// Single returns the set of a one-letter word, or Empty if the alphabet lacks the letter.
func (s *Store) Single(name string) Set {
	if letter, ok := s.Letter(name); ok {
		return s.Join(Edge{letter, Epsilon})
	}
	return Empty
}

// First spells the first word of a set that is not Empty.
func (s *Store) First(x Set) []string {
	for word := range s.Words(x) {
		return s.Names(word)
	}
	return nil
}

// Count counts the words of x. Like any result, it is void if Err is set afterwards.
// The number is shared, and must not be changed.
func (s *Store) Count(x Set) *big.Int {
	const mostKept = 1 << 16
	if s.counts == nil || len(s.counts) > mostKept {
		s.counts = map[Set]*big.Int{Epsilon: big.NewInt(1)}
	}
	var count func(Set) *big.Int
	count = func(x Set) *big.Int {
		n, ok := s.counts[x]
		if !ok {
			n = new(big.Int)
			if s.Spend(30) {
				for _, e := range s.Edges(x) {
					n.Add(n, count(e.Rest))
				}
			}
			s.counts[x] = n
		}
		return n
	}
	return count(x)
}

// Reverse returns the mirror images of the words of x.
func (s *Store) Reverse(x Set) Set { return s.apply(reversal, x, Empty) }

// Random spells some word of a set that is not Empty.
func (s *Store) Random(x Set, random *rand.Rand) []string {
	var word []int32
	for x != Epsilon {
		e := s.Edges(x)[random.IntN(len(s.Edges(x)))]
		word, x = append(word, e.Letter), e.Rest
	}
	return s.Names(word)
}
