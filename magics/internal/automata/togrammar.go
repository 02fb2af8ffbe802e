package automata

import (
	"gramatika/core/automaton"
	"gramatika/core/grammar"
	"gramatika/magics/internal/command"
	"gramatika/magics/internal/view"
	"gramatika/render"
)

var toGrammar = &command.Command{
	Name: "to-grammar", Area: command.Automata, Traits: command.Uses | command.Yields,
	Options: []command.Option{{Name: "--left", Help: render.T("Give a left-linear grammar, and not a right-linear one.")}},
	Summary: render.T("Convert an automaton or an expression to a grammar."),
	Help:    render.T("The states of a finite automaton become the nonterminals of a right-linear grammar. A pushdown automaton gives a context-free grammar."),
	Example: "%automaton\n       0  1\n-> * A  A  B\n     B  B  A\n%to-grammar",
	Run:     runToGrammar,
}

func runToGrammar(c *command.Call) error {
	n, err := c.Value()
	if err != nil {
		return err
	}
	left := c.Flag("--left")
	if m, ok := n.Value.(Machine); ok && !left {
		return m.ToGrammar(c)
	}
	o, err := OperandOf(c, n)
	if err != nil {
		return err
	}
	a := o.Automaton
	var g *grammar.Grammar
	if left {
		g = a.LeftLinear()
		c.Say(render.Result, render.T("The left-linear grammar for {0} has the start symbol {1}.", n.Text(), view.Nonterminal(g.Name(g.Start()))))
	} else {
		g = a.RightLinear()
		c.Say(render.Result, render.T("The right-linear grammar for {0} has the start symbol {1}.", n.Text(), view.Nonterminal(g.Name(g.Start()))))
	}
	if !c.Unseen() {
		c.Add(c.View(g).Listing())
	}
	if len(g.RulesOf(g.Start())) == 0 {
		c.Note(render.T("The language is empty, since the start symbol {0} derives no word.", view.Nonterminal(g.Name(g.Start()))))
	}
	o.Explain(c)
	var renamed []render.Text
	for q, name := range a.States() {
		if g.Nonterminals()[q] != name {
			renamed = append(renamed, view.Renamed(name, g.Nonterminals()[q]))
		}
	}
	if renamed != nil {
		c.Note(render.T("Some states got names that a nonterminal can bear: {0}.", view.Some(renamed)))
	}
	c.Working(render.T("Where each rule comes from"), func() render.Document { return render.Document{origins(c, a, g, left)} })
	return c.Yield(command.NewGrammar(g))
}

// origins sets each rule beside the move or the state that it stands for.
func origins(c *command.Call, a *automaton.Automaton, g *grammar.Grammar, left bool) render.Table {
	v := viewOf(c, a)
	table := render.Table{Head: [][]render.Cell{render.Row(render.T("In the automaton"), render.T("Rule"))}, Rows: make([][]render.Cell, len(g.Rules()))}
	role := func(q int, starts bool) render.Text {
		if starts {
			return render.T("{0} is a start state", v.State(q))
		}
		return render.T("{0} is accepting", v.State(q))
	}
	for i, r := range g.Rules()[:min(len(table.Rows), render.MaxRows)] {
		from, on, to := r.LHS.Index(), automaton.Epsilon, 0
		for _, s := range r.RHS {
			if s.IsTerminal() {
				on = s.Index()
			} else {
				to = s.Index()
			}
		}
		var origin render.Text
		switch {
		case len(r.RHS) == 0:
			origin = role(from, left)
		case from == len(a.States()): // the new start symbol
			origin = role(to, !left)
		case left:
			origin = move(v.State(to), v.Symbol(on), v.State(from))
		default:
			origin = move(v.State(from), v.Symbol(on), v.State(to))
		}
		table.Rows[i] = render.Row(origin, c.View(g).Rule(i))
	}
	return table
}
