// Package transitions reads finite automata as people write them, as a table or as a list of moves,
// and writes them so that they read back.
//
// Reading goes in stages: cut the text into terms (lex.go), take out what is declared (declare.go),
// read the table (table.go) or the moves (moves.go), and look the names up (build.go).
// A stage that has to guess leaves a remark.
package transitions

import (
	"slices"
	"strings"

	"gramatika/core/automaton"
	"gramatika/core/notation"
	"gramatika/internal/scan"
)

// Options overrule the reader's guesses. The zero value leaves everything to the reader.
type Options struct {
	// Epsilon is one more spelling of the empty word.
	Epsilon string
}

// A Reading is an automaton with the guesses that led to it.
type Reading struct {
	Automaton *automaton.Automaton
	Remarks   []notation.Remark
}

// reader carries what the stages learn.
type reader struct {
	Options
	remarks scan.Remarks

	roles    map[string]role // the labels that a tuple introduces
	used     map[string]bool
	declared [accepting + 1][][]term

	// listsMoves says that a statement is a transition, colonRows that a row has a colon after its state,
	// and hasMarks that signs or labels with = or : tell the start or the accepting states.
	listsMoves, colonRows, hasMarks bool

	isTable bool
	sources []marked // the states that head a row or a move
	marked  []marked // the states that stand alone with a mark
	columns []term
	moves   []move
}

// maxTitles is how many lines of prose may stand above a table.
const maxTitles = 3

// Read reads a DFA, an NFA or an ε-NFA. Its error is a *notation.Remark.
func Read(text string, options Options) (*Reading, error) {
	r := &reader{Options: options}
	lines, err := r.lex(scan.Read(text))
	if err != nil {
		return nil, err
	}
	if lines, err = r.declarations(expand(unwrap(lines))); err != nil {
		return nil, err
	}
	reading, err := r.fork().read(lines)
	// Prose is skipped only if a sound table follows. Otherwise the first error stands.
	for n := 0; err != nil && n < min(maxTitles, len(lines)) && isProse(lines[n]); n++ {
		r.remarks.Add(SkippedLine, lines[n][0].pos, quote(lines[n]))
		retry := r.fork()
		if below, failure := retry.read(lines[n+1:]); failure == nil && retry.isTable {
			return below, nil
		}
	}
	return reading, err
}

// fork copies a reader that has read the declarations alone.
func (r *reader) fork() *reader {
	other := *r
	other.remarks = slices.Clone(r.remarks)
	return &other
}

func (r *reader) read(lines [][]term) (*Reading, error) {
	for len(lines) > 1 && r.isTitle(lines[0]) && !isHeader(lines) {
		lines = lines[1:]
	}
	read := r.table
	if len(lines) < 2 || slices.ContainsFunc(lines, hasMove) || startsWithMark(lines[0]) || r.isTriples(lines) {
		read = r.moveList
	}
	if err := read(lines); err != nil {
		return nil, err
	}
	a, err := r.build()
	if err != nil {
		return nil, err
	}
	return &Reading{a, r.remarks}, nil
}

func startsWithMark(line []term) bool { return new(marks).take(get(without(line, term.isBlank), 0)) }

// isHeader reports whether a caption is all the header that the table has, as when the symbols are "on" and "to".
func isHeader(lines [][]term) bool {
	return isCaption(lines[0]) && startsWithMark(lines[1]) && !slices.ContainsFunc(lines, hasMove) &&
		!slices.ContainsFunc(lines[0], func(t term) bool { return strings.EqualFold(t.text, "from") })
}
