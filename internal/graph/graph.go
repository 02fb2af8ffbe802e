// Package graph holds the graph algorithms that several parts of the theory share.
// A graph is a list of successors for each node.
package graph

import "gramatika/internal/bitset"

// Components returns the strongly connected components, each after all those that it reaches.
// It is Tarjan's algorithm without recursion, since chains of rules can be very long.
func Components(next [][]int) [][]int {
	const done = int(^uint(0) >> 1)
	type frame struct{ node, edge, depth int }
	var (
		components [][]int
		open       []int
		path       []frame
	)
	low := make([]int, len(next))
	enter := func(node int) {
		open = append(open, node)
		low[node] = len(open)
		path = append(path, frame{node, 0, len(open)})
	}
	for root := range next {
		if low[root] == 0 {
			enter(root)
		}
		for len(path) > 0 {
			top := &path[len(path)-1]
			if top.edge < len(next[top.node]) {
				if to := next[top.node][top.edge]; low[to] == 0 {
					enter(to)
				} else {
					low[top.node] = min(low[top.node], low[to])
					top.edge++
				}
				continue
			}
			if low[top.node] == top.depth {
				component := append([]int(nil), open[top.depth-1:]...)
				open = open[:top.depth-1]
				for _, node := range component {
					low[node] = done
				}
				components = append(components, component)
			}
			path = path[:len(path)-1]
		}
	}
	return components
}

// Propagate adds to each node's set the sets of all the nodes that it reaches.
func Propagate(next [][]int, sets []bitset.Set) {
	for _, component := range Components(next) {
		sum := sets[component[0]]
		for _, node := range component {
			sum.Union(sets[node])
			for _, to := range next[node] {
				sum.Union(sets[to])
			}
		}
		for _, node := range component[1:] {
			copy(sets[node], sum)
		}
	}
}
