package language

import (
	"context"
	"errors"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"testing"

	"gramatika/core/notation"
	"gramatika/internal/formula"
	"gramatika/internal/grammartest"
	"gramatika/internal/limit"
	"gramatika/internal/lists"
	"gramatika/internal/wordset"
)

func lookup(name string) Language {
	if text, ok := map[string]string{"G": "S -> a S b | ε", "L1": "S -> a S | b"}[name]; ok {
		return OfGrammar(grammartest.Parse(text).General())
	}
	return nil
}

func read(t testing.TB, text string) *Definition {
	t.Helper()
	d, err := Read(t.Context(), text, Options{Lookup: lookup})
	if err != nil {
		t.Fatalf("%s: %v", text, err)
	}
	return d
}

type oracle func(w string) bool

func like(pattern string) oracle { return regexp.MustCompile("^(" + pattern + ")$").MatchString }

// blocks accepts runs of the letters in that order whose lengths pass a test.
func blocks(letters string, test func(n []int) bool) oracle {
	return func(w string) bool {
		var n []int
		for _, letter := range letters {
			rest := strings.TrimLeft(w, string(letter))
			n, w = append(n, len(w)-len(rest)), rest
		}
		return w == "" && test(n)
	}
}

func mirrored(w string) string { return string(lists.Reversed([]byte(w))) }

func isSquareWord(w string) bool { return w[:len(w)/2] == w[len(w)/2:] }

func balance(w string) int { return strings.Count(w, "a") - strings.Count(w, "b") }

func somePrefix(w string, test oracle) bool {
	for i := range len(w) + 1 {
		if test(w[:i]) {
			return true
		}
	}
	return false
}

var anbn = blocks("ab", func(n []int) bool { return n[0] == n[1] })

