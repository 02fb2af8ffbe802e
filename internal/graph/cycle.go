package graph

import "slices"

// RoundTrip returns the nodes of a shortest cycle through home, starting there, or nil if there is none.
func RoundTrip[Node comparable](home Node, next func(Node) []Node) []Node {
	parent := map[Node]Node{}
	for queue := []Node{home}; len(queue) > 0; queue = queue[1:] {
		for _, to := range next(queue[0]) {
			if to == home {
				return pathTo(queue[0], parent)
			}
			if _, seen := parent[to]; !seen {
				parent[to] = queue[0]
				queue = append(queue, to)
			}
		}
	}
	return nil
}

func pathTo[Node comparable](node Node, parent map[Node]Node) []Node {
	var path []Node
	for more := true; more; node, more = parent[node] {
		path = append(path, node)
	}
	slices.Reverse(path)
	return path
}
