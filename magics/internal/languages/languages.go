// Package languages holds the commands that take any kind of value as a set of words:
// %words, %language, %equiv and %pump.
package languages

import (
	"gramatika/core/language"
	"gramatika/internal/wordset"
	"gramatika/magics/internal/command"
	"gramatika/magics/internal/view"
	"gramatika/render"
)

// Commands lists the commands of this package.
var Commands = []*command.Command{wordsCommand, equivCommand, pumpCommand, languageCommand}

// A subject is a named value with its language.
type subject struct {
	command.Named
	language language.Language
}

func subjectOf(c *command.Call, n command.Named) (subject, error) {
	l, err := c.Language(n.Value)
	return subject{n, l}, c.Refuse(err, render.T("Try a smaller input."))
}

// label sets L(G) for a grammar or a machine G, and the bare name for what is a language itself.
func (s subject) label() render.Text {
	if _, ok := s.Value.(*Language); ok {
		return s.Text()
	}
	return render.Cat(view.Nonterminal("L"), "(", s.Text(), ")").With(render.Unbroken)
}

// current returns the value to work on, with its language.
func current(c *command.Call) (subject, error) {
	n, err := c.Value()
	if err != nil {
		return subject{}, err
	}
	return subjectOf(c, n)
}

// maxLength reads --max-length, which is -1 if it is not given.
func maxLength(c *command.Call) (int, error) { return c.Int("--max-length", -1, 0, wordset.MaxLength) }

// lengthWayOut names the length that could still be done.
func lengthWayOut(reached int) render.Text {
	if reached < 0 {
		return render.T("Try a smaller input.")
	}
	return render.T("`--max-length` can be at most {0} here.", reached)
}
