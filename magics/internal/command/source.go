package command

import (
	"regexp"
	"strings"
	"unicode/utf8"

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

const comment = `[ \t]*(?:(?:#|//|%[ \t]|%$).*|/\*(?s:.*?)\*/)`

var (
	commentLines   = regexp.MustCompile(`(?m)^` + comment)
	leadingComment = regexp.MustCompile(`(?m)\A` + comment)
)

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

// firstIndex returns the offset of the first character that shows and is in no comment, reading no further.
func (s Source) firstIndex() int {
	for i, opensLine := 0, true; i < len(s.Text); {
		r, size := utf8.DecodeRuneInString(s.Text[i:])
		switch {
		case r == '\n':
			opensLine = true
		case r == ' ' || r == '\t':
		case strings.TrimSpace(notation.Clean(string(r))) == "":
			opensLine = false
		case opensLine && leadingComment.MatchString(s.Text[i:]):
			size, opensLine = len(leadingComment.FindString(s.Text[i:])), false
		default:
			return i
		}
		i += size
	}
	return len(s.Text)
}

// IsBlank reports whether the source holds nothing but comments.
func (s Source) IsBlank() bool { return s.firstIndex() == len(s.Text) }

// First returns the place of the first character that is neither blank nor in a comment.
func (s Source) First() Pos {
	before := s.Text[:s.firstIndex()]
	line := before[strings.LastIndex(before, "\n")+1:]
	return s.Place(Pos{Line: strings.Count(before, "\n") + 1, Column: utf8.RuneCountInString(line) + 1})
}
