package state

import (
	"cmp"
	"strings"

	"gramatika/core/notation"
	"gramatika/magics/internal/command"
	"gramatika/magics/internal/reading"
	"gramatika/render"
)

var grammarCommand = &command.Command{
	Name: "grammar", Area: command.State, Args: "[NAME]", Traits: command.Body | command.File,
	Options: []command.Option{
		{Name: "--start", Value: "X", Help: render.T("The start symbol, if it is not the first left side.")},
		{Name: "--symbols", Choices: []string{"chars", "words"}, Help: render.T("Read one terminal a character, or one terminal a word.")},
		{Name: "--ebnf", Help: render.T("Read brackets and `* + ?` as operators of EBNF.")},
		{Name: "--bnf", Help: render.T("Read brackets and `* + ?` as terminals.")},
	},
	Summary: render.T("Define a grammar and make it current."),
	Help: render.T("Write the rules below the command as they stand on a slide, or in BNF, EBNF, LaTeX or Yacc; `--file` also reads JFLAP's .jff. " +
		"Rules with no command above them are a grammar too, named G. The output shows what was read, with a note for every guess."),
	Example: "%grammar\nS -> aSb | A\nA -> cA | ε",
	Run:     defineGrammar,
}

func defineGrammar(c *command.Call) error {
	name, err := grammarName(c)
	if err != nil {
		return err
	}
	options := notation.Options{Start: c.Option("--start", ""), Symbols: c.Option("--symbols", "")}
	switch {
	case c.Flag("--ebnf") && c.Flag("--bnf"):
		return c.FailOption("--bnf", render.T("{0} and {1} cannot go together. Keep one of them.", "--ebnf", "--bnf"))
	case c.Flag("--ebnf"):
		options.Syntax = "ebnf"
	case c.Flag("--bnf"):
		options.Syntax = "bnf"
	}
	source, err := c.Definition()
	if err != nil {
		return err
	}
	read, err := reading.Grammar(c, source, options)
	if err != nil {
		return err
	}
	g := command.NewGeneral(read.Grammar)
	name = cmp.Or(name, "G")
	c.Define(name, g)
	if err := g.Show(c, name); err != nil {
		return err
	}
	if g.ContextFree == nil {
		c.Note(render.T("This grammar is not context-free. `%classify` tells its type."))
	}
	reading.Tell(c, read)
	if g.ContextFree != nil {
		reading.WarnOfUseless(c, g.ContextFree)
	}
	return nil
}

// grammarName reads the name, if there is one. Rules that begin on the command's own line join its body.
func grammarName(c *command.Call) (string, error) {
	rest := c.Rest()
	if _, err := notation.Read(rest.Text, notation.Options{}); err == nil && !c.Flag("--file") {
		name := ""
		if len(c.Args) > 2 && (c.Args[1].Text == "=" || c.Args[1].Text == ":") && hasArrow(c.Args[2:]) {
			name = notation.Name(c.Shift().Text)
			c.Shift()
			rest = c.Rest()
		}
		rest.Text += "\n" + c.Body.Text
		c.Body = rest
		return name, nil
	}
	if len(c.Args) == 0 {
		return "", nil
	}
	name, err := c.NewName(c.Shift())
	if err != nil {
		return "", err
	}
	return name, c.NoMoreArgs()
}

func hasArrow(tokens []command.Token) bool {
	for _, t := range tokens {
		if strings.Contains(t.Text, "->") || strings.Contains(t.Text, "→") {
			return true
		}
	}
	return false
}
