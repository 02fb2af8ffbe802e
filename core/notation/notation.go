// Package notation reads grammars as people write them, and writes them so that they read back.
//
// Reading goes in stages: clean the characters (clean.go, latex.go), cut them into atoms (lex.go),
// take out what is declared (declare.go, tuple.go, prose.go), find the rules (statements.go, numbers.go),
// settle the marks for
// alternatives and ε (marks.go), learn the names (names.go), split the symbols (split.go),
// expand ranges and EBNF (ebnf.go), and build (build.go). Yacc has a front of its own (yacc.go).
// A stage that has to guess leaves a Remark.
package notation

import (
	"fmt"
	"slices"
	"unicode/utf8"

	"gramatika/core/grammar"
)

// Options overrule the reader's guesses. The zero value leaves everything to the reader.
type Options struct {
	// Start names the start symbol.
	Start string
	// Symbols is "chars" or "words".
	Symbols string
	// Syntax is "ebnf" if brackets and * + ? are operators, or "bnf" if they are terminals.
	Syntax string
	// Epsilon is one more spelling of the empty word.
	Epsilon string
	// Terminals are names to recognise, such as the alphabet of a task. Those unused stay out of T.
	Terminals []string
}

// A Reading is a grammar with the guesses that led to it.
type Reading struct {
	Grammar *grammar.General
	// Name is the G of G = (N, T, P, S), if the text has one.
	Name    string
	Remarks []Remark
}

// Pos is a place in the text, counted from 1 in lines and code points.
type Pos struct{ Line, Column int }

// A Remark is a guess or a doubt, or as an error the reason why reading failed.
// Remarks of one kind are merged: Pos is that of the first.
type Remark struct {
	Kind     Kind
	Pos      Pos
	Subjects []string
}

func (r *Remark) Error() string {
	return fmt.Sprintf("%d:%d: %s %q", r.Pos.Line, r.Pos.Column, r.Kind, r.Subjects)
}

// reader carries what the stages learn.
type reader struct {
	Options
	remarks  []Remark
	remarked map[[2]string]bool
	declared declarations
	names
}

// MaxText is the most characters in the text of a grammar. Reading takes some hundred bytes for each.
const MaxText = 2_000_000

// Read reads a grammar of any Chomsky type. Its error is a *Remark.
func Read(text string, options Options) (*Reading, error) {
	if utf8.RuneCountInString(text) > MaxText {
		return nil, fail(TooLarge, Pos{})
	}
	r := &reader{Options: options, remarked: map[[2]string]bool{}}
	rules, err := r.rules(text)
	if err != nil {
		return nil, err
	}
	g, err := r.build(rules)
	if err != nil {
		return nil, err
	}
	return &Reading{g, r.declared.name, r.remarks}, nil
}

func (r *reader) rules(text string) ([]rule, error) {
	if isYacc(text) {
		return r.yacc(clean(text))
	}
	chars, err := unwrapLaTeX(clean(text))
	if err != nil {
		return nil, err
	}
	atoms, err := r.lex(chars)
	if err != nil {
		return nil, err
	}
	lines, err := r.declarations(atoms, chooseArrow(atoms))
	if err != nil {
		return nil, err
	}
	statements, err := r.statements(lines)
	if err != nil {
		return nil, err
	}
	r.joinPhrases(statements)
	r.dropWeights(statements)
	r.learnNames(statements)
	r.settleMarks(statements)
	r.chooseStyle(statements)
	rules, err := r.split(statements)
	if err != nil {
		return nil, err
	}
	return r.expand(rules)
}

func (r *reader) remark(kind Kind, pos Pos, subjects ...string) {
	i := slices.IndexFunc(r.remarks, func(m Remark) bool { return m.Kind == kind })
	if i < 0 {
		i = len(r.remarks)
		r.remarks = append(r.remarks, Remark{Kind: kind, Pos: pos})
	}
	for _, subject := range subjects {
		if key := [2]string{string(kind), subject}; !r.remarked[key] {
			r.remarked[key] = true
			r.remarks[i].Subjects = append(r.remarks[i].Subjects, subject)
		}
	}
}

func fail(kind Kind, pos Pos, subjects ...string) error { return &Remark{kind, pos, subjects} }