var definitions = []struct {
	text    string
	regular bool
	want    oracle
}{
	{"{a^n b^m c^m d^n | n, m >= 1}", false, blocks("abcd", func(n []int) bool { return n[0] == n[3] && n[1] == n[2] && n[0]*n[1] > 0 })},
	{"{0^i 1^j 2^k | 0 <= i <= j <= k}", false, blocks("012", slices.IsSorted)},
	{"{w in {a,b}* | w = w^R and |w| mod 3 = 0}", false, func(w string) bool { return w == mirrored(w) && len(w)%3 == 0 }},
	{"{ww | w in {0,1}*}", false, isSquareWord},
	{"{w ∈ {a,b}* | w = uu for some u}", false, isSquareWord},
	{"{a,b}* − {ww | w ∈ {a,b}*}", false, func(w string) bool { return !isSquareWord(w) }},
	{"{xy | x, y ∈ {a,b}*, |x| = |y|, x ≠ y}", false, func(w string) bool { return len(w)%2 == 0 && !isSquareWord(w) }},
	{"{w c w^R | w ∈ {a,b}+}", false, func(w string) bool { return w == mirrored(w) && like("[ab]+c[ab]+")(w) }},
	{"{u c v | u, v ∈ {a,b}*, |u| < |v|}", false, func(w string) bool { return like("[ab]*c[ab]*")(w) && 2*strings.Index(w, "c")+1 < len(w) }},
	{"{w ∈ {a,b,c}* | |w|ₐ = |w|_b}", false, func(w string) bool { return balance(w) == 0 }},
	{"{w ∈ {a,b}* | #a(w) = #b(w) and #a(u) ≥ #b(u) for every prefix u of w}", false, func(w string) bool {
		return balance(w) == 0 && !somePrefix(w, func(u string) bool { return balance(u) < 0 })
	}},
	{"{aⁱbʲcᵏdˡ | i = 0 ∨ j = k = l}", false, blocks("abcd", func(n []int) bool { return n[0] == 0 || n[1] == n[2] && n[2] == n[3] })},
	{"{a^i b^j | i ≠ j, i ≠ 2j}", false, blocks("ab", func(n []int) bool { return n[0] != n[1] && n[0] != 2*n[1] })},
	{"{a^{n-m} b^m | n ≥ m}", false, like("a*b*")},
	{"{a^{nm} | n, m ≥ 2}", false, like("a{4}|a{6}|a{8}|a{9}|a{10}|a{12}")},
	{"{a^p | p is prime}", false, like("a{2}|a{3}|a{5}|a{7}|a{11}")},
	{"{a^{n^2} | n ≥ 0} ∪ {a^{2^n}} ∪ {a^{n!}}", false, like("|a|a{2}|a{4}|a{6}|a{8}|a{9}")},
	{"{a^n | n = 3k + 1, k ∈ ℕ}", false, like("a(aaa)*")},
	{"{(a^n b)^m | n ≥ 1, m ≥ 0}", false, func(w string) bool {
		block := w[:strings.Index(w, "b")+1]
		return w == "" || len(block) > 1 && strings.ReplaceAll(w, block, "") == ""
	}},
	{"{w^n | w ∈ {a,b}*, n ≥ 2}", false, func(w string) bool { return w == "" || strings.Contains((w + w)[1:2*len(w)-1], w) }},
	{"{a^n w | w ∈ {b,c}^n}", false, func(w string) bool { return like("a*[bc]*")(w) && 2*strings.Count(w, "a") == len(w) }},
	{"{a^n {b,c}^n | n ≥ 0}", false, func(w string) bool { return like("a*[bc]*")(w) && 2*strings.Count(w, "a") == len(w) }},
	{"{w | w = a^n b^n, n ≥ 0}", false, anbn},
	{"{w ∈ a*b* | w ∉ {a^n b^n | n ≥ 0}}", false, blocks("ab", func(n []int) bool { return n[0] != n[1] })},
	{"G^R", false, func(w string) bool { return anbn(mirrored(w)) }},
	{"L(G) L1", false, func(w string) bool {
		return somePrefix(w, func(u string) bool { return anbn(u) && like("a*b")(w[len(u):]) })
	}},
	{"L1* ∩ (a + b)^3", true, like("[ab][ab]b")},
	{"complement(L1)", true, func(w string) bool { return !like("a*b")(w) }},
	{"{ε, ab, ba}^2 ∪ ∅", true, like("(|ab|ba){2}")},
	{"{a^n b^{2m+1} | n > 2, n + m is even}", true, blocks("ab", func(n []int) bool { return n[0] > 2 && n[1]%2 == 1 && (n[0]+n[1]/2)%2 == 0 })},
	{"{w ∈ {a,b}* | w contains aba and w does not end with b}", true, func(w string) bool { return strings.Contains(w, "aba") && !strings.HasSuffix(w, "b") }},
	{"{w ∈ {a,b}* | #a(w) ≡ #b(w) (mod 3), |w| ≥ 2}", true, func(w string) bool { return balance(w)%3 == 0 && len(w) >= 2 }},
	{"{w ∈ {a,b}* | #ab(w) = 1}", false, func(w string) bool { return strings.Count(w, "ab") == 1 }},
}

// check compares every way of asking a language with the oracle, on all short words.
func check(t interface {
	Context() context.Context
	Fatalf(string, ...any)
}, d *Definition, most int, want oracle,
) {
	ctx, text := t.Context(), d.Formula().Root
	store := wordset.New(ctx, d.Alphabet(), wordset.MaxSteps)
	ofLength, a := d.ByLength(store), d.Automaton(ctx)
	longest, finite := d.Bound()
	for _, word := range grammartest.AllWords(d.Alphabet(), most) {
		in, err := d.Contains(ctx, word)
		letters, _ := store.Letters(word)
		listed := store.Intersection(ofLength(len(word)), store.Word(letters)) != wordset.Empty
		accepted := in
		if a != nil {
			accepted, _ = a.Accepts(ctx, word)
		}
		if w := strings.Join(word, ""); in != want(w) || listed != in || accepted != in || err != nil || store.Err() != nil || in && finite && len(w) > longest {
			t.Fatalf("%v on %q: want %v, contains %v (%v), listed %v (%v), automaton %v, bound %d", text, w, want(w), in, err, listed, store.Err(), accepted, longest)
		}
	}
}

