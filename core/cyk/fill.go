package cyk

import (
	"context"
	"math"
	"math/bits"
	"runtime"
	"slices"

	"golang.org/x/sync/errgroup"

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

// A job is the filling of one table. Its strips run side by side, each a few rows behind the one before.
type job struct {
	*Table
	// rows lists for each first position the nonterminals that derive a part from there.
	// A row belongs to the strip that has reached it.
	rows [][]rowEntry
	// mostFilled is the most nonterminals that one strip has room for.
	mostFilled int
}

// A rowEntry is a nonterminal with its blocks of one row, from left to right.
type rowEntry struct {
	symbol grammar.Symbol
	pieces []piece
}

type piece struct {
	base int
	bits *block
}

// batch is the number of rows that a strip hands over at once. It divides stripWidth.
const batch = 32

func (t *Table) fill(ctx context.Context, progress func(done int)) error {
	count := (len(t.word) + stripWidth - 1) / stripWidth
	t.strips = make([][][]block, count)
	j := &job{t, make([][]rowEntry, len(t.word)), maxBlocks / (1 + len(t.word)*(count+1)/2)}
	group, ctx := errgroup.WithContext(ctx)
	group.SetLimit(runtime.GOMAXPROCS(0))
	var before chan struct{}
	for s := 0; s < count && (s == 0 || ctx.Err() == nil); s++ {
		wait, done := before, make(chan struct{}, (s+1)*stripWidth/batch)
		before = done
		group.Go(func() error {
			f := j.newFiller(s)
			err := f.fillStrip(ctx, wait, done)
			if err == nil && progress != nil {
				progress(f.width)
			}
			return err
		})
	}
	if err := group.Wait(); err != nil {
		return err
	}
	if count > 0 && t.strips[count-1] == nil {
		return context.Canceled // the interrupt came between two strips
	}
	return nil
}

// A filler fills one strip.
type filler struct {
	*job
	// base is the strip's first position, and width its number of rows.
	strip       [][]block
	base, width int
	filled      int
	// all is the union of each nonterminal's rows in the strip so far.
	all []block
	// place is, for each nonterminal, one more than its index in the current row's entries.
	place []int
	// pending holds the bits of the current row whose consequences are still to be drawn.
	pending []block
	queue   []grammar.Symbol
}

func (j *job) newFiller(s int) *filler {
	n, base := len(j.g.Nonterminals()), s*stripWidth
	j.strips[s] = make([][]block, n)
	return &filler{
		job: j, strip: j.strips[s], base: base, width: min(len(j.word), base+stripWidth),
		all: make([]block, n), pending: make([]block, n), place: make([]int, n),
	}
}

func (f *filler) fillStrip(ctx context.Context, wait <-chan struct{}, done chan<- struct{}) error {
	for i := f.width - 1; i >= 0; i-- {
		if i < f.base && i%batch == batch-1 {
			select {
			case <-wait:
			case <-ctx.Done():
			}
		}
		if err := ctx.Err(); err != nil {
			return err
		}
		if f.fillRow(i); f.filled > f.mostFilled {
			// Any word of this length would fit.
			return &limit.Error{What: limit.Length, Max: int(math.Sqrt(float64(2*stripWidth*(maxBlocks/len(f.all))+stripWidth*stripWidth))) - stripWidth}
		}
		if i%batch == 0 {
			done <- struct{}{}
		}
	}
	return nil
}

func (f *filler) fillRow(i int) {
	for k, e := range f.rows[i] {
		f.place[e.symbol] = k + 1
	}
	for _, e := range f.rows[i] {
		f.fromEarlierStrips(e, i)
	}
	if i >= f.base {
		var self block
		self[(i-f.base)/64] = 1 << (i % 64)
		f.give(f.lexical[f.word[i].Index()], i, &self)
	}
	for k := 0; k < len(f.queue); k++ { //nolint:intrange // the queue grows meanwhile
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
	for k := range f.rows[i] {
		e := &f.rows[i][k]
		if f.place[e.symbol] = 0; f.strip[e.symbol] != nil && f.strip[e.symbol][i] != (block{}) {
			e.pieces = append(e.pieces, piece{f.base, &f.strip[e.symbol][i]})
			f.all[e.symbol].add(&f.strip[e.symbol][i])
		}
	}
}

// fromEarlierStrips applies the rules A → BC where B's part ends before the strip.
func (f *filler) fromEarlierStrips(b rowEntry, i int) {
	for _, p := range f.pairs[b.symbol] {
		rows := f.strip[p.right]
		if rows == nil {
			continue
		}
		var found block
		for _, splits := range slices.Backward(b.pieces) {
			if found.addRows(rows[splits.base:], splits.bits, &f.all[p.right]) {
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
			if f.filled++; f.filled > f.mostFilled {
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
		if f.place[a] == 0 {
			f.rows[i] = append(f.rows[i], rowEntry{symbol: a})
			f.place[a] = len(f.rows[i])
		}
	}
}
