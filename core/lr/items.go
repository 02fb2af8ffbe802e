package lr

import (
	"math"
	"slices"

	"gramatika/core/grammar"
	"gramatika/core/sets"
	"gramatika/internal/bitset"
)

// An item is an LR(0) item by number. Adding one moves the dot. Item 0 is S′ → ·S.
type item int32

const (
	acceptItem item = 1
	// complete stands after the dot at the end of a rule.
	complete grammar.Symbol = math.MaxInt32
)

// items numbers the items of the useful rules.
type items struct {
	g     *grammar.Grammar
	first *sets.First
	end   int

	next    []grammar.Symbol // by item: the symbol after the dot
	rules   []int32          // by item
	rest    []sets.Set       // by item: FIRST of what follows next, without ε
	vanish  []bool           // by item: whether what follows next is nullable
	initial [][]item         // by nonterminal: its items with the dot in front
	origin  []item           // by rule + 1: its item with the dot in front
}

// newItems takes FIRST and FOLLOW from useful, which is g without its useless rules.
func newItems(g, useful *grammar.Grammar, useless []int) *items {
	t := &items{
		g: g, first: sets.NewFirst(useful), end: sets.Mark(g),
		next:    []grammar.Symbol{g.Start(), complete},
		rules:   []int32{StartRule, StartRule},
		initial: make([][]item, len(g.Nonterminals())),
		origin:  make([]item, len(g.Rules())+1),
	}
	for i, r := range g.Rules() {
		if _, skip := slices.BinarySearch(useless, i); skip {
			continue
		}
		t.origin[i+1] = item(len(t.next))
		t.initial[r.LHS] = append(t.initial[r.LHS], t.origin[i+1])
		t.next = append(append(t.next, r.RHS...), complete)
		for range len(r.RHS) + 1 {
			t.rules = append(t.rules, int32(i))
		}
	}
	t.findRests()
	return t
}

func (t *items) findRests() {
	t.rest, t.vanish = t.newSets(len(t.next)), make([]bool, len(t.next))
	for it := len(t.next) - 2; it >= 0; it-- {
		switch x := t.next[it+1]; {
		case t.next[it] == complete:
		case x == complete:
			t.vanish[it] = true
		case x.IsTerminal():
			t.rest[it].Add(x.Index())
		default:
			t.rest[it].Union(t.first.Sets[x])
			t.rest[it].Remove(t.end)
			if t.nullable(x) {
				t.rest[it].Union(t.rest[it+1])
				t.vanish[it] = t.vanish[it+1]
			}
		}
	}
}

func (t *items) newSets(count int) []sets.Set { return bitset.Many(count, t.end+1) }
func (t *items) rule(it item) int             { return int(t.rules[it]) }
func (t *items) dot(it item) int              { return int(it - t.origin[t.rules[it]+1]) }
func (t *items) head(it item) grammar.Symbol  { return t.g.Rules()[t.rules[it]].LHS }

func (t *items) nullable(x grammar.Symbol) bool {
	return !x.IsTerminal() && t.first.Sets[x].Has(t.end)
}

// expects returns the nonterminal after the dot, if there is one.
func (t *items) expects(it item) (grammar.Symbol, bool) {
	x := t.next[it]
	return x, x != complete && !x.IsTerminal()
}

// A closer computes closures, reusing its memory from one to the next.
type closer struct {
	*items
	list []item
	// All the items added for one nonterminal have the same lookaheads.
	follow []sets.Set
	added  []bool
	heads  []grammar.Symbol
	queued []bool
}

func newCloser(t *items) *closer {
	n := len(t.initial)
	return &closer{items: t, follow: make([]sets.Set, n), added: make([]bool, n), queued: make([]bool, n)}
}

// close lists the items of a state, and finds their lookaheads if the kernel has any.
func (c *closer) close(s *State) {
	for _, a := range c.heads {
		c.added[a] = false
	}
	c.list, c.heads = append(c.list[:0], s.kernel...), c.heads[:0]
	for k := 0; k < len(c.list); k++ {
		if a, ok := c.expects(c.list[k]); ok && !c.added[a] {
			c.added[a] = true
			c.heads = append(c.heads, a)
			c.list = append(c.list, c.initial[a]...)
		}
	}
	if s.lookaheads != nil {
		c.spread(s)
	}
}

// spread gives B the lookaheads FIRST(βa) for each item [A → α·Bβ, a].
func (c *closer) spread(s *State) {
	for _, a := range c.heads {
		if c.follow[a] == nil {
			c.follow[a] = bitset.New(c.end + 1)
		}
		clear(c.follow[a])
		c.queued[a] = true
	}
	for k, it := range c.list {
		if b, ok := c.expects(it); ok {
			c.follow[b].Union(c.rest[it])
			if k < len(s.kernel) && c.vanish[it] {
				c.follow[b].Union(s.lookaheads[k])
			}
		}
	}
	for queue := slices.Clone(c.heads); len(queue) > 0; queue = queue[1:] {
		a := queue[0]
		c.queued[a] = false
		for _, it := range c.initial[a] {
			if b, ok := c.expects(it); ok && c.vanish[it] && c.follow[b].Union(c.follow[a]) && !c.queued[b] {
				c.queued[b] = true
				queue = append(queue, b)
			}
		}
	}
}

// lookaheads returns those of the k-th item of the state last closed. The set is valid until the next closure.
func (c *closer) lookaheads(s *State, k int) sets.Set {
	switch {
	case s.lookaheads == nil:
		return nil
	case k < len(s.kernel):
		return s.lookaheads[k]
	}
	return c.follow[c.head(c.list[k])]
}
