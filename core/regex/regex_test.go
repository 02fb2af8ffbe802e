package regex_test

import (
	"context"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"gramatika/core/automaton"
	"gramatika/core/notation"
	"gramatika/core/regex"
	"gramatika/internal/automatontest"
	"gramatika/internal/grammartest"
	"gramatika/internal/limit"
)

var (
	ctx   = context.Background()
	words = grammartest.AllWords([]string{"a", "b", "c"}, 4)
)

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

func describe(text string, options regex.Options) string {
	reading, err := regex.Read(text, options)
	if e, ok := errors.AsType[*notation.Remark](err); ok {
		return fmt.Sprintf("%d:%d %s", e.Pos.Line, e.Pos.Column, e.Kind)
	}
	out := reading.Expr.String()
	for _, r := range reading.Remarks {
		out += " " + string(r.Kind)
	}
	return out
}

var readings = map[string]string{
	"(aa+b)*":                            "(aa+b)*",
	" ( a | b )∗ a ∪ ϵ":                  "(a+b)*a+ε",
	"a·b∘c + λ + ∅ + {}":                 "abc+ε+∅+∅",
	"a.b":                                "ab dot-joins",
	"a^*b^{*}c^+d⁺":                      "a*b*cc*dd*",
	"(ab)^2 c³ d^{0}":                    "(ab)(ab)cccε",
	"ab?c":                               "a(b+ε)c written-out",
	"[a-c1]*":                            "(a+b+c+1)* written-out",
	"[a+b]*":                             "(a+b)*",
	"{0,1}*1":                            "(0+1)*1 braces-are-set",
	"(a|b)+":                             "(a+b)(a+b)* plus-repeats",
	"(a|b)+c":                            "(a+b)+c plus-is-union",
	"a U b":                              "a+b letter-is-union",
	"a+eps+Ø":                            "a+ε+∅ took-as-epsilon took-as-empty-set",
	"'e'ps":                              "'e'ps",
	`'id'('+''id')*\*`:                   "'id'('+''id')*'*'",
	"a₁a_2 0":                            "'a1''a2'0",
	"a#b // c":                           "a'#'b",
	"# title\na+\n b # the rest":         "a+b took-as-comment",
	"' a'":                               `'\ a'`,
	"a+$":                                "a+'$' took-as-symbol",
	"digit*":                             "digit* split-up",
	`$(a \cup \varepsilon)^{*} \cdot b$`: "(a+ε)*b",
	`$(0+1)^*$`:                          "(0+1)*",
	"":                                   "1:1 no-expression",
	"a+":                                 "1:2 dangling-plus",
	"(a+)b":                              "1:3 dangling-plus",
	"a||b":                               "1:2 nothing-after",
	"*a":                                 "1:1 nothing-before",
	"a(b":                                "1:2 unclosed",
	"a(b]":                               "1:2 unclosed",
	"ab)":                                "1:3 unopened",
	"a()":                                "1:2 empty-brackets",
	"a^n":                                "1:2 bad-power",
	"a^10":                               "1:2 bad-power",
	"a.*":                                "1:2 not-an-operator",
	"a,b":                                "1:2 not-an-operator",
	`\d*`:                                "1:1 not-an-operator",
	"a&b":                                "1:2 not-an-operator",
	"Σ*":                                 "1:1 no-alphabet",
	"ab\nba":                             "2:1 second-line",
	"((a^{999})^{999})^{99999999999999999999}": "1:11 too-long",
}

func TestRead(t *testing.T) {
	for text, want := range readings {
		if got := describe(text, regex.Options{}); got != want {
			t.Errorf("%q: got %s, want %s", text, got, want)
		}
	}
	for _, c := range []struct {
		text    string
		options regex.Options
		want    string
	}{
		{"Σ*a", regex.Options{Alphabet: []string{"a", "b"}}, "(a+b)*a"},
		{"ac", regex.Options{Alphabet: []string{"a", "b"}}, "1:2 not-in-alphabet"},
		{"a+b", regex.Options{Plus: "repeat"}, "aa*b"},
		{"a+b|c", regex.Options{Plus: "union"}, "a+b+c"},
		{"a+$", regex.Options{Epsilon: "$"}, "a+ε"},
		{"letter (letter+digit)*", regex.Options{Words: true}, "'letter'('letter'+'digit')*"},
		{strings.Repeat("(", 1_000_000), regex.Options{}, "1:40001 too-long"},
	} {
		if got := describe(c.text, c.options); got != c.want {
			t.Errorf("%.20q: got %s, want %s", c.text, got, c.want)
		}
	}
}

