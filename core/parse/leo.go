package parse

// Leo's shortcut. A call is forced if one item waits for it, and that item's rule can then only end:
// what is left of it derives ε alone. Right recursion piles up chains of forced calls, and
// completing each chain link by link at every position would take quadratic time.
// So the chart jumps to the chain's top, and the forest gets the nodes in between
// only if they turn out to belong to a tree.
//
// A rest that derives ε and something more needs no shortcut: twice in one chain,
// it makes the grammar ambiguous.

// findTops gives a top to each forced call of the set just closed.
// A call is younger than that of its only waiter, so one pass is enough.
func (c *chart) findTops() {
	for k := max(c.firstCall, rootCall+1); int(k) < len(c.calls); k++ {
		w := c.waiters[c.calls[k].waiter]
		it := c.items[w.item]
		if w.next != none || !c.dots[it.dot+1].spent {
			continue
		}
		if c.calls[k].top = c.calls[it.call].top; c.calls[k].top == none {
			c.calls[k].top = k
		}
	}
}

// shortcutFrom encodes a call as the left side of a link that stands for a whole chain,
// and decodes it again. The link's right side is the node of that call.
func shortcutFrom(k int32) int32 { return none - 1 - k }

// unfold replaces the shortcuts into a symbol's node with the nodes that they skip.
func (c *chart) unfold(top int32) {
	shortcuts := c.forest.takeShortcuts(top)
	if len(shortcuts) == 0 {
		return
	}
	// Chains can merge. The chart is finished, so seen is free to mark the calls that have a node here.
	mark := shortcutFrom(top)
	place := func(k, node int32) { c.calls[k].seen, c.calls[k].node = mark, node }
	for _, s := range shortcuts {
		k := shortcutFrom(s.left)
		place(k, s.right)
		place(c.calls[k].top, top)
	}
	for _, s := range shortcuts {
		for k, merged := shortcutFrom(s.left), false; !merged; {
			w := c.waiters[c.calls[k].waiter]
			it := c.items[w.item]
			node := c.forest.addNode(it.dot + 1)
			c.forest.addLink(node, w.node, c.calls[k].node)
			k = it.call
			if merged = c.calls[k].seen == mark; !merged {
				place(k, c.forest.addNode(symbolNode))
			}
			c.forest.addLink(c.calls[k].node, c.finishEmpty(c.forest, node), none)
			c.steps++
		}
	}
}
