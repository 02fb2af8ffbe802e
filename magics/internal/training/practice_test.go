package training_test

import (
	"context"
	"errors"
	"slices"
	"strings"
	"testing"

	"gramatika/magics"
	"gramatika/magics/internal/magictest"
)

const (
	cnf      = "S -> AB | BC\nA -> BA | a\nB -> CC | b\nC -> AB | a\n"
	nullable = "S -> AB | c\nA -> aA | ε\nB -> bS | ε\n"
	pairs    = "S -> AB\nA -> aA | a\nB -> bB | ε\n"
)

// A transcript holds the prompts, and the page that was shown with each. The last page is the final one.
type transcript struct{ prompts, pages []string }

func (tr transcript) last() string { return tr.pages[len(tr.pages)-1] }

// talk runs a cell and types the lines, the last of them again and again.
func talk(tb testing.TB, cell string, lines ...string) (tr transcript) {
	tb.Helper()
	id := ""
	front := magics.Frontend{
		Display: func(out magics.Output) {
			if out.Update != (id != "") || out.Update && out.ID != id {
				tb.Errorf("the page is not updated in place: %+v", out)
			}
			if id = out.ID; id != "" {
				tr.pages = append(tr.pages, out.Text)
			}
		},
		Input: func(prompt string) (string, error) {
			tr.prompts = append(tr.prompts, prompt)
			return lines[min(len(tr.prompts), len(lines))-1], nil
		},
	}
	if err := magics.New(magics.Options{TextOnly: true}).Run(tb.Context(), cell, front); err != nil {
		tb.Fatal(err)
	}
	return tr
}

func TestDialogues(t *testing.T) {
	// Each exchange is a prompt, the line typed, and a part of the next page.
	for name, test := range map[string]struct {
		cell      string
		exchanges [][3]string
	}{
		"cyk": {cnf + "%practice cyk ba", [][3]string{
			{"N₁,₁ =", "B", "✓ N₁,₁ = {B}"},
			{"N₂,₂ =", "{A, B}", "N₂,₂ has too much: {B}. N₂,₂ lacks 1 member."},
			{"Try again. N₂,₂ =", "z", "z is not a nonterminal"},
			{"N₂,₂ =", "C A", "✓ N₂,₂ = {A, C}"},
			{"N₁,₂ =", "?", "N₁,₁ · N₂,₂ = {B} · {A, C}"},
			{"N₁,₂ =", "{S,A}", "Done. Right at the first try: 1 of 3."},
		}},
		"cyk in the course's notation": {"%set cyk-index=length cyk-name=V\n" + cnf + "%practice cyk aa", [][3]string{
			{"V₁,₁ =", "skip", "The entry is V₁,₁ = {A, C}."},
			{"V₂,₁ =", "A, C", "✓"},
			{"V₁,₂ =", "B", "aa is not in the language"},
		}},
		"first": {nullable + "%practice first", [][3]string{
			{"FIRST(A) =", "a", "lacks 1 member"},
			{"Try again. FIRST(A) =", "a, eps", "✓ FIRST(A) = {a, ε}"},
			{"FIRST(B) =", "hint", "B → bS, B → ε"},
			{"FIRST(B) =", "STOP", "Stopped. Right at the first try: 0 of 1."},
		}},
		"follow": {"%set end=$\nS -> Ab\nA -> a\n%practice follow", [][3]string{
			{"FOLLOW(S) =", "{#}", "✓ FOLLOW(S) = {$}"},
			{"FOLLOW(A) =", "a", "has too much: {a}"},
			{"Try again. FOLLOW(A) =", "∅", "lacks 1 member"},
			{"Try again. FOLLOW(A) =", "$", "✗ The entry is FOLLOW(A) = {b}."},
		}},
		"a terminal that is a control word": {"%grammar --symbols words\nS -> stop A\nA -> go\n%practice first", [][3]string{
			{"FIRST(S) =", "stop", "✓ FIRST(S) = {stop}"},
			{"FIRST(A) =", "%stop", "Stopped."},
		}},
		"derive": {pairs + "%practice derive aab", [][3]string{
			{"S ⇒", "aAB", "does not come from S in one step"},
			{"Try again. S ⇒", "=> A B", "✓ S ⇒ AB"},
			{"AB ⇒", "AbB", "B → bB does not rewrite the underlined A"},
			{"Try again. AB ⇒", "aB", "aB is a step, but aab cannot be derived from it"},
			{"Try again. AB ⇒", "?", "A can be made to derive aa"},
			{"AB ⇒", "2", "✓ AB ⇒ aAB"},
			{"aAB ⇒", "A -> a", "✓ aAB ⇒ aaB"},
			{"aaB ⇒", "skip", "The entry is aaB ⇒ aabB."},
			{"aabB ⇒", "aab", "Done. Right at the first try: 2 of 5."},
		}},
		"rightmost": {pairs + "%practice derive a --rightmost", [][3]string{
			{"S ⇒", "AB", "✓"},
			{"AB ⇒", "aB", "does not rewrite the underlined B"},
			{"Try again. AB ⇒", "B → ε", "✓ AB ⇒ A"},
			{"A ⇒", "a", "Done."},
		}},
		"any tree of an ambiguous word": {"S -> aS | Sa | a\n%practice derive aa", [][3]string{{"S ⇒", "Sa", "✓"}, {"Sa ⇒", "aa", "2 of 2"}}},
		"the empty word":                {"S -> aS | ε\n%practice derive ε", [][3]string{{"S ⇒", "", "Type the next form"}, {"S ⇒", "ε", "1 of 1"}}},
	} {
		t.Run(name, func(t *testing.T) {
			var prompts, lines []string
			for _, e := range test.exchanges {
				prompts, lines = append(prompts, e[0]+" "), append(lines, e[1])
			}
			tr := talk(t, test.cell, lines...)
			if !slices.Equal(tr.prompts, prompts) {
				t.Fatalf("the prompts are %q", tr.prompts)
			}
			for i, e := range test.exchanges {
				magictest.Contains(t, tr.pages[i+1], e[2])
			}
		})
	}
}

