package parse

import (
	"context"
	"slices"
	"sync"

	"gramatika/core/grammar"
	"gramatika/internal/limit"
)

// none is the index of no item, node or link.
const none int32 = -1

// A call is a nonterminal predicted at one position. Items point to it in place of
// an origin, so that completion looks nothing up.
type call struct {
	origin int32
	// waiter begins the list of the items that wait for the nonterminal.
	waiter int32
	// top is where completing this call is bound to lead (see leo.go), or none.
	top int32
	// seen is the last position at which the call was completed, and node is its node there.
	seen, node int32
}

// rootCall is the call of the nonterminal that parsing starts from.
const rootCall = 0

// An item is Earley's [A → α·β, i]. One record serves all the sets that hold it.
type item struct {
	dot, call int32
	// next is the item with the dot one symbol further, once it is needed.
	next int32
	// seen is the last position whose set holds the item, and node is its node there.
	seen, node int32
}

// A waiter is an item of some set, with its node there, that needs a symbol to go on.
type waiter struct{ item, node, next int32 }

type records struct {
	calls   []call
	items   []item
	waiters []waiter
}

// spareRecords saves growing them anew for each word, which would take longer than the parsing.
var spareRecords = sync.Pool{New: func() any { return new(records) }}

// A chart is Earley's sets. Of the earlier ones it keeps only the waiters.
type chart struct {
	*tables
	meter
	// forest is nil if no trees are wanted.
	forest *store
	from   grammar.Symbol
	// progress may be nil. It was last told at the step reported.
	progress func(read int)
	reported int

	records
	// lastCall is each nonterminal's latest call, or none. Those of this set start at firstCall.
	lastCall    []int32
	firstCall   int32
	unpredicted []grammar.Symbol

	// position counts the symbols read, and ahead is the next one.
	position int
	ahead    token
	// agenda holds the items of this set that are still to be processed,
	// and scanners those that wait for the next token.
	agenda   []int32
	scanners []waiter
}

func newChart(ctx context.Context, t *tables) *chart {
	return &chart{tables: t, meter: meter{ctx: ctx}, records: *spareRecords.Get().(*records), lastCall: slices.Repeat([]int32{none}, len(t.corners))}
}

// release gives the chart's memory to the next one.
func (c *chart) release() {
	spareRecords.Put(&records{c.calls[:0], c.items[:0], c.waiters[:0]})
	c.records = records{}
}

// read builds a set for each symbol of the longest viable prefix. The token last follows the input.
func (c *chart) read(from grammar.Symbol, input []grammar.Symbol, last token) error {
	look := func() {
		if c.ahead = last; c.position < len(input) {
			c.ahead = c.tokenOf(input[c.position])
		}
	}
	c.from = from
	look()
	c.callOf(from)
	for {
		if err := c.closeSet(); err != nil {
			return err
		}
		if c.position == len(input) || len(c.scanners) == 0 {
			return nil
		}
		c.findTops()
		c.firstCall = int32(len(c.calls))
		c.position++
		c.report()
		look()
		for _, w := range c.scanners {
			c.advance(w, none)
		}
		c.scanners = c.scanners[:0]
	}
}

func (c *chart) report() {
	if c.progress != nil && c.steps >= c.reported+stepsPerCheck {
		c.reported = c.steps
		c.progress(c.position)
	}
}

// closeSet predicts and completes until the set has nothing new.
func (c *chart) closeSet() error {
	for len(c.agenda)+len(c.unpredicted) > 0 {
		if len(c.agenda) > 0 {
			c.process(pop(&c.agenda))
		} else {
			c.predict(pop(&c.unpredicted))
		}
		if err := c.spend(1); err != nil {
			return err
		}
	}
	return c.checkSize()
}

func (c *chart) checkSize() error {
	records := len(c.items) + len(c.waiters) + len(c.calls)
	if c.forest != nil {
		records += int(c.forest.nodes.count) + int(c.forest.links.count)
	}
	if records > maxRecords {
		return &limit.Error{What: limit.Items, Max: maxRecords}
	}
	return nil
}

