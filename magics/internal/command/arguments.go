package command

import (
	"strconv"
	"strings"

	"gramatika/magics/internal/view"
	"gramatika/render"
)

// Flag reports whether an option was given.
func (c *Call) Flag(name string) bool { return c.options[name] != nil }

// Option returns an option's value, or the fallback.
func (c *Call) Option(name, fallback string) string {
	if given := c.options[name]; given != nil {
		return given[0].Text
	}
	return fallback
}

// Options returns every value of an option that repeats.
func (c *Call) Options(name string) []Token { return c.options[name] }

// Int returns an option's value, which must lie between least and most, or the fallback.
func (c *Call) Int(name string, fallback, least, most int) (int, error) {
	if !c.Flag(name) {
		return fallback, nil
	}
	n, err := strconv.Atoi(c.Option(name, ""))
	if err != nil || n < least || n > most {
		return 0, c.FailOption(name, render.T("{0} needs a whole number from {1} to {2}.", view.Code(name), least, most))
	}
	return n, nil
}

// CheckOrder fails if a derivation is to be both leftmost and rightmost.
func (c *Call) CheckOrder() error {
	if c.Flag("--leftmost") && c.Flag("--rightmost") {
		return c.FailOption("--rightmost", render.T("Choose one of `--leftmost` and `--rightmost`."))
	}
	return nil
}

// Shift takes the first argument away. Its text is empty if there is none.
func (c *Call) Shift() Token {
	if len(c.Args) == 0 {
		return Token{At: c.At}
	}
	first := c.Args[0]
	c.Args = c.Args[1:]
	return first
}

// NoMoreArgs fails if an argument is left.
func (c *Call) NoMoreArgs() error {
	if len(c.Args) == 0 {
		return nil
	}
	return c.FailAt(c.Args[0].At, render.T("{0} is one argument too many. {1} shows how to use the command.",
		view.Code(c.Args[0].Text), view.Code("%help "+c.Command.Name)))
}

// Rest returns the arguments as one text, with spaces in the place of any option among them.
func (c *Call) Rest() Source {
	if len(c.Args) == 0 {
		return Source{Start: c.At}
	}
	var b strings.Builder
	end := c.Args[0].At.Column - 1
	for _, t := range c.Args {
		b.WriteString(strings.Repeat(" ", t.At.Column-1-end))
		b.WriteString(t.Text)
		end = t.end()
	}
	return Source{Text: b.String(), Start: c.Args[0].At}
}
