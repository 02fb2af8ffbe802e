package state

import (
	"strings"

	"gramatika/magics/internal/command"
	"gramatika/magics/internal/view"
	"gramatika/render"
)

var help = &command.Command{
	Name: "help", Area: command.State, Args: "[COMMAND]",
	Summary: render.T("List the commands, or explain one."),
	Example: "%help cyk",
	Run: func(c *command.Call) error {
		var names []string
		asked := c.Shift()
		name := strings.TrimLeft(asked.Text, "%")
		for _, other := range c.Host.Commands {
			if names = append(names, other.Name); other.Name == name {
				c.Add(Help(other)...)
				c.Set("usage", usage(other))
				c.Set("summary", other.Summary.Plain(c.Settings.Lang))
				c.Set("example", other.Example)
				return c.NoMoreArgs()
			}
		}
		if name != "" {
			return c.FailAt(asked.At, command.NoSuchCommand(name, names, "%help "))
		}
		c.Set("commands", names)
		c.Add(overview(c.Host.Commands)...)
		return nil
	},
}

func usage(c *command.Command) string { return strings.TrimSpace("%" + c.Name + " " + c.Args) }

func overview(commands []*command.Command) render.Document {
	var table render.Table
	for i, c := range commands {
		if i == 0 || commands[i-1].Area != c.Area {
			table.Rows = append(table.Rows, []render.Cell{{Text: c.Area.Title(), Span: 2, Header: true}})
		}
		table.Rows = append(table.Rows, render.Row(view.Code(usage(c)).With(render.Unbroken), c.Summary))
	}
	return render.Document{
		render.P(render.T("Type a grammar in a cell, such as `S -> aSb | ε`, and then a command. `%help COMMAND` explains one. Tab completes, and turns `\\eps` into ε.")),
		table,
		render.P(render.T("Every command also takes these options:")),
		optionTable(command.Common),
	}
}

// Help explains one command.
func Help(c *command.Command) render.Document {
	d := render.Document{render.Heading{Text: view.Code(usage(c))}, render.P(c.Summary), render.P(c.Help)}
	if options := c.OwnOptions(); len(options) > 0 {
		d = append(d, optionTable(options))
	}
	return append(d, render.P(render.T("Example:")), render.Source{Text: c.Example})
}

func optionTable(options []command.Option) render.Table {
	var table render.Table
	for _, o := range options {
		table.Rows = append(table.Rows, render.Row(view.Code(o.Usage()).With(render.Unbroken), o.Help))
	}
	return table
}
