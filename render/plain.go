package render

import (
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/width"
)

// Text writes the page for a terminal.
func (p *Page) Text() string { return strings.Join(p.plainBlocks(p.blocks), "\n\n") }

func (p *Page) plainBlocks(d Document) []string {
	var out []string
	for _, block := range d {
		var lines []string
		switch b := block.(type) {
		case Heading:
			lines = p.underlined(b.Text, "═")
		case Paragraph:
			lines = []string{Cat(b.lead(), b.Text).Plain(p.lang)}
		case List:
			for _, item := range b.Items {
				lines = append(lines, "  "+item.Plain(p.lang))
			}
		case Rules:
			lines = p.plainRules(b)
		case Table:
			lines = p.plainTable(b)
		case Figures:
			for _, f := range b {
				out = append(out, strings.Join(f.plain(p.lang), "\n"))
			}
		case Fold:
			out = append(out, strings.Join(p.underlined(b.Title, "─"), "\n"))
			out = append(out, p.plainBlocks(b.Body)...)
		case Source:
			lines = []string{strings.TrimRight(b.Text, "\n")}
		}
		for i := range lines {
			lines[i] = strings.TrimRight(lines[i], " ")
		}
		if text := strings.Join(lines, "\n"); text != "" {
			out = append(out, text)
		}
	}
	return out
}

func (p *Page) underlined(title Text, line string) []string {
	text := title.Plain(p.lang)
	return []string{text, strings.Repeat(line, min(80, Columns(text)))}
}

// Columns measures text as a terminal sets it.
func Columns(s string) int {
	n := 0
	for _, r := range s {
		switch {
		case r < 0x300:
			n++
		case unicode.In(r, unicode.Mn, unicode.Me, unicode.Cf):
		case width.LookupRune(r).Kind() == width.EastAsianWide || width.LookupRune(r).Kind() == width.EastAsianFullwidth:
			n += 2
		default:
			n++
		}
	}
	return n
}

func blanks(n int) string { return strings.Repeat(" ", max(0, n)) }

func (p *Page) plainRules(r Rules) []string {
	rows := make([][5]string, len(r.Rows))
	var widths [5]int
	for i, row := range r.Rows {
		rows[i] = [5]string{row.Number, row.Left.Plain(p.lang), row.Sign, row.Right.Plain(p.lang), row.Comment.Plain(p.lang)}
		for k, s := range rows[i] {
			widths[k] = max(widths[k], Columns(s))
		}
	}
	lines := make([]string, len(rows))
	for i, row := range rows {
		line := []string{""}
		for k, s := range row[:4] {
			switch pad := blanks(min(widths[k], 60) - Columns(s)); {
			case widths[k] == 0:
			case k == 0:
				line = append(line, pad+s)
			default:
				line = append(line, s+pad)
			}
		}
		if row[4] != "" {
			line = append(line, "  //", row[4])
		}
		lines[i] = " " + strings.Join(line, " ")
	}
	return lines
}

const widestColumn = 200

// A plainGrid holds the width of each column.
type plainGrid []int

func (g plainGrid) room(first, span int) int {
	sum := 3 * (span - 1)
	for _, w := range g[first : first+span] {
		sum += w
	}
	return sum
}

// widen makes room for the cells of a row that span columns, or for those that do not.
func (g plainGrid) widen(row []Cell, texts [][]string, spanning bool) {
	column := 0
	for k, cell := range row {
		span := max(1, cell.Span)
		for _, line := range texts[k] {
			if spanning == (span > 1) {
				g[column+span-1] += max(0, Columns(line)-g.room(column, span))
			}
		}
		column += span
	}
}

// line writes the n-th line of a row.
func (g plainGrid) line(row []Cell, texts [][]string, n int, centred bool) string {
	var b strings.Builder
	column := 0
	for k, cell := range row {
		switch {
		case k == 0:
			b.WriteString("  ")
		case cell.Blank && row[k-1].Blank:
			b.WriteString("   ")
		default:
			b.WriteString(" │ ")
		}
		text := ""
		if n < len(texts[k]) {
			text = texts[k][n]
		}
		spare, before := g.room(column, max(1, cell.Span))-Columns(text), 0
		if centred {
			before = spare / 2
		}
		b.WriteString(blanks(before) + text + blanks(spare-before))
		column += max(1, cell.Span)
	}
	return b.String()
}

func (p *Page) plainTable(t Table) []string {
	rows := slices.Concat(t.Head, t.Rows)
	texts := make([][][]string, len(rows))
	grid := make(plainGrid, t.columns())
	for i, row := range rows {
		for _, cell := range row {
			texts[i] = append(texts[i], strings.Split(cell.Text.Plain(p.lang), "\n"))
		}
		grid.widen(row, texts[i], false)
	}
	for i, row := range rows {
		grid.widen(row, texts[i], true)
	}
	// One very long cell juts out, since padding every row to it would swell the output.
	for k := range grid {
		grid[k] = min(grid[k], widestColumn)
	}
	var lines []string
	for i, row := range rows {
		if i == len(t.Head) && i > 0 {
			rule := make([]string, len(grid))
			for k, w := range grid {
				rule[k] = strings.Repeat("─", w)
			}
			lines = append(lines, "  "+strings.Join(rule, "─┼─"))
		}
		for n := 0; slices.ContainsFunc(texts[i], func(cell []string) bool { return n < len(cell) }); n++ {
			lines = append(lines, grid.line(row, texts[i], n, t.Centred))
		}
	}
	return lines
}
