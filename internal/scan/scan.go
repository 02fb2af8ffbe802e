// Package scan is the first stage of the readers of automata and expressions:
// it gives the characters that a text shows, each with its place in the source.
package scan

import (
	"regexp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"gramatika/core/notation"
)

// A Char is a cleaned character.
type Char struct {
	R   rune
	Pos notation.Pos
}

// Text is a run of characters.
type Text []Char

// Read cleans a text as the grammar reader does, but keeps its tabs, and replaces LaTeX by what it prints.
func Read(source string) Text {
	text := make(Text, 0, len(source))
	pos := notation.Pos{Line: 1, Column: 1}
	for rest := strings.ReplaceAll(source, "\r\n", "\n"); rest != ""; {
		piece := rest[:norm.NFC.NextBoundaryInString(rest, true)]
		rest = rest[len(piece):]
		plain := piece
		if len(piece) > 1 || piece[0] >= utf8.RuneSelf || piece[0] < ' ' && piece != "\t" {
			plain = notation.Clean(piece)
		}
		text = text.with(plain, pos)
		if pos.Column += utf8.RuneCountInString(piece); piece == "\n" || piece == "\r" {
			pos = notation.Pos{Line: pos.Line + 1, Column: 1}
		}
	}
	return text.withoutLaTeX()
}

func (t Text) with(s string, pos notation.Pos) Text {
	for _, r := range s {
		t = append(t, Char{r, pos})
	}
	return t
}

func (t Text) String() string {
	var b strings.Builder
	for _, c := range t {
		b.WriteRune(c.R)
	}
	return b.String()
}

// At returns the character at i, with a line end beyond the text.
func (t Text) At(i int) rune {
	if i < 0 || i >= len(t) {
		return '\n'
	}
	return t[i].R
}

// Has reports whether s stands at i.
func (t Text) Has(i int, s string) bool {
	for _, r := range s {
		if i >= len(t) || t[i].R != r {
			return false
		}
		i++
	}
	return true
}

// Skip returns the first place from i whose character is not wanted.
func (t Text) Skip(i int, wanted func(rune) bool) int {
	for i < len(t) && wanted(t[i].R) {
		i++
	}
	return i
}

// LineEnd returns where the line of i ends.
func (t Text) LineEnd(i int) int { return t.Skip(i, func(r rune) bool { return r != '\n' }) }

// CommentEnd returns the end of the // or /* */ comment at i, or i if there is none.
func (t Text) CommentEnd(i int) int {
	if t.Has(i, "//") {
		return t.LineEnd(i)
	}
	if t.Has(i, "/*") && unicode.IsSpace(t.At(i-1)) {
		for k := i + 2; k < len(t) && !t.Has(k, "/*"); k++ {
			if t.Has(k, "*/") {
				return k + 2
			}
		}
	}
	return i
}

// Quoted reads the quotation at i, as notation.Quote writes it. Its end is i if there is none.
func (t Text) Quoted(i int) (text string, end int) {
	quote := t.At(i)
	if quote != '\'' && quote != '"' {
		return "", i
	}
	var b strings.Builder
	for k := i + 1; t.At(k) != '\n'; k++ {
		if t[k].R == quote {
			return b.String(), k + 1
		}
		if t[k].R == '\\' && strings.ContainsRune(`\'" `, t.At(k+1)) {
			k++
		}
		b.WriteRune(t[k].R)
	}
	return "", i
}

// IndexEnd returns the end of the index at i, written ₁, _1 or _{12}, or i if there is none.
func (t Text) IndexEnd(i int) int {
	switch {
	case t.Has(i, "_{"):
		if end := t.Skip(i+2, IsAlphanumeric); end > i+2 && t.At(end) == '}' {
			return end + 1
		}
	case t.At(i) == '_' && unicode.IsDigit(t.At(i+1)):
		return i + 2
	}
	return t.Skip(i, func(r rune) bool { return '₀' <= r && r <= '₉' })
}

// IsAlphanumeric reports whether r is a letter, a digit or an accent.
func IsAlphanumeric(r rune) bool {
	return unicode.IsLetter(r) || unicode.IsDigit(r) || unicode.IsMark(r)
}

var epsilons = []string{"ε", "λ", "Λ", "eps", "epsilon", "lambda", "Eps", "Epsilon", "EPS"}

// IsEpsilon reports whether a name spells the empty word. The course may have one more spelling.
func IsEpsilon(name, course string) bool {
	return name != "" && name == course || slices.Contains(epsilons, name)
}

// IsEmptySet reports whether a name is ∅ or one of the letters that stand in for it.
func IsEmptySet(name string) bool { return IsOneOf(name, "∅ØøφϕΦ") }

// IsOneOf reports whether a name is a single one of the characters.
func IsOneOf(name, characters string) bool {
	return utf8.RuneCountInString(name) == 1 && strings.Contains(characters, name)
}

var ranges = regexp.MustCompile(`^([0-9]{2}|[a-z]{2}|[A-Z]{2})$`)

// Range lists the digits or the Latin letters from one to another, or nothing if they are no such pair.
func Range(from, to string) []string {
	if len(from) != 1 || !ranges.MatchString(from+to) {
		return nil
	}
	var names []string
	for r := rune(from[0]); r <= rune(to[0]); r++ {
		names = append(names, string(r))
	}
	return names
}

// Remarks collects a reader's guesses, one for each kind.
type Remarks []notation.Remark

// maxSubjects is how many pieces of text a remark quotes; "…" stands for the others.
const maxSubjects = 8

// Add notes a guess.
func (all *Remarks) Add(kind notation.Kind, pos notation.Pos, subject string) {
	i := slices.IndexFunc(*all, func(r notation.Remark) bool { return r.Kind == kind })
	if i < 0 {
		i, *all = len(*all), append(*all, notation.Remark{Kind: kind, Pos: pos})
	}
	r := &(*all)[i]
	if len(r.Subjects) >= maxSubjects && !slices.Contains(r.Subjects, subject) {
		subject = "…"
	}
	if !slices.Contains(r.Subjects, subject) {
		r.Subjects = append(r.Subjects, subject)
	}
}

// Fail returns the error that ends a reading.
func Fail(kind notation.Kind, pos notation.Pos, subjects ...string) error {
	return &notation.Remark{Kind: kind, Pos: pos, Subjects: subjects}
}
