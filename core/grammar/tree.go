package grammar

import "slices"

// A Tree is a derivation tree. Subtrees may be shared.
type Tree struct {
	Symbol Symbol
	// Rule is the index of the rule applied here, or -1 at a leaf.
	// A node with a rule and no children derives ε.
	Rule     int
	Children []*Tree
}

// Leaf returns the tree of a symbol that is not rewritten.
func Leaf(s Symbol) *Tree { return &Tree{Symbol: s, Rule: -1} }

// Walk visits the nodes in preorder, which is the order of the leftmost derivation,
// until yield returns false. Depth costs no stack.
func (t *Tree) Walk(yield func(*Tree) bool) {
	for stack := []*Tree{t}; len(stack) > 0; {
		node := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		if !yield(node) {
			return
		}
		for _, child := range slices.Backward(node.Children) {
			stack = append(stack, child)
		}
	}
}

// Yield lists the leaves from left to right.
func (t *Tree) Yield() []Symbol {
	var leaves []Symbol
	for node := range t.Walk {
		if node.Rule < 0 {
			leaves = append(leaves, node.Symbol)
		}
	}
	return leaves
}
