package notation_test

import (
	"encoding/json"
	"errors"
	"os"
	"slices"
	"testing"

	"gramatika/core/grammar"
	"gramatika/core/notation"
)

// FuzzRead checks that no text breaks the reader, and that whatever it reads is printed so that it reads back.
func FuzzRead(f *testing.F) {
	for _, file := range []string{"notations", "worked-examples"} {
		data, err := os.ReadFile("../../testdata/cases/" + file + ".json")
		if err != nil {
			f.Fatal(err)
		}
		var cases []struct{ Cell string }
		if err := json.Unmarshal(data, &cases); err != nil {
			f.Fatal(err)
		}
		for _, c := range cases {
			f.Add(c.Cell[len("%grammar"):], uint8(0))
		}
	}
	for _, text := range []string{"0->' 0'", "S -> <x>′", ")' -> )", ";' -> a", "0<x> -> b", "•' -> a"} {
		f.Add(text, uint8(0))
	}
	f.Fuzz(func(t *testing.T, text string, choice uint8) {
		options := notation.Options{Symbols: []string{"", "chars", "words"}[choice%3], Syntax: []string{"", "ebnf", "bnf"}[choice/3%3]}
		read, err := notation.Read(text, options)
		if err != nil {
			if !errors.As(err, new(*notation.Remark)) {
				t.Fatal(err)
			}
			return
		}
		g := read.Grammar
		printed := notation.Format(g, "")
		back, err := notation.Read(printed, notation.Options{})
		if err != nil {
			t.Fatalf("%q is printed as %q: %v", text, printed, err)
		}
		h := back.Grammar
		same := func(a, b grammar.Symbol) bool { return a.IsTerminal() == b.IsTerminal() && g.Name(a) == h.Name(b) }
		if !same(g.Start(), h.Start()) || !slices.EqualFunc(g.Rules(), h.Rules(), func(p, q grammar.Production) bool {
			return slices.EqualFunc(p.LHS, q.LHS, same) && slices.EqualFunc(p.RHS, q.RHS, same)
		}) {
			t.Fatalf("%q is %q, printed as %q, which is %q", text, g, printed, h)
		}
	})
}

// FuzzSplitWord checks that a word of known symbols, written with spaces, is split into them.
func FuzzSplitWord(f *testing.F) {
	f.Add("a ab 'b' ε")
	f.Add(`if then"" x₁ S′`)
	terminals := []string{"a", "ab", "b", "if", "then", "x1", "'", "+", "++"}
	f.Fuzz(func(t *testing.T, text string) {
		var names []string
		spaced := ""
		for _, piece := range notation.SplitWord(text, terminals, []string{"S", "S'"}, "") {
			if !piece.Foreign && !piece.Nonterminal {
				names, spaced = append(names, piece.Name), spaced+" "+piece.Name
			}
		}
		if !slices.EqualFunc(notation.SplitWord(spaced, terminals, nil, ""), names, func(p notation.Piece, name string) bool { return p.Name == name }) {
			t.Fatalf("%q does not split into %q", spaced, names)
		}
	})
}
