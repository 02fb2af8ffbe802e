package answer

import (
	"regexp"
	"slices"
	"strings"
	"unicode"

	"gramatika/core/grammar"
	"gramatika/internal/scan"
	"gramatika/magics/internal/command"
	"gramatika/render"
)

// A layout is one way to draw the triangle for n symbols. It lists the spans (i, j) in the row of that number, from 1.
type layout func(n, row int) [][2]int

func spans(count int, at func(k int) [2]int) [][2]int {
	row := make([][2]int, count)
	for k := range row {
		row[k] = at(k + 1)
	}
	return row
}

// layouts have a row for each length, for each first symbol, or for each last one. Rows may also come in reverse.
var layouts = []layout{
	func(n, length int) [][2]int {
		return spans(n-length+1, func(i int) [2]int { return [2]int{i, i + length - 1} })
	},
	func(n, i int) [][2]int { return spans(n-i+1, func(k int) [2]int { return [2]int{i, i + k - 1} }) },
	func(_, j int) [][2]int { return spans(j, func(i int) [2]int { return [2]int{i, j} }) },
}

// Triangle reads a CYK table for a word: cells with labels, or rows in any layout that fits.
// Keys have the indices of the convention in force.
func (r *Reader) Triangle(source command.Source, word []string) []Sheet {
	lines := r.joinLabelRows(r.lines(source))
	if slices.ContainsFunc(lines, r.hasCellLabel) {
		return []Sheet{r.labelled(slices.DeleteFunc(lines, func(line scan.Text) bool { return r.isCaption(line, word) }), CYK, false)}
	}
	var beside Sheet
	var rows []scan.Text
	for _, line := range lines {
		switch {
		case len(line) > maxLine:
			return []Sheet{{Mistakes: []*Mistake{tooLong(line)}}}
		case r.isCaption(line, word) || isTitle(line):
		case len(rows) == 0 && len(lines) > len(word)+1 && markdownRuler.MatchString(line.String()):
		case (r.isProse(line.String()) || strings.ContainsAny(line.String(), "∈∉") || plainWord.MatchString(line.String()) && !r.isForm(line)) && beside.verdict(line):
		case r.isAside(line) && !rowLabel.MatchString(line.String()) && len(lines) > len(word):
		default:
			rows = append(rows, line)
		}
	}
	var sheets []Sheet
	for _, cut := range []cutter{r.framed(rows...), r.spaced(2), r.spaced(1), r.atCommas} {
		cells := make([][]scan.Text, len(rows))
		for k, row := range rows {
			cells[k] = cut(row)
		}
		for _, entries := range r.fits(cells, word) {
			sheets = append(sheets, Sheet{Entries: entries, Mistakes: beside.Mistakes, Verdict: beside.Verdict})
		}
	}
	if sheets == nil && rows != nil {
		beside.Mistakes = append(beside.Mistakes, mistake(rows[0], render.T(
			"These lines are not a triangle with {0} {0|row|rows}. Part the cells of a row with `|` and write `∅` in an empty one, or give each cell a line like `N1,2 = {A, B}`.", len(word))))
	}
	if sheets == nil {
		return []Sheet{beside}
	}
	return sheets
}

var (
	markdownRuler = regexp.MustCompile(`^\s*\|(\s*:?-+:?\s*\|){2,}\s*$`)
	rowLabel      = regexp.MustCompile(`^\s*((\pL+\s*=?\s*)?\d+\s*[:.)]|\pL+\s*=\s*\d+|\pL{3,}\s+\d+|[1-9]\d*(\s|$))`)
	plainWord     = regexp.MustCompile(`^\s*\pL+\.?\s*$`)
	digits        = regexp.MustCompile(`\d+`)
	margin        = regexp.MustCompile(`^[-*•|\s]+`)
	caption       = regexp.MustCompile(`^[\s|,&\\/ij=]*\d+([\s|,&\\/ij=]+\d+)+[\s|]*$`)
)

