package transitions

import (
	"slices"
	"strconv"
	"strings"

	"gramatika/internal/scan"
)

// captionWords are those of a table's corner, and of the captions over its columns.
var captionWords = strings.Fields(`δ delta state states present current next input inputs symbol symbols from on to
	dfa nfa stav stavy vstup стан стани вхід`)

func isCaption(terms []term) bool {
	return slices.ContainsFunc(terms, term.isName) && !slices.ContainsFunc(terms, func(t term) bool {
		return t.isName() && (t.kind != word || !slices.Contains(captionWords, strings.ToLower(t.text)))
	})
}

// isTitle reports whether a line is a caption, or words that end in a colon.
func (r *reader) isTitle(line []term) bool {
	line = without(line, term.isBlank)
	if isCaption(line) && !slices.ContainsFunc(line, func(t term) bool { return new(marks).take(t) || t.is("=") }) {
		return true
	}
	if n := len(line) - 1; n > 0 && line[n].is(":") && line[0].kind == word && signAt(line) < 0 {
		r.remarks.Add(SkippedLine, line[0].pos, quote(line))
		return true
	}
	return false
}

// cells parts terms at blanks. Marks keep to the state after them, and a list with commas stays together.
func cells(terms []term) [][]term {
	var out [][]term
	from := 0
	onlyMarks := true
	for i, t := range terms {
		if i > from && t.apart && !isComma(t) && !isComma(terms[i-1]) && !(onlyMarks && from == 0) {
			out, from = append(out, terms[from:i]), i
		}
		onlyMarks = onlyMarks && new(marks).take(t)
	}
	if from < len(terms) {
		out = append(out, terms[from:])
	}
	return out
}

// A row is a line of a table: a state with its cells, or the header.
type row struct {
	state marked
	// fields are what the delimiters part, and first is the place of the first of them in its line.
	fields [][]term
	first  int
}

// words lists the row's cells as blanks and delimiters part them.
func (w row) words() [][]term {
	var all [][]term
	for _, field := range w.fields {
		for _, cell := range cells(slices.Concat([]term{{}}, field)) {
			if cell[0].kind == none {
				cell = cell[1:]
			}
			if len(cell) > 0 {
				all = append(all, cell)
			}
		}
	}
	return all
}

func isEmpty(terms []term) bool { return len(terms) == 0 }

// delimiter finds what parts the columns, beside blanks: bars, semicolons, tabs or commas.
func delimiter(lines [][]term) func(term) bool {
	inAll := func(sign string) bool {
		return !slices.ContainsFunc(lines, func(line []term) bool {
			return !slices.ContainsFunc(line, func(t term) bool { return t.is(sign) })
		})
	}
	_, afterState, _ := markedState(lines[len(lines)-1])
	for _, sign := range []string{"|", ";", "&", ","} {
		if inAll(sign) && (sign != "," || isComma(get(afterState, 0)) || isComma(lines[len(lines)-1][0]) || len(cells(lines[len(lines)-1])) == 1) {
			return func(t term) bool { return t.is(sign) }
		}
	}
	return func(t term) bool { return t.kind == tab || t.is("|") }
}

func fields(line []term, isDelimiter func(term) bool) [][]term {
	all := cut(line, isDelimiter)
	for i, field := range all {
		all[i] = without(field, term.isBlank)
	}
	return all
}

// readRow finds the state, whose marks may have columns of their own.
func readRow(line []term, isDelimiter func(term) bool) (row, error) {
	all := fields(line, isDelimiter)
	at := slices.IndexFunc(all, func(field []term) bool { return slices.ContainsFunc(field, term.isName) })
	if at < 0 {
		return row{}, scan.Fail(NotAMove, line[0].pos)
	}
	state, rest, err := markedState(slices.Concat(all[:at+1]...))
	if get(rest, 0).is(":") {
		rest = rest[1:]
	}
	if len(rest) > 0 {
		all[at] = rest
		at--
	}
	return row{state, all[at+1:], at + 1}, err
}

// table reads a header of symbols, and a row for each state.
func (r *reader) table(lines [][]term) error {
	isDelimiter := delimiter(lines)
	var rows []row
	widest := 0
	for _, line := range lines[1:] {
		w, err := readRow(line, isDelimiter)
		if err != nil {
			return err
		}
		rows, widest = append(rows, w), max(widest, w.width())
	}
	header := row{fields: fields(lines[0], isDelimiter)}
	columns, err := r.header(&header, rows[0], widest)
	if err != nil {
		return err
	}
	seen := map[string]bool{}
	for _, w := range rows {
		name := w.state.name()
		if seen[name] {
			return scan.Fail(SecondRow, w.state.pos, name)
		}
		seen[name] = true
		cells := w.align(header, len(columns))
		if len(cells) != len(columns) {
			return scan.Fail(RowWidth, w.state.pos, name, strconv.Itoa(len(cells)), strconv.Itoa(len(columns)))
		}
		r.sources = append(r.sources, w.state)
		for i, cell := range cells {
			r.moves = append(r.moves, move{w.state.term, columns[i], cell})
		}
	}
	r.isTable = true
	return nil
}

