// Package limit is how the theory refuses work that is too large.
package limit

import (
	"errors"
	"fmt"
)

// What names the thing that there would be too many of.
type What string

// The things that have limits.
const (
	Rules  What = "rules"
	Words  What = "words"
	States What = "states"
	Length What = "symbols"
	Steps  What = "steps"
	Items  What = "items"  // of a parser's chart
	Nodes  What = "nodes"  // of a tree
	Digits What = "digits" // of a count
	Splits What = "splits" // of a word, for a pumping lemma
)

// An Error says that a computation would pass Max.
type Error struct {
	What What
	Max  int
}

func (e *Error) Error() string { return fmt.Sprintf("more than %d %s", e.Max, e.What) }

// Reached reports whether err is or wraps an *Error.
func Reached(err error) bool {
	_, ok := errors.AsType[*Error](err)
	return ok
}

// Ignore drops an *Error, for work that may give up, and returns any other error as it is.
func Ignore(err error) error {
	if Reached(err) {
		return nil
	}
	return err
}
