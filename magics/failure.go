package magics

import (
	"context"
	"errors"
	"strings"
	"unicode"

	"gramatika/magics/internal/command"
	"gramatika/magics/internal/view"
	"gramatika/render"
)

func isShown(err error) bool {
	var known *command.Error
	return errors.As(err, &known) && known.Shown
}

// failure words any error of a command for its user.
func (e *execution) failure(ctx context.Context, err error) *Error {
	known := &command.Error{Text: render.Cat(err.Error()), At: e.at}
	interrupted := ctx.Err() != nil || errors.Is(err, context.Canceled)
	switch {
	case interrupted:
		known.Text = render.T("Interrupted. Nothing was changed.")
		if last := e.call.LastProgress(); !last.IsZero() {
			known.Text = render.Cat(known.Text, " ", last)
		}
	case errors.Is(err, command.ErrNoInput):
		known.Text = render.T("This front end cannot ask for input. Run the cell in JupyterLab.")
	default:
		errors.As(e.call.Refuse(err, render.T("Try a smaller input.")), &known)
	}
	lang := e.memory.Settings.Lang
	failure := &Error{Message: known.Text.Plain(lang), Line: known.At.Line, Column: known.At.Column, Interrupted: interrupted}
	place, line := render.T("Line {0}, column {1}:", known.At.Line, known.At.Column), lineOf(e.lines, known.At.Line)
	if in := known.In; in != nil {
		place = render.T("{0}, line {1}, column {2}:", in.Name, known.At.Line, known.At.Column)
		line = lineOf(strings.Split(in.Text, "\n"), known.At.Line-in.Start.Line+1)
		failure.Message = place.Plain(lang) + " " + failure.Message
		failure.Line, failure.Column = e.at.Line, e.at.Column
	}
	failure.Detail = place.Plain(lang) + "\n" + caret(line, known.At.Column)
	return failure
}

func lineOf(lines []string, n int) string {
	if n < 1 || n > len(lines) {
		return ""
	}
	return lines[n-1]
}

// caret quotes a line, or the part of a long one that is near a column, and points at that column.
func caret(line string, column int) string {
	const reach = 50
	runes := []rune(strings.Map(func(r rune) rune {
		if unicode.IsControl(r) {
			return ' '
		}
		return r
	}, line))
	at := max(0, min(column-1, len(runes)))
	before, after := string(runes[:at]), string(runes[at:])
	if at > reach {
		before = "…" + string(runes[at-reach:at])
	}
	if len(runes)-at > reach {
		after = string(runes[at:at+reach]) + "…"
	}
	return "  " + before + after + "\n  " + strings.Repeat(" ", render.Columns(before)) + "^"
}

func (e *execution) failureJSON(failure *Error, notes []render.Paragraph) Output {
	var place, fields view.Object
	place.Add("message", failure.Message)
	place.Add("line", failure.Line)
	place.Add("column", failure.Column)
	fields.Add("error", place)
	out, _ := jsonOutput(e.name, fields, notes, e.memory.Settings.Lang) // strings and numbers always encode
	return out
}
