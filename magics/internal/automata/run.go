package automata

import (
	"gramatika/core/automaton"
	"gramatika/internal/limit"
	"gramatika/magics/internal/command"
	"gramatika/magics/internal/view"
	"gramatika/render"
)

var run = &command.Command{
	Name: "run", Area: command.Automata, Args: "W", Traits: command.Uses | command.Word,
	Summary: render.T("Run an automaton on a word."),
	Help:    render.T("It shows the configurations, and their path in the diagram. For an NFA it also shows all the states that each prefix leads to."),
	Example: "%automaton\n       0  1\n-> * A  A  B\n     B  B  A\n%run 0110",
	Run:     runWord,
}

// maxShownSteps is the longest computation that is listed.
const maxShownSteps = 200

func runWord(c *command.Call) error {
	n, err := c.Value()
	if err != nil {
		return err
	}
	if m, ok := n.Value.(Machine); ok {
		return m.Run(c)
	}
	o, err := OperandOf(c, n)
	if err != nil {
		return err
	}
	a := o.Automaton
	word, err := c.Word(a.Alphabet())
	if err != nil || c.RejectForeign(word, a.Alphabet()) {
		return err
	}
	trace, err := a.Run(c.Ctx, word.Names)
	if limit.Reached(err) {
		trace = &automaton.Trace{}
		trace.Accepted, err = a.Accepts(c.Ctx, word.Names)
	}
	if err != nil {
		return err
	}
	r := runView{viewOf(c, a), c, a, word.Names, trace}
	c.Set("accepted", trace.Accepted)
	if trace.Accepted {
		c.Verdict(true, render.Cat(render.T("{0} accepts {1}.", n.Text(), word.Text), r.reason()))
	} else {
		c.Verdict(false, render.Cat(render.T("{0} rejects {1}.", n.Text(), word.Text), r.reason()))
	}
	r.show()
	o.Explain(c)
	return nil
}

type runView struct {
	*view.Automaton
	c    *command.Call
	a    *automaton.Automaton
	word []string
	*automaton.Trace
}

// reason says where the run ends.
func (r runView) reason() render.Text {
	if r.Path == nil {
		return render.Text{}
	}
	end, dfa := r.Path[len(r.Path)-1], r.a.IsDeterministic()
	var text render.Text
	switch {
	case r.Accepted:
		text = render.T("It ends in the accepting state {0}.", r.State(end.State))
	case end.Read == len(r.word) && dfa:
		text = render.T("It ends in {0}, which is not accepting.", r.State(end.State))
	case end.Read == len(r.word):
		text = render.T("It can end in {0}, and none of these is accepting.", r.States(r.Sets[end.Read]))
	case dfa:
		text = render.T("There is no move from {0} on {1}, at position {2}.", r.State(end.State), view.Terminal(r.word[end.Read]), end.Read+1)
	default:
		text = render.T("There is no move from {0} on {1}, at position {2}.", r.States(r.Sets[end.Read]), view.Terminal(r.word[end.Read]), end.Read+1)
	}
	return render.Cat(" ", text)
}

func (r runView) show() {
	c, dfa := r.c, r.a.IsDeterministic()
	short := r.Path != nil && len(r.Path) <= maxShownSteps+1
	if short && c.WantsJSON() {
		configurations := make([]view.Object, len(r.Path))
		for i, step := range r.Path {
			configurations[i] = view.Object{{Name: "state", Value: r.a.States()[step.State]}, {Name: "read", Value: step.Read}}
		}
		c.Set("configurations", configurations)
	}
	if r.Path != nil {
		offerFigure(c, r.figure)
	}
	if c.Brief() {
		return
	}
	switch {
	case !short:
		c.Say(render.Note, render.T("The configurations are listed only for up to {0} steps.", maxShownSteps))
	case dfa:
		c.Say(render.Normal, r.configurations())
	case r.Accepted:
		c.Say(render.Normal, render.Cat(render.T("An accepting computation:"), "\n", r.configurations()))
	default:
		c.Say(render.Normal, render.Cat(render.T("One of the computations that read furthest:"), "\n", r.configurations()))
	}
	if r.Path != nil && drawable(r.a) {
		c.Add(render.Figures{r.figure()})
	}
	if short && !dfa {
		c.Working(render.T("All the states after each prefix"), func() render.Document { return render.Document{r.prefixes()} })
	}
}

// configurations sets (q, w) ⊢ (q′, w′) ⊢ …, with a long rest of the word cut short.
func (r runView) configurations() render.Text {
	const longestRest = 24
	return render.Join(" ⊢ ", view.Each(r.Path, func(step automaton.Configuration) render.Text {
		rest := view.Word(r.word[step.Read:min(len(r.word), step.Read+longestRest)], r.c.Settings)
		if step.Read+longestRest < len(r.word) {
			rest = render.Cat(rest, "…")
		}
		return render.Cat("(", r.State(step.State), ", ", rest, ")").With(render.Unbroken)
	}))
}

func (r runView) prefixes() render.Table {
	table := render.Table{Head: [][]render.Cell{render.Row(render.T("Read"), render.T("States"))}}
	for i, set := range r.Sets {
		table.Rows = append(table.Rows, render.Row(view.Word(r.word[:i], r.c.Settings), r.States(set)))
	}
	return table
}

// figure marks the path in the diagram, and gives each of its arrows the numbers of the steps that take it.
func (r runView) figure() render.Figure {
	const mostNumbered = 30
	f, tone := r.Diagram(), render.Bad
	if r.Accepted {
		tone = render.Good
	}
	steps := map[[2]int][]int{}
	for i, step := range r.Path {
		if f.Nodes[step.State].Tone = render.Result; i > 0 {
			ends := [2]int{r.Path[i-1].State, step.State}
			steps[ends] = append(steps[ends], i)
		}
	}
	f.Nodes[r.Path[len(r.Path)-1].State].Tone = tone
	for i, e := range f.Edges {
		taken := steps[[2]int{e.From, e.To}]
		if taken == nil {
			continue
		}
		if f.Edges[i].Tone = render.Result; len(r.Path) <= mostNumbered+1 {
			numbers := view.Each(taken, func(i int) render.Text { return render.Cat(i) })
			f.Edges[i].Label = render.Cat(e.Label, "\n", render.Cat("(", render.Join(", ", numbers), ")").With(render.Muted))
			f.Caption = render.T("The numbers in brackets count the steps.")
		}
	}
	return f
}
