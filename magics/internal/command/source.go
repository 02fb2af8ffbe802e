package command

import (
	"regexp"
	"strings"

	"gramatika/core/notation"
	"gramatika/render"
)

// Pos is a place in a text, counted from 1 in lines and code points.
type Pos = notation.Pos

// A Source is text with the place that it comes from.
type Source struct {
	Text string
	// Start is the place of the first character.
	Start Pos
	// Name is that of the file or the stored answer. It is empty for a part of the running cell.
	Name string
}

// Place turns a place in the source's text into one in the cell or file.
func (s Source) Place(in Pos) Pos {
	if in.Line <= 1 {
		return Pos{Line: s.Start.Line, Column: s.Start.Column + max(in.Column, 1) - 1}
	}
	return Pos{Line: s.Start.Line + in.Line - 1, Column: max(in.Column, 1)}
}

// Fail makes an error that points at a place in the source's text.
func (s Source) Fail(in Pos, text render.Text) error {
	e := &Error{Text: text, At: s.Place(in)}
	if s.Name != "" {
		e.In = &s
	}
	return e
}

var commentLines = regexp.MustCompile(`(?m)^[ \t]*(#|//|%[ \t]|%$).*|^[ \t]*/\*(?s:.*?)\*/`)

// Uncommented blanks the lines that are comments, so that places stay as they are.
func (s Source) Uncommented() Source {
	s.Text = commentLines.ReplaceAllStringFunc(s.Text, func(comment string) string {
		return strings.Map(func(r rune) rune {
			if r == '\n' {
				return r
			}
			return ' '
		}, comment)
	})
	return s
}

// IsBlank reports whether the source holds nothing but comments.
func (s Source) IsBlank() bool { return strings.TrimSpace(notation.Clean(s.Uncommented().Text)) == "" }

// First returns the place of the first character that is neither blank nor in a comment.
func (s Source) First() Pos {
	text := s.Uncommented().Text
	before := text[:len(text)-len(strings.TrimLeft(text, " \t\n"))]
	return s.Place(Pos{Line: strings.Count(before, "\n") + 1, Column: len(before) - strings.LastIndex(before, "\n")})
}
