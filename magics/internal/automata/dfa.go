package automata

import (
	"slices"

	"gramatika/core/automaton"
	"gramatika/magics/internal/command"
	"gramatika/magics/internal/view"
	"gramatika/render"
)

var partialOption = command.Option{Name: "--partial", Help: render.T("Leave out the states from which no word is accepted.")}

var dfa = &command.Command{
	Name: "dfa", Area: command.Automata, Traits: command.Uses | command.Yields,
	Options: []command.Option{partialOption},
	Summary: render.T("Build a DFA by the subset construction."),
	Help:    render.T("Only the subsets that can be reached are made. The empty set is a state too, so that the DFA is complete."),
	Example: "%automaton\n-> p a, b -> p\np a -> q\nq b -> *r\n%dfa",
	Run: func(c *command.Call) error {
		o, err := current(c)
		if err != nil {
			return err
		}
		subsets, err := automaton.Determinize(c.Ctx, o.Automaton)
		if err != nil {
			return RefuseSubsets(c, err)
		}
		value := Present(c, withoutTrap(c, subsets.DFA), func(summary render.Text) render.Text {
			return render.T("The subset construction for {0}: {1}.", o.Text(), summary)
		})
		o.Explain(c)
		if o.Automaton.IsDeterministic() {
			c.Note(render.T("The automaton was deterministic already."))
		}
		c.Working(render.T("The subset table"), func() render.Document { return subsetWorking(c, o.Automaton, subsets) })
		if c.WantsJSON() {
			var sets view.Object
			for i, set := range subsets.Sets {
				sets.Add(subsets.DFA.States()[i], view.StateNames(o.Automaton, set))
			}
			c.Set("subsets", sets)
		}
		return c.Yield(value)
	},
}

func withoutTrap(c *command.Call, a *automaton.Automaton) *automaton.Automaton {
	if c.Flag("--partial") {
		return a.Trim()
	}
	return a
}

func subsetWorking(c *command.Call, a *automaton.Automaton, s *automaton.Subsets) render.Document {
	if max(len(a.States()), len(s.Sets)) > maxWorkingStates {
		return render.Document{tooManyStates}
	}
	if len(s.Sets)*len(a.Alphabet()) > maxWorkingCells {
		return render.Document{render.P(render.T("This table would have more than {0} cells, so it is not shown.", maxWorkingCells))}
	}
	old, v := viewOf(c, a), viewOf(c, s.DFA)
	columns := v.Columns()
	d := render.Document{render.P(render.T("Each row follows every symbol from a set of states. A set that is new, shown in bold, gets a row of its own. A set is accepting if one of its states is."))}
	if a.HasEpsilon() {
		d = append(d, render.P(render.T("Every set also holds the ε-closure E of each of its states.")),
			render.Fold{Title: render.T("The ε-closures"), Body: render.Document{closures(c, a)}})
	}
	table := render.Table{Head: [][]render.Cell{slices.Concat(
		[]render.Cell{{Text: render.T("State"), Span: 2}, {Text: render.T("Set")}}, render.Row(view.Each(columns, v.Symbol)...))}}
	met := 0 // subsets are numbered as they are met
	for i, set := range s.Sets {
		row := append(v.RowHead(i), render.Cell{Text: old.States(set)})
		for _, m := range s.DFA.Moves(i) {
			text := render.Cat(old.States(s.Sets[m.To]), " = ", v.State(m.To))
			row, met = append(row, render.Cell{Text: text.With(styleIf(m.To > met, render.Bold))}), max(met, m.To)
		}
		table.Rows = append(table.Rows, row)
	}
	return append(d, table)
}
