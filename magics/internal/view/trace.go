package view

import (
	"slices"

	"gramatika/render"
)

// MaxTraceSymbols is the most symbols of a stack or an input in one row of a trace.
const MaxTraceSymbols = 40

// Trace sets a run as a table with a numbered row for each step. Of a long run it gives the two ends,
// since the last steps matter as much as the first. It asks for the rows in order.
func Trace(head []render.Text, steps int, row func(step int) []render.Cell) render.Table {
	const most, kept = 500, 100
	table := render.Table{Head: [][]render.Cell{render.Row(slices.Concat([]render.Text{render.T("Step")}, head)...)}}
	for i := 0; i < steps; i++ {
		if steps > most && i == kept {
			gap := render.T("{0} steps are not shown.", steps-2*kept).With(render.Muted)
			table.Rows = append(table.Rows, []render.Cell{{Text: gap, Span: len(head) + 1}})
			i = steps - kept
		}
		table.Rows = append(table.Rows, append(render.Row(render.Cat(i+1).With(render.Muted)), row(i)...))
	}
	return table
}

// Beginning sets a form for a row of a trace, with an ellipsis for all but its first symbols.
func Beginning[T any](form []T, set func([]T) render.Text) render.Text {
	if len(form) > MaxTraceSymbols {
		return render.Cat(set(form[:MaxTraceSymbols]), " …")
	}
	return set(form)
}

// Ending is like Beginning, but keeps the last symbols.
func Ending[T any](form []T, set func([]T) render.Text) render.Text {
	if len(form) > MaxTraceSymbols {
		return render.Cat("… ", set(form[len(form)-MaxTraceSymbols:]))
	}
	return set(form)
}
