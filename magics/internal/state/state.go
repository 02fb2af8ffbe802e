// Package state holds the commands that define grammars, choose among names, set conventions and give help.
package state

import (
	"gramatika/magics/internal/command"
	"gramatika/magics/internal/view"
	"gramatika/render"
)

// Commands lists the package's commands.
var Commands = []*command.Command{grammarCommand, use, show, list, reset, set, help}

var use = &command.Command{
	Name: "use", Area: command.State, Args: "NAME",
	Summary: render.T("Make a name the current one."),
	Example: "%grammar A\nS -> aS | ε\n%grammar B\nS -> Sb | ε\n%use A",
	Run: func(c *command.Call) error {
		if len(c.Args) == 0 {
			return c.Fail(render.T("`%use` needs a name. `%list` shows the names."))
		}
		n, err := c.Lookup(c.Shift())
		if err != nil {
			return err
		}
		c.Define(n.Name, n.Value)
		c.Say(render.Normal, render.T("{0} is now current: {1}.", n.Text(), n.Summary()))
		return c.NoMoreArgs()
	},
}

var show = &command.Command{
	Name: "show", Area: command.State, Args: "[NAME]", Traits: command.Uses | command.Yields,
	Summary: render.T("Show the current grammar, automaton, expression or language, or a named one."),
	Example: "S -> aSb | ε\n%show --format text",
	Run: func(c *command.Call) error {
		n, err := c.Value()
		if len(c.Args) > 0 {
			n, err = c.Lookup(c.Shift())
		}
		if err != nil {
			return err
		}
		if err := c.NoMoreArgs(); err != nil {
			return err
		}
		c.Set("name", n.Name)
		if err := n.Show(c, n.Name); err != nil {
			return err
		}
		return c.Yield(n.Value)
	},
}

var list = &command.Command{
	Name: "list", Area: command.State,
	Summary: render.T("List the names that are defined."),
	Example: "S -> aSb | ε\n%cnf --brief --as C\n%list",
	Run: func(c *command.Call) error {
		table := render.Table{Head: [][]render.Cell{render.Row(render.T("Name"), render.T("What it is"), render.T("Alphabet"))}}
		values := []view.Object{}
		for _, name := range c.Names {
			v, label := c.Values[name], view.Nonterminal(name)
			if name == c.Current {
				label = render.T("{0} (current)", label).With(render.Bold)
			}
			table.Rows = append(table.Rows, render.Row(label, v.Summary(), view.Some(view.Each(v.Alphabet(), view.Terminal))))
			values = append(values, view.Object{{Name: "name", Value: name}, {Name: "kind", Value: v.Kind()}})
		}
		c.Set("values", values)
		c.Set("current", c.Current)
		if len(values) == 0 {
			c.Say(render.Normal, render.T("Nothing is defined."))
		} else {
			c.Add(table)
		}
		return nil
	},
}

var reset = &command.Command{
	Name: "reset", Area: command.State,
	Summary: render.T("Forget all names and answers, and return to the default settings."),
	Example: "%reset",
	Run: func(c *command.Call) error {
		c.Memory = command.NewMemory()
		c.Say(render.Normal, render.T("Nothing is defined, and the settings are the defaults."))
		return nil
	},
}

// Describe says what a name stands for.
func Describe(name string, m command.Memory) render.Document {
	v := m.Values[name]
	d := render.Document{render.P(render.Cat(view.Nonterminal(name), ": ", v.Summary()))}
	if g, ok := v.(*command.Grammar); ok {
		d = append(d, view.Of(g.General, m.Settings).Listing())
	}
	return d
}