// random draws one expression in our notation and in Go's.
func random(t *rapid.T, depth int) (ours, gos string) {
	op := 0
	if depth > 0 {
		op = rapid.SampledFrom([]int{2, 1, 3, 2, 1, 4, 5, 0}).Draw(t, "op")
	}
	if op == 0 {
		leaf := rapid.SampledFrom([][2]string{{"a", "a"}, {"b", "b"}, {"c", "c"}, {"ε", "()"}, {"∅", "x"}}).Draw(t, "leaf")
		return leaf[0], leaf[1]
	}
	a, x := random(t, depth-1)
	if op > 2 {
		return "(" + a + ")" + []string{"*", "^+", "?"}[op-3], "(" + x + ")" + []string{"*", "+", "?"}[op-3]
	}
	b, y := random(t, depth-1)
	if op == 1 {
		return a + "+" + b, x + "|" + y
	}
	return a + b, x + y
}

func inGo(e *regex.Expr) *regexp.Regexp {
	return regexp.MustCompile("^(" + strings.NewReplacer("+", "|", "ε", "()", "∅", "x", "**", "*").Replace(e.String()) + ")$")
}

func TestEveryConversionAgreesWithGo(t *testing.T) {
	grammartest.Check(t, func(t *rapid.T) {
		ours, gos := random(t, 4)
		want := regexp.MustCompile("^(" + gos + ")$")
		e := must(regex.Read(ours, regex.Options{Plus: "union"})).Expr
		nfa, _ := e.NFA()
		mirror, _ := e.Reversed().NFA()
		minimal := must(automaton.Minimize(ctx, nfa)).Minimal
		back := inGo(must(regex.Eliminate(ctx, nfa, nil)).Expr)
		viaGrammar := must(automaton.FromGrammar(minimal.LeftLinear()))
		for _, w := range words {
			text, reversed := strings.Join(w, ""), slices.Clone(w)
			slices.Reverse(reversed)
			got := []bool{
				must(nfa.Accepts(ctx, w)), must(minimal.Accepts(ctx, w)), must(viaGrammar.Accepts(ctx, w)),
				must(mirror.Accepts(ctx, reversed)), back.MatchString(text),
			}
			if slices.Contains(got, !want.MatchString(text)) {
				t.Fatalf("%s on %q: %v", ours, text, got)
			}
		}
	})
}

func TestEliminationInAnyOrder(t *testing.T) {
	grammartest.Check(t, func(t *rapid.T) {
		a := automatontest.Random(t)
		order := rapid.SliceOf(rapid.IntRange(0, len(a.States())-1)).Draw(t, "order")
		e := must(regex.Eliminate(ctx, a, order)).Expr
		back, _ := must(regex.Read(e.String(), regex.Options{})).Expr.NFA()
		if d := must(automaton.Compare(ctx, a, back)); d.OnlyFirst != nil || d.OnlySecond != nil {
			t.Fatalf("%v became %v", a, e)
		}
	})
}

func TestEliminationIsTidy(t *testing.T) {
	for text, want := range map[string]string{
		"->p; p a p; p b q; q b q; *p; *q": "a*b*",
		"->p; p a q; q b p; *p":            "(ab)*",
		"->p; p a q":                       "∅",
		"->p; *p":                          "ε",
	} {
		if got := must(regex.Eliminate(ctx, automatontest.Parse(text), nil)).Expr.String(); got != want {
			t.Errorf("%s: got %s, want %s", text, got, want)
		}
	}
}

func TestExplodingExpressionIsRefused(t *testing.T) {
	nfa, _ := must(regex.Read("(a+b)*a(a+b)^7", regex.Options{})).Expr.NFA()
	_, err := regex.Eliminate(ctx, must(automaton.Minimize(ctx, nfa)).Minimal, nil)
	if _, ok := errors.AsType[*limit.Error](err); !ok {
		t.Errorf("got %v", err)
	}
}

func FuzzRead(f *testing.F) {
	for text := range readings {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		reading, err := regex.Read(text, regex.Options{})
		if err != nil {
			if e, ok := errors.AsType[*notation.Remark](err); !ok || e.Pos.Line < 1 || e.Pos.Column < 1 {
				t.Fatalf("an error without a place: %v", err)
			}
			return
		}
		back, err := regex.Read(reading.Expr.String(), regex.Options{})
		if err != nil || !slices.Equal(back.Expr.Tokens(), reading.Expr.Tokens()) {
			t.Fatalf("%v does not read back: %v", reading.Expr, err)
		}
	})
}
