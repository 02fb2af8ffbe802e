package render

import (
	"math"
	"strings"
	"unicode"
)

// Text is measured from its characters alone, in whole pixels, so that neither a font nor a processor can change a layout.
const (
	fontSize   = 16
	lineHeight = 20
)

// A line is styled text without a line break.
type line []span

// lines cuts a text at its line breaks.
func lines(t Text, lang string) []line {
	rows := []line{nil}
	for _, s := range t.spans(lang, false) {
		for i, text := range strings.Split(s.text, "\n") {
			if i > 0 {
				rows = append(rows, nil)
			}
			if text != "" {
				rows[len(rows)-1] = append(rows[len(rows)-1], span{text, s.style})
			}
		}
	}
	return rows
}

// advance estimates the width of a character, generously.
func advance(r rune, style Style) int {
	w := 10 * Columns(string(r))
	switch {
	case strings.ContainsRune("→⇒←", r):
		w = 16
	case style&(Terminal|Code) != 0:
	case strings.ContainsRune(" ,.;:′'ijlft|()[]", r):
		w = 5
	case strings.ContainsRune("mwMWжшщюфЖШЩЮМФ", r):
		w = 15
	case unicode.IsUpper(r):
		w = 12
	}
	if style&(Sub|Sup) != 0 {
		return w * 3 / 4
	}
	return w
}

func (l line) width() int {
	sum := 0
	for _, s := range l {
		for _, r := range s.text {
			sum += advance(r, s.style)
		}
	}
	return sum
}

func measure(rows []line) (w, h int) {
	for _, row := range rows {
		w = max(w, row.width())
	}
	return w, lineHeight * len(rows)
}

// words cuts a line after its blanks, and wherever a word grows wider than most.
func (l line) words(most int) []line {
	var words []line
	var word line
	w := 0
	for _, s := range l {
		from, blank := 0, false
		for i, r := range s.text {
			if next := advance(r, s.style); blank || w > 0 && w+next > most {
				words = append(words, append(word, span{s.text[from:i], s.style}))
				word, w, from = nil, 0, i
			}
			w += advance(r, s.style)
			blank = r == ' ' && s.style&Unbroken == 0
		}
		if word = append(word, span{s.text[from:], s.style}); blank {
			words, word, w = append(words, word), nil, 0
		}
	}
	if word != nil {
		words = append(words, word)
	}
	return words
}

// pieces are the words of a line. An unbroken run that cannot fit is cut after its blanks, which keeps its names whole.
func (l line) pieces(most int) []line {
	var pieces []line
	for _, run := range l.words(math.MaxInt) {
		if run.width() > most {
			for i := range run {
				run[i].style &^= Unbroken
			}
		}
		pieces = append(pieces, run.words(most)...)
	}
	return pieces
}

// extend adds spans to a line, and merges neighbours in one style.
func (l line) extend(more line) line {
	for _, s := range more {
		if n := len(l); n > 0 && l[n-1].style == s.style {
			l[n-1].text += s.text
		} else if s.text != "" {
			l = append(l, s)
		}
	}
	return l
}

// wrap breaks lines so that none is wider than most.
func wrap(rows []line, most int) []line {
	var wrapped []line
	for _, row := range rows {
		var current line
		w := 0
		for _, word := range row.pieces(most) {
			if w > 0 && w+word.width() > most {
				wrapped, current, w = append(wrapped, current), nil, 0
			}
			current, w = current.extend(word), w+word.width()
		}
		wrapped = append(wrapped, current)
	}
	return wrapped
}
