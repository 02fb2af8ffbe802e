package parse

import (
	"math"
	"slices"

	"gramatika/internal/graph"
)

// A Forest holds all the trees of one input. That of a rejected input has none.
type Forest struct {
	Verdict
	tables *tables
	store  store
	root   int32
	// order lists the nodes that belong to some tree, children first.
	order []int32
	// loops are the stretches of order whose nodes all lead to each other.
	loops []stretch
}

type stretch struct{ from, to int }

// sort finds order and loops by Tarjan's algorithm, and unfolds the shortcuts that it meets.
func (f *Forest) sort(c *chart) error {
	s := sorter{Forest: f, chart: c}
	for s.enter(f.root); len(s.path) > 0; {
		s.step()
		if err := c.spend(1); err != nil {
			return err
		}
		if err := c.checkSize(); err != nil {
			return err
		}
	}
	return nil
}

type sorter struct {
	*Forest
	chart *chart
	// low is 0 for a node not yet met, sorted for one in order, and otherwise a depth in open.
	low  []int32
	open []int32
	path []visit
}

const sorted = math.MaxInt32

// A visit is a node on the path, with its next link and its depth in open.
type visit struct{ node, link, depth int32 }

func (s *sorter) enter(n int32) {
	if s.store.nodes.at(n).dot == symbolNode {
		s.chart.unfold(n)
		s.low = append(s.low, make([]int32, int(s.store.nodes.count)-len(s.low))...)
	}
	s.open = append(s.open, n)
	s.low[n] = int32(len(s.open))
	s.path = append(s.path, visit{n, s.store.nodes.at(n).link, s.low[n]})
}

func (s *sorter) step() {
	v := &s.path[len(s.path)-1]
	if v.link == none {
		s.leave(*v)
		return
	}
	l := s.store.links.at(v.link)
	for _, child := range [...]int32{l.left, l.right} {
		if child == none {
			continue
		}
		if s.low[child] == 0 {
			s.enter(child)
			return
		}
		s.low[v.node] = min(s.low[v.node], s.low[child])
	}
	v.link = l.next
}

func (s *sorter) leave(v visit) {
	s.path = s.path[:len(s.path)-1]
	if s.low[v.node] != v.depth {
		return
	}
	component := s.open[v.depth-1:]
	s.open = s.open[:v.depth-1]
	if len(component) > 1 {
		s.loops = append(s.loops, stretch{len(s.order), len(s.order) + len(component)})
	}
	for _, n := range slices.Backward(component) {
		s.low[n] = sorted
		s.order = append(s.order, n)
	}
}

// Cycle returns the reason why there are infinitely many trees, or nil if there are not:
// the rules of a derivation A ⇒⁺ A that some tree can repeat at will. Each rule's right side holds
// the left side of the next, the last one's that of the first, and all the other symbols derive ε.
func (f *Forest) Cycle() []int {
	if len(f.loops) == 0 {
		return nil
	}
	loop := f.order[f.loops[0].from:f.loops[0].to]
	var rules []int
	for _, n := range f.roundTrip(loop) {
		if d := f.store.nodes.at(n).dot; d != symbolNode && f.tables.dots[d].end {
			rules = append(rules, int(f.tables.dots[d].rule))
		}
	}
	first := slices.Index(rules, slices.Min(rules))
	return slices.Concat(rules[first:], rules[:first])
}

// roundTrip returns a shortest cycle through the last node of a loop.
func (f *Forest) roundTrip(loop []int32) []int32 {
	inLoop := make(map[int32]bool, len(loop))
	for _, n := range loop {
		inLoop[n] = true
	}
	return graph.RoundTrip(loop[len(loop)-1], func(n int32) []int32 {
		var children []int32
		for l := range f.store.linksOf(n) {
			children = append(children, l.left, l.right)
		}
		return slices.DeleteFunc(children, func(child int32) bool { return !inLoop[child] })
	})
}

// Ambiguous reports whether there is more than one tree.
func (f *Forest) Ambiguous() bool {
	return slices.ContainsFunc(f.order, func(n int32) bool {
		first := f.store.nodes.at(n).link
		return first != none && f.store.links.at(first).next != none
	})
}
