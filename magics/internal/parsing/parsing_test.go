package parsing_test

import (
	"encoding/json"
	"fmt"
	"strings"
	"testing"

	"gramatika/magics/internal/magictest"
)

const (
	expressions = "E -> I | E+E | E*E | (E)\nI -> a | b | Ia\n"
	balanced    = "S -> aSb | ε\n"
	abc         = "S -> aSBc | abc\ncB -> Bc\nbB -> bb\n"
	endless     = "S -> ASB | a\nAaB -> b\nBA -> b\n"
	sharedName  = "%grammar\nS -> n v\nn -> 'n' | 'm'\nv -> 'v'\n"
)

// doubling derives ε by a tree of 2ⁿ nodes.
func doubling(n int, more string) string {
	var rules strings.Builder
	for i := range n {
		fmt.Fprintf(&rules, "A%d -> A%d A%[2]d%s\n", i, i+1, more)
	}
	return fmt.Sprintf("%sA%d -> ε\n", &rules, n)
}

func TestText(t *testing.T) {
	for _, c := range []struct {
		cell string
		want []string
	}{
		{balanced + "%member aabb", []string{"✓ aabb is in the language."}},
		{balanced + "%member aaba", []string{"✗ aaba is not", "viable prefix is aab.", "a at position 4", "next: {b}."}},
		{balanced + "%member aab", []string{"ends too early", "next: {b}."}},
		{balanced + "%member abb", []string{"viable prefix is ab.", "would have to end there"}},
		{balanced + "%member b", []string{"viable prefix is ε.", "{a}, or the end of the input"}},
		{balanced + "%member aaxb", []string{"x at position 3 is not in the alphabet", "viable prefix is aa.", "next: {a, b}."}},
		{balanced + "%member aSb", []string{"✗", "S is a nonterminal"}},
		{"S -> Sa\n%member a", []string{"S derives no word at all."}},
		{expressions + "%member a+a --from I", []string{"✗ I does not derive a+a."}},
		{abc + "%member aabbcc", []string{"✓ aabbcc is in", "(3) cB → Bc"}},
		{abc + "%member aabcbc", []string{"✗ aabcbc is not in", "this is a proof"}},
		{"S -> ASB | a\nAaB -> b\n%member bb", []string{"✗ bb is not in", "numbers of symbols"}},
		{endless + "%member bb", []string{"bb was not found within", "may still have a derivation"}},

		{"%regex (ab)*\n%member abab", []string{"✓ abab is in"}},
		{"%regex (ab)*\n%member aba", []string{"✗ aba is not in"}},
		{"%regex (ab)*\n%member abc", []string{"not in the alphabet"}},
		{"%regex ab\n%tree ab", []string{"was converted", "has 1 derivation tree"}},

		{expressions + "%tree a+a*a", []string{"has 2 derivation trees", "Tree 1", "Tree 2"}},
		{expressions + "%tree a+a+a+a+a", []string{"has 14 derivation trees", "Tree 4", "Only 4 trees are"}},
		{expressions + "%tree a+a+a --max 1", []string{"Only 1 tree is shown."}},
		{expressions + "%tree a+a+a+a+a --index 13 --max 5", []string{"Tree 13", "Tree 14"}},
		{"S -> A | a\nA -> BS\nB -> ε\n%tree a", []string{"infinitely many", "S ⇒⁺ S", "S → A, (3) A → BS.", "other symbols"}},
		{"S -> SS | a\n%tree aaaaaaaaaaaa --max 1000", []string{"has 58786 derivation", "room for only 114 trees"}},
		{"S -> aS | ε\n%tree " + strings.Repeat("a", 600), []string{"has 1 derivation tree", "1202 nodes and 602 levels"}},
		{"S -> aS | ε\n%tree " + strings.Repeat("a", 20_000), []string{"has 1 derivation tree", "20000 leaves"}},
		{doubling(30, "") + "%tree ε", []string{"has 1 derivation tree", "too large"}},

		{balanced + "%derive aabb", []string{"leftmost", "S̲ ⇒ aS̲b", "⇒ aaS̲bb", "⇒ aabb // (2) S → ε", "in order: 1, 1, 2"}},
		{"%set numbering=nested\n%grammar\nS -> aA\nA -> b | c\n%derive ac", []string{"(2.2) A → c", "in order: 1.1, 2.2"}},
		{expressions + "%derive a+a*a", []string{"more than one tree"}},
		{expressions + "%derive I+E", []string{"this leftmost derivation"}},
		{expressions + "%derive I+E --rightmost", []string{"passes over"}},
		{expressions + "%derive E+a", []string{"passes over"}},
		{expressions + "%derive E+a --rightmost", []string{"this rightmost derivation"}},
		{expressions + "%derive E", []string{"E derives E.", "No step"}},
		{abc + "%derive aabbcc --rightmost", []string{"no effect", "aabc̲B̲c"}},
		{"S -> aS | ε\n%derive " + strings.Repeat("a", 600), []string{"Only the first 244 of 601 steps"}},

		{balanced + "%classify", []string{"type 2", "(1) S → aSb is neither", "A shortest word is ε."}},
		{"S -> SS | a | ε\n%classify", []string{"(3) S → ε is allowed only if the start symbol"}},
		{"S -> aA\nA -> Ab | b\n%classify", []string{"(2) A → Ab is not right-linear and (1) S → aA is not left-linear", "begins with A, by (2)"}},
		{"S -> ab | U\nU -> aU\n%classify", []string{"type 3", "Useless nonterminals: U", "longest word has 2 symbols", "share {a}", "LR(0) │ yes │ The useless rules are left out."}},
		{abc + "%classify", []string{"type 1", "left side of (3) cB → Bc", "A shortest word is abc."}},
		{"S -> aSB | ε\naB -> ab\n%classify", []string{"type 0", "(2) S → ε makes a form shorter", "on no right side"}},

		{"S -> SS | a\n%ambiguous", []string{"is ambiguous", "tree is aaa.", "Tree 1", "Tree 2", "leftmost derivations"}},
		{balanced + "%ambiguous", []string{"is unambiguous", "LL(1)"}},
		{"S -> Sa | b\n%ambiguous", []string{"is unambiguous", "LR(1)"}},
		{"S -> Abbc | Bbbd\nA -> a\nB -> a\n%ambiguous", []string{"is unambiguous", "no word longer than 4"}},
		{"S -> aSa | bSb | ε\n%ambiguous --max-length 12", []string{"not known", "up to length 12", "no proof"}},
	} {
		magictest.Contains(t, magictest.Text(t, c.cell), c.want...)
	}
}

