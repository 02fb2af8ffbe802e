package cyk

import (
	"context"
	"math/bits"

	"gramatika/core/grammar"
	"gramatika/internal/limit"
)

// The table is filled in strips of last positions. A block is one row of a strip: a bit for each last position,
// and one cache line. A → BC adds to A's row i the rows k+1 of C, for each k in B's row i. Within a strip those
// rows of C stay in the cache, and their union stays in registers.
const (
	stripWidth = 512
	// maxBlocks is 512 MB.
	maxBlocks = 8 << 20
)

type block [stripWidth / 64]uint64

func (b *block) add(other *block) {
	for w := range b {
		b[w] |= other[w]
	}
}

func (b *block) covers(other *block) bool {
	var missing uint64
	for w := range b {
		missing |= other[w] &^ b[w]
	}
	return missing == 0
}

// addRows adds rows[k+1] for each k in splits. It stops early, and says so, once the block holds all that it can.
func (b *block) addRows(rows []block, splits, all *block) (full bool) {
	for w, word := range splits {
		if word == 0 {
			continue
		}
		b0, b1, b2, b3, b4, b5, b6, b7 := b[0], b[1], b[2], b[3], b[4], b[5], b[6], b[7]
		for after := rows[64*w+1:]; word != 0; word &= word - 1 {
			r := &after[bits.TrailingZeros64(word)]
			b0, b1, b2, b3, b4, b5, b6, b7 = b0|r[0], b1|r[1], b2|r[2], b3|r[3], b4|r[4], b5|r[5], b6|r[6], b7|r[7]
		}
		if *b = (block{b0, b1, b2, b3, b4, b5, b6, b7}); b.covers(all) {
			return true
		}
	}
	return false
}

type filler struct {
	*Table
	blocks int
	// strip is the one being filled, with its first position and its number of rows.
	strip       [][]block
	base, width int
	// all is the union of each nonterminal's rows in the strip so far.
	all []block
	// active lists for each row the nonterminals that have a bit in it.
	active [][]grammar.Symbol
	listed []bool
	// pending holds the bits of the current row whose consequences are still to be drawn.
	pending []block
	queue   []grammar.Symbol
}

func newFiller(t *Table) *filler {
	n := len(t.g.Nonterminals())
	return &filler{Table: t, all: make([]block, n), pending: make([]block, n), listed: make([]bool, n), active: make([][]grammar.Symbol, len(t.word))}
}

func (f *filler) fillStrip(ctx context.Context) error {
	f.base = len(f.strips) * stripWidth
	f.width = min(len(f.word), f.base+stripWidth)
	f.strip = make([][]block, len(f.all))
	clear(f.all)
	for i := f.width - 1; i >= 0; i-- {
		if err := ctx.Err(); err != nil {
			return err
		}
		if f.fillRow(i); f.blocks > maxBlocks {
			return &limit.Error{What: limit.Length, Max: f.base}
		}
	}
	f.strips = append(f.strips, f.strip)
	return nil
}

func (f *filler) fillRow(i int) {
	for _, b := range f.active[i] {
		f.listed[b] = true
	}
	if i >= f.base {
		var self block
		self[(i-f.base)/64] = 1 << (i % 64)
		f.give(f.lexical[f.word[i].Index()], i, &self)
	}
	for _, b := range f.active[i] {
		f.fromEarlierStrips(b, i)
	}
	for k := 0; k < len(f.queue); k++ {
		b := f.queue[k]
		splits := f.pending[b]
		f.pending[b] = block{}
		for _, p := range f.pairs[b] {
			if rows := f.strip[p.right]; rows != nil {
				var found block
				found.addRows(rows[f.base:], &splits, &f.all[p.right])
				f.give(p.heads, i, &found)
			}
		}
	}
	f.queue = f.queue[:0]
	for _, b := range f.active[i] {
		if f.listed[b] = false; f.strip[b] != nil {
			f.all[b].add(&f.strip[b][i])
		}
	}
}

// fromEarlierStrips applies the rules A → BC where B's part ends before the strip.
func (f *filler) fromEarlierStrips(b grammar.Symbol, i int) {
	for _, p := range f.pairs[b] {
		rows := f.strip[p.right]
		if rows == nil {
			continue
		}
		var found block
		for s := len(f.strips) - 1; s >= i/stripWidth; s-- {
			if splits := f.strips[s][b]; splits != nil && found.addRows(rows[s*stripWidth:], &splits[i], &f.all[p.right]) {
				break
			}
		}
		f.give(p.heads, i, &found)
	}
}

// give adds bits to row i of some nonterminals, and queues those that are new.
func (f *filler) give(heads []grammar.Symbol, i int, found *block) {
	if *found == (block{}) {
		return
	}
	for _, a := range heads {
		if f.strip[a] == nil {
			if f.blocks += f.width + 1; f.blocks > maxBlocks {
				return
			}
			f.strip[a] = make([]block, f.width+1)
		}
		row, pending := &f.strip[a][i], &f.pending[a]
		if row.covers(found) {
			continue
		}
		if *pending == (block{}) {
			f.queue = append(f.queue, a)
		}
		for w := range row {
			pending[w] |= found[w] &^ row[w]
			row[w] |= found[w]
		}
		if !f.listed[a] {
			f.listed[a], f.active[i] = true, append(f.active[i], a)
		}
	}
}
