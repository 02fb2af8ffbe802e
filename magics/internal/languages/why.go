package languages

import (
	"gramatika/core/automaton"
	"gramatika/core/language"
	"gramatika/core/parse"
	"gramatika/core/search"
	"gramatika/magics/internal/command"
	"gramatika/magics/internal/view"
	"gramatika/render"
)

// maxShownSteps is the longest derivation or run that is written out.
const maxShownSteps = 200

// showWhy shows how a value gives one of its words: by a derivation, a run, or the values of variables.
func showWhy(c *command.Call, s subject, word []string) error {
	switch v := s.Value.(type) {
	case *command.Grammar:
		showDerivation(c, s, v, word)
	case *Language:
		if bindings := v.Explain(c.Ctx, word); bindings != nil {
			c.Say(render.Normal, render.T("It fits the pattern with {0}.", render.Join(", ", view.Each(bindings, func(b language.Binding) render.Text {
				if b.Word != nil {
					return render.Cat(view.Nonterminal(b.Name), " = ", view.Word(b.Word, c.Settings))
				}
				return render.Cat(view.Nonterminal(b.Name), " = ", b.Number)
			}))))
		}
	default:
		if v.Kind() != "automaton" {
			break
		}
		a := s.language.Automaton(c.Ctx)
		if trace, err := a.Run(c.Ctx, word); err == nil && len(trace.Path) <= maxShownSteps {
			c.Working(render.T("Its run in {0}", s.Text()), func() render.Document {
				return render.Document{render.P(setRun(c, a, word, trace.Path, 0, 0))}
			})
		}
	}
	return c.Ctx.Err()
}

func showDerivation(c *command.Call, s subject, g *command.Grammar, word []string) {
	d := derivationOf(c, g, word)
	if d == nil || len(d.Steps) > maxShownSteps {
		c.Say(render.Normal, render.T("Its derivation is too long to show here.").With(render.Muted))
		return
	}
	c.Working(render.T("Its derivation in {0}", s.Text()), func() render.Document {
		return render.Document{render.P(c.ViewGeneral(g.General).Derivation(*d))}
	})
}

// derivationOf returns nil if a limit or an interrupt is in the way.
func derivationOf(c *command.Call, g *command.Grammar, word []string) *parse.Derivation {
	symbols, _ := g.General.Word(word)
	if g.ContextFree == nil {
		result, _ := search.Derive(c.Ctx, g.General, g.General.Start(), symbols)
		return result.Derivation
	}
	trees, err := c.Parser(g.ContextFree).SmallestTrees(c.Ctx, symbols, 1)
	if err != nil || len(trees) == 0 {
		return nil
	}
	return new(parse.Leftmost(trees[0]))
}

// setRun sets a run as p –a→ q, and marks its configurations from one to another.
func setRun(c *command.Call, a *automaton.Automaton, word []string, run []automaton.Configuration, from, to int) render.Text {
	var parts []render.Text
	for i, now := range run {
		state := view.State(a.States()[now.State])
		if from < to && (i == from || i == to) {
			state = state.With(render.Marked | render.Underline)
		}
		if i > 0 {
			parts = append(parts, render.Cat("–", view.Word(word[run[i-1].Read:now.Read], c.Settings), "→").With(render.Unbroken))
		}
		parts = append(parts, state)
	}
	return render.Join(" ", parts)
}