func TestABriefClassificationHasNoColumnOfReasons(t *testing.T) {
	magictest.Contains(t, magictest.HTML(t, balanced+"%classify --brief"), `colspan="2"`, "yes</td></tr>")
}

func TestJSON(t *testing.T) {
	for _, c := range []struct{ cell, field, want string }{
		{balanced + "%member ε", "accepted", "true"},
		{balanced + "%member aaba", "prefix", `["a","a","b"]`},
		{balanced + "%member aaba", "expected", `["b"]`},
		{abc + "%member abcc", "accepted", "false"},
		{"S -> SS | a | Bb\nB -> b\n%member " + strings.Repeat("a", 1200) + "bb", "accepted", "true"},
		{balanced + "%tree ab", "trees", `[["S","a",["S"],"b"]]`},
		{balanced + "%tree ba", "count", `"0"`},
		{balanced + "%tree x", "trees", `[]`},
		{expressions + "%tree I+E", "trees", `[["E",["E","I"],"+","E"]]`},
		{expressions + "%tree aa --from I", "trees", `[["I",["I","a"],"a"]]`},
		{expressions + "%tree a+a*a --max 0", "trees", `[]`},
		{"S -> S | a\n%tree a --index 3", "trees", `[["S",["S",["S","a"]]]]`},
		{"S -> S | a\n%tree a", "count", `"infinite"`},
		{"S -> aS | ε\n%tree " + strings.Repeat("a", 20_000), "count", `"1"`},
		{sharedName + "%tree n v", "trees", `[["S",["n","'n'"],["v","'v'"]]]`},
		{sharedName + "%tree S", "trees", `["S"]`},
		{"%grammar\nS -> n | 'n' 'n'\nn -> 'm'\n%tree n", "trees", `[["S","n"]]`},
		{balanced + "%derive ab", "forms", `[["S"],["a","S","b"],["a","b"]]`},
		{balanced + "%derive ε", "forms", `[["S"],[]]`},
		{balanced + "%derive ba", "accepted", "false"},
		{expressions + "%derive a+b --rightmost", "rule_numbers", "[2,1,6,1,5]"},
		{expressions + "%derive E+E*E --index 2", "rule_numbers", "[3,2]"},
		{abc + "%derive aabBcc", "rule_numbers", "[1,2,3]"},
		{"S -> aS | ε\n%derive " + strings.Repeat("a", 3000), "forms", "[]"},
		{abc + "%classify", "type", "1"},
		{balanced + "%classify", "shortest_word", "[]"},
		{"S -> SS | ε\n%ambiguous", "word", "[]"},
		{"S -> aSa | ε\n%ambiguous --max-length 7", "length", "7"},
	} {
		if got := string(magictest.JSON[map[string]json.RawMessage](t, c.cell)[c.field]); got != c.want {
			t.Errorf("%.200s\n%s is %.200s, want %s", c.cell, c.field, got, c.want)
		}
	}
}

