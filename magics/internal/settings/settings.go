// Package settings holds the conventions of a course, which %set chooses.
package settings

import (
	"gramatika/internal/msg"
	"gramatika/render"
)

// Settings change how results are worked and shown, but not how JSON spells them.
type Settings struct {
	// CNF names the method of %cnf.
	CNF string
	// End and Epsilon are the signs for the end of input and for the empty word.
	End, Epsilon string
	// CYKIndex is span, offset or length. CYKName is the letter of the table's sets.
	CYKIndex, CYKName string
	// Numbering is flat or nested.
	Numbering string
	Lang      string
}

// A Key is one setting. The first of its Values is the default.
type Key struct {
	Name   string
	Values []string
	// Open allows other values than those listed.
	Open  bool
	Help  render.Text
	Field func(*Settings) *string
}

// Methods lists the methods of %cnf.
var Methods = []string{"stepwise", "brackets", "hopcroft", "sipser", "compact"}

// Keys lists every setting.
var Keys = []Key{
	{"cnf", Methods, false, render.T("The method for Chomsky normal form."), func(s *Settings) *string { return &s.CNF }},
	{"end", []string{"ε", "$", "#", "⊣"}, true, render.T("The sign for the end of input."), func(s *Settings) *string { return &s.End }},
	{"epsilon", []string{"ε", "λ", "$"}, true, render.T("One more spelling of the empty word, read and shown."), func(s *Settings) *string { return &s.Epsilon }},
	{
		"cyk-index", []string{"span", "offset", "length"}, false,
		render.T("What the indices i, j of a CYK cell cover: symbols i to j, symbols i to i+j, or j symbols from i."),
		func(s *Settings) *string { return &s.CYKIndex },
	},
	{"cyk-name", []string{"N", "V", "X", "T"}, true, render.T("The letter for the cells of a CYK table."), func(s *Settings) *string { return &s.CYKName }},
	{"numbering", []string{"flat", "nested"}, false, render.T("Rule numbers: 1, 2, 3 or 2.1, 2.2."), func(s *Settings) *string { return &s.Numbering }},
	{"lang", msg.Languages(), false, render.T("The language of explanations and errors."), func(s *Settings) *string { return &s.Lang }},
}

// Default returns the settings of a new session.
func Default() Settings {
	var s Settings
	for _, key := range Keys {
		*key.Field(&s) = key.Values[0]
	}
	return s
}

// CellIndex gives the indices of the CYK cell that covers symbols i to j, counted from 1.
func (s Settings) CellIndex(i, j int) (int, int) {
	switch s.CYKIndex {
	case "offset":
		return i, j - i
	case "length":
		return i, j - i + 1
	}
	return i, j
}
