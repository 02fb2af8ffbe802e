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
	return []string{text, strings.Repeat(line, min(80, columns(text)))}
}

// columns measures text as a terminal sets it.
func columns(s string) int {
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
			widths[k] = max(widths[k], columns(s))
		}
	}
	lines := make([]string, len(rows))
	for i, row := range rows {
		line := " "
		for k, s := range row[:4] {
			switch pad := blanks(min(widths[k], 60) - columns(s)); {
			case widths[k] == 0:
			case k == 0:
				line += " " + pad + s
			default:
				line += " " + s + pad
			}
		}
		if row[4] != "" {
			line += "   // " + row[4]
		}
		lines[i] = line
	}
	return lines
}

func (p *Page) plainTable(t Table) []string {
	rows := slices.Concat(t.Head, t.Rows)
	texts := make([][][]string, len(rows))
	widths := make([]int, t.columns())
	room := func(first, span int) int {
		sum := 3 * (span - 1)
		for _, w := range widths[first : first+span] {
			sum += w
		}
		return sum
	}
	for _, spanning := range []bool{false, true} {
		for i, row := range rows {
			column := 0
			for k, cell := range row {
				if !spanning {
					texts[i] = append(texts[i], strings.Split(cell.Text.Plain(p.lang), "\n"))
				}
				span := max(1, cell.Span)
				for _, line := range texts[i][k] {
					if spanning == (span > 1) {
						widths[column+span-1] += max(0, columns(line)-room(column, span))
					}
				}
				column += span
			}
		}
	}
	var lines []string
	for i, row := range rows {
		if i == len(t.Head) && i > 0 {
			rule := make([]string, len(widths))
			for k, w := range widths {
				rule[k] = strings.Repeat("─", w)
			}
			lines = append(lines, "  "+strings.Join(rule, "─┼─"))
		}
		for n := 0; slices.ContainsFunc(texts[i], func(cell []string) bool { return n < len(cell) }); n++ {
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
				if n < len(texts[i][k]) {
					text = texts[i][k][n]
				}
				spare, before := room(column, max(1, cell.Span))-columns(text), 0
				if t.Centred {
					before = spare / 2
				}
				b.WriteString(blanks(before) + text + blanks(spare-before))
				column += max(1, cell.Span)
			}
			lines = append(lines, b.String())
		}
	}
	return lines
}

// Columns is the width of text in a terminal.
func Columns(s string) int { return columns(s) }
