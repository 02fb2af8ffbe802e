package words

import (
	"gramatika/core/grammar"
	"gramatika/internal/graph"
)

// Longest reports whether the language is finite, and if so the length of its longest word:
// -1 for the empty language, and at most Huge.
func Longest(g *grammar.Grammar) (length int, finite bool) {
	b := binaryOf(g)
	if b.start < 0 {
		return -1, true
	}
	next := make([][]int, len(b.items))
	for x, it := range b.items {
		for _, pair := range it.pairs {
			next[x] = append(next[x], pair[:]...)
		}
	}
	longest := make([]int, len(b.items))
	for _, component := range graph.Components(next) {
		if !b.measure(component, longest) {
			return 0, false
		}
	}
	return longest[b.start], true
}

// measure gives items that derive each other their common longest length.
// It fails if a way round the cycle can add a letter.
func (b *binary) measure(component, longest []int) bool {
	const inside = -1
	for _, x := range component {
		longest[x] = inside
	}
	length, doubles := 0, false
	for _, x := range component {
		if b.items[x].terminal < 0 {
			length = 1
		}
		for _, pair := range b.items[x].pairs {
			left, right := longest[pair[0]], longest[pair[1]]
			switch {
			case left == inside && right == inside:
				doubles = true
			case left != inside && right != inside:
				length = max(length, add(left, right))
			case max(left, right) > 0:
				return false
			}
		}
	}
	for _, x := range component {
		longest[x] = length
	}
	return !doubles || length == 0
}
