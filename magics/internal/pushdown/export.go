package pushdown

import (
	"gramatika/core/pda"
	"gramatika/magics/internal/command"
	"gramatika/render"
)

// Read reads an automaton for another command. It shows nothing, and returns the notes on its guesses.
func Read(c *command.Call, source command.Source) (command.Value, []render.Paragraph, error) {
	r := newReader(c, source)
	p, err := r.read()
	if err != nil {
		return nil, nil, err
	}
	return &value{PDA: p}, r.notes, nil
}

// Of returns the automaton of a value with the text that reads back as it, or nil if the value is something else.
func Of(c *command.Call, v command.Value) (*pda.PDA, string) {
	own, ok := v.(*value)
	if !ok {
		return nil, ""
	}
	return own.PDA, newLook(own.PDA, c.Settings).source()
}
