// Package transitions reads finite automata as people write them, as a table or as a list of moves,
// and writes them so that they read back.
//
// Reading goes in stages: cut the text into terms (lex.go), take out what is declared (declare.go),
// read the table (table.go) or the moves (moves.go), and look the names up (build.go).
// A stage that has to guess leaves a remark.
package transitions

import (
	"slices"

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

// Read reads a DFA, an NFA or an ε-NFA. Its error is a *notation.Remark.
func Read(text string, options Options) (*Reading, error) {
	r := &reader{Options: options}
	lines, err := r.lex(scan.Read(text))
	if err != nil {
		return nil, err
	}
	if lines, err = r.declarations(lines); err != nil {
		return nil, err
	}
	for len(lines) > 1 && r.isTitle(lines[0]) && !r.isHeader(lines) {
		lines = lines[1:]
	}
	if len(lines) < 2 || slices.ContainsFunc(lines, hasMove) || new(marks).take(get(without(lines[0], term.isBlank), 0)) || r.isTriples(lines) {
		err = r.moveList(lines)
	} else {
		err = r.table(lines)
	}
	if err != nil {
		return nil, err
	}
	a, err := r.build()
	if err != nil {
		return nil, err
	}
	return &Reading{a, r.remarks}, nil
}

// isHeader reports whether a caption is all the header that the table has, as when the symbols are "on" and "to".
func (r *reader) isHeader(lines [][]term) bool {
	return isCaption(lines[0]) && !slices.ContainsFunc(lines, hasMove) && !r.isTriples(lines[1:]) &&
		slices.ContainsFunc(lines[1], func(t term) bool { return t.kind == arrow })
}
