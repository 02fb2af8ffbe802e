package training

import (
	"slices"

	"gramatika/core/cyk"
	"gramatika/core/grammar"
	"gramatika/core/normal"
	"gramatika/magics/internal/command"
	"gramatika/magics/internal/homework/answer"
	"gramatika/magics/internal/view"
	"gramatika/render"
)

// A triangle is a CYK table as entries, by the length of their parts and then from the left.
type triangle struct {
	*command.Call
	setDrill
	g     *grammar.Grammar
	v     *view.Grammar
	word  command.Input
	table *cyk.Table
	rows  [][]*entry
}

func cykDrill(c *command.Call, g *grammar.Grammar) (drill, error) {
	g, err := inChomskyForm(c, g)
	if err != nil {
		return nil, err
	}
	in, err := c.WordOf(g.Vocabulary)
	n := len(in.Names)
	switch {
	case err != nil || c.RejectForeign(in, g.Terminals()):
		return nil, err
	case n == 0:
		return nil, c.Fail(render.T("The empty word has no table. Take a longer word."))
	case n*(n+1)/2 > mostEntries:
		return nil, tooLarge(c)
	}
	t := &triangle{Call: c, g: g, v: c.View(g), word: in}
	if t.table, err = cyk.New(t.g).Fill(c.Ctx, in.Symbols, nil); err != nil {
		return nil, err
	}
	t.setDrill = setDrill{reader: answer.NewReader(c.Ctx, t.g.General(), c.Settings), function: answer.CYK, show: t.v.Nonterminals, layout: t.draw}
	t.rows = make([][]*entry, n)
	for k := range t.rows {
		for i := 1; i+k <= n; i++ {
			t.rows[k] = append(t.rows[k], t.entry(i, i+k))
		}
		t.waiting = append(t.waiting, t.rows[k]...)
	}
	return &t.setDrill, nil
}

func inChomskyForm(c *command.Call, g *grammar.Grammar) (*grammar.Grammar, error) {
	form, err := c.ChomskyForm(g, normal.Method(c.Settings.CNF))
	if form.Method != "" {
		c.Note(render.T("CYK needs Chomsky normal form, so the grammar was converted by the method {0}. `%cnf` shows the steps.", string(form.Method)))
	}
	return form.Grammar, err
}

func (t *triangle) entry(i, j int) *entry {
	e := &entry{name: t.v.CYKCell(i, j), value: t.reader.Empty(answer.CYK)}
	for _, a := range t.table.Cell(i, j) {
		e.value.Add(a.Index())
	}
	e.hint = render.T("Find the nonterminals that have {0} as a right side.", view.Terminal(t.word.Names[i-1]))
	if i < j {
		var splits []render.Text
		for k := i; k < j; k++ {
			splits = append(splits, render.Cat("\n", t.v.CYKCell(i, k), " · ", t.v.CYKCell(k+1, j), " = ", t.v.Symbols(t.table.Cell(i, k)), " · ", t.v.Symbols(t.table.Cell(k+1, j))))
		}
		e.hint = render.Cat(render.T("Find the nonterminals that have a right side in one of these products:"), render.Join("", splits))
	}
	return e
}

// draw sets the table over the word, as %cyk does.
func (t *triangle) draw(cell func(*entry) render.Cell) render.Document {
	table := render.Table{Centred: true}
	for _, entries := range slices.Backward(t.rows) {
		row := make([]render.Cell, len(entries))
		for i, e := range entries {
			row[i] = cell(e)
			row[i].Text = render.Cat(e.name.With(render.Muted), "\n", row[i].Text)
		}
		table.Rows = append(table.Rows, row)
	}
	table.Rows = append(table.Rows, view.CYKBase(t.word.Names))
	d := render.Document{t.v.Listing(), table}
	if t.isDone() {
		d = append(d, render.P(t.v.CYKVerdict(t.word.Text, len(t.rows), t.table.Accepted())))
	}
	return d
}
