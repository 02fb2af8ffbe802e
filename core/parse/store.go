package parse

import "slices"

// A store holds the nodes of a shared packed forest. A nil store forgets what it is given.
type store struct {
	nodes []node
	links []link
}

// A node stands for all the trees of a nonterminal over a span of the input,
// or for all the rows of trees of the α of an item A → α·β.
type node struct {
	// dot is the item's dot, or symbolNode.
	dot int32
	// link begins the list of the node's alternatives. It is none for an empty α.
	link int32
}

const symbolNode int32 = -1

// A link is one alternative. In a symbol's node, left is a finished item. In the node of αX,
// left is α (or none, if that is empty) and right is X (or none, if that is a token).
type link struct{ left, right, next int32 }

// push is append that doubles a full list. Growing by append's quarter would copy a long one five times over.
func push[T any](list []T, x T) []T {
	if len(list) == cap(list) {
		list = slices.Grow(list, len(list))
	}
	return append(list, x)
}

func pop[T any](stack *[]T) T {
	last := (*stack)[len(*stack)-1]
	*stack = (*stack)[:len(*stack)-1]
	return last
}

func (s *store) clone() store { return store{slices.Clone(s.nodes), slices.Clone(s.links)} }

func (s *store) addNode(dot int32) int32 {
	if s == nil {
		return none
	}
	s.nodes = push(s.nodes, node{dot, none})
	return int32(len(s.nodes) - 1)
}

func (s *store) addLink(n, left, right int32) {
	if s == nil {
		return
	}
	s.links = push(s.links, link{left, right, s.nodes[n].link})
	s.nodes[n].link = int32(len(s.links) - 1)
}

// linksOf yields the alternatives of a node.
func (s *store) linksOf(n int32) func(yield func(link) bool) {
	return func(yield func(link) bool) {
		for l := s.nodes[n].link; l != none && yield(s.links[l]); l = s.links[l].next {
		}
	}
}

// takeShortcuts removes Leo's shortcuts from the alternatives of a node, and returns them.
func (s *store) takeShortcuts(n int32) []link {
	var shortcuts []link
	for at := &s.nodes[n].link; *at != none; {
		if l := &s.links[*at]; l.left < none {
			shortcuts = append(shortcuts, *l)
			*at = l.next
		} else {
			at = &l.next
		}
	}
	return shortcuts
}
