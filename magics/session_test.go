package magics_test

import (
	"context"
	"errors"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"gramatika/magics"
	"gramatika/magics/internal/magictest"
)

const anbn = "S -> aSb | ε\n"

func TestErrorsHaveAPlaceAndARemedy(t *testing.T) {
	for _, c := range []struct {
		cell         string
		line, column int
		message      string
	}{
		{"%frist", 1, 1, "Did you mean %first?"},
		{"%first", 1, 1, "There is no grammar yet"},
		{anbn + "%derive ab --rigthmost", 2, 12, "Did you mean --rightmost?"},
		{anbn + "%cyk ab –brief", 2, 9, "Did you mean --brief?"},
		{anbn + "%cnf --method", 2, 6, "--method needs a value"},
		{anbn + "%cnf --method hopcorft", 2, 15, "Did you mean hopcroft?"},
		{anbn + "%cnf --brief=1", 2, 6, "takes no value"},
		{anbn + "%cnf --method sipser --method compact", 2, 22, "given twice"},
		{anbn + "%cnf now", 2, 6, "takes no argument"},
		{anbn + "%cnf -g H", 2, 9, "The names so far are G."},
		{anbn + "%cnf --as 1", 2, 11, "cannot be a name"},
		{anbn + "%cnf\ncyk ab", 3, 1, "has no use for the lines below it"},
		{anbn + "%cyk", 2, 1, "needs a word"},
		{anbn + "%cyk ab --max x", 2, 15, "needs a whole number"},
		{anbn + "%first Sx", 2, 8, "x is not a symbol"},
		{anbn + "%first --format svg", 2, 17, "nothing to write as svg"},
		{"# one\n%grammar\nS -> a\nA -> 'b", 4, 6, "is never closed"},
		{"%grammar --start X\nS -> a", 1, 18, "not a nonterminal of this grammar"},
		{"%grammar", 1, 1, "There are no rules"},
		{"%grammar --file nowhere.txt", 1, 17, "There is no file nowhere.txt"},
		{"S -> aB\naB -> b\n%first", 3, 1, "needs a context-free grammar"},
		{"%set cnf=sipser ned=$", 1, 17, "Did you mean end?"},
		{"%set cyk-index=wide", 1, 16, "Choose from span, offset, length."},
		{"%set epsilon=|", 1, 14, "cannot be |"},
		{strings.Repeat("#", 9<<20), 1, 1, "larger than 8 MB"},
	} {
		err := magictest.Error(t, c.cell)
		if err.Line != c.line || err.Column != c.column || !strings.Contains(err.Message, c.message) {
			t.Errorf("%.60q: %v, want %d:%d: %s", c.cell, err, c.line, c.column, c.message)
		}
	}
	if got, want := magictest.Error(t, "S → a\nA → ⟨b⟩ 'c").Detail, "Line 2, column 9:\n  A → ⟨b⟩ 'c\n          ^"; got != want {
		t.Errorf("got\n%s\nwant\n%s", got, want)
	}
}

func TestCells(t *testing.T) {
	for cell, want := range map[string]string{
		anbn + "%%cyk --brief aabb":                   "aabb is in the language",
		anbn + "  %cyk a a b b # the usual one":       "aabb is in the language",
		anbn + "%cyk ab // short\n# and a comment":    "ab is in the language",
		anbn + "%cyk\naabb":                           "aabb is in the language",
		anbn + `%cyk ""`:                              "ε is in the language",
		anbn + "%cyk axb":                             "its symbol x at position 2 is not in the alphabet {a, b}",
		"S -> a S | '-' S | b\n%cyk a--b":             "a--b is in the language",
		"S -> '-' S | a\n%cyk -a":                     "-a is in the language",
		"S -> '-' S | a S | b\n%cyk --ab":             "--ab is in the language",
		"S -> a '#' a\n%cyk a # a":                    "a#a is in the language",
		"%set end=#\n" + anbn + "%follow":             "FOLLOW(S) = {b, #}",
		"%set epsilon=λ # as in Linz\nS -> λ\n%first": "FIRST(S) = {λ}",
		"%set numbering=nested\nS -> a | A\nA -> b":   "1.2. S → A 2.1. A → b",
		"%first\nS -> x | y":                          "FIRST(S) = {x, y}",
		"%grammar S -> a\nS -> b":                     "1. S → a 2. S → b",
		"%grammar G₁\nS -> a\nS -> b\n%show G_1":      "G₁ = (N, T, P, S)",
		"%token N\n%union {\nint n;\n}\n%%\ne: N ;":   "1. e → 'N'",
		anbn + "%cnf --as C\n%first":                  "FIRST(S) = {a, ε} The working",
		anbn + "%cnf --as C\n%first -g C":             "FIRST(Ś) = {a, ε}",
		anbn + "%cnf --as C\n%use C\n%list":           "C (current)",
		anbn + "%set end=$\n%reset\n%list":            "Nothing is defined",
		"S -> a | B | C\nC -> C\nD -> d":              "There is no rule for B.",
	} {
		magictest.Contains(t, magictest.Text(t, cell), want)
	}
	for _, cell := range []string{"", " \n", "# a\n// b\n/* c\nd */\n% e", "### BEGIN SOLUTION\n### END SOLUTION"} {
		if outputs, err := magictest.Outputs(t, magics.Options{}, cell); err != nil || outputs != nil {
			t.Errorf("%q: %v, %v", cell, outputs, err)
		}
	}
}

