package command

import (
	"errors"

	"gramatika/internal/limit"
	"gramatika/internal/suggest"
	"gramatika/magics/internal/view"
	"gramatika/render"
)

// An Error is a mistake of the user's, or a refusal. Its text names the remedy.
type Error struct {
	Text render.Text
	At   Pos
	// In is the file or the stored answer that At points into, if it is not the cell.
	In *Source
	// Shown keeps the document that was built so far, as a failed assertion wants.
	Shown bool
}

func (e *Error) Error() string { return e.Text.Plain("en") }

// Fail makes an error that points at the command.
func (c *Call) Fail(text render.Text) error { return &Error{Text: text, At: c.At} }

// FailAt makes an error that points at a place in the cell.
func (c *Call) FailAt(at Pos, text render.Text) error { return &Error{Text: text, At: at} }

// FailShown is Fail that also shows what the call has built.
func (c *Call) FailShown(text render.Text) error { return &Error{Text: text, At: c.At, Shown: true} }

// FailOption makes an error that points at an option's value.
func (c *Call) FailOption(name string, text render.Text) error {
	if given := c.options[name]; given != nil {
		return c.FailAt(given[0].At, text)
	}
	return c.Fail(text)
}

// Refuse words a limit.Error, followed by a sentence on the way out. It returns any other error as it is.
func (c *Call) Refuse(err error, wayOut render.Text) error {
	over, ok := errors.AsType[*limit.Error](err)
	if !ok {
		return err
	}
	var text render.Text
	switch over.What {
	case limit.Rules:
		text = render.T("This would take more than {0} rules, which is the limit.", over.Max)
	case limit.Words:
		text = render.T("This would take more than {0} words, which is the limit.", over.Max)
	case limit.States:
		text = render.T("This would take more than {0} states, which is the limit.", over.Max)
	case limit.Length:
		text = render.T("This would take more than {0} symbols, which is the limit.", over.Max)
	default:
		text = render.T("This would take more than {0} steps, which is the limit.", over.Max)
	}
	return c.Fail(render.Cat(text, " ", wayOut))
}

// NotAChoice says that a value is none of those allowed.
func NotAChoice(name, value string, choices []string) render.Text {
	text := render.T("{0} cannot be {1}. Choose from {2}.", view.Code(name), view.Code(value), view.Codes(choices))
	return Suggest(text, value, choices, "")
}

// Suggest adds the name that was probably meant, if there is one, after a prefix such as %.
func Suggest(text render.Text, typed string, names []string, prefix string) render.Text {
	if name, ok := suggest.Nearest(typed, names); ok {
		return render.Cat(text, " ", render.T("Did you mean {0}?", view.Code(prefix+name)))
	}
	return text
}

// NoSuchCommand says that a name is no command's, and suggests one after a prefix.
func NoSuchCommand(name string, names []string, prefix string) render.Text {
	return Suggest(render.T("There is no command {0}. `%help` lists the commands.", view.Code("%"+name)), name, names, prefix)
}
