package forms

import (
	"gramatika/core/cyk"
	"gramatika/core/grammar"
	"gramatika/magics/internal/view"
	"gramatika/render"
)

const (
	// maxHover and maxReasons bound the reasons of one cell under the pointer, and all those that are listed.
	maxHover   = 8
	maxReasons = 1500
)

// triangle sets the table over the word, with the longest part at the top.
func (r *cykRun) triangle() render.Table {
	n := len(r.word)
	table := render.Table{Centred: true}
	for length := n; length >= 1; length-- {
		var row []render.Cell
		for i := 1; i+length-1 <= n; i++ {
			row = append(row, r.cell(i, i+length-1))
		}
		table.Rows = append(table.Rows, row)
	}
	if table.Rows[0][0].Tone = render.Bad; r.table.Accepted() {
		table.Rows[0][0].Tone = render.Good
	}
	table.Rows = append(table.Rows, view.CYKBase(r.in.Names))
	return table
}

func (r *cykRun) cell(i, j int) render.Cell {
	members := view.Each(r.table.Cell(i, j), func(a grammar.Symbol) render.Text {
		if r.marked[entry{a, i, j}] {
			return render.Either(r.v.Symbol(a).With(render.Marked|render.Bold), render.Cat(r.v.Symbol(a), "*"))
		}
		return r.v.Symbol(a)
	})
	reasons := r.table.Reasons(i, j)
	hover := view.Each(reasons[:min(len(reasons), maxHover)], func(reason cyk.Reason) render.Text { return r.reason(reason, i, j) })
	if len(reasons) > maxHover {
		hover = append(hover, render.T("… and {0} more", len(reasons)-maxHover))
	}
	return render.Cell{Text: render.Cat(r.v.CYKCell(i, j).With(render.Muted), "\n", view.Set(members)), Hover: render.Join("\n", hover)}
}

func (r *cykRun) legend() render.Text {
	name := view.Indexed(r.Settings.CYKName, "i,j")
	text := render.T("{0} holds the nonterminals that derive symbols i to j.", name)
	switch r.Settings.CYKIndex {
	case "offset":
		text = render.T("{0} holds the nonterminals that derive symbols i to i+j.", name)
	case "length":
		text = render.T("{0} holds the nonterminals that derive the j symbols from symbol i.", name)
	}
	if r.marked == nil {
		return text
	}
	return render.Cat(text, " ", render.Either(render.T("The entries of the first tree are in bold."), render.T("The entries of the first tree have a star.")))
}

func (r *cykRun) reason(reason cyk.Reason, i, j int) render.Text {
	in := func(a grammar.Symbol, i, j int) render.Text {
		return render.Cat(r.v.Symbol(a), " ∈ ", r.v.CYKCell(i, j)).With(render.Unbroken)
	}
	rule, why := r.cnf.Rules()[reason.Rule], r.v.Rule(reason.Rule)
	if i < j {
		why = render.Cat(why, ", ", in(rule.RHS[0], i, reason.Split), ", ", in(rule.RHS[1], reason.Split+1, j))
	}
	return render.T("{0} by {1}", in(rule.LHS, i, j), why)
}

// reasons lists why each entry is in its cell, by the length of the part.
func (r *cykRun) reasons() render.Document {
	var d render.Document
	listed := 0
	for length := 1; length <= len(r.word); length++ {
		var items, empty []render.Text
		for i, j := 1, length; j <= len(r.word); i, j = i+1, j+1 {
			reasons := r.table.Reasons(i, j)
			if listed += len(reasons); listed > maxReasons {
				cut := render.T("The reasons for length {0} and above are too many to list. `--json` gives them all.", length)
				return append(d, render.Paragraph{Text: cut, Tone: render.Note})
			}
			if reasons == nil {
				empty = append(empty, r.v.CYKCell(i, j))
			}
			for _, reason := range reasons {
				items = append(items, r.reason(reason, i, j))
			}
		}
		if empty != nil {
			items = append(items, render.T("No rule fits for {0}.", render.Join(", ", empty)).With(render.Muted))
		}
		d = append(d, render.P(render.T("Length {0}", length).With(render.Bold)), render.List{Items: items})
	}
	return d
}
