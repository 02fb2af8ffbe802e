package view

import "gramatika/render"

// CYKCell names the cell for the symbols i to j of a word, by the course's convention.
func (v *Grammar) CYKCell(i, j int) render.Text {
	i, j = v.settings.CellIndex(i, j)
	return Indexed(v.settings.CYKName, i, ",", j)
}

// CYKVerdict reads the answer off the cell of the whole word.
func (v *Grammar) CYKVerdict(word render.Text, length int, accepted bool) render.Text {
	start, top := v.Symbol(v.g.Start()), v.CYKCell(1, length)
	if accepted {
		return render.T("{0} is in the language, since the start symbol {1} is in {2}.", word, start, top)
	}
	return render.T("{0} is not in the language, since the start symbol {1} is not in {2}.", word, start, top)
}

// CYKBase is the row under a table, which holds the word.
func CYKBase(word []string) []render.Cell {
	row := make([]render.Cell, len(word))
	for i, name := range word {
		row[i] = render.Cell{Text: Terminal(name), Header: true}
	}
	return row
}