func TestProperties(t *testing.T) {
	for rules, want := range map[string]string{
		"S -> aS | ε":                     "right_linear linear reduced contains_epsilon ll1 slr1 lalr1 lr1",
		"S -> AB\nA -> a\nB -> b":         "cnf reduced finite ll1 lr0 slr1 lalr1 lr1",
		"S -> aSS | a":                    "gnf reduced",
		"S -> Sa":                         "left_linear linear left_recursive empty finite ll1 lr0 slr1 lalr1 lr1",
		"S -> ε | aA\naA -> ab":           "finite contains_epsilon",
		"S -> L=R | R\nL -> *R|i\nR -> L": "reduced lalr1 lr1",
	} {
		properties := magictest.JSON[struct{ Properties map[string]bool }](t, rules+"\n%classify").Properties
		var got []string
		for name := range strings.FieldsSeq("right_linear left_linear linear cnf gnf reduced left_recursive empty finite contains_epsilon ll1 lr0 slr1 lalr1 lr1") {
			if properties[name] {
				got = append(got, name)
			}
		}
		if strings.Join(got, " ") != want {
			t.Errorf("%s\nis %v, want %s", rules, got, want)
		}
	}
}

func TestErrors(t *testing.T) {
	for cell, want := range map[string]string{
		balanced + "%tree":                             "needs a word",
		balanced + "%tree ab --index 2":                "There is no tree 2",
		balanced + "%derive ab --index 2":              "There is no tree 2",
		balanced + "%tree ab --index 0":                "whole number",
		balanced + "%tree ab --from X":                 "X is not a nonterminal",
		balanced + "%derive ab --leftmost --rightmost": "Choose one",
		abc + "%tree abc":                              "needs a context-free grammar",
		abc + "%ambiguous":                             "needs a context-free grammar",
		doubling(30, "") + "%derive ε":                 "more than 4000000 rules",
		doubling(30, " | ε") + "%tree ε":               "more than 100000 digits",
	} {
		magictest.Contains(t, magictest.Error(t, cell).Error(), want)
	}
}
