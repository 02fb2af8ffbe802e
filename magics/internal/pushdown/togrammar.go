package pushdown

import (
	"gramatika/core/pda"
	"gramatika/magics/internal/command"
	"gramatika/magics/internal/view"
	"gramatika/render"
)

// ToGrammar is %to-grammar for a pushdown automaton.
func (v *value) ToGrammar(c *command.Call) error {
	conversion, err := v.convert(c.Ctx)
	if err != nil {
		return c.Refuse(err, render.T("Try an automaton with fewer states. `%run` and `%member` need no grammar."))
	}
	g := conversion.Grammar
	if len(g.Rules()) == 0 {
		c.Note(render.T("The automaton accepts no word, so the grammar has no rules."))
	}
	if !c.Unseen() {
		c.Say(render.Result, render.T("The grammar has {0} {0|rule|rules}.", len(g.Rules())))
		c.Add(c.View(g).Listing())
		c.Say(render.Normal, render.T("{0} derives the words that lead from state p to state q while X leaves the stack. Useless triples are left out.", view.Nonterminal("<p,X,q>")))
	}
	l := newLook(conversion.Standard, c.Settings)
	if conversion.Standard != v.PDA {
		c.Working(render.T("First, an automaton that accepts by empty stack and pops one symbol a move"), func() render.Document {
			return render.Document{render.P(l.declaration("M'")), l.table(nil)}
		})
	}
	c.Working(render.T("The rules from each move"), func() render.Document { return render.Document{rulesByMove(c.View(g), l, conversion)} })
	return c.Yield(command.NewGrammar(g))
}

func rulesByMove(v *view.Grammar, l look, conversion *pda.Conversion) render.Table {
	rules := make([][]int, len(conversion.Standard.Moves)+1)
	for i, move := range conversion.Moves {
		rules[move+1] = append(rules[move+1], i)
	}
	table := render.Table{Head: [][]render.Cell{render.Row(render.T("Move"), render.T("Rules"))}}
	for k, group := range rules {
		for n, i := range group {
			var row []render.Cell
			switch {
			case len(table.Rows) >= render.MaxRows:
			case n > 0:
				row = render.Row(render.Text{}, v.Rule(i))
			case k == 0:
				row = render.Row(render.T("the start"), v.Rule(i))
			default:
				row = render.Row(l.move(k-1), v.Rule(i))
			}
			table.Rows = append(table.Rows, row)
		}
	}
	return table
}
