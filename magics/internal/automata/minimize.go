package automata

import (
	"slices"
	"strings"

	"gramatika/core/automaton"
	"gramatika/magics/internal/command"
	"gramatika/magics/internal/view"
	"gramatika/render"
)

var minimize = &command.Command{
	Name: "minimize", Area: command.Automata, Traits: command.Uses | command.Yields,
	Options: []command.Option{partialOption},
	Summary: render.T("Find the DFA with the fewest states."),
	Help: render.T("Unreachable states are dropped, and missing moves go to a trap state. The states are then parted into accepting ones and others, " +
		"and each pass splits the classes whose states lead to different classes. A merged state keeps the name of its first member."),
	Example: "%regex (a+b)*abb\n%minimize",
	Run:     runMinimize,
}

func runMinimize(c *command.Call) error {
	o, err := current(c)
	if err != nil {
		return err
	}
	m, err := automaton.Minimize(c.Ctx, o.Automaton)
	if err != nil {
		return RefuseSubsets(c, err)
	}
	value := Present(c, withoutTrap(c, m.Minimal), func(summary render.Text) render.Text {
		return render.T("The minimal automaton for {0}: {1}.", o.Text(), summary)
	})
	if len(m.Minimal.States()) < len(m.Class) {
		c.Say(render.Normal, render.T("A merged state keeps the name of its first member.").With(render.Muted))
	}
	if trap := slices.Index(m.Minimal.Live(), false); trap >= 0 && !c.Flag("--partial") && len(m.Minimal.States()) > 1 {
		c.Note(render.T("The state {0} is a trap: no word is accepted from it. `--partial` leaves it out.", view.State(m.Minimal.States()[trap])))
	}
	o.Explain(c)
	showPreparation(c, o.Automaton, m)
	c.Working(render.T("The partitions, pass by pass"), func() render.Document { return partitions(c, m) })
	if c.WantsJSON() {
		describePartitions(c, m)
	}
	return c.Yield(value)
}

func showPreparation(c *command.Call, a *automaton.Automaton, m *automaton.Minimization) {
	if m.Subsets != nil {
		c.Note(render.T("The automaton is not deterministic, so the subset construction came first."))
		if !c.Brief() {
			c.Add(render.Fold{Title: render.T("The subset table"), Body: subsetWorking(c, a, m.Subsets)})
		}
	}
	if m.Unreachable != nil {
		c.Note(render.T("The unreachable states were dropped: {0}.", view.Some(view.Each(m.Unreachable, view.State))))
	}
	if m.Trap {
		c.Note(render.T("The missing moves were sent to a new state, {0}.", view.State(m.DFA.States()[len(m.Class)-1])))
	}
}

// classes lists the states of each class.
func classes(class []int) [][]int {
	members := make([][]int, slices.Max(class)+1)
	for q, k := range class {
		members[k] = append(members[k], q)
	}
	return members
}

func describePartitions(c *command.Call, m *automaton.Minimization) {
	spell := func(class []int) (names [][]string) {
		for _, members := range classes(class) {
			names = append(names, view.StateNames(m.DFA, members))
		}
		return names
	}
	c.Set("classes", spell(m.Class))
	if len(m.Class) > maxWorkingStates {
		return
	}
	passes, _ := m.Passes(maxWorkingStates)
	var spelt [][][]string
	for _, class := range passes {
		spelt = append(spelt, spell(class))
	}
	c.Set("partitions", spelt)
}

func partitions(c *command.Call, m *automaton.Minimization) render.Document {
	if len(m.Class) > maxWorkingStates {
		return render.Document{tooManyStates}
	}
	v := viewOf(c, m.DFA)
	passes, all := m.Passes(maxPasses)
	var summary render.Rules
	var tables render.Document
	for k, class := range passes {
		sets := render.Join("  ", view.Each(classes(class), v.States))
		summary.Rows = append(summary.Rows, render.RuleRow{Left: equivalence(k), Sign: ":", Right: sets})
		if len(passes)*len(class)*len(m.DFA.Alphabet()) <= maxWorkingCells {
			tables = append(tables, passTable(v, m.DFA, k, class))
		}
	}
	d := render.Document{
		render.P(render.T("{0} parts the accepting states from the others. Each pass then splits the classes whose states lead to different classes.", equivalence(0))),
		summary,
	}
	switch {
	case !all:
		d = append(d, render.P(render.T("Only the first {0} passes are shown.", maxPasses)))
	case len(m.Minimal.States()) == len(m.Class):
		d = append(d, render.P(render.T("Every class has one state, so no states can be merged.")))
	default:
		d = append(d, render.P(render.T("The next pass splits nothing. Each class becomes one state, named after its first member.")))
	}
	if tables != nil {
		d = append(d, render.Fold{Title: render.T("The class that each symbol leads to, in each pass"), Open: tables.Height() <= 30, Body: tables})
	}
	return d
}

func equivalence(k int) render.Text { return render.Cat("≡", render.Cat(k).With(render.Sub)) }

// passTable groups the states by class, and marks the entries that differ from those of the class's first state.
func passTable(v *view.Automaton, dfa *automaton.Automaton, k int, class []int) render.Table {
	table := render.Table{Centred: true, Head: [][]render.Cell{slices.Concat(
		[]render.Cell{{Text: equivalence(k)}, {Text: render.T("State"), Span: 2}}, render.Row(view.Each(v.Columns(), v.Symbol)...))}}
	for number, members := range classes(class) {
		for _, q := range members {
			row := append([]render.Cell{{Header: true}}, v.RowHead(q)...)
			if q == members[0] {
				row[0].Text = roman(number + 1)
			}
			for on, move := range dfa.Moves(q) {
				cell := render.Cell{Text: roman(class[move.To] + 1), Hover: v.State(move.To)}
				if class[move.To] != class[dfa.Moves(members[0])[on].To] {
					cell.Tone = render.Result
				}
				row = append(row, cell)
			}
			table.Rows = append(table.Rows, row)
		}
	}
	return table
}

// roman names a class so that it cannot be taken for a state. It counts up to 399.
func roman(n int) render.Text {
	units := strings.Split(",I,II,III,IV,V,VI,VII,VIII,IX", ",")
	return render.Cat(strings.Repeat("C", n/100), strings.NewReplacer("I", "X", "V", "L", "X", "C").Replace(units[n/10%10]), units[n%10])
}
