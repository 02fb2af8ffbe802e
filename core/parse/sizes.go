package parse

import (
	"cmp"
	"context"
	"math/bits"
	"slices"

	"gramatika/internal/limit"
)

// A class is the trees of one node that apply the same number of rules.
type class struct{ size, count int }

// A census holds, for each node, the classes of its smallest trees by rising size.
// The counts of a node add up to at most the number of trees wanted, which is all that
// it takes to find a tree by its rank without building the trees before it.
type census struct {
	*Forest
	meter
	wanted  int
	classes [][]class
	// held counts the classes of all the nodes.
	held int
	// sum and spare are the buffers of tally.
	sum, spare []class
	// links is the buffer of preferred.
	links []link
}

// nothing is the classes of a token or an empty row: one way, with no rule.
var nothing = []class{{0, 1}}

func (f *Forest) takeCensus(ctx context.Context, wanted int) (*census, error) {
	c := &census{Forest: f, meter: meter{ctx: ctx}, wanted: wanted, classes: make([][]class, f.store.nodes.count)}
	done := 0
	for _, loop := range f.loops {
		if _, err := c.update(f.order[done:loop.from]); err != nil {
			return nil, err
		}
		// Each turn of a loop makes a tree larger, so the smallest ones settle.
		for changed := true; changed; {
			var err error
			if changed, err = c.update(f.order[loop.from:loop.to]); err != nil {
				return nil, err
			}
		}
		done = loop.to
	}
	_, err := c.update(f.order[done:])
	return c, err
}

func (c *census) of(n int32) []class {
	if n == none {
		return nothing
	}
	return c.classes[n]
}

// update works out the classes of the nodes from those of their children, and reports whether any changed.
func (c *census) update(nodes []int32) (changed bool, err error) {
	for _, n := range nodes {
		if err := c.tally(n); err != nil {
			return false, err
		}
		if slices.Equal(c.sum, c.classes[n]) {
			continue
		}
		if c.held += len(c.sum) - len(c.classes[n]); c.held > maxRecords {
			return false, &limit.Error{What: limit.Items, Max: maxRecords}
		}
		c.classes[n], changed = append(c.classes[n][:0], c.sum...), true
	}
	return changed, nil
}

// tally leaves the classes of a node in sum.
func (c *census) tally(n int32) error {
	c.sum = c.sum[:0]
	if c.store.nodes.at(n).link == none {
		c.sum = append(c.sum, nothing...)
	}
	for l := range c.store.linksOf(n) {
		own, right := c.rulesAt(n, l), c.of(l.right)
		for _, left := range c.of(l.left) {
			c.merge(class{own + left.size, left.count}, right)
			if err := c.spend(1 + len(c.sum)); err != nil {
				return err
			}
		}
	}
	return nil
}

// rulesAt counts the rules that a link applies by itself: one in a symbol's node, unless that is a leaf.
func (c *census) rulesAt(n int32, l link) int {
	if c.store.nodes.at(n).dot == symbolNode && c.ruleOf(l) != leafRule {
		return 1
	}
	return 0
}

// ruleOf returns the rule of a link of a symbol's node.
func (f *Forest) ruleOf(l link) int { return int(f.tables.dots[f.store.nodes.at(l.left).dot].rule) }

// merge adds to sum the pairs of a tree of left and a tree of right, and keeps the smallest.
// Trees too large to build all fall into one class.
func (c *census) merge(left class, right []class) {
	old, merged := c.sum, c.spare[:0]
	for room := c.wanted; room > 0 && len(old)+len(right) > 0; {
		var next class
		if len(right) > 0 && (len(old) == 0 || left.size+right[0].size < old[0].size) {
			next = class{min(left.size+right[0].size, maxTreeSize+1), c.times(left.count, right[0].count)}
			right = right[1:]
		} else {
			next, old = old[0], old[1:]
		}
		next.count = min(next.count, room)
		room -= next.count
		if last := len(merged) - 1; last >= 0 && merged[last].size == next.size {
			merged[last].count += next.count
		} else {
			merged = append(merged, next)
		}
	}
	c.sum, c.spare = merged, c.sum
}

// times multiplies counts, up to the number of trees wanted.
func (c *census) times(a, b int) int {
	if high, low := bits.Mul64(uint64(a), uint64(b)); high == 0 && low < uint64(c.wanted) {
		return int(low)
	}
	return c.wanted
}

// countOf returns how many of a node's trees have that size.
func (c *census) countOf(n int32, size int) int {
	classes := c.of(n)
	if i, ok := slices.BinarySearchFunc(classes, size, func(k class, size int) int { return cmp.Compare(k.size, size) }); ok {
		return classes[i].count
	}
	return 0
}
