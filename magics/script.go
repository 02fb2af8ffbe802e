package magics

import (
	"strings"

	"gramatika/magics/internal/command"
)

// ErrNoInput is what a Frontend's Input returns when nobody is there to answer.
var ErrNoInput = command.ErrNoInput

// Split cuts a script into cells of one command each, which keep the comments right above them.
// Joined by line breaks, the cells are the script again.
func Split(script string) []string {
	lines := splitLines(script)
	isComment := func(line string) bool { return strings.TrimSpace(line) != "" && command.Source{Text: line}.IsBlank() }
	var cells []string
	first := 0
	for i, st := range splitCell(lines) {
		if i == 0 {
			continue
		}
		cut := st.at.Line - 1
		for cut > first && isComment(lines[cut-1]) {
			cut--
		}
		cells, first = append(cells, strings.Join(lines[first:cut], "\n")), cut
	}
	return append(cells, strings.Join(lines[first:], "\n"))
}
