package pump

import (
	"context"
	"errors"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"gramatika/core/language"
	"gramatika/core/parse"
	"gramatika/core/words"
	"gramatika/internal/automatontest"
	"gramatika/internal/grammartest"
	"gramatika/internal/limit"
)

func mustPump(t *rapid.T, l language.Language, word []string, s Split) {
	for i := range 4 {
		if in, _ := l.Contains(t.Context(), s.Pumped(word, i)); !in || s.gain() == 0 {
			t.Fatalf("%v of %q does not pump with i = %d", s, word, i)
		}
	}
}

func TestRepeatsPump(t *testing.T) {
	grammartest.Check(t, func(rt *rapid.T) {
		g := grammartest.Random(rt)
		l, tried := language.OfGrammar(g.General()), 0
		for word, err := range words.All(t.Context(), g, 8) {
			if err != nil {
				rt.Fatal(err)
			}
			forest, _ := parse.New(g).Parse(t.Context(), g.Start(), word)
			trees, _ := forest.Trees(t.Context(), 1)
			if r, ok := InTree(trees[0], nil); ok {
				mustPump(rt, l, g.Names(word), r.Split)
				nodes := slices.Collect(trees[0].Walk)
				if !slices.Equal(nodes[r.Inner[0]].Yield(), word[r.Split[1]:r.Split[2]]) || len(slices.Collect(nodes[r.Outer[0]].Walk)) != r.Outer[1]-r.Outer[0] {
					rt.Fatalf("%v: wrong subtrees in %+v", g, r)
				}
			}
			if tried++; tried == 20 {
				break
			}
		}
	})
}

func TestLoopsPump(t *testing.T) {
	grammartest.Check(t, func(rt *rapid.T) {
		a := automatontest.Random(rt)
		for _, word := range grammartest.AllWords(a.Alphabet(), 5) {
			in, _ := a.Accepts(t.Context(), word)
			loop, _ := InRun(t.Context(), a, word, nil)
			if loop != nil {
				mustPump(rt, language.OfAutomaton(a), word, loop.Split)
			}
			if n := len(a.States()); in && len(word) >= n && (loop == nil || loop.Split[1] > n) {
				rt.Fatalf("%v on %q: %+v", a, word, loop)
			}
		}
	})
}

func read(t *testing.T, text string) language.Language {
	t.Helper()
	l, err := language.Read(t.Context(), text, language.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return l
}

func admits(lemma Lemma, s Split) bool {
	marks := func(from, to int) int {
		if lemma.Marked == nil {
			return to - from
		}
		return len(slices.DeleteFunc(slices.Clone(lemma.Marked[from:to]), func(marked bool) bool { return !marked }))
	}
	if lemma.Regular {
		return s[1] == s[3] && marks(0, s[1]) <= lemma.N && marks(s[0], s[1]) > 0
	}
	return marks(s[0], s[3]) <= lemma.N && marks(s[0], s[1])+marks(s[2], s[3]) > 0
}

func TestCasesAgainstBruteForce(t *testing.T) {
	languages := []language.Language{read(t, "{w ∈ {a,b}* | #a(w) ≠ #b(w)}"), read(t, "{ww | w ∈ {a,b}*}"), read(t, "{w ∈ {a,b}* | |w| is prime}")}
	grammartest.Check(t, func(rt *rapid.T) {
		l := rapid.SampledFrom(languages).Draw(rt, "language")
		word := rapid.SliceOfN(rapid.SampledFrom([]string{"a", "b"}), 4, 6).Draw(rt, "word")
		lemma := Lemma{N: rapid.IntRange(1, 4).Draw(rt, "n"), Regular: rapid.Bool().Draw(rt, "regular")}
		if rapid.Bool().Draw(rt, "ogden") {
			lemma.Marked = rapid.SliceOfN(rapid.Bool(), len(word), len(word)).Draw(rt, "marked")
		}
		stays := func(s Split, i int) bool { in, _ := l.Contains(t.Context(), s.Pumped(word, i)); return in }
		splits, survives := 0, false
		for k := range 7 * 7 * 7 * 7 {
			if s := (Split{k % 7, k / 7 % 7, k / 49 % 7, k / 343}); slices.IsSorted(s[:]) && s[3] <= len(word) && admits(lemma, s) {
				splits++
				survives = survives || !slices.ContainsFunc([]int{0, 2, 3, 4, 5, 6, 7}[:len(word)+1], func(i int) bool { return !stays(s, i) })
			}
		}
		cases, err := Cases(t.Context(), l, word, lemma)
		for _, c := range cases {
			if splits -= c.Splits; !admits(lemma, c.Example) || stays(c.Example, c.I) != c.Survives {
				rt.Fatalf("%q: wrong case %+v", word, c)
			}
		}
		if err != nil || splits != 0 || survives != slices.ContainsFunc(cases, func(c Case) bool { return c.Survives }) {
			rt.Fatalf("%q: %d splits are missing, survives %v: %+v, %v", word, splits, survives, cases, err)
		}
	})
}

func TestCasesStop(t *testing.T) {
	l, word := read(t, "a*"), strings.Split(strings.Repeat("a", 200), "")
	var over *limit.Error
	if _, err := Cases(t.Context(), l, word, Lemma{N: 200}); !errors.As(err, &over) {
		t.Errorf("too many splits gave %v", err)
	}
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	if _, err := Cases(ctx, l, word, Lemma{N: 2, Progress: func(int, int) { cancel() }}); !errors.Is(err, context.Canceled) {
		t.Errorf("an interrupt gave %v", err)
	}
}
