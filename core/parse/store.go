package parse

import "slices"

// A store holds the nodes of a shared packed forest. A nil store forgets what it is given.
type store struct {
	nodes []node
	links pages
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

// pages hold the links, which can be too many to copy as they grow. Only the first page starts small.
type pages struct {
	list  [][]link
	count int32
}

const pageSize = 1 << 14

func (p *pages) at(i int32) *link { return &p.list[uint32(i)/pageSize][uint32(i)%pageSize] }

func (p *pages) add(l link) int32 {
	if p.count%pageSize == 0 {
		p.list = append(p.list, make([]link, 0, min(p.count, pageSize)))
	}
	last := &p.list[len(p.list)-1]
	*last = append(*last, l)
	p.count++
	return p.count - 1
}

func (p *pages) clone() pages {
	other := pages{count: p.count}
	for _, page := range p.list {
		other.list = append(other.list, slices.Clone(page))
	}
	return other
}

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

func (s *store) clone() store { return store{slices.Clone(s.nodes), s.links.clone()} }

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
	s.nodes[n].link = s.links.add(link{left, right, s.nodes[n].link})
}

// linksOf yields the alternatives of a node.
func (s *store) linksOf(n int32) func(yield func(link) bool) {
	return func(yield func(link) bool) {
		for l := s.nodes[n].link; l != none && yield(*s.links.at(l)); l = s.links.at(l).next {
		}
	}
}

// takeShortcuts removes Leo's shortcuts from the alternatives of a node, and returns them.
func (s *store) takeShortcuts(n int32) []link {
	var shortcuts []link
	for at := &s.nodes[n].link; *at != none; {
		if l := s.links.at(*at); l.left < none {
			shortcuts = append(shortcuts, *l)
			*at = l.next
		} else {
			at = &l.next
		}
	}
	return shortcuts
}
