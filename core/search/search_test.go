package search

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"gramatika/core/classify"
	"gramatika/core/grammar"
	"gramatika/internal/grammartest"
)

const (
	abc     = "S -> aSBC | aBC; CB -> BC; aB -> ab; bB -> bb; bC -> bc; cC -> cc"
	powers  = "S -> ACaB; Ca -> aaC; CB -> DB | E; aD -> Da; AD -> AC; aE -> Ea; AE -> ε"
	endless = "S -> ASB | a; AaB -> b"
)

var small = budget{forms: 3000, symbols: 1_000_000}

func wordOf(g *grammar.General, text string) []grammar.Symbol {
	word, _ := g.Word(strings.Split(text, ""))
	return word
}

// replay applies the steps of a result, checking that each one fits.
func replay(g *grammar.General, r Result) (last string) {
	for i, form := range r.Derivation.Forms(g) {
		last = strings.Join(g.Names(form), "")
		if i < len(r.Derivation.Steps) {
			step := r.Derivation.Steps[i]
			if lhs := g.Rules()[step.Rule].LHS; !slices.Equal(form[step.At:step.At+len(lhs)], lhs) {
				return "a step that does not fit"
			}
		}
	}
	return last
}

func TestDerive(t *testing.T) {
	for _, c := range []struct {
		rules, word    string
		found, decided bool
	}{
		{abc, "aabbcc", true, true},
		{abc, "aabcbc", false, true},
		{abc, "", false, true},
		{abc, strings.Repeat("a", 15) + strings.Repeat("b", 15) + strings.Repeat("c", 15), true, true},
		{"S -> ε | aA; aA -> ab", "", true, true},
		{powers, "aaaaaaaa", true, true},
		{powers, "aaaaaa", false, true},
		{endless, "b", true, true},
		{endless, "bb", false, true},
		{"S -> SS | Ab; Ab -> AAb; AAb -> ε; bA -> a", "bb", false, false},
		{abc, strings.Repeat("a", 15) + strings.Repeat("b", 15) + strings.Repeat("c", 14), false, true},
	} {
		g := grammartest.ParseGeneral(c.rules)
		r, err := derive(t.Context(), g, g.Start(), wordOf(g, c.word), small)
		if err != nil || r.Decided != c.decided || (r.Derivation != nil) != c.found || c.found && replay(g, r) != c.word {
			t.Errorf("%s on %s: got %+v, %v", c.rules, c.word, r, err)
		}
	}
}

func spell(g *grammar.General, words [][]grammar.Symbol) []string {
	texts := make([]string, len(words))
	for i, word := range words {
		texts[i] = strings.Join(g.Names(word), "")
	}
	return texts
}

func TestWords(t *testing.T) {
	for _, c := range []struct {
		rules             string
		maxLength, enough int
		want              string
		complete          int
	}{
		{abc, 10, 100, "[abc aabbcc aaabbbccc]", 10},
		{abc, -1, 2, "[abc aabbcc]", 6},
		{powers, 9, 100, "[aa aaaa aaaaaaaa]", 9},
		{"S -> ε | bA | aA; aA -> ab; bA -> bb", -1, 100, "[ ab bb]", math.MaxInt},
		{endless, 3, 100, "[a b]", -1},
	} {
		g := grammartest.ParseGeneral(c.rules)
		l, err := list(t.Context(), g, c.maxLength, c.enough, small)
		if got := fmt.Sprint(spell(g, l.Words)); err != nil || got != c.want || l.Complete != c.complete {
			t.Errorf("%s: got %s up to %d, %v; want %s up to %d", c.rules, got, l.Complete, err, c.want, c.complete)
		}
	}
}

// rewrite finds the forms that can be reached through forms of up to n symbols, with no pruning.
func rewrite(rules [][2]string, n int) map[string]bool {
	forms := map[string]bool{"S": true}
	for queue := []string{"S"}; len(queue) > 0; queue = queue[1:] {
		for at := range queue[0] {
			for _, rule := range rules {
				rest, fits := strings.CutPrefix(queue[0][at:], rule[0])
				if next := queue[0][:at] + rule[1] + rest; fits && len(next) <= n && !forms[next] {
					forms[next] = true
					queue = append(queue, next)
				}
			}
		}
	}
	return forms
}

func TestAgainstRewriting(t *testing.T) {
	grammartest.Check(t, func(t *rapid.T) {
		rules, text := [][2]string{{"S", "aAb"}}, "S -> aAb"
		for range rapid.IntRange(2, 5).Draw(t, "rules") {
			rule := [2]string{rapid.StringMatching(`[abA]?[SA][abA]?`).Draw(t, "lhs"), rapid.StringMatching(`[abSA]{0,3}`).Draw(t, "rhs")}
			rules, text = append(rules, rule), text+"; "+rule[0]+" -> "+rule[1]
		}
		g, reached := grammartest.ParseGeneral(text), rewrite(rules, 6)
		exact := classify.Breach(g, classify.NonContracting) < 0
		tiny := budget{forms: 400, symbols: 100_000}
		l, _ := list(t.Context(), g, 4, 100, tiny)
		for _, names := range grammartest.AllWords(g.Terminals(), 4) {
			word := strings.Join(names, "")
			r, _ := derive(t.Context(), g, g.Start(), wordOf(g, word), tiny)
			found, listed := r.Derivation != nil, slices.Contains(spell(g, l.Words), word)
			switch {
			case found && replay(g, r) != word, r.Decided && !found && reached[word], exact && (!r.Decided || found != reached[word]):
				t.Fatalf("%s on %q: got %+v", text, word, r)
			case !listed && (found || reached[word]) && len(word) <= l.Complete, listed && r.Decided && !found, exact && l.Complete < 4:
				t.Fatalf("%s: %q is wrongly listed or left out of %+v", text, word, l)
			}
		}
	})
}

func TestInterrupt(t *testing.T) {
	g := grammartest.ParseGeneral(endless)
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if r, err := Derive(ctx, g, g.Start(), wordOf(g, "bb")); !errors.Is(err, context.Canceled) || r.Decided {
		t.Errorf("got %+v, %v", r, err)
	}
	if l, err := Words(ctx, g, 5, 10); !errors.Is(err, context.Canceled) || l.Complete >= 0 {
		t.Errorf("got %+v, %v", l, err)
	}
}
