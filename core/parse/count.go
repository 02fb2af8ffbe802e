package parse

import (
	"context"
	"math/big"
	"math/bits"

	"gramatika/internal/limit"
)

// maxCountBits is maxDigits in binary digits.
const maxCountBits = maxDigits * 33220 / 10000

// Count returns the exact number of trees, or nil if there are infinitely many (see Cycle).
func (f *Forest) Count(ctx context.Context) (*big.Int, error) {
	switch {
	case !f.Accepted:
		return new(big.Int), nil
	case len(f.loops) > 0:
		return nil, nil //nolint:nilnil // No integer is infinite.
	}
	c := counter{Forest: f, meter: meter{ctx: ctx}, small: make([]uint64, f.store.nodes.count)}
	for _, n := range f.order {
		var err error
		if c.small[n] = c.sumSmall(n); c.small[n] == 0 {
			err = c.sumLarge(n)
		}
		if err == nil {
			err = c.spend(1)
		}
		if err != nil {
			return nil, err
		}
	}
	return c.of(f.root, new(big.Int)), nil
}

// A counter counts the trees of each node, in a machine word for as long as that holds them.
type counter struct {
	*Forest
	meter
	// small is 0 where the count is in large.
	small []uint64
	large []*big.Int
	// uses counts the links that have yet to read a large count. A long word has
	// too many long counts to keep them all.
	uses                 []int32
	left, right, product big.Int
}

func (c *counter) smallOf(n int32) uint64 {
	if n == none {
		return 1
	}
	return c.small[n]
}

// of returns the count of a node, in spare if it is small.
func (c *counter) of(n int32, spare *big.Int) *big.Int {
	if small := c.smallOf(n); small > 0 {
		return spare.SetUint64(small)
	}
	return c.large[n]
}

// sumSmall returns 0 if the count does not fit.
func (c *counter) sumSmall(n int32) uint64 {
	var sum, carry uint64
	for l := range c.store.linksOf(n) {
		high, product := bits.Mul64(c.smallOf(l.left), c.smallOf(l.right))
		if sum, carry = bits.Add64(sum, product, 0); product == 0 || high > 0 || carry > 0 {
			return 0
		}
		c.steps++
	}
	return max(sum, 1)
}

func (c *counter) sumLarge(n int32) error {
	if c.large == nil {
		if err := c.countUses(); err != nil {
			return err
		}
	}
	sum := new(big.Int)
	for l := range c.store.linksOf(n) {
		sum.Add(sum, c.product.Mul(c.of(l.left, &c.left), c.of(l.right, &c.right)))
		c.release(l.left)
		c.release(l.right)
		if sum.BitLen() > maxCountBits {
			return &limit.Error{What: limit.Digits, Max: maxDigits}
		}
		if err := c.spend(1 + len(sum.Bits())/8); err != nil {
			return err
		}
	}
	c.large[n] = sum
	return nil
}

func (c *counter) countUses() error {
	c.large, c.uses = make([]*big.Int, len(c.small)), make([]int32, len(c.small))
	for _, n := range c.order {
		for l := range c.store.linksOf(n) {
			for _, child := range [...]int32{l.left, l.right} {
				if child != none {
					c.uses[child]++
				}
			}
			c.steps++
		}
		if err := c.spend(1); err != nil {
			return err
		}
	}
	return nil
}

func (c *counter) release(n int32) {
	if n == none {
		return
	}
	if c.uses[n]--; c.uses[n] == 0 {
		c.large[n] = nil
	}
}