func TestTheTableGivesNothingAway(t *testing.T) {
	if page := talk(t, cnf+"%practice cyk baaba", "B", "stop").last(); strings.Count(page, "{") != 1 || strings.Contains(page, "language") {
		t.Errorf("more than the one entry is shown:\n%s", page)
	}
}

func TestSkippingSolvesEveryExercise(t *testing.T) {
	for _, kind := range []string{"cyk", "first", "follow", "derive"} {
		for _, seed := range []string{"a", "b", "c"} {
			magictest.Contains(t, talk(t, "%exercise "+kind+" --level 3 --seed "+seed+"\n%practice "+kind, "skip").last(), "Done. Right at the first try: 0 of")
		}
	}
}

func TestWithoutInput(t *testing.T) {
	for _, task := range []string{"cyk ab", "first", "follow", "derive ab"} {
		magictest.Contains(t, magictest.Text(t, cnf+"%practice "+task), "This front end takes no input")
	}
	magictest.Contains(t, magictest.Text(t, "S -> aSb | ab\n%practice cyk ab"), "the grammar was converted")
	magictest.Contains(t, magictest.Text(t, cnf+"%practice derive aa"), "aa is not in the language")
	magictest.Contains(t, magictest.Text(t, cnf+"%practice cyk ax"), "not in the alphabet")
}

func TestInterrupt(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	input := func(string) (string, error) { cancel(); return "", ctx.Err() }
	err := magics.New(magics.Options{TextOnly: true}).Run(ctx, cnf+"%practice first", magics.Frontend{Input: input})
	if failure, ok := errors.AsType[*magics.Error](err); !ok || !failure.Interrupted {
		t.Errorf("an interrupt gives %v", err)
	}
}

// Whatever is typed again and again, the dialogue ends.
func FuzzPractice(f *testing.F) {
	for _, line := range []string{"", "?", "1", "SS", "{a", "S -> SS", "=>", "∅", "\x00"} {
		f.Add(line)
	}
	f.Fuzz(func(t *testing.T, line string) {
		for _, task := range []string{"cyk aa", "first", "follow", "derive aa"} {
			magictest.Contains(t, talk(t, "S -> SS | S | a\n%practice "+task, line).last(), "Right at the first try")
		}
	})
}
