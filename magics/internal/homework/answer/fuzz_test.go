package answer_test

import (
	"slices"
	"strings"
	"testing"

	"gramatika/core/notation"
	"gramatika/magics/internal/command"
	"gramatika/magics/internal/homework/answer"
	"gramatika/magics/internal/settings"
)

func reader(tb testing.TB, rules string) *answer.Reader {
	tb.Helper()
	read, err := notation.Read(rules, notation.Options{})
	if err != nil {
		tb.Fatal(err)
	}
	return answer.NewReader(tb.Context(), read.Grammar, settings.Default())
}

func TestSet(t *testing.T) {
	r := reader(t, "S -> aA | ε\nA -> bS")
	for _, c := range []struct {
		text string
		of   answer.Function
		want []int
	}{
		{"{a, ε}", answer.First, []int{0, 2}},
		{"FIRST(S) = b a", answer.First, []int{0, 1}},
		{"#, b", answer.Follow, []int{1, 2}},
		{"∅", answer.Follow, nil},
		{"N1,2 = {A, S}", answer.CYK, []int{0, 1}},
		{"-", answer.CYK, nil},
	} {
		if set, mistake := r.Set(c.text, c.of); mistake != nil || !slices.Equal(slices.Collect(set.All), c.want) {
			t.Errorf("%q is read as %v, %v", c.text, set, mistake)
		}
	}
	for _, text := range []string{"", "{a", "ab", "A", "{a} {b}"} {
		if _, mistake := r.Set(text, answer.First); mistake == nil {
			t.Errorf("%q is read", text)
		}
	}
}

// No text makes a reader panic, and every mistake has a place in the text.
func FuzzReaders(f *testing.F) {
	for _, seed := range []string{
		"FIRST(S) = FIRST(A) ∪ {a} = {a, ε}; A: b\n| X | FIRST | FOLLOW |\n|---|\n| S | a | $ |",
		"SELECT(S → aA) = {a}\n2.1: {'{', ,}", "N1,1 = {A}, N₁₂: S\nyes", "N1,2\n{S}\nN1,1 | N2,2\nA | S\na | b", "1: A {S,A}\n2: ∅",
		"  | a | $\nS | 1, 2 | S → ε\n  | aA |\nM[A, b] = bS", "   a  b\nS  1\nA     3", "N0 = ∅, N1 = {S}\nA: no\nS is nullable",
		"S =1=> aA ⇒_{lm} abS (2) ⇒ abε = ab", "1, 3 2", "w = ab", "S(a A[b S(ε)])", `["S", "a", [.A b]]`, "S\n├─ a\n└─ A\n   - b",
		`$FIRST(S) = \{a, \varepsilon\}$ \\ # a comment`,
		"N = *",
	} {
		f.Add(seed)
	}
	readers := []*answer.Reader{
		reader(f, "S -> aA | ε\nA -> bS"),
		reader(f, "S -> '{' A1 '}' | '(' <x y> ')' | '#'\nA1 -> ',' S | '|' | '=' | ';' | '-' | '$' | 1\n<x y> -> '[' S ']' | ε"),
	}
	f.Fuzz(func(t *testing.T, text string) {
		source := command.Source{Text: text, Start: command.Pos{Line: 1, Column: 1}}
		for _, r := range readers {
			for _, mistake := range mistakes(r, source) {
				if mistake != nil && (mistake.At.Line < 1 || mistake.At.Line > strings.Count(text, "\n")+1 || mistake.Text.IsZero()) {
					t.Errorf("the mistake %q is at %v", mistake.Text.Plain("en"), mistake.At)
				}
			}
		}
	})
}

func mistakes(r *answer.Reader, source command.Source) []*answer.Mistake {
	all := []*answer.Mistake{r.Derivation(source).Mistake}
	sheets := slices.Concat(r.Triangle(source, []string{"a", "b"}), r.ParsingTable(source))
	for of := answer.First; of <= answer.Select; of++ {
		sheets = append(sheets, r.Sets(source, of))
		all = append(all, second(r.Set(source.Text, of)))
	}
	for _, sheet := range sheets {
		all = append(all, sheet.Mistakes...)
		for _, e := range sheet.Entries {
			all = append(all, e.Mistake)
		}
	}
	return append(all, second(r.Nullable(source)), second(r.Tree(source)), second(r.Word(source)), second(r.YesOrNo(source)))
}

func second[T any](_ T, mistake *answer.Mistake) *answer.Mistake { return mistake }
