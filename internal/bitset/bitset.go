// Package bitset holds sets of small integers as plain words, so that hot loops can work on them directly.
package bitset

import (
	"math/bits"
	"slices"
)

// A Set has room for a fixed range of integers. Sets that are combined must have the same room.
type Set []uint64

// New returns an empty set with room for 0 to n-1.
func New(n int) Set { return make(Set, (n+63)/64) }

// Many returns count empty sets with room for 0 to n-1, in one allocation.
func Many(count, n int) []Set {
	width := (n + 63) / 64
	words := make([]uint64, count*width)
	sets := make([]Set, count)
	for i := range sets {
		sets[i] = words[i*width : (i+1)*width : (i+1)*width]
	}
	return sets
}

// Has reports whether i is in the set.
func (s Set) Has(i int) bool { return s[i>>6]&(1<<(i&63)) != 0 }

// Add puts i in the set.
func (s Set) Add(i int) { s[i>>6] |= 1 << (i & 63) }

// Remove takes i out of the set.
func (s Set) Remove(i int) { s[i>>6] &^= 1 << (i & 63) }

// Union adds the members of t, and reports whether any was new.
func (s Set) Union(t Set) bool {
	var gained uint64
	for i, w := range t {
		gained |= w &^ s[i]
		s[i] |= w
	}
	return gained != 0
}

// Intersection returns a new set of the members of both.
func (s Set) Intersection(t Set) Set {
	both := slices.Clone(s)
	for i := range both {
		both[i] &= t[i]
	}
	return both
}

// Minus returns a new set of the members that are not in t.
func (s Set) Minus(t Set) Set {
	rest := slices.Clone(s)
	for i := range rest {
		rest[i] &^= t[i]
	}
	return rest
}

// Empty reports whether the set has no member.
func (s Set) Empty() bool {
	return !slices.ContainsFunc(s, func(w uint64) bool { return w != 0 })
}

// Len counts the members.
func (s Set) Len() int {
	n := 0
	for _, w := range s {
		n += bits.OnesCount64(w)
	}
	return n
}

// All yields the members in rising order.
func (s Set) All(yield func(int) bool) {
	for i, w := range s {
		for ; w != 0; w &= w - 1 {
			if !yield(i<<6 + bits.TrailingZeros64(w)) {
				return
			}
		}
	}
}
