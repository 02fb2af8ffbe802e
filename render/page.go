package render

import (
	"context"
	"slices"
)

// Display limits. What passes them is cut, with a note.
const (
	// MaxRows is the most rows of a table, a list or a listing.
	MaxRows = 1000
	// maxWeight bounds one output, so that a notebook stays small enough to open. Weights estimate bytes of HTML.
	maxWeight = 2 << 20
	// A verdict or a note of up to smallWeight is shown even on a page that is full.
	smallWeight                       = 8 << 10
	cellWeight, styleWeight, nodeCost = 110, 16, 300
)

// A Page is a document that is ready to be written: cut to size, with its figures laid out.
type Page struct {
	blocks Document
	lang   string
}

// Prepare readies a document in a language. Drawing can be interrupted.
func Prepare(ctx context.Context, d Document, lang string) (*Page, error) {
	p := preparer{ctx: ctx, lang: lang, room: maxWeight}
	blocks, err := p.prepare(d)
	if p.dropped {
		text := T("This output is too large for a notebook, so parts of it are left out. `--brief` leaves out the working; `--json` gives the whole result.")
		blocks = append(blocks, Paragraph{text, Note})
	}
	return &Page{blocks, lang}, err
}

type preparer struct {
	ctx     context.Context
	lang    string
	room    int
	dropped bool
}

func (p *preparer) prepare(d Document) (Document, error) {
	var out Document
	for _, block := range d {
		if err := p.ctx.Err(); err != nil {
			return nil, err
		}
		if paragraph, ok := block.(Paragraph); ok && paragraph.Tone != Normal && paragraph.Text.weight() <= smallWeight && p.room > -maxWeight/4 {
			p.room -= paragraph.Text.weight()
		} else if !p.admits(fixedWeight(block)) {
			continue
		}
		var notes Document
		var err error
		switch b := block.(type) {
		case List:
			b.Items, notes = cutRows(p, b.Items, func(item Text) int { return cellWeight + item.weight() })
			block = b
		case Rules:
			b.Rows, notes = cutRows(p, b.Rows, func(r RuleRow) int { return 4*cellWeight + r.Left.weight() + r.Right.weight() + r.Comment.weight() })
			block = b
		case Table:
			b.Rows, notes = cutRows(p, b.Rows, rowWeight)
			block = b
		case Fold:
			b.Body, err = p.prepare(b.Body)
			block = b
		case Figures:
			block, notes, err = b.layOut(p.ctx, p.lang)
		}
		if err != nil {
			return nil, err
		}
		out = append(append(out, block), notes...)
	}
	return out, nil
}

// admits takes room for a block, if there is enough.
func (p *preparer) admits(weight int) bool {
	if weight > p.room {
		p.dropped = true
		return false
	}
	p.room -= weight
	return true
}

// cutRows keeps the rows that fit. One block takes at most half the room, so that what follows it is seen.
func cutRows[Row any](p *preparer, rows []Row, weigh func(Row) int) ([]Row, Document) {
	n := 0
	for least := p.room / 2; n < min(len(rows), MaxRows); n++ {
		weight := weigh(rows[n])
		if p.room-weight < least {
			break
		}
		p.room -= weight
	}
	if n == len(rows) {
		return rows, nil
	}
	return rows[:n], Document{Paragraph{T("Only the first {0} of {1} rows are shown.", n, len(rows)), Note}}
}

// fixedWeight weighs the part of a block that cannot be cut.
func fixedWeight(block Block) int {
	weight := cellWeight
	switch b := block.(type) {
	case Heading:
		weight += b.Text.weight()
	case Paragraph:
		weight += b.Text.weight()
	case Source:
		weight += len(b.Text)
	case Fold:
		weight += b.Title.weight()
	case Table:
		weight += rowWeight(slices.Concat(b.Head...))
	case Figures:
		for _, f := range b {
			// A figure that is too large to draw is listed, up to MaxRows lines.
			for _, n := range f.Nodes[:min(len(f.Nodes), MaxRows)] {
				weight += nodeCost + n.Label.weight()
			}
			for _, e := range f.Edges[:min(len(f.Edges), MaxRows)] {
				weight += e.Label.weight()
			}
		}
	}
	return weight
}

func rowWeight(row []Cell) int {
	weight := 0
	for _, cell := range row {
		weight += cellWeight + cell.Text.weight() + cell.Hover.weight()/2
	}
	return weight
}

func (t Text) weight() int {
	weight := len(t.s)
	if t.style != 0 {
		weight += styleWeight
	}
	for _, part := range t.parts {
		weight += part.weight()
	}
	return weight
}
