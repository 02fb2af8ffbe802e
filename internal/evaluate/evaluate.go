// Package evaluate turns what a session shows into Jupyter's outputs. The kernel and the command
// line both go through it, so a notebook gets the same bytes from either.
package evaluate

import (
	"context"
	"encoding/json"
	"errors"
	"strings"

	"gramatika/internal/tex"
	"gramatika/kernel"
	"gramatika/magics"
	"gramatika/render"
)

// A Front takes a cell's outputs, as a *kernel.Cell does.
type Front interface {
	Display(data kernel.Bundle, id string)
	Update(data kernel.Bundle, id string)
	Result(data kernel.Bundle)
	Progress(activity string)
	CanAsk() bool
	Input(ctx context.Context, prompt string) (string, error)
}

// Cell runs a cell up to its first failing command. The error is a *kernel.Error.
func Cell(ctx context.Context, session *magics.Session, code string, front Front) error {
	if failure := run(ctx, session, code, front); failure != nil {
		return describe(failure)
	}
	return nil
}

func run(ctx context.Context, session *magics.Session, code string, front Front) *magics.Error {
	frontend := magics.Frontend{
		Progress: front.Progress,
		Display: func(out magics.Output) {
			switch {
			case out.Score:
				front.Result(Bundle(out))
			case out.Update:
				front.Update(Bundle(out), out.ID)
			default:
				front.Display(Bundle(out), out.ID)
			}
		},
	}
	if front.CanAsk() {
		frontend.Input = func(prompt string) (string, error) {
			line, err := front.Input(ctx, prompt)
			if errors.Is(err, kernel.ErrNoInput) {
				err = magics.ErrNoInput
			}
			return line, err
		}
	}
	failure, _ := errors.AsType[*magics.Error](session.Run(ctx, code, frontend))
	return failure
}

// Bundle returns an output by its MIME types.
func Bundle(out magics.Output) kernel.Bundle {
	data := kernel.Bundle{"text/plain": out.Text}
	if out.HTML != "" {
		data["text/html"] = out.HTML
	}
	if out.LaTeX != "" {
		data["text/latex"] = tex.NbconvertSetup + out.LaTeX
	}
	if out.JSON != nil {
		data["application/json"] = json.RawMessage(out.JSON)
	}
	return data
}

func describe(failure *magics.Error) *kernel.Error {
	if failure.Interrupted {
		return &kernel.Error{Name: "KeyboardInterrupt", Message: failure.Message, Traceback: wrap(failure.Message)}
	}
	return &kernel.Error{Name: "Error", Message: failure.Message, Traceback: append(wrap(failure.Message), failure.Detail)}
}

// wrap breaks a message between its words, since JupyterLab would break a long line in the middle of one.
func wrap(message string) []string {
	const width = 78 // A longer line runs out of its box in nbconvert's PDF.
	var lines []string
	for paragraph := range strings.SplitSeq(message, "\n") {
		words := strings.Split(paragraph, " ")
		line := words[0]
		for _, word := range words[1:] {
			if render.Columns(line)+1+render.Columns(word) > width {
				lines, line = append(lines, line), word
			} else {
				line += " " + word
			}
		}
		lines = append(lines, line)
	}
	return lines
}
