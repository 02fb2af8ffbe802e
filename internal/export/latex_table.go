package export

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"golang.org/x/net/html"
	"golang.org/x/net/html/atom"
)

// The room for a table of a Markdown cell, in characters and in lines.
const tableWidth, narrowestColumn, tableHeight = 84, 14, 36

type tableCell struct {
	node         *html.Node
	span, length int
}

// tableRows collects the cells of a table, but not those of tables within it.
func (w proseWriter) tableRows(n *html.Node) [][]tableCell {
	var rows [][]tableCell
	var row []tableCell
	for child := range n.ChildNodes() {
		switch child.DataAtom {
		case atom.Td, atom.Th:
			span, _ := strconv.Atoi(attribute(child, "colspan"))
			row = append(row, tableCell{child, max(1, min(span, 50)), utf8.RuneCountInString(w.asTyped(textOf(child)))})
		case atom.Caption:
		default:
			rows = append(rows, w.tableRows(child)...)
		}
	}
	if row != nil {
		rows = append(rows, row)
	}
	return rows
}

// widestColumn returns the number of columns, and the length past which cells must wrap for the table to fit.
func widestColumn(rows [][]tableCell) (columns, most int) {
	var widths []int
	for _, row := range rows {
		column := 0
		for _, c := range row {
			for len(widths) < column+c.span {
				widths = append(widths, 0)
			}
			widths[column] = max(widths[column], c.length/c.span)
			column += c.span
		}
	}
	for most = tableWidth; most > narrowestColumn; most-- {
		total := 0
		for _, width := range widths {
			total += min(width, most) + 2
		}
		if total <= tableWidth {
			break
		}
	}
	return len(widths), most
}

// table sets a long table in pieces, each with the head.
func (w proseWriter) table(n *html.Node) string {
	rows := w.tableRows(n)
	columns, most := widestColumn(rows)
	var b strings.Builder
	for child := range n.ChildNodes() {
		if child.DataAtom == atom.Caption {
			b.WriteString(w.element(child))
		}
	}
	head, body, height := "", "", 0
	for i, row := range rows {
		line := w.tableRow(row, columns, most)
		if i == 0 && len(rows) > 1 && row[0].node.DataAtom == atom.Th {
			head = line
			continue
		}
		body += line
		height += 1 + slices.MaxFunc(row, func(a, b tableCell) int { return a.length - b.length }).length/(most+1)
		if height >= tableHeight || i == len(rows)-1 {
			fmt.Fprintf(&b, "\\fitted{\\renewcommand{\\arraystretch}{1.2}\\begin{tabular}{|*{%d}{l|}}\\hline\n%s%s\\end{tabular}}\n\n", columns, head, body)
			body, height = "", 0
		}
	}
	return b.String()
}

func (w proseWriter) tableRow(row []tableCell, columns, most int) string {
	var cells []string
	for i, c := range row {
		text := strings.TrimSpace(w.within(c.node))
		if c.node.DataAtom == atom.Th {
			text = `\textbf{` + text + "}"
		}
		if c.length > most*c.span || strings.Contains(text, `\newline`) {
			text = fmt.Sprintf(`\parbox[t]{%dex}{\raggedright\strut %s\strut}`, min(c.length+2, most*c.span)*8/7, text)
		}
		align := cmp.Or(map[string]string{"center": "c", "right": "r"}[attribute(c.node, "align")], "l")
		if c.span > 1 || align != "l" {
			text = fmt.Sprintf(`\multicolumn{%d}{%s%s|}{%s}`, c.span, strings.Repeat("|", 1-min(i, 1)), align, text)
		}
		cells, columns = append(cells, text), columns-c.span
	}
	return strings.Join(cells, " & ") + strings.Repeat(" &", columns) + " \\\\\\hline\n"
}
