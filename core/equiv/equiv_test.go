package equiv

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"gramatika/core/language"
	"gramatika/core/notation"
	"gramatika/internal/grammartest"
)

func languageOf(t testing.TB, text string) language.Language {
	t.Helper()
	if strings.HasPrefix(text, "{") {
		d, err := language.Read(t.Context(), text, language.Options{})
		if err != nil {
			t.Fatal(err)
		}
		return d
	}
	reading, err := notation.Read(strings.ReplaceAll(text, "; ", "\n"), notation.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return language.OfGrammar(reading.Grammar)
}

func summary(r Result) string {
	text := string(r.Verdict)
	for i, w := range r.Only {
		if w != nil {
			text += fmt.Sprintf(" %d:%s", i, strings.Join(w.Word, ""))
		}
	}
	if r.Verdict == EqualUpTo {
		return fmt.Sprint(text, " ", r.Length)
	}
	return strings.TrimSpace(text + " " + string(r.Proof))
}

const (
	equalCounts = "S -> aSbS | bSaS | ε"
	equalAgain  = "S -> aSb | bSa | SS | ε"
	threeBlocks = "S -> aSBc | abc; cB -> Bc; bB -> bb"
)

func TestCompare(t *testing.T) {
	for _, c := range []struct {
		first, second string
		options       Options
		want          string
	}{
		{equalCounts, equalAgain, Options{MaxLength: new(22)}, "equal-up-to 22"},
		{equalCounts, "{w ∈ {a,b}* | #a(w) = #b(w)}", Options{}, "equal-up-to 40"},
		{equalCounts, "S -> aSb | bSa | ε", Options{}, "different 0:abba"},
		{"S -> aSb | ε", "S -> aSb | c", Options{}, "different 0: 1:c"},
		{"S -> aSb | ε", "S -> aSb | ab", Options{IgnoreEpsilon: true, MaxLength: new(5)}, "equal-up-to 5"},
		{"S -> aS | ε", "S -> Sa | a", Options{}, "different 0: regular"},
		{"S -> aS | ε", "S -> Sa | a", Options{IgnoreEpsilon: true}, "equal regular"},
		{"S -> aS | bA | ε; A -> aA | bS", "{w ∈ {a,b}* | #b(w) is even}", Options{}, "equal regular"},
		{"S -> AA; A -> a | b", "{w ∈ {a,b}* | |w| = 2}", Options{}, "equal finite"},
		{"S -> AA; A -> ab | ε", "{a^n b^n | n < 3}", Options{MaxLength: new(1)}, "different 0:abab 1:aabb"},
		{"S -> aSb | A; A -> cAd | ε", "X -> Y | aXb | Z; Y -> ε | cYd; Z -> aZ", Options{}, "equal same-rules"},
		{"S -> aSb | A; A -> cAd | ε", "A -> cAd | S; S -> aSb | ε", Options{}, "different 0:acdb 1:cabd"},
		{"S -> aSb | ε", "{a^n b^n | n < 99}", Options{}, "different 0:" + strings.Repeat("a", 99) + strings.Repeat("b", 99)},
		{threeBlocks, threeBlocks, Options{}, "equal same-rules"},
		{threeBlocks, "{a^n b^n c^n | n ≥ 1}", Options{MaxLength: new(12)}, "equal-up-to 12"},
		{threeBlocks, "{a^n b^n c^n | n ≥ 0}", Options{MaxLength: new(6)}, "different 1:"},
		{"S -> aSb | ε", "{a^n b^n | n ≠ 6}", Options{MaxLength: new(4)}, "different 0:aaaaaabbbbbb"},
		{"{a^n b^n}", "{a^n b^n | n ≠ 6}", Options{MaxLength: new(4)}, "different 0:aaaaaabbbbbb"},
	} {
		r, err := Compare(t.Context(), languageOf(t, c.first), languageOf(t, c.second), c.options)
		if got := summary(r); got != c.want || err != nil {
			t.Errorf("%s against %s: got %q (%v), want %q", c.first, c.second, got, err, c.want)
		}
	}
}

func TestAgainstBruteForce(t *testing.T) {
	const most = 5
	grammartest.Check(t, func(rt *rapid.T) {
		g, h := grammartest.Random(rt), grammartest.Random(rt)
		sides := [2]language.Language{language.OfGrammar(g.General()), language.OfGrammar(h.General())}
		lists := [2][]string{grammartest.Language(g, most), grammartest.Language(h, most)}
		r, _ := Compare(t.Context(), sides[0], sides[1], Options{MaxLength: new(most)})
		for i, w := range r.Only {
			own := slices.DeleteFunc(slices.Clone(lists[i]), func(word string) bool { return slices.Contains(lists[1-i], word) })
			if len(own) > 0 && (w == nil || strings.Join(w.Word, " ") != own[0]) || len(own) == 0 && w != nil && len(w.Word) <= most {
				rt.Fatalf("%v against %v: %s, but side %d has %q", g, h, summary(r), i, own)
			}
			if w != nil {
				here, _ := sides[i].Contains(t.Context(), w.Word)
				if there, _ := sides[1-i].Contains(t.Context(), w.Word); !here || there {
					rt.Fatalf("%v against %v: %s is no witness", g, h, summary(r))
				}
			}
		}
	})
}

func TestLargeAlphabet(t *testing.T) {
	var mirrors []string
	for letter := 'a'; letter <= 'z'; letter++ {
		mirrors = append(mirrors, fmt.Sprintf("'%c' S '%[1]c'", letter))
	}
	rules := "S -> ε | " + strings.Join(mirrors, " | ")
	r, _ := Compare(t.Context(), languageOf(t, rules), languageOf(t, "{w w^R | w ∈ {a, ..., z}*}"), Options{MaxLength: new(6)})
	if r.Verdict != EqualUpTo || r.Length < 6 || r.Longest < 30 {
		t.Errorf("%+v", r)
	}
}

func TestInterruptSaysHowFar(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	r, err := Compare(ctx, languageOf(t, equalCounts), languageOf(t, equalAgain), Options{MaxLength: new(1000), Progress: func(n int) {
		if n == 10 {
			cancel()
		}
	}})
	if !errors.Is(err, context.Canceled) || r.Length < 10 || r.Length > 30 || r.Cut {
		t.Errorf("%+v, %v", r, err)
	}
}

func BenchmarkEqualCounts(b *testing.B) {
	first, second := languageOf(b, equalCounts), languageOf(b, equalAgain)
	for b.Loop() {
		if r, _ := Compare(b.Context(), first, second, Options{MaxLength: new(22)}); r.Length != 22 {
			b.Fatal(r)
		}
	}
}
