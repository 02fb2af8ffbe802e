// Package render holds one document model, and writes it as plain text, HTML and LaTeX.
// All escaping happens here: whatever a document holds comes out as text.
package render

import "slices"

// A Document is what one command shows.
type Document []Block

// A Block is a Heading, Paragraph, List, Rules, Table, Figures, Fold or Source.
type Block interface{ block() }

// A Heading names what follows.
type Heading struct{ Text Text }

// A Tone sets a paragraph or a table cell apart.
type Tone uint8

// The tones. Result, Good and Bad are for the answer; Good and Bad paragraphs get ✓ and ✗.
const (
	Normal Tone = iota
	Result
	Good
	Bad
	Note
	Warning
)

// A Paragraph is a sentence or a few. It may hold line breaks.
type Paragraph struct {
	Text Text
	Tone Tone
}

// A List has an item a line.
type List struct{ Items []Text }

// Rules is a listing aligned at its signs: rules, equations, or the steps of a derivation.
type Rules struct {
	Rows []RuleRow
	// Tone sets the listing apart, as the answer.
	Tone Tone
}

// A RuleRow is "Number Left Sign Right", then a muted Comment. Any part may be empty.
type RuleRow struct {
	Number  string
	Left    Text
	Sign    string
	Right   Text
	Comment Text
}

// A Table scrolls if it is wide. Head holds its header rows.
type Table struct {
	Head, Rows [][]Cell
	// Centred centres the cells, which are otherwise set to the left.
	Centred bool
}

// A Cell is one field of a table.
type Cell struct {
	Text Text
	// Hover is shown under the pointer. It must not be the only place for a fact.
	Hover Text
	// Span is the number of columns covered, if more than one.
	Span int
	Tone Tone
	// Header sets the cell like those of Head. Blank leaves it without a frame.
	Header, Blank bool
}

// Figures stand side by side.
type Figures []Figure

// A Fold hides long working until it is opened. Plain text and LaTeX show it all.
type Fold struct {
	Title Text
	Open  bool
	Body  Document
}

// Source is text to be copied as it is.
type Source struct{ Text string }

func (Heading) block()   {}
func (Paragraph) block() {}
func (List) block()      {}
func (Rules) block()     {}
func (Table) block()     {}
func (Figures) block()   {}
func (Fold) block()      {}
func (Source) block()    {}

// P is a paragraph in the normal tone.
func P(text Text) Paragraph { return Paragraph{Text: text} }

// Row makes a cell of each text.
func Row(texts ...Text) []Cell {
	cells := make([]Cell, len(texts))
	for i, text := range texts {
		cells[i].Text = text
	}
	return cells
}

func (t Table) columns() int {
	most := 0
	for _, row := range slices.Concat(t.Head, t.Rows) {
		n := 0
		for _, cell := range row {
			n += max(1, cell.Span)
		}
		most = max(most, n)
	}
	return most
}

// lead returns the words or the sign that open a paragraph, so that its tone needs no colour.
func (p Paragraph) lead() Text {
	switch p.Tone {
	case Good:
		return Styled(Bold, "✓ ")
	case Bad:
		return Styled(Bold, "✗ ")
	case Note:
		return Cat(T("Note:"), " ").With(Bold)
	case Warning:
		return Cat(T("Warning:"), " ").With(Bold)
	}
	return Text{}
}

// Height estimates the lines that a document takes on a page.
func (d Document) Height() int {
	lines := 0
	for _, block := range d {
		switch b := block.(type) {
		case List:
			lines += len(b.Items)
		case Rules:
			lines += len(b.Rows)
		case Table:
			lines += len(b.Head) + len(b.Rows)
		case Figures:
			lines += 12
		case Fold:
			if b.Open {
				lines += b.Body.Height()
			}
		}
		lines++
	}
	return lines
}