// width counts the cells up to the last that is filled.
func (w row) width() int {
	if filled := len(slices.DeleteFunc(slices.Clone(w.fields), isEmpty)); filled > 1 || len(w.words()) == 1 {
		return filled
	}
	return len(w.words())
}

// align returns the row's cells. They may be left blank only where delimiters show which are.
func (w row) align(header row, n int) [][]term {
	filled := slices.DeleteFunc(slices.Clone(w.fields), isEmpty)
	if len(filled) == n {
		return filled
	}
	words := w.words()
	if len(words) == n || len(header.fields) < n || slices.ContainsFunc(header.fields[:n], isEmpty) {
		return words
	}
	skip := max(0, header.first-w.first)
	cells := make([][]term, n)
	for i, field := range w.fields {
		if skip <= i && i < skip+n {
			cells[i-skip] = field
		} else if len(field) > 0 {
			return words
		}
	}
	return cells
}

// header returns the symbols of each column, and leaves in h the fields that hold them.
func (r *reader) header(h *row, below row, width int) ([][]term, error) {
	for len(h.fields) > 1 && len(h.fields[0]) == 0 {
		h.fields, h.first = h.fields[1:], h.first+1
	}
	if len(h.fields) > 1 && h.first < below.first && r.isCorner(h.fields[0], len(h.words())-len(cells(h.fields[0])) >= width, true) {
		h.fields, h.first = h.fields[1:], h.first+1
		for len(h.fields) > 1 && len(h.fields[0]) == 0 {
			h.fields, h.first = h.fields[1:], h.first+1
		}
	}
	heads := h.words()
	// With no delimiters, an unknown corner shows only by being a word or a capital before small symbols.
	for len(heads) > 1 && h.first == 0 && r.isCorner(heads[0], len(heads) > width, len(heads) == width+1 && standsOut(heads)) {
		heads = heads[1:]
	}
	if len(heads) == 1 && width > 1 {
		heads = slices.DeleteFunc(cut(heads[0], isComma), isEmpty)
	}
	var columns [][]term
	seen := map[string]bool{}
	for _, head := range openBrackets(heads) {
		column, err := r.symbolList(head)
		if err != nil {
			return nil, err
		}
		for _, on := range column {
			if seen[on.text] {
				return nil, scan.Fail(SecondColumn, on.pos, spell(head))
			}
			seen[on.text] = true
		}
		columns, r.columns = append(columns, column), append(r.columns, column...)
	}
	return columns, nil
}

// isCorner decides whether the first head stands over the states. One that could be a symbol does only if it is spare.
func (r *reader) isCorner(head []term, spare, likely bool) bool {
	text := spell(head)
	switch {
	case isCaption(head) && (spare || len(head) > 1 || text == "δ" || strings.HasPrefix(strings.ToLower(text), "stat")):
		return true
	case len(head) > 1 && slices.ContainsFunc(head, func(t term) bool { return t.is(`\/`) }):
		return true
	case !spare:
		return false
	case isCornerLetter(text):
		return true
	case likely:
		r.remarks.Add(TookAsCorner, head[0].pos, text)
		return true
	}
	return false
}

func standsOut(heads [][]term) bool {
	isBig := func(head []term) bool { return isLong(head[0].text) || head[0].text != strings.ToLower(head[0].text) }
	return len(heads[0]) == 1 && isBig(heads[0]) && !slices.ContainsFunc(heads[1:], isBig)
}

func isCornerLetter(text string) bool {
	return roleOf(text) == states || roleOf(text) == delta || text == "q"
}

// openBrackets takes the heads ( and ) for the two symbols that they are.
func openBrackets(heads [][]term) [][]term {
	var out [][]term
	for _, head := range heads {
		if t := head[0]; len(head) == 1 && t.kind == group && !slices.ContainsFunc(t.inner, term.isName) {
			out = append(out, []term{{kind: sign, text: t.text, pos: t.pos}}, []term{{kind: sign, text: closers[t.text], pos: t.pos}})
		} else {
			out = append(out, head)
		}
	}
	return out
}
