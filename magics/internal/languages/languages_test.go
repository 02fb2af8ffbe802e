package languages_test

import (
	"reflect"
	"strings"
	"testing"

	"gramatika/magics/internal/magictest"
)

const (
	anbn       = "%grammar G\nS -> aSb | ε\n"
	threeRuns  = "%grammar C\nS -> aSBc | abc\ncB -> Bc\nbB -> bb\n"
	erasing    = "%grammar Z\nS -> aAb | AS\naA -> a\nAA -> ε\n"
	evenA      = "%automaton M\nstart: p\naccept: p\np a q\nq a p\n"
	notQuiteCF = "%language L = {a^i b^j c^k d^l | i = 0 or j = k = l}\n"
)

func TestText(t *testing.T) {
	magictest.Shows(t, map[string][]string{
		"%language L = {a^n b^m c^m d^n | n, m >= 1}":    {"L = {aⁿbᵐcᵐdⁿ | n ≥ 1 ∧ m ≥ 1}", "{a, b, c, d}", "abcd, aabcdd, abbccd"},
		"%language K\n{a^2n |\n n > 0}":                  {"K = {a²ⁿ | n > 0}", "All of 2n was read as the exponent"},
		"%language Σ = {0, 1}\n%language Σ* - {ε}":       {"L = Σ* − {ε}", "0, 1, 00"},
		"%language L = {c}\n%language L = a L b":         {"Its only word is acb.", "its earlier definition"},
		"%language {a^n | n < 0}":                        {"The language is empty."},
		"%language L = {a^n b^n}\n%member aab":           {"aab is not in the language"},
		anbn + "%words --max-length 4":                   {"L(G) has 3 words up to length 4.", "4 │ 1 │ aabb"},
		anbn + "%words --max 2":                          {"The first 2 words of L(G):"},
		"S -> aS | bS | ε\n%words --max-length 18":       {"has 524287 words", "(not shown)", "(256 more)"},
		"S -> AA\nA -> a | b\n%words":                    {"is finite, and has 4 words."},
		"S -> aS\n%words":                                {"The language is empty."},
		anbn + "%language G ∩ b*a\n%words":               {"has 0 words up to length 100", "longer words may be missing"},
		threeRuns + "%words --max 2":                     {"The first 2 words", "aabbcc"},
		threeRuns + "%words --max-length 7":              {"has 2 words up to length 7."},
		evenA + "%words --min-length 3 --max-length 6":   {"has 2 words of length 3 to 6."},
		anbn + "%equiv G {a^n b^n | n > 0}":              {"ε is in L(G), but not in L.", "S ⇒ ε", "--ignore-epsilon"},
		anbn + "%equiv G {a^n b^m | m = 2n}":             {"ab is in L(G)", "S ⇒ aSb ⇒ ab", "The other way round: abb is in L,", "n = 1, m = 2"},
		anbn + "%equiv G --max-length 6 {a^n b^n}":       {"the same words up to length 6", "not a proof"},
		anbn + "%equiv G --max-length 6 {a^n b^n | n<9}": {"found by sampling"},
		evenA + "%regex R = (aa)*\n%equiv M":             {"L(R) and L(M) are equal.", "Both languages are regular"},
		evenA + "%regex R = (aaaa)*\n%equiv M R":         {"aa is in L(M)", "p –a→ q –a→ p", "Every word of L(R) is in L(M)."},
		anbn + "%pump aabb":                              {"u = a, v = a, w = ε, x = b, y = b", "S ⇒* aSb"},
		anbn + "%pump aabb --mark 1":                     {"u = ε, v = a, w = ab, x = b, y = ε"},
		anbn + "%pump ε":                                 {"No tree of ε", "Try ab."},
		anbn + "%pump aab":                               {"aab is not in the language"},
		anbn + "%pump a^n b^n --n 3 --regular":           {"each of its 6 splits", "not regular"},
		evenA + "%pump aaaa":                             {"x = ε, y = aa, z = aa", "The run is in p"},
		evenA + "%pump aaaa --context-free":              {"uvwxy"},
		notQuiteCF + "%pump a b^n c^n d^n --n 3":         {"u = ε, v = a, w = ε, x = ε, y = b³c³d³", "not a proof"},
		notQuiteCF + "%pump ab³c³d³ --n 3 --mark b*":     {"cannot be pumped with n = 3"},

		"%language {0^i 1^j 2^i 3^j}\n%pump 0^n 1^n 2^n 3^n --n 3": {"cannot be pumped", "0⁵1³2³3³ ∉ L"},
		"%language {a^n b^m | n ≠ m}\n%pump a³b⁹ --n 3 --regular":  {"cannot be pumped", "7 │ a⁹b⁹ ∉ L"},
	})
}

