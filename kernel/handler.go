// Package kernel serves the Jupyter messaging protocol over ZeroMQ, for the language of a [Handler].
package kernel

import (
	"context"
	"errors"
)

// A Handler is a language. Its methods are called one at a time, and a panic in one becomes an error reply.
// Positions count code points, as in the protocol.
type Handler interface {
	// Execute runs a cell. An interrupt cancels ctx. An [*Error] chooses how a failure is shown.
	Execute(ctx context.Context, code string, cell *Cell) error
	// Complete returns the texts that could replace the code from start to end.
	Complete(code string, cursor int) (matches []string, start, end int)
	// Inspect returns help on what is at the cursor, or nil.
	Inspect(code string, cursor int) Bundle
	// IsComplete tells a console whether to run the code, or to ask for another line.
	IsComplete(code string) bool
}

// Info describes a kernel to front ends.
type Info struct {
	Name, Version, Banner string
	Language              Language
}

// A Language is what a notebook stores as its language_info.
type Language struct {
	Name           string `json:"name"`
	Version        string `json:"version"`
	MIMEType       string `json:"mimetype"`
	FileExtension  string `json:"file_extension"`
	CodeMirrorMode string `json:"codemirror_mode,omitempty"`
	PygmentsLexer  string `json:"pygments_lexer,omitempty"`
}

// A Bundle maps MIME types to the forms of one output.
type Bundle map[string]any

// An Error is a failure of the user's code.
type Error struct {
	Name    string `json:"ename"`
	Message string `json:"evalue"`
	// Traceback holds the lines that front ends show. Without it they show the message.
	Traceback []string `json:"traceback"`
}

func (e *Error) Error() string { return e.Message }

// ErrNoInput says that nobody is there to answer, as when a notebook is run by a program.
var ErrNoInput = errors.New("this front end takes no input")