// joinLabelRows gives each cell a line of its own, where a row of labels stands above a row of sets, as %cyk prints them.
func (r *Reader) joinLabelRows(lines []scan.Text) []scan.Text {
	notLabel := func(cell scan.Text) bool {
		_, end, ok := r.label(trim(cell), 0, CYK)
		return !ok || end < len(trim(cell)) || !unicode.IsLetter(trim(cell)[0].R)
	}
	var all []scan.Text
	for k := 0; k < len(lines); k++ {
		if k+1 < len(lines) && len(lines[k])+len(lines[k+1]) < maxLine && !r.hasCellLabel(lines[k+1]) {
			cut := r.framed(lines[k], lines[k+1])
			if labels, sets := cut(lines[k]), cut(lines[k+1]); len(labels) == len(sets) && !slices.ContainsFunc(labels, notLabel) {
				for i, label := range labels {
					all = append(all, slices.Concat(label, scan.Text{{R: '=', Pos: start(label)}}, sets[i]))
				}
				k++
				continue
			}
		}
		all = append(all, lines[k])
	}
	return all
}

func (r *Reader) hasCellLabel(line scan.Text) bool {
	line, _ = after(trim(line), margin)
	_, end, ok := r.label(line, 0, CYK)
	rest := trim(line[end:])
	return ok && (strings.ContainsRune("=:→", rest.At(0)) || line.At(0) > '9' && !rowLabel.MatchString(line.String()))
}

// isCaption reports whether a line only spells the word, or numbers the columns.
func (r *Reader) isCaption(line scan.Text, word []string) bool {
	text := line.String()
	if numbers := digits.FindAllString(text, -1); caption.MatchString(text) && len(slices.Compact(slices.Clone(numbers))) == len(numbers) && (len(numbers) > 2 || numbers[1] != "0") {
		return true
	}
	squeeze := strings.NewReplacer(" ", "", "\t", "", "|", "", "&", "", "'", "", ",", "")
	_, spelt, _ := strings.Cut(text, "=")
	whole := squeeze.Replace(strings.Join(word, ""))
	return whole != "" && (squeeze.Replace(r.untwin(text)) == whole || squeeze.Replace(spelt) == whole)
}

// fits reads the rows in every layout whose shape they have.
func (r *Reader) fits(rows [][]scan.Text, word []string) [][]Entry {
	n := len(word)
	if len(rows) == 0 || len(rows) > n {
		return nil
	}
	cells := make([][]Entry, len(rows))
	for k, row := range rows {
		for _, cell := range r.withoutRowLabel(row) {
			e := Entry{At: start(cell)}
			if !r.isUnfilled(cell) {
				if e.Set, e.Mistake = r.set(cell, CYK); e.Mistake != nil {
					e.Set = nil
				}
			}
			cells[k] = append(cells[k], e)
		}
	}
	var readings [][]Entry
	for _, lay := range layouts {
		for way := range 4 {
			if entries, ok := r.fit(cells, n, lay, way&1 != 0, way&2 != 0); ok {
				readings = append(readings, entries)
			}
		}
	}
	return readings
}

// withoutRowLabel drops the number or the terminal that opens a row.
func (r *Reader) withoutRowLabel(row []scan.Text) []scan.Text {
	if len(row) == 0 {
		return nil
	}
	first := trim(row[0])
	if s, ok := r.symbol(first.String()); ok && s.IsTerminal() && len(row) > 1 && !r.isEmptySign(first.String(), CYK) {
		return row[1:]
	}
	rest, labelled := after(first, rowLabel)
	if form, err := r.form(first); !labelled || err == nil && !slices.ContainsFunc(form, grammar.Symbol.IsTerminal) {
		return row
	}
	if len(trim(rest)) == 0 {
		return row[1:]
	}
	return append([]scan.Text{rest}, row[1:]...)
}

// fit places the cells in one layout. A row may be padded with empty cells, on the left if it is set to the right.
// Rows that are missing are the last ones of the layout.
func (r *Reader) fit(cells [][]Entry, n int, lay layout, reversed, toRight bool) ([]Entry, bool) {
	filled := func(e Entry) bool { return e.Mistake != nil || !e.Set.Empty() }
	var entries []Entry
	for k, row := range cells {
		if reversed {
			k = len(cells) - 1 - k
		}
		places := lay(n, k+1)
		spare := len(row) - len(places)
		if spare < 0 {
			return nil, false
		}
		padding := row[len(places):]
		if toRight {
			padding, row = row[:spare], row[spare:]
		}
		if slices.ContainsFunc(padding, filled) {
			return nil, false
		}
		for c, place := range places {
			e := row[c]
			e.Key.Of = CYK
			if e.Key.I, e.Key.J = r.settings.CellIndex(place[0], place[1]); e.Set != nil || e.Mistake != nil {
				entries = append(entries, e)
			}
		}
	}
	return entries, true
}