func TestJSON(t *testing.T) {
	type object = map[string]any
	word := func(text string) any {
		letters := []any{}
		for _, letter := range text {
			letters = append(letters, string(letter))
		}
		return letters
	}
	for cell, want := range map[string]object{
		anbn + "%words --max-length 3":               {"words": []any{word(""), word("ab")}},
		erasing + "%words --max 1":                   {"words": []any{word("ab")}},
		anbn + "%language L = {a^n b^n}\n%equiv G L": {"verdict": "equal-up-to", "length": 100.0},
		anbn + "%language L = G - {ε}\n%equiv L G":   {"verdict": "different", "word": word(""), "in": "G"},
		anbn + "%equiv G G":                          {"verdict": "equal", "proof": "same-rules"},
		anbn + "%pump ab":                            {"parts": []any{word(""), word("a"), word(""), word("b"), word("")}},
		evenA + "%pump aa":                           {"xyz": []any{word(""), word("aa"), word("")}},
		anbn + "%pump aabb --n 2":                    {"pumps": true, "splits": 23.0},

		"%pda P\nstart: q\nq, ε, Z -> q, ε\n%equiv P {a}": {"verdict": "different"},
	} {
		got := magictest.JSON[object](t, cell)
		for field, value := range want {
			if !reflect.DeepEqual(got[field], value) {
				t.Errorf("%s: %s is %v, want %v", cell, field, got[field], value)
			}
		}
	}
}

func TestErrors(t *testing.T) {
	for cell, want := range map[string]string{
		"%language":                                           "There is no language here.",
		"%language L = {w | w = w^R}":                         "what w ranges over",
		"%language L = {a^{n-m} | n > m}":                     "does not bound n",
		"%language L = {0^21}":                                "0^{10}1",
		"%language L = K ∪ {a}":                               "Nothing is named K.",
		anbn + "%equiv G":                                     "needs two names",
		anbn + "%equiv G G G":                                 "one argument too many",
		anbn + "%pump ab --n 3":                               "at least n symbols",
		anbn + "%pump aabb --n 3 --mark a*":                   "there are 2",
		anbn + "%pump ab --mark 3":                            "marks nothing",
		anbn + "%pump ab --regular":                           "Add --n N",
		anbn + "%pump a^n b^n":                                "not one word",
		anbn + "%pump a^n b^n --n 90":                         "more than 500000 splits",
		notQuiteCF + "%pump abcd":                             "Add --n N",
		threeRuns + "%pump abc":                               "Add --n N",
		"S -> aSb | ε\n%words --max-length 1e3":               "whole number",
		"%language {a,b}^{20}\n%words --max-length 20 --json": "can be at most 19",
	} {
		if got := magictest.Error(t, cell).Message; !strings.Contains(got, want) {
			t.Errorf("%s: got %q, want %q", cell, got, want)
		}
	}
}

func TestErrorsPointIntoTheCell(t *testing.T) {
	if e := magictest.Error(t, "%language L = {aⁿbⁿ |\n  n ≥ 1, m > 2}"); e.Line != 2 || e.Column != 10 {
		t.Errorf("%+v", e)
	}
}
