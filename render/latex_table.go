package render

import (
	"fmt"
	"iter"
	"slices"
	"strings"
)

// A table that is too large for a page has its cells wrapped, then is shrunk, and then is cut into pieces.
const (
	cellPadding   = 16
	narrowestCell = 240
	widestPiece   = pageWidth * 2
	// pieceLines is the height of a piece. Rules have no head to repeat, so their pieces can be small.
	pieceLines, rulesPieceLines = 36, 8
)

// A gridCell is a cell that is placed and cut into lines. It covers the columns from first to before end.
type gridCell struct {
	Cell
	first, end int
	lines      []line
}

type gridRow []gridCell

func (r gridRow) height() int {
	most := 1
	for _, c := range r {
		most = max(most, len(c.lines))
	}
	return most
}

// grid places the cells, and fills short rows with blank ones.
func (t Table) grid(lang string) []gridRow {
	var rows []gridRow
	columns := t.columns()
	for i, cells := range slices.Concat(t.Head, t.Rows) {
		var row gridRow
		for k, column := 0, 0; column < columns; k++ {
			c := Cell{Blank: true}
			if k < len(cells) {
				c = cells[k]
			}
			if c.Header = c.Header || i < len(t.Head); c.Header {
				c.Text = c.Text.With(Bold)
			}
			row = append(row, gridCell{c, column, column + max(1, c.Span), lines(c.Text, lang)})
			column = row[k].end
		}
		rows = append(rows, row)
	}
	return rows
}

// fit wraps the widest columns until the table fits a page or they are narrow. It returns the columns' widths.
func fit(rows []gridRow, columns int) []int {
	widths := make([]int, columns)
	for _, c := range slices.Concat(rows...) {
		if w, _ := measure(c.lines); c.end == c.first+1 {
			widths[c.first] = max(widths[c.first], w)
		}
	}
	most := pageWidth
	for ; most > narrowestCell; most -= 10 {
		for i := range widths {
			widths[i] = min(widths[i], most)
		}
		if room(widths) <= pageWidth*11/10 {
			break
		}
	}
	for _, row := range rows {
		for i, c := range row {
			row[i].lines = wrap(c.lines, max(most, min(pageWidth, room(widths[c.first:c.end])-cellPadding)))
		}
	}
	return widths
}

func room(widths []int) int {
	sum := 0
	for _, w := range widths {
		sum += w + cellPadding
	}
	return sum
}

// band returns the rows cut to some columns, after the first column if that is to be repeated.
func band(rows []gridRow, first, end int, repeat bool) []gridRow {
	var cut []gridRow
	for _, row := range rows {
		var part gridRow
		for _, c := range row {
			if c.first, c.end = max(c.first, first), min(c.end, end); c.first < c.end {
				part = append(part, c)
			}
		}
		if repeat {
			label := row[0]
			label.end = 1
			part = slices.Insert(part, 0, label)
		}
		cut = append(cut, part)
	}
	return cut
}

// pieces groups rows into runs of about equal height, none above most lines. A taller row is cut.
func pieces(rows []gridRow, most int) [][]gridRow {
	var short []gridRow
	total := 0
	for _, row := range rows {
		total += row.height()
		for from, height := 0, row.height(); from < height; from += most {
			part := slices.Clone(row)
			for i, c := range part {
				part[i].lines = c.lines[min(from, len(c.lines)):min(from+most, len(c.lines))]
			}
			short = append(short, part)
		}
	}
	count := max(1, (total+most-1)/most)
	runs, height := [][]gridRow{nil}, 0
	for _, row := range short {
		if height*count >= total || height+row.height() > most {
			runs, height = append(runs, nil), 0
		}
		runs[len(runs)-1] = append(runs[len(runs)-1], row)
		height += row.height()
	}
	return runs
}

func (w *latexWriter) table(t Table) {
	rows := t.grid(w.lang)
	widths := fit(rows, t.columns())
	align := "l"
	if t.Centred {
		align = "c"
	}
	for first, end := range bands(widths) {
		// The first column names the rows.
		cut := band(rows, first, end, first > 0 && (len(t.Head) > 0 || rows[0][0].Header))
		head, body := cut[:len(t.Head)], cut[len(t.Head):]
		if end-first < len(widths) {
			body = slices.DeleteFunc(body, gridRow.isEmpty)
		}
		// A piece that is shrunk has room for more lines.
		for _, piece := range pieces(body, pieceLines*max(pageWidth, room(widths[first:end]))/pageWidth) {
			if all := slices.Concat(head, piece); len(all) > 0 {
				w.tabular(all, align)
			}
		}
	}
}

