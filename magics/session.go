// Package magics evaluates cells: it cuts them into commands, runs those, and keeps the state between cells.
// The kernel and the command line both go through a Session.
package magics

import (
	"context"
	"fmt"

	"gramatika/magics/internal/command"
	"gramatika/render"
)

// Options set a Session up.
type Options struct {
	// Dir is where the paths of --file and --out start. Empty means the working directory.
	Dir string
	// NoFiles makes --file and --out fail.
	NoFiles bool
	// JSON makes every command, a failed one too, give one Output with JSON.
	JSON bool
	// TextOnly leaves HTML and LaTeX out, and so draws nothing.
	TextOnly bool
}

// A Session runs one cell at a time. Complete, Inspect and IsComplete must not overlap with Run.
type Session struct {
	options  Options
	memory   command.Memory
	cache    *command.Cache
	displays int
}

// New starts a session with nothing defined.
func New(options Options) *Session {
	return &Session{options: options, memory: command.NewMemory(), cache: &command.Cache{}}
}

// A Frontend receives what a cell shows. Its functions are called one at a time, and never after Run has returned.
type Frontend struct {
	Display func(Output)
	// Input asks the user for a line, and must return at an interrupt. It is nil if the front end cannot ask.
	Input func(prompt string) (string, error)
	// Progress, if not nil, is told how far a command has come once it has lasted a second.
	// It is called with no text before anything else is shown.
	Progress func(text string)
	// KeepGoing, if not nil, receives each error but an interrupt, and the next command runs all the same.
	KeepGoing func(*Error)
}

// An Output is what one command shows.
type Output struct {
	// Text is always set. HTML and LaTeX are empty beside JSON or a Score.
	Text, HTML, LaTeX string
	// JSON is one object on one line, the same as Text.
	JSON []byte
	// ID is set on an output that may be replaced. Update says that this one replaces the one with its ID.
	ID     string
	Update bool
	// Score marks a number of points, in Text, which goes out as the cell's result.
	Score bool
}

// An Error is why a command failed. The command has changed nothing.
type Error struct {
	Message string
	// Line and Column count from 1, in the cell, in code points.
	Line, Column int
	// Detail names the place, quotes its line and puts a caret under it.
	Detail string
	// Interrupted says that the context ended.
	Interrupted bool
}

func (e *Error) Error() string { return fmt.Sprintf("%d:%d: %s", e.Line, e.Column, e.Message) }

// maxCell is far above a grammar of 30,000 rules or a word of 100,000 symbols.
const maxCell = 8 << 20

// Run evaluates a cell up to its first failing command. The error is an *Error.
func (s *Session) Run(ctx context.Context, cell string, front Frontend) error {
	var statements []statement
	var lines []string
	if len(cell) > maxCell {
		text := render.T("This cell is larger than {0} MB, which is the limit. Split it into several cells.", maxCell>>20)
		statements = []statement{{name: "grammar", at: command.Pos{Line: 1, Column: 1}, refusal: text}}
	} else {
		lines = splitLines(cell)
		statements = splitCell(lines)
	}
	for _, st := range statements {
		err := (&execution{Session: s, front: front, lines: lines, statement: st}).run(ctx)
		switch {
		case err == nil:
		case front.KeepGoing == nil || err.Interrupted:
			return err
		default:
			front.KeepGoing(err)
		}
	}
	return nil
}