func (c *chart) process(i int32) {
	it := c.items[i]
	d := &c.dots[it.dot]
	w := waiter{i, it.node, none}
	switch {
	case d.end:
		// What derives ε is stepped over below, and never completed.
		if int(c.calls[it.call].origin) < c.position {
			c.complete(it.call, it.node, none)
		}
	case d.next.IsTerminal():
		c.scanners = append(c.scanners, w)
	default:
		if c.begins(d.next, c.ahead) {
			c.wait(w, c.callOf(d.next))
		}
		if empty := c.emptyNode[d.next]; empty != none {
			c.advance(w, empty)
		}
	}
}

// callOf returns the call of a at this position. A new one is left for predict.
func (c *chart) callOf(a grammar.Symbol) int32 {
	if k := c.lastCall[a]; k >= c.firstCall {
		return k
	}
	c.lastCall[a] = int32(len(c.calls))
	c.calls = push(c.calls, call{origin: int32(c.position), waiter: none, top: none, seen: none, node: none})
	c.unpredicted = append(c.unpredicted, a)
	return c.lastCall[a]
}

func (c *chart) wait(w waiter, k int32) {
	w.next, c.calls[k].waiter = c.calls[k].waiter, int32(len(c.waiters))
	c.waiters = push(c.waiters, w)
}

// predict starts those rules of a that can read the next token.
func (c *chart) predict(a grammar.Symbol) {
	if c.ahead == endOfInput {
		return
	}
	k, corners, before := c.lastCall[a], &c.corners[a], len(c.items)
	for _, corner := range corners.reading(c.ahead) {
		for _, d := range corner.rules {
			c.scanners = append(c.scanners, waiter{c.addItem(d, k), none, none})
		}
	}
	for _, corner := range corners.nonterminals {
		if c.begins(corner.symbol, c.ahead) {
			called := c.callOf(corner.symbol)
			for _, d := range corner.rules {
				c.wait(waiter{c.addItem(d, k), none, none}, called)
			}
		}
	}
	for _, d := range corners.others {
		if opens, _ := c.opens(d, c.ahead); opens {
			c.agenda = append(c.agenda, c.addItem(d, k))
		}
	}
	c.steps += len(c.items) - before + len(corners.nonterminals) + len(corners.others)
}

func (c *chart) addItem(dot, call int32) int32 {
	c.items = push(c.items, item{dot: dot, call: call, next: none, seen: none, node: none})
	return int32(len(c.items) - 1)
}

// advance moves a waiter's dot over a symbol whose node is over, or none for a token.
func (c *chart) advance(w waiter, over int32) {
	from := c.items[w.item]
	next := from.next
	if next == none || int(c.items[next].seen) != c.position {
		if !c.admits(from.dot+1, c.ahead) {
			return
		}
		if next == none {
			next = c.addItem(from.dot+1, from.call)
			c.items[w.item].next = next
		}
		c.items[next].seen, c.items[next].node = int32(c.position), c.forest.addNode(from.dot+1)
		c.agenda = append(c.agenda, next)
	}
	c.forest.addLink(c.items[next].node, w.node, over)
}

// complete records one more way, the link of left and right, in which a call ends here.
// The first way moves on all that waits for it.
func (c *chart) complete(k, left, right int32) {
	done := &c.calls[k]
	if int(done.seen) == c.position {
		c.forest.addLink(done.node, left, right)
		return
	}
	done.seen, done.node = int32(c.position), c.forest.addNode(symbolNode)
	c.forest.addLink(done.node, left, right)
	if done.top != none && done.top != k {
		c.complete(done.top, shortcutFrom(k), done.node) // A top is its own top, so this goes no deeper.
		return
	}
	for w := done.waiter; w != none; w = c.waiters[w].next {
		c.advance(c.waiters[w], done.node)
		c.steps++
	}
}

// derived reports whether what has been read is derived.
func (c *chart) derived() bool {
	if c.position == 0 {
		return c.emptyNode[c.from] != none
	}
	return int(c.calls[rootCall].seen) == c.position
}

// root returns the node of all the trees of what has been read.
func (c *chart) root() int32 {
	if c.position == 0 {
		return c.emptyNode[c.from]
	}
	return c.calls[rootCall].node
}

// expected lists the symbols that the last set waits for.
func (c *chart) expected() []grammar.Symbol {
	var tokens []token
	for _, w := range c.scanners {
		tokens = append(tokens, token(c.dots[c.items[w.item].dot].next.Index()))
	}
	slices.Sort(tokens)
	var symbols []grammar.Symbol
	for _, next := range slices.Compact(tokens) {
		symbols = append(symbols, c.symbolOf(next))
	}
	return symbols
}
