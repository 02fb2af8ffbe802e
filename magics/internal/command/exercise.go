package command

// An Exercise is the word that %exercise set with a value. A command that needs a word and is given none
// takes it, so that one sheet can check a different word for each student.
type Exercise struct {
	Value Value
	// Word has spaces between its symbols.
	Word string
}

// exerciseWord returns the word that was set with the value to work on, if any.
func (c *Call) exerciseWord() string {
	n, _ := c.Value()
	for _, e := range c.Exercises {
		if e.Value == n.Value {
			return e.Word
		}
	}
	return ""
}
