package pushdown

import (
	"slices"

	"gramatika/core/pda"
	"gramatika/internal/limit"
	"gramatika/magics/internal/command"
	"gramatika/magics/internal/view"
	"gramatika/render"
)

// Run is %run for a pushdown automaton.
func (v *value) Run(c *command.Call) error {
	in, err := c.Word(v.Inputs())
	if err != nil || c.RejectForeign(in, v.Inputs()) {
		return err
	}
	c.Progress(render.T("Searching for a computation."))
	run, err := v.PDA.Run(c.Ctx, in.Names)
	if limit.Reached(err) {
		run = &pda.Run{TooLong: true, Read: -1}
		run.Accepted, err = v.recognize(c.Ctx, in.Names)
	}
	if err != nil {
		return c.Refuse(err, render.T("Try a shorter word."))
	}
	c.Set("accepted", run.Accepted)
	v.sayVerdict(c, run, in)
	if run.TooLong {
		c.Note(render.T("The verdict is exact, but a computation would be too large to show."))
		return nil
	}
	if c.WantsJSON() {
		v.describe(c, run)
	}
	title := render.T("A shortest accepting computation")
	if !run.Accepted {
		title = render.T("A computation that reads as far as any")
	}
	l := newLook(v.PDA, c.Settings)
	c.Working(title, func() render.Document { return render.Document{v.trace(c, l, run, in.Names)} })
	c.Working(render.T("Its moves in the diagram"), func() render.Document { return render.Document{l.diagram(run.Moves)} })
	return nil
}

func (v *value) sayVerdict(c *command.Call, run *pda.Run, in command.Input) {
	if run.Accepted {
		c.Verdict(true, render.T("The automaton accepts {0}.", in.Text))
		return
	}
	c.Verdict(false, render.T("The automaton rejects {0}.", in.Text))
	switch {
	case run.Read < 0:
	case run.Read < len(in.Names):
		c.Say(render.Normal, render.T("No computation gets past {0}, in position {1}.", view.Terminal(in.Names[run.Read]), run.Read+1))
	case v.Acceptance == pda.FinalState:
		c.Say(render.Normal, render.T("It can read the whole word, but no such computation reaches a final state."))
	case v.Acceptance == pda.EmptyStack:
		c.Say(render.Normal, render.T("It can read the whole word, but no such computation empties the stack."))
	default:
		c.Say(render.Normal, render.T("It can read the whole word, but no such computation reaches a final state with an empty stack."))
	}
}

// top returns up to n symbols of a configuration's stack, top first.
func top(now pda.Configuration, n int) []string {
	symbols := append([]string{}, now.Stack[max(0, len(now.Stack)-n):]...)
	slices.Reverse(symbols)
	return symbols
}

func (v *value) trace(c *command.Call, l look, run *pda.Run, word []string) render.Table {
	head := []render.Text{render.T("State"), render.T("Input"), render.T("Stack"), render.T("Move")}
	purpose := v.purpose(c)
	if purpose != nil {
		head[3] = render.T("Action")
	} else {
		purpose = l.move
	}
	now, made := v.Initial(), 0
	return view.Trace(head, len(run.Moves)+1, func(i int) []render.Cell {
		for ; made < i; made++ {
			now.Apply(v.Moves[run.Moves[made]])
		}
		row := render.Row(l.state(now.State),
			view.Beginning(word[now.Position:], l.word).With(render.Unbroken),
			view.Beginning(top(now, view.MaxTraceSymbols+1), l.stack).With(render.Unbroken))
		switch {
		case i < len(run.Moves):
			return append(row, render.Cell{Text: purpose(run.Moves[i])})
		case run.Accepted:
			return append(row, render.Cell{Text: render.T("accepted"), Tone: render.Good})
		case slices.ContainsFunc(v.Moves, func(m pda.Move) bool { return now.Allows(m, word) }):
			return append(row, render.Cell{Text: render.T("no further move helps"), Tone: render.Bad})
		}
		return append(row, render.Cell{Text: render.T("no move applies"), Tone: render.Bad})
	})
}

// describe gives the moves by number, and the configurations unless they would take too much room.
func (v *value) describe(c *command.Call, run *pda.Run) {
	const mostConfigurations = 1000
	numbers := make([]int, len(run.Moves))
	for k, i := range run.Moves {
		numbers[k] = i + 1
	}
	c.Set("moves", numbers)
	if len(run.Moves) >= mostConfigurations {
		return
	}
	now, list := v.Initial(), make([]view.Object, len(run.Moves)+1)
	for k := range list {
		if k > 0 {
			now.Apply(v.Moves[run.Moves[k-1]])
		}
		list[k].Add("state", v.States[now.State])
		list[k].Add("read", now.Position)
		list[k].Add("stack", top(now, len(now.Stack)))
	}
	c.Set("configurations", list)
}
