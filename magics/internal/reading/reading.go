// Package reading reads a grammar for a command, and tells the user of every guess and doubt.
package reading

import (
	"errors"
	"slices"
	"strings"

	"gramatika/core/grammar"
	"gramatika/core/notation"
	"gramatika/core/sets"
	"gramatika/internal/jflap"
	"gramatika/magics/internal/command"
	"gramatika/magics/internal/view"
	"gramatika/render"
)

// Grammar reads a grammar in the session's spelling of ε. It says nothing: Tell does.
func Grammar(c *command.Call, source command.Source, options notation.Options) (*notation.Reading, error) {
	if jflap.Is(source.Text) {
		return JFLAPGrammar(c, source, options.Start)
	}
	options.Epsilon = c.Settings.Epsilon
	reading, err := notation.Read(source.Text, options)
	var remark *notation.Remark
	switch {
	case !errors.As(err, &remark):
		return reading, err
	case remark.Kind == notation.BadStart && options.Start != "":
		return nil, c.FailOption("--start", sentence(*remark))
	case remark.Pos.Line == 0 || remark.Kind == notation.NoRules && source.Name == "":
		return nil, c.Fail(sentence(*remark))
	}
	return nil, source.Fail(remark.Pos, withCommand(c, *remark))
}

// withCommand words an error, and names the command if the line is one that lacks its %.
func withCommand(c *command.Call, remark notation.Remark) render.Text {
	text := sentence(remark)
	if remark.Kind != notation.NoArrow {
		return text
	}
	name, _, _ := strings.Cut(strings.ToLower(remark.Subjects[0]), " ")
	if !slices.ContainsFunc(c.Host.Commands, func(known *command.Command) bool { return known.Name == name }) {
		return text
	}
	return render.Cat(text, " ", render.T("Did you mean {0}?", view.Code("%"+name)))
}

// Tell adds a note for each guess of the reader's, and a warning for each doubt.
func Tell(c *command.Call, reading *notation.Reading) {
	for _, remark := range reading.Remarks {
		if warnings[remark.Kind] {
			c.Warn(sentence(remark))
		} else {
			c.Note(sentence(remark))
		}
	}
}

// WarnOfUseless warns of nonterminals that have no rule, derive no word, or cannot be reached.
func WarnOfUseless(c *command.Call, g *grammar.Grammar) {
	generating, reachable := sets.Generating(g), sets.Reachable(g)
	var undefined, barren []string
	for _, a := range generating.Others() {
		if len(g.RulesOf(a)) == 0 {
			undefined = append(undefined, g.Name(a))
		} else {
			barren = append(barren, g.Name(a))
		}
	}
	list := func(names []string) render.Text { return view.Some(view.Each(names, view.Nonterminal)) }
	if undefined != nil {
		c.Warn(render.T("There is no rule for {0}. If a terminal is meant, put it in quotes, as in {1}.", list(undefined), view.Code(notation.Quote(undefined[0]))))
	}
	if barren != nil {
		c.Warn(render.T("No word can be derived from {0} (non-generating).", list(barren)))
	}
	start := view.Nonterminal(g.Name(g.Start()))
	if !generating.Has(g.Start()) {
		c.Warn(render.T("The language is empty, since the start symbol {0} derives no word.", start))
	}
	if others := reachable.Others(); others != nil {
		c.Warn(render.T("No derivation from {1} reaches {0} (unreachable). If the start symbol is another, name it with `--start`.", list(g.Names(others)), start))
	}
}

// Inline handles the body of a command that has none of its own. It is the word, or a grammar for this call alone.
func Inline(c *command.Call) error {
	reading, err := Grammar(c, c.Body, notation.Options{})
	hasArrow := strings.ContainsAny(c.Body.Text, "→=:") || strings.Contains(c.Body.Text, "->")
	self := view.Code("%" + c.Command.Name)
	switch {
	case c.Command.Has(command.Word) && len(c.Args) == 0 && (err != nil || c.IsWord(c.Body.Uncommented().Text)):
		return nil
	case err != nil && hasArrow && c.Command.Has(command.Uses):
		return err
	case err != nil || c.Flag("-g") || !c.Command.Has(command.Uses):
		return c.FailAt(c.Body.First(), render.T("{0} has no use for the lines below it. Begin a command with `%`, a grammar with `%grammar`, or a comment with `#`.", self))
	}
	v := command.NewGeneral(reading.Grammar)
	c.Use(v)
	c.Body.Text = ""
	c.Note(render.T("The rules below {0} were used for this command alone. To keep them, put them under `%grammar`.", self))
	c.Add(c.ViewGeneral(v.General).Numbered())
	Tell(c, reading)
	if v.ContextFree != nil {
		WarnOfUseless(c, v.ContextFree)
	}
	return nil
}
