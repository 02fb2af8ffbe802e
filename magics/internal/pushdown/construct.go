package pushdown

import (
	"cmp"

	"gramatika/core/notation"
	"gramatika/core/pda"
	"gramatika/magics/internal/command"
	"gramatika/render"
)

// construct builds an automaton from another value. The token, if any, names that value or else the result.
func construct(c *command.Call, token command.Token) error {
	from, err := c.Value()
	if namesSource(c, token) {
		from, err = c.Lookup(token)
		token.Text = ""
	}
	if err != nil {
		return err
	}
	v, err := automatonOf(c, from)
	if err != nil {
		return err
	}
	if wanted := acceptanceOf(c.Option("--accept", "")); c.Flag("--accept") && wanted != v.Acceptance {
		c.Say(render.Normal, render.T("To change how it accepts, a new start state puts a mark under the stack, and a new last state takes it off."))
		v = &value{PDA: v.Accepting(wanted), origin: v.origin}
	}
	if err := v.Show(c, notation.Name(cmp.Or(token.Text, c.Option("--as", defaultName)))); err != nil {
		return err
	}
	if token.Text != "" {
		name, err := c.NewName(token)
		if err != nil {
			return err
		}
		c.Define(name, v)
	} else if !c.Flag("--as") && command.Value(v) != from.Value {
		c.Say(render.Normal, render.T("To run it, keep it with `--as M`, then use `%run W -g M`.").With(render.Muted))
	}
	return c.Yield(v)
}

// namesSource reports whether the token names a value to start from. An automaton that
// was itself built is not one, so that a cell which builds it can be run again.
func namesSource(c *command.Call, token command.Token) bool {
	known, ok := c.Values[notation.Name(token.Text)]
	built, isPDA := known.(*value)
	return ok && !c.Flag("-g") && c.Body.IsBlank() && !c.Flag("--file") && (!isPDA || built.origin == nil)
}

func automatonOf(c *command.Call, from command.Named) (*value, error) {
	if v, ok := from.Value.(*value); ok && !wantsConstruction(c) {
		return v, nil
	} else if ok && v.origin != nil {
		from.Value = command.NewGrammar(v.origin)
	}
	g, err := c.GrammarOf(from)
	if err != nil {
		return nil, err
	}
	if c.Flag("--bottom-up") {
		c.Say(render.Result, render.T("The bottom-up automaton shifts terminals, and reduces right sides on top of its stack."))
		return &value{PDA: pda.BottomUp(g, acceptanceOf(c.Option("--accept", "final"))), origin: g, construction: bottomUp}, nil
	}
	c.Say(render.Result, render.T("The top-down automaton expands nonterminals, and matches terminals on top of its stack."))
	return &value{PDA: pda.TopDown(g), origin: g, construction: topDown}, nil
}
