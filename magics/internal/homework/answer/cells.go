package answer

import (
	"slices"
	"unicode"

	"gramatika/internal/scan"
)

// A cutter cuts a line of a table into cells.
type cutter func(line scan.Text) []scan.Text

// framed cuts at bars, or else at tabs, ampersands or semicolons. Cells may be empty.
// A bar that opens every row of the table is its frame, and any other closes an empty cell.
func (r *Reader) framed(table ...scan.Text) cutter {
	hasFrame := !slices.ContainsFunc(table, func(line scan.Text) bool { return trim(line).At(0) != '|' && index(line, "|") >= 0 })
	return func(line scan.Text) []scan.Text {
		for _, sign := range "|\t" + r.punctuation("&;") {
			switch cells := r.splitAt(line, string(sign)); {
			case len(cells) == 1:
			case sign != '|' || !hasFrame:
				return cells
			case len(trim(cells[len(cells)-1])) == 0:
				return cells[1:max(1, len(cells)-1)]
			default:
				return cells[1:]
			}
		}
		return []scan.Text{line}
	}
}

// spaced cuts at runs of so many spaces that follow no comma, and around sets in braces. No cell is empty.
func (r *Reader) spaced(least int) cutter {
	return func(line scan.Text) []scan.Text {
		var cells []scan.Text
		from := 0
		for i := 0; i < len(line); {
			end := r.unitEnd(line, i)
			switch gap := line.Skip(i, unicode.IsSpace) - i; {
			case gap > 0 && (gap >= least || line[i].R == '\t') && (line.At(i-1) != ',' || r.isTerminal(',') && line.At(i-2) == ' '):
				cells, from, end = append(cells, line[from:i]), i+gap, i+gap
			case line[i].R == '{' && end > i+1 && line.At(i-1) != '_':
				cells, from = append(cells, line[from:i], line[i:end]), end
			case line[i].R == '∅':
				cells, from = append(cells, line[from:i], line[i:end]), end
			}
			i = end
		}
		return slices.DeleteFunc(append(cells, line[from:]), func(cell scan.Text) bool { return len(r.withoutStop(cell)) == 0 && trim(cell).String() != "." })
	}
}

// atCommas cuts a row whose cells have their members side by side, as in "B, AC, AC".
func (r *Reader) atCommas(line scan.Text) []scan.Text { return r.splitAt(r.withoutStop(line), ",") }