func TestDefinitions(t *testing.T) {
	for _, c := range definitions {
		d := read(t, c.text)
		check(t, d, []int{0, 12, 8, 6, 5}[len(d.Alphabet())], c.want)
		if c.regular && d.Automaton(t.Context()) == nil {
			t.Errorf("%s: no automaton", c.text)
		}
	}
}

func TestSamplesAreMembers(t *testing.T) {
	for _, c := range definitions {
		d := read(t, c.text)
		if _, finite := d.Bound(); finite {
			continue
		}
		draw, random, drawn := d.Sampler(t.Context(), 12), rand.New(rand.NewPCG(1, 2)), 0
		for i := range 16 {
			if word, ok := draw(random, 9+i%4); ok {
				if drawn++; len(word) != 9+i%4 || !c.want(strings.Join(word, "")) {
					t.Errorf("%s: drew %q", c.text, word)
				}
			}
		}
		if drawn == 0 {
			t.Errorf("%s: drew nothing", c.text)
		}
	}
}

func TestLongWords(t *testing.T) {
	run := strings.Repeat
	for _, c := range []struct {
		text, word string
		want       bool
	}{
		{"{a^i b^j c^k | i < j < k}", run("a", 20000) + run("b", 20001) + run("c", 20002), true},
		{"{a^i b^j c^k | i < j < k}", run("a", 20000) + run("b", 20001) + run("c", 20001), false},
		{"{ww | w ∈ {a,b}*}", run(run("ab", 400)+"b", 2), true},
		{"{a^{n^2}}", run("a", 10001), false},
	} {
		if in, err := read(t, c.text).Contains(t.Context(), strings.Split(c.word, "")); in != c.want || err != nil {
			t.Errorf("%s: %v, %v", c.text, in, err)
		}
	}
}

func TestBound(t *testing.T) {
	for text, want := range map[string]int{"{a^n b^n | n ≤ 3}": 6, "{w ∈ {a,b}* | |w| < 5}": 4, "{ab, b}^3": 6, "G ∩ {ab}": 2} {
		if got, ok := read(t, text).Bound(); !ok || got != want {
			t.Errorf("%s: %d, %v", text, got, ok)
		}
	}
}

func TestUndecidableIsRefused(t *testing.T) {
	for _, text := range []string{"{a^{n-m} | n > m}", "{u | u, v ∈ {a,b}*, uv ∈ G}"} {
		var remark *notation.Remark
		if _, err := Read(t.Context(), text, Options{Lookup: lookup}); !errors.As(err, &remark) || remark.Kind != formula.Unbounded {
			t.Errorf("%s: %v", text, err)
		}
	}
	var over *limit.Error
	if in, err := read(t, "{a^n | 2^n mod 7 = 1}").Contains(t.Context(), slices.Repeat([]string{"a"}, 99)); !errors.As(err, &over) {
		t.Errorf("a number too large gave %v, %v", in, err)
	}
}

// FuzzRead asks that whatever is read gives the same words by listing, by testing, and as it is printed.
func FuzzRead(f *testing.F) {
	for _, c := range definitions {
		f.Add(c.text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		d, err := Read(t.Context(), text, Options{Lookup: lookup})
		if err != nil || len(d.Alphabet()) > 4 {
			return
		}
		store := wordset.New(t.Context(), d.Alphabet(), trialSteps)
		ofLength := d.ByLength(store)
		again, _ := Read(t.Context(), d.Formula().Root.String(), Options{Lookup: lookup})
		for _, word := range grammartest.AllWords(d.Alphabet(), 3) {
			letters, _ := store.Letters(word)
			listed := store.Intersection(ofLength(len(word)), store.Word(letters)) != wordset.Empty
			if in := d.holds(&store.Meter, word); in != listed && store.Err() == nil {
				t.Fatalf("%v on %q: contains %v, listed %v", d.Formula().Root, word, in, listed)
			}
			if again != nil && again.holds(&store.Meter, word) != listed && store.Err() == nil {
				t.Fatalf("%v reads back as %v, which differs on %q", d.Formula().Root, again.Formula().Root, word)
			}
		}
	})
}
