// Package pushdown holds %pda, and what %run and %to-grammar do for a pushdown automaton.
package pushdown

import (
	"cmp"

	"gramatika/core/notation"
	"gramatika/internal/jflap"
	"gramatika/magics/internal/command"
	"gramatika/magics/internal/reading"
	"gramatika/render"
)

// Commands lists the commands of this package.
var Commands = []*command.Command{{
	Name: "pda", Area: command.Automata, Args: "[NAME]", Traits: command.Uses | command.Body | command.File | command.Yields,
	Options: []command.Option{
		{Name: "--top-down", Help: render.T("From a grammar, build the automaton that expands and matches. This is the default.")},
		{Name: "--bottom-up", Help: render.T("From a grammar, build the automaton that shifts and reduces.")},
		{Name: "--accept", Choices: []string{"final", "empty", "both"}, Help: render.T("Accept by final state, by empty stack, or by both at once.")},
		{Name: "--top-right", Help: render.T("Read the typed moves with the top of the stack on the right.")},
	},
	Summary: render.T("Define a pushdown automaton, or build one from a grammar."),
	Help:    render.T("Write a move a line, as `δ(q, a, Z) = {(p, AZ)}`, `q a Z -> p AZ` or `q -> p: a, Z/AZ`; a move may pop nothing or several symbols. Declare the rest as `start: q`, `bottom: Z`, `final: p` and `accept by empty stack`, or as a tuple. `--file` also reads JFLAP's .jff. With nothing below it, the command builds the automaton of the current grammar, or converts the current automaton to the acceptance of `--accept`; `--as` keeps the result, and a new name after the command also makes it current. `%run` shows a computation, and `%to-grammar` goes back."),
	Example: "%pda\nδ(q, a, Z) = {(q, AZ)}\nδ(q, a, A) = {(q, AA)}\nδ(q, b, A) = {(p, ε)}\nδ(p, b, A) = {(p, ε)}\nδ(p, ε, Z) = {(f, Z)}\nstart: q\nbottom: Z\nfinal: f\n%run aabb",
	Run:     runPDA,
}}

// defaultName is that of an automaton that was given none.
const defaultName = "M"

func runPDA(c *command.Call) error {
	if c.Flag("--top-down") && c.Flag("--bottom-up") {
		return c.FailOption("--bottom-up", render.T("{0} and {1} cannot go together. Keep one of them.", "--top-down", "--bottom-up"))
	}
	source, err := c.Definition()
	if err != nil {
		return err
	}
	name := c.Shift()
	if err := c.NoMoreArgs(); err != nil {
		return err
	}
	typed := c.Flag("--file") || !source.IsBlank()
	switch {
	case typed && c.Flag("-g"):
		return c.FailOption("-g", render.T("There is both `-g` and text below the command. Keep one of them."))
	case typed && !wantsConstruction(c):
		return define(c, name, source)
	case c.Flag("--top-right"):
		return c.FailOption("--top-right", render.T("`--top-right` is for moves that are typed below the command. Leave it out."))
	case typed:
		read, err := reading.Grammar(c, source, notation.Options{})
		if err != nil {
			return err
		}
		c.Use(command.NewGeneral(read.Grammar))
		defer reading.Tell(c, read)
	}
	return construct(c, name)
}

func wantsConstruction(c *command.Call) bool { return c.Flag("--top-down") || c.Flag("--bottom-up") }

func define(c *command.Call, token command.Token, source command.Source) error {
	r := newReader(c, source)
	read := r.read
	if jflap.Is(source.Text) {
		read = r.readJFLAP
	}
	p, err := read()
	if err != nil {
		return err
	}
	token.Text = cmp.Or(token.Text, c.Option("--as", ""), r.title, defaultName)
	name, err := c.NewName(token)
	if err != nil {
		return err
	}
	v := &value{PDA: p}
	c.Define(name, v)
	if err := v.Show(c, name); err != nil {
		return err
	}
	for _, note := range r.notes {
		if note.Tone == render.Warning {
			c.Warn(note.Text)
		} else {
			c.Note(note.Text)
		}
	}
	return c.Yield(v)
}
