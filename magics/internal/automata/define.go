package automata

import (
	"cmp"
	"errors"
	"slices"

	"gramatika/core/automaton"
	"gramatika/core/notation"
	"gramatika/internal/jflap"
	"gramatika/internal/transitions"
	"gramatika/magics/internal/command"
	"gramatika/magics/internal/view"
	"gramatika/render"
)

var automatonCommand = &command.Command{
	Name: "automaton", Area: command.Automata, Args: "[NAME]", Traits: command.Body | command.File,
	Summary: render.T("Define a DFA, an NFA or an ε-NFA, and make it current."),
	Help: render.T("Below the command write the table, with `->` before the start state and `*` or `<-` before an accepting one. " +
		"Or list transitions such as `q0 a -> q1` or `δ(q0, a) = {q1, q2}`, with the lines `start: q0` and `accept: q2`. " +
		"`--file` also reads JFLAP's .jff. With no name, the automaton is M."),
	Example: "%automaton\n      a         b\n-> p  {p, q}    p\n   q  -         r\n * r  -         -",
	Run:     defineAutomaton,
}

func defineAutomaton(c *command.Call) error {
	name := ""
	if len(c.Args) > 0 {
		var err error
		if name, err = c.NewName(c.Shift()); err != nil {
			return err
		}
	}
	if len(c.Args) == 1 && (c.Args[0].Text == "=" || c.Args[0].Text == ":") {
		c.Shift()
	}
	if err := c.NoMoreArgs(); err != nil {
		return err
	}
	source, err := c.Definition()
	if err != nil {
		return err
	}
	read, err := ReadAutomaton(c, source)
	if err != nil {
		return err
	}
	a := &Automaton{read.Automaton}
	name = cmp.Or(name, "M")
	c.Define(name, a)
	if err := a.Show(c, name); err != nil {
		return err
	}
	Tell(c, read.Remarks)
	warnOfUseless(c, read.Automaton)
	return nil
}

// ReadAutomaton reads a table, a list of transitions or a JFLAP file. It says nothing: Tell does.
func ReadAutomaton(c *command.Call, source command.Source) (*transitions.Reading, error) {
	read := &transitions.Reading{}
	var err error
	if jflap.Is(source.Text) {
		read.Automaton, read.Remarks, err = jflap.ReadAutomaton(source.Text)
	} else {
		read, err = transitions.Read(source.Text, transitions.Options{Epsilon: c.Settings.Epsilon})
	}
	return read, placed(c, source, err)
}

// placed words a reader's error, and points at its place.
func placed(c *command.Call, source command.Source, err error) error {
	remark, ok := errors.AsType[*notation.Remark](err)
	switch {
	case !ok:
		return err
	case source.Name == "" && source.IsBlank():
		return c.Fail(sentence(*remark))
	}
	return source.Fail(remark.Pos, sentence(*remark))
}

// Tell adds a note for each guess of a reader's, and a warning for each doubt.
func Tell(c *command.Call, remarks []notation.Remark) {
	for _, remark := range remarks {
		if slices.Contains(warnings, remark.Kind) {
			c.Warn(sentence(remark))
		} else {
			c.Note(sentence(remark))
		}
	}
}

// warnOfUseless points at states that cannot be reached, which is how a slip in a name shows.
func warnOfUseless(c *command.Call, a *automaton.Automaton) {
	reachable := a.Reachable()
	if lost := slices.DeleteFunc(everyState(a), func(q int) bool { return reachable[q] }); len(lost) > 0 {
		c.Warn(render.T("No word leads to {0} (unreachable).", view.Some(view.Each(view.StateNames(a, lost), view.State))))
	}
	if finals := a.Finals(); finals != nil && !slices.ContainsFunc(finals, func(q int) bool { return reachable[q] }) {
		c.Warn(render.T("The language is empty, since no accepting state can be reached."))
	}
}
