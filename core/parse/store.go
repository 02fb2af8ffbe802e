package parse

// A store holds the nodes of a shared packed forest. A nil store forgets what it is given.
type store struct {
	nodes pages[node]
	links pages[link]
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

func (s *store) clone() store { return store{s.nodes.clone(), s.links.clone()} }

func (s *store) addNode(dot int32) int32 {
	if s == nil {
		return none
	}
	return s.nodes.add(node{dot, none})
}

func (s *store) addLink(n, left, right int32) {
	if s == nil {
		return
	}
	s.nodes.at(n).link = s.links.add(link{left, right, s.nodes.at(n).link})
}

// linksOf yields the alternatives of a node.
func (s *store) linksOf(n int32) func(yield func(link) bool) {
	return func(yield func(link) bool) {
		for l := s.nodes.at(n).link; l != none && yield(*s.links.at(l)); l = s.links.at(l).next {
		}
	}
}

// takeShortcuts removes Leo's shortcuts from the alternatives of a node, and returns them.
func (s *store) takeShortcuts(n int32) []link {
	var shortcuts []link
	for at := &s.nodes.at(n).link; *at != none; {
		if l := s.links.at(*at); l.left < none {
			shortcuts = append(shortcuts, *l)
			*at = l.next
		} else {
			at = &l.next
		}
	}
	return shortcuts
}