// bands yields the ranges of columns that are set together: all of them, or else runs of about one width.
func bands(widths []int) iter.Seq2[int, int] {
	return func(yield func(first, end int) bool) {
		total, count := room(widths), 1
		if total > widestPiece {
			count = (total + pageWidth - 1) / pageWidth
		}
		for first := 0; first < len(widths); {
			end := first + 1
			for end < len(widths) && room(widths[first:end])*count < total {
				end++
			}
			if !yield(first, end) {
				return
			}
			first = end
		}
	}
}

func (r gridRow) isEmpty() bool {
	return !slices.ContainsFunc(r, func(c gridCell) bool { return !c.Blank || !c.Text.IsZero() })
}

// frames says for each column of a row whether it has a frame.
func (r gridRow) frames() []bool {
	var framed []bool
	for _, c := range r {
		framed = append(framed, slices.Repeat([]bool{!c.Blank}, c.end-c.first)...)
	}
	return framed
}

func (w *latexWriter) tabular(rows []gridRow, align string) {
	var b strings.Builder
	above := make([]bool, len(rows[0].frames()))
	fmt.Fprintf(&b, `\renewcommand{\arraystretch}{1.15}\setlength{\tabcolsep}{4pt}\begin{tabular}{|*{%d}{%s|}}`, len(above), align)
	for _, row := range rows {
		b.WriteString(horizontalRule(above, row.frames()) + "\n")
		cells := make([]string, len(row))
		for i, c := range row {
			left, right := i == 0 && !c.Blank, !c.Blank || i+1 < len(row) && !row[i+1].Blank
			if cells[i] = c.latex(align); c.Blank || c.end > c.first+1 {
				cells[i] = fmt.Sprintf(`\multicolumn{%d}{%s}{%s}`, c.end-c.first, verticalRule(left)+align+verticalRule(right), cells[i])
			}
		}
		b.WriteString(strings.Join(cells, " & ") + ` \\`)
		above = row.frames()
	}
	b.WriteString(horizontalRule(above, above) + "\n" + `\end{tabular}`)
	w.WriteString(`\smallskip\leavevmode` + fitted(b.String()) + "\\par\\smallskip\n")
}

func verticalRule(drawn bool) string {
	if drawn {
		return "|"
	}
	return ""
}

// horizontalRule separates two rows wherever either has a frame.
func horizontalRule(above, below []bool) string {
	var rule strings.Builder
	for first := 0; first < len(above); first++ {
		end := first
		for end < len(above) && (above[end] || below[end]) {
			end++
		}
		if end-first == len(above) {
			return `\hline`
		}
		if end > first {
			fmt.Fprintf(&rule, `\cline{%d-%d}`, first+1, end)
		}
		first = end
	}
	return rule.String()
}

func (c gridCell) latex(align string) string {
	text := latexLines(c.lines, `\\`)
	if len(c.lines) > 1 {
		text = `\begin{tabular}[t]{@{}` + align + `@{}}` + text + `\end{tabular}`
	}
	if c.Tone != Normal && text != "" {
		text = `{\fboxsep=1.5pt\colorbox[HTML]{` + paints[c.Tone].fill + "}{" + text + "}}"
	}
	return text
}

// rules sets a listing in pieces that a page may break between. Invisible copies of the widest cells align them.
func (w *latexWriter) rules(r Rules) {
	if len(r.Rows) == 0 {
		return
	}
	var t Table
	for _, row := range r.Rows {
		t.Rows = append(t.Rows, Row(Styled(Muted, row.Number), row.Left, Cat(row.Sign), row.Right, row.Comment.With(Muted)))
	}
	rows := t.grid(w.lang)
	fit(rows, t.columns())
	runs, ruler := [][]gridRow{rows}, ""
	if all := pieces(rows, rulesPieceLines); len(all) > 2 {
		runs, ruler = all, phantoms(rows)+"\\\\[-\\normalbaselineskip]\n"
	}
	for i, run := range runs {
		var b strings.Builder
		b.WriteString("\\begin{tabular}[t]{@{\\quad}r@{\\ \\ }r@{\\ }c@{\\ }l@{\\qquad}l@{}}\n" + ruler)
		for _, row := range run {
			cells := make([]string, len(row))
			for k, c := range row {
				cells[k] = c.latex("l")
			}
			b.WriteString(strings.Join(cells, " & ") + " \\\\\n")
		}
		if i > 0 {
			w.WriteString(`\vspace{-\parskip}`)
		} else {
			w.WriteString(`\nopagebreak`)
		}
		w.WriteString(`\leavevmode` + fitted(b.String()+`\end{tabular}`) + "\\par\n")
	}
}

// phantoms writes an invisible row of the widest line in each column.
func phantoms(rows []gridRow) string {
	cells := make([]string, len(rows[0]))
	for k := range cells {
		var widest line
		for _, row := range rows {
			for _, l := range row[k].lines {
				if l.width() > widest.width() {
					widest = l
				}
			}
		}
		cells[k] = `\hphantom{` + widest.latex() + "}"
	}
	return strings.Join(cells, " & ")
}
