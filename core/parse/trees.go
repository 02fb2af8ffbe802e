package parse

import (
	"cmp"
	"context"
	"math"
	"slices"

	"gramatika/core/grammar"
	"gramatika/internal/limit"
)

// Trees returns the k smallest trees, or all if there are fewer. A tree's size is the number of rules
// that it applies. Among trees of one size, earlier rules and grouping to the left come first.
func (f *Forest) Trees(ctx context.Context, k int) ([]*grammar.Tree, error) {
	return f.TreesFrom(ctx, 0, k)
}

// TreesFrom returns up to k trees in the order of Trees, after skipping that many.
// The trees skipped are not built, so skip may be huge.
func (f *Forest) TreesFrom(ctx context.Context, skip, k int) ([]*grammar.Tree, error) {
	if !f.Accepted || skip < 0 || k <= 0 {
		return nil, nil
	}
	c, err := f.takeCensus(ctx, skip+min(k, math.MaxInt-skip))
	if err != nil {
		return nil, err
	}
	var trees []*grammar.Tree
	room := maxTreeSize
	for _, class := range c.of(f.root) {
		for rank := skip; rank < class.count; rank++ {
			if room -= class.size; room < 0 {
				return nil, &limit.Error{What: limit.Nodes, Max: maxTreeSize}
			}
			tree, err := c.build(choice{f.root, class.size, rank})
			if err != nil {
				return nil, err
			}
			trees = append(trees, tree)
		}
		skip = max(skip-class.count, 0)
	}
	return trees, nil
}

// A choice is one tree of a node: that of this rank among those of this size.
type choice struct {
	node       int32
	size, rank int
}

// A bud is a node of a tree that has yet to get its rule and children.
type bud struct {
	tree *grammar.Tree
	choice
}

func (c *census) build(root choice) (*grammar.Tree, error) {
	tree := new(grammar.Tree)
	for buds := []bud{{tree, root}}; len(buds) > 0; {
		next := pop(&buds)
		buds = c.open(next, buds)
		if err := c.spend(1); err != nil {
			return nil, err
		}
	}
	return tree, nil
}

// open fills in a bud, and adds its children that are nonterminals to buds.
func (c *census) open(b bud, buds []bud) []bud {
	row, _ := c.split(b.choice)
	dots, end := c.tables.dots, c.store.nodes.at(row.node).dot
	b.tree.Symbol, b.tree.Rule = dots[end].lhs, int(dots[end].rule)
	start := end
	for start > 0 && !dots[start-1].end {
		start--
	}
	if b.tree.Rule == leafRule || start == end {
		return buds
	}
	children := make([]grammar.Tree, end-start)
	b.tree.Children = make([]*grammar.Tree, len(children))
	for i := range slices.Backward(children) {
		var last choice
		row, last = c.split(row)
		children[i] = grammar.Tree{Symbol: dots[int(start)+i].next, Rule: leafRule}
		b.tree.Children[i] = &children[i]
		if last.node != none {
			buds = append(buds, bud{&children[i], last})
		}
	}
	return buds
}

// split finds the link that a choice takes, and the choices for its two sides.
func (c *census) split(of choice) (left, right choice) {
	rank := of.rank
	for _, l := range c.preferred(of.node) {
		for _, class := range c.of(l.left) {
			rest := of.size - c.rulesAt(of.node, l) - class.size
			rights := c.countOf(l.right, rest)
			pairs := c.times(class.count, rights)
			if rank < pairs {
				return choice{l.left, class.size, rank / rights}, choice{l.right, rest, rank % rights}
			}
			rank -= pairs
			c.steps++
		}
	}
	panic("parse: the census counts a tree that the forest does not have")
}

// preferred lists a node's links in the order of their trees. The list is good until the next call.
func (c *census) preferred(n int32) []link {
	c.links = c.links[:0]
	for l := range c.store.linksOf(n) {
		c.links = append(c.links, l)
	}
	slices.SortFunc(c.links, func(a, b link) int {
		if c.store.nodes.at(n).dot == symbolNode && c.ruleOf(a) != c.ruleOf(b) {
			return cmp.Compare(c.ruleOf(a), c.ruleOf(b))
		}
		return cmp.Compare(b.left, a.left) // A later node ends further to the right.
	})
	return c.links
}
