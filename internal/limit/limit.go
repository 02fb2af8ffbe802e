// Package limit is how the theory refuses work that is too large.
package limit

import "fmt"

// What names the thing that there would be too many of.
type What string

// The things that have limits.
const (
	Rules  What = "rules"
	Words  What = "words"
	States What = "states"
	Length What = "symbols"
	Steps  What = "steps"
)

// An Error says that a computation would pass Max.
type Error struct {
	What What
	Max  int
}

func (e *Error) Error() string { return fmt.Sprintf("more than %d %s", e.Max, e.What) }
