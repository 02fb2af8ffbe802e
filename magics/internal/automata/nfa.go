package automata

import (
	"slices"

	"gramatika/core/automaton"
	"gramatika/core/grammar"
	"gramatika/core/regex"
	"gramatika/magics/internal/command"
	"gramatika/magics/internal/view"
	"gramatika/render"
)

var nfa = &command.Command{
	Name: "nfa", Area: command.Automata, Traits: command.Uses | command.Yields,
	Options: []command.Option{{Name: "--no-epsilon", Help: render.T("Go on to remove the ε-moves.")}},
	Summary: render.T("Build an NFA from an expression or a grammar, or remove an automaton's ε-moves."),
	Help: render.T("An expression gives an ε-NFA, built up its derivation tree. A right-linear grammar is standardized, and its nonterminals become the states. " +
		"A left-linear grammar is reversed first, and so is its automaton afterwards."),
	Example: "%regex (aa+b)*\n%nfa",
	Run:     buildNFA,
}

func buildNFA(c *command.Call) error {
	o, err := current(c)
	if err != nil {
		return err
	}
	_, given := o.Value.(*Automaton)
	result := o.Automaton
	if result.HasEpsilon() && (given || c.Flag("--no-epsilon")) {
		if result, err = automaton.RemoveEpsilon(result); err != nil {
			return c.Refuse(err, render.T("`%dfa` also removes the ε-moves."))
		}
		if !given {
			result = result.Trim()
		}
	}
	value := Present(c, result, func(summary render.Text) render.Text {
		return render.T("The automaton for {0}: {1}.", o.Text(), summary)
	})
	switch v := o.Value.(type) {
	case *Regex:
		c.Working(render.T("The construction, from the leaves of the derivation tree to its root"), func() render.Document { return thompsonSteps(c, v) })
	case *command.Grammar:
		if err := showFromGrammar(c, v.ContextFree); err != nil {
			return err
		}
	case *Automaton:
		if result == o.Automaton {
			c.Note(render.T("{0} is already an automaton without ε-moves.", o.Text()))
		}
	}
	if result != o.Automaton {
		showRemoval(c, o.Automaton, given)
	}
	return c.Yield(value)
}

func showRemoval(c *command.Call, a *automaton.Automaton, given bool) {
	if !given {
		Aside(c, render.T("The automaton with ε-moves"), a)
	}
	c.Working(render.T("Removing the ε-moves"), func() render.Document {
		d := render.Document{
			render.P(render.T("Each state takes over the moves of the states in its ε-closure E, and accepts if one of them does.")),
			closures(c, a),
		}
		if !given {
			d = append(d, render.P(render.T("States that lie on no path to acceptance are then left out.")))
		}
		return d
	})
}

func closures(c *command.Call, a *automaton.Automaton) render.Block {
	if len(a.States()) > maxWorkingStates {
		return tooManyStates
	}
	v := viewOf(c, a)
	rows := make([]render.RuleRow, len(a.States()))
	for q := range rows {
		rows[q] = render.RuleRow{Left: render.Cat("E(", v.State(q), ")"), Sign: "=", Right: v.States(a.Closure(q))}
	}
	return render.Rules{Rows: rows}
}

func showFromGrammar(c *command.Call, g *grammar.Grammar) error {
	built, err := fromGrammar(c, g)
	if err != nil {
		return err
	}
	if built.mirror != nil {
		c.Note(render.T("The grammar is left-linear, so the automaton was built for the reversed grammar and then reversed itself."))
		c.Working(render.T("The reversed grammar"), func() render.Document { return render.Document{c.View(built.mirror).Listing()} })
		g = built.mirror
	}
	if showStandardization(c, g, built.standard) {
		c.Working(render.T("The standard form"), func() render.Document { return render.Document{c.View(built.standard.Grammar).Listing()} })
	}
	if !c.Brief() {
		c.Say(render.Normal, render.T("Each nonterminal is a state. A rule A → aB is a move from A to B on a, and A → ε makes A accepting."))
	}
	if built.mirror != nil {
		Aside(c, render.T("The automaton for the reversed grammar"), built.mirrorNFA)
	}
	return nil
}

// thompsonSteps lists every part with the moves that it adds, and draws the small ones.
func thompsonSteps(c *command.Call, r *Regex) render.Document {
	const maxParts, mostDrawn, largestDrawn = 200, 16, 24
	a, parts := r.nfa()
	if len(parts) > maxParts {
		return render.Document{render.P(render.T("The working has {0} steps, and is shown only up to {1}.", len(parts), maxParts))}
	}
	v := viewOf(c, a)
	table := render.Table{Head: [][]render.Cell{render.Row(
		render.T("Step"), render.T("Expression"), render.T("Construction"), render.T("Start"), render.T("Accepting"), render.T("New moves"))}}
	var figures render.Document
	skipped := false
	for i, p := range parts {
		expression := view.Regex(p.Expr, c.Settings)
		moves := view.Each(p.Moves, func(e regex.Edge) render.Text { return move(v.State(e.From), v.Symbol(e.On), v.State(e.To)) })
		table.Rows = append(table.Rows, render.Row(render.Cat(i+1), expression, operation(p.Expr.Op()), v.State(p.Start), v.State(p.Final), render.Join(",  ", moves)))
		switch {
		case p.Expr.Op() <= regex.Symbol:
		case len(figures) == mostDrawn || p.Final-p.Start >= largestDrawn:
			skipped = true
		default:
			f := partFigure(v, p)
			f.Caption = render.Cat(i+1, ". ", operation(p.Expr.Op()), ": ", expression)
			figures = append(figures, render.Figures{f})
		}
	}
	if skipped {
		figures = append(figures, render.Paragraph{Text: render.T("The other steps are too large or too many to draw."), Tone: render.Note})
	}
	return append(render.Document{table}, figures...)
}

func operation(op regex.Op) render.Text {
	return map[regex.Op]render.Text{
		regex.EmptySet: render.T("empty language"), regex.EmptyWord: render.T("empty word"), regex.Symbol: render.T("symbol"),
		regex.Union: render.T("union"), regex.Concat: render.T("concatenation"), regex.Star: render.T("iteration"),
	}[op]
}

// partFigure draws the automaton of a subexpression, with its new moves marked.
func partFigure(v *view.Automaton, p regex.Part) render.Figure {
	f := v.Part(p.Start, p.Final+1, p.Final)
	f.Nodes[0].Start, f.Nodes[len(f.Nodes)-1].Shape = true, render.DoubleCircle
	for i, edge := range f.Edges {
		if slices.ContainsFunc(p.Moves, func(e regex.Edge) bool { return e.From == p.Start+edge.From && e.To == p.Start+edge.To }) {
			f.Edges[i].Tone = render.Result
		}
	}
	return f
}

// move sets a transition as it can be typed.
func move(from, on, to render.Text) render.Text {
	return render.Cat(from, " ", on, " → ", to).With(render.Unbroken)
}
