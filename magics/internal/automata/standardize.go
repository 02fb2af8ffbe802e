package automata

import (
	"slices"

	"gramatika/core/automaton"
	"gramatika/core/grammar"
	"gramatika/magics/internal/command"
	"gramatika/magics/internal/view"
	"gramatika/render"
)

var standardize = &command.Command{
	Name: "standardize", Area: command.Automata, Traits: command.Uses | command.Yields,
	Summary: render.T("Bring a right-linear grammar to the rules A → aB and A → ε."),
	Help:    render.T("Long rules are split with new nonterminals. Then each A takes over the rules of U(A), the nonterminals that its unit rules reach."),
	Example: "S -> abS | A\nA -> bA | c\n%standardize",
	Run: func(c *command.Call) error {
		n, err := c.Value()
		if err != nil {
			return err
		}
		g, converted, err := rightLinear(c, n)
		if err != nil {
			return err
		}
		built, err := fromGrammar(c, g)
		if err != nil {
			return err
		}
		s := built.standard
		c.Say(render.Result, render.T("The standard form of {0} has {1} {1|rule|rules}.", n.Text(), len(s.Grammar.Rules())))
		if !c.Unseen() {
			c.Add(c.View(s.Grammar).Listing())
		}
		if converted {
			c.Note(render.T("{0} is not a right-linear grammar, so it was converted to one through its automaton.", n.Text()))
			c.Working(render.T("The grammar for {0}", n.Text()), func() render.Document { return render.Document{c.View(g).Listing()} })
		}
		if !showStandardization(c, g, s) {
			c.Note(render.T("All its rules had that form already."))
		}
		if err := c.Yield(command.NewGrammar(s.Grammar)); err != nil || !c.WantsJSON() {
			return err
		}
		describeStandardization(c, s)
		return nil
	},
}

func rightLinear(c *command.Call, n command.Named) (g *grammar.Grammar, converted bool, err error) {
	if v, ok := n.Value.(*command.Grammar); ok && v.ContextFree != nil && automaton.LinearityOf(v.ContextFree).NotRight < 0 {
		return v.ContextFree, false, nil
	}
	o, err := OperandOf(c, n)
	if err != nil {
		return nil, false, err
	}
	return o.Automaton.RightLinear(), true, nil
}

func describeStandardization(c *command.Call, s *automaton.Standardization) {
	step := func(name string, g *grammar.Grammar) view.Object {
		return view.Object{{Name: "name", Value: name}, {Name: "grammar", Value: c.View(g).JSON()}}
	}
	var units view.Object
	for a, closure := range s.Units {
		units.Add(s.Split.Nonterminals()[a], s.Split.Names(closure))
	}
	c.Set("steps", []view.Object{step("split", s.Split), step("unit", s.Grammar)})
	c.Set("units", units)
}

// showStandardization adds the steps that change something, and reports whether there are any.
func showStandardization(c *command.Call, g *grammar.Grammar, s *automaton.Standardization) bool {
	split := len(s.Split.Rules()) > len(g.Rules())
	units := slices.ContainsFunc(g.Rules(), grammar.Rule.IsUnit)
	if split {
		c.Working(render.T("Splitting the rules, so that each writes one terminal and none ends on a terminal"), func() render.Document {
			old, v := c.View(g), c.View(s.Split)
			table := render.Table{Head: [][]render.Cell{render.Row(render.T("Old rule"), render.T("New rules"))}, Rows: make([][]render.Cell, len(s.Pieces))}
			for i, pieces := range s.Pieces[:min(len(s.Pieces), render.MaxRows)] {
				replacement := render.T("unchanged").With(render.Muted)
				if len(pieces) > 1 {
					replacement = view.Some(view.Each(pieces, v.Rule))
				}
				table.Rows[i] = render.Row(old.Rule(i), replacement)
			}
			return render.Document{table}
		})
	}
	if units {
		c.Working(render.T("Removing the unit rules"), func() render.Document {
			return render.Document{
				render.P(render.T("U(A) holds A and all that its unit rules reach. A takes over the other rules of these nonterminals.")),
				unitTable(c, s),
			}
		})
	}
	return split || units
}

func unitTable(c *command.Call, s *automaton.Standardization) render.Table {
	v := c.View(s.Split)
	table := render.Table{Head: [][]render.Cell{render.Row(render.Cat("A"), render.Cat("U(A)"), render.T("Old rules"), render.T("New rules"))}}
	table.Rows = make([][]render.Cell, len(s.Units))
	for i, closure := range s.Units[:min(len(s.Units), render.MaxRows)] {
		a := grammar.Symbol(i)
		sides := func(g *grammar.Grammar, style func(rule int) render.Style) render.Text {
			if len(g.RulesOf(a)) == 0 {
				return render.Cat("–")
			}
			return render.Cat(v.Symbol(a), " → ", render.Join(" | ", view.Each(g.RulesOf(a), func(k int) render.Text { return v.Form(g.Rules()[k].RHS).With(style(k)) })))
		}
		old := sides(s.Split, func(k int) render.Style { return styleIf(s.Split.Rules()[k].IsUnit(), render.Removed) })
		fresh := sides(s.Grammar, func(k int) render.Style { return styleIf(s.Split.Rules()[s.Origin[k]].LHS != a, render.Added) })
		table.Rows[i] = render.Row(v.Symbol(a), v.Symbols(closure), old, fresh)
	}
	return table
}

func styleIf(wanted bool, style render.Style) render.Style {
	if wanted {
		return style
	}
	return 0
}