func TestAFailedCommandChangesNothing(t *testing.T) {
	var last string
	var failures []*magics.Error
	front := magics.Frontend{Display: func(o magics.Output) { last = o.Text }, KeepGoing: func(e *magics.Error) { failures = append(failures, e) }}
	s := magics.New(magics.Options{JSON: true})
	if err := s.Run(t.Context(), anbn+"%set end=$ cnf=none\n%grammar\nS -> 'x\n%cnf --as C --format svg\n%use G G", front); err != nil || len(failures) != 4 {
		t.Fatal(err, failures)
	}
	magictest.Contains(t, last, `{"command":"use","error":{"message":`, `"line":6,"column":8}}`)
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	var failure *magics.Error
	if err := s.Run(ctx, "%reset", front); !errors.As(err, &failure) || !failure.Interrupted {
		t.Error(err)
	}
	for cell, want := range map[string]string{"%list": `"values":[{"name":"G","kind":"grammar"}]`, "%set": `"end":"ε"`, "%show": `"terminals":["a","b"]`} {
		if err := s.Run(t.Context(), cell, front); err != nil {
			t.Fatal(err)
		}
		magictest.Contains(t, last, want)
	}
}

func TestFiles(t *testing.T) {
	dir := t.TempDir()
	for name, data := range map[string]string{"my file.txt": "\xff\xfeS\x00-\x00>\x00a\x00\r\x00\n\x00", "old.txt": "S -> \xe8", "bad.txt": "S -> a\nA -> 'b"} {
		if err := os.WriteFile(filepath.Join(dir, name), []byte(data), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	for cell, want := range map[string]string{
		`%grammar --file "my file.txt"`:                         "S → a",
		"%grammar --file old.txt":                               "legacy code page",
		"%grammar --file old.txt --encoding windows-1250":       "S → č",
		"%grammar --file bad.txt":                               "bad.txt, line 2, column 6",
		anbn + "%cnf --out cnf.txt\n%grammar --file cnf.txt":    "Ś → V₁A₁",
		anbn + "%cyk ab --out nowhere/tree.svg":                 "cannot be written",
		"%grammar --file old.txt --encoding windows-1250\nS->a": "both a file and text",
	} {
		outputs, err := magictest.Outputs(t, magics.Options{Dir: dir}, cell)
		if err != nil {
			outputs = append(outputs, magics.Output{Text: err.Error()})
		}
		magictest.Contains(t, outputs[len(outputs)-1].Text, want)
	}
	if _, err := magictest.Outputs(t, magics.Options{Dir: dir, NoFiles: true}, anbn+"%show --out x.txt"); err == nil {
		t.Error("a session without files wrote one")
	}
}

func TestAssistance(t *testing.T) {
	s := magics.New(magics.Options{})
	if err := s.Run(t.Context(), "%grammar Expr\n<sum> ::= begin", magics.Frontend{}); err != nil {
		t.Fatal(err)
	}
	for cell, want := range map[string][]string{
		"%fo": {"%follow"}, "S → a\n%%fo": {"%%follow"}, "%cnf --me": {"--method"}, "%cnf --method s": {"stepwise", "sipser"},
		"%cnf -g ": {"Expr"}, "%use E": {"Expr"}, "%set cyk-i": {"cyk-index="}, "%set cnf=b": {"cnf=brackets"}, "%help nu": {"nullable"},
		`S → a\eps`: {"ε"}, `S \to`: {"→"}, "%cyk be": {"begin"}, "%nothing -": {},
	} {
		got, start, end := s.Complete(cell+"\nrest", len([]rune(cell)))
		if typed := string([]rune(cell)[start:end]); !slices.Equal(got, want) || strings.ContainsAny(typed, " \n→") {
			t.Errorf("%q: %q in the place of %q, want %q", cell, got, typed, want)
		}
	}
	for cell, want := range map[string]string{"%cyk ab": "by the CYK algorithm", "%use Expr": "⟨sum⟩ → begin", "S -> a": "Define a grammar"} {
		out, _ := s.Inspect(cell, 6)
		magictest.Contains(t, out.Text, want)
	}
	for cell, want := range map[string]bool{"": true, "%first": true, "%grammar": false, "S -> a": false, "S -> a\n": true, "%grammar --file x": true} {
		if s.IsComplete(cell) != want {
			t.Errorf("%q: complete is not %v", cell, want)
		}
	}
}
