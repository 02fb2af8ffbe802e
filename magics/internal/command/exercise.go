package command

// An Exercise is the word that %exercise set with a value. A command that needs a word and is given none
// takes it, so that one sheet can check a different word for each student.
type Exercise struct {
	Value Value
	// Word has spaces between its symbols.
	Word string
}
