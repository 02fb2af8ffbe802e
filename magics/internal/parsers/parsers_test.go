package parsers_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"gramatika/magics"
	"gramatika/magics/internal/magictest"
)

const (
	regexes     = "R -> T+R | T\nT -> FT | F\nF -> F* | (R) | C\nC -> a | b\n"
	predictive  = "E -> TX\nX -> +TX | ε\nT -> (E) | a\n"
	sums        = "E -> E+T | T\nT -> T*F | F\nF -> (E) | a\n"
	danglingIf  = "S -> iS | iSeS | x\n"
	assignments = "S -> L=R | R\nL -> *R | i\nR -> L\n"
	onlyLR1     = "S -> aAd | bBd | aBe | bAe\nA -> c\nB -> c\n"
)

func TestText(t *testing.T) {
	magictest.Shows(t, map[string][]string{
		predictive + "%ll1": {"✓ The grammar is LL(1)", "X │ (2) X → + T X │ │ (3) X → ε │ │ (3) X → ε"},
		predictive + "%set end=$ numbering=nested\n%ll1 a":     {"X $ │ $ │ expand by (2.2) X → ε", "The left parse is 1.1, 3.2, 2.2."},
		predictive + "%ll1 (a+a":                               {"the input ends too early", "Expected there: +, )."},
		predictive + "%ll1 a)":                                 {"it stops at ), in position 2", "Expected there: +, the end of input."},
		predictive + "%ll1 a?":                                 {"its symbol ? at position 2 is not in the alphabet"},
		predictive + "%ll1 " + strings.Repeat("a+", 300) + "+": {"steps are not shown", "│ error"},
		sums + "%ll1":                                          {"a conflict in 4 cells", "FIRST/FIRST conflict in row E", "E is left-recursive, by E → E + T"},
		sums + "%ll1 a+a":                                      {"is in the language, but the LL(1) table alone cannot parse it", "The left parse is 1, 2, 4, 6, 4, 6."},
		sums + "%ll1 a+":                                       {"expand the left-recursive E for ever", "the word is not in the language"},
		danglingIf + "%ll1":                                    {"the common prefix iS"},
		"S -> Aa\nA -> a | ε\n%ll1":                            {"FIRST/FOLLOW conflict in row A on {a}"},
		"S -> iSE | x\nE -> eS | ε\n%ll1 iixex":                {"✓ The parser accepts", "the first was taken: in step 7."},

		regexes + "%lr":                             {"✓ The grammar is SLR(1): its table has 14 states", "It is not LR(0)", "R′ → • R", "3 │ r4 │ s10 │ s4"},
		regexes + "%lr --instructions":              {"with F on top and * next, shift", "with nothing on top and a next"},
		regexes + "%lr --state 3":                   {"T → F • T", "after a reduction to T, go to state 9"},
		regexes + "%lr (aa+b)* --heap":              {"[(] [T, p6, p7]", "p6: [F, p2]", "The stack ends as [R, p21]"},
		regexes + "%lr (a+)":                        {"it stops at ), in position 4", "Expected there: (, a, b."},
		sums + "%set end=# numbering=nested\n%lr a": {"a ▸ # │ a │ 0 5 │ reduce by (3.2) F → a", "r3.2"},
		assignments + "%lr --kind slr1":             {"Shift/reduce conflict in state 2 on =", "It is LALR(1)", "This is no ambiguity"},
		assignments + "%lr":                         {"The grammar is LALR(1)", "L → i •, {=, ε}"},
		onlyLR1 + "%lr --kind lalr1":                {"Reduce/reduce conflict", "reaches it is ac, with d next", "It is LR(1)"},
		onlyLR1 + "%lr bcd --kind lalr1":            {"✗ The parser rejects bcd", "in the language all the same"},
		danglingIf + "%lr":                          {"not LR(1) either", "reaches it is ix, with e next", "real ambiguity: iixex"},
		danglingIf + "%lr iixex":                    {"✓ The parser accepts", "in step 5.", "shift (by default)"},
		danglingIf + "%lr x":                        {"this run met none of them"},
		"S -> Axy | Bxz\nA -> a\nB -> a\n%lr":       {"No word was found whose two trees part here"},
		"S -> S | a\n%lr":                           {"Accept/reduce conflict in state 1 on the end of input", "real ambiguity: a"},
		"S -> AS | Ba\nA -> ε\nB -> ε\n%lr a":       {"would repeat its reductions for ever", "in the language all the same"},
		"S -> a | aA\nA -> A\n%ll1":                 {"not LL(1)", "%remove-useless"},
		"S -> aS\n%lr":                              {"The language is empty"},
		"S -> a | A\nA -> A\n%lr":                   {"Useless rules have no items: (2) S → A, (3) A → A."},
		"S -> Sa | b\n%lr":                          {"The grammar is LR(0)", "A course that has no end marker"},
		"S -> aS' | b\nS' -> c\n%lr":                {"S′′ → •S"},

		sums + "%translate a+a --order reversed-leftmost\n1: add": {"uses the rules 1, 2, 4, 6, 4, 6. Reversed, they are 6, 4, 6, 4, 2, 1."},
		sums + "%translate a+\n1: add":                            {"has no translation"},
		sums + "%translate a\n1: add":                             {"is empty"},
		"E -> E+E | a\n%translate a+a+a\n1: add":                  {"more than one tree"},
	})
}

func TestTranslations(t *testing.T) {
	for cell, want := range map[string]string{
		"%translate a+a*a\n1: add\n3: mul\n6: push a":                           "push a; push a; push a; mul; add",
		"%translate a+a*a --order leftmost\n(1) +\n3. *\n\n# leaves\n6 -> a":    "+; a; *; a; a",
		"%translate a*a+a --order rightmost\n1: +\n3: *\n6: a":                  "+; a; *; a; a",
		"%translate a\n6: push #1 # the operand\n6: \" x # y\"\n2, 4: up\n4: ε": "push #1;  x # y; up; up",
		"%set numbering=nested\n%translate a*a\n2.1: mul\n3.2: 1.5":             "1.5; 1.5; mul",
	} {
		if got := magictest.JSON[struct{ Output []string }](t, sums+cell).Output; strings.Join(got, "; ") != want {
			t.Errorf("%s: got %q, want %q", cell, got, want)
		}
	}
}

func TestErrors(t *testing.T) {
	for cell, want := range map[string]string{
		"%lr --heap":                    "--heap needs a word",
		"%lr a --state 1":               "not a run",
		"%lr --state 12":                "from 0 to 11",
		"%lr --kind lalr":               "Did you mean lalr1?",
		"%translate a":                  "No rule has an output",
		"%translate\n1: add":            "needs a word",
		"%translate a\n1: add\n 7: sub": "There is no rule 7. The numbers go from 1 to 6",
		"%translate a\n1.1: add":        "There is no rule 1.1",
		"%translate a\nadd":             "gives no rule an output",
	} {
		magictest.Contains(t, magictest.Error(t, sums+cell).Message, want)
	}
}

func TestJSON(t *testing.T) {
	for cell, parts := range map[string][]string{
		predictive + "%set end=$\n%ll1":  {`"X":{"+":[2],")":[3],"":[3]}`, `"conflicts":[]`},
		predictive + "%ll1 a+":           {`"accepted":false`, `"position":3,"expected":["(","a"]`},
		danglingIf + "%lr":               {`"kind":"lalr1"`, `"e":["s5","r1"]`, `"input":["i","x"]`},
		danglingIf + "%lr --state 4":     {`"items":[{"rule":1,"dot":2,`, `"word":["i","i","x","e","x"]`},
		danglingIf + "%lr ?":             {`"reductions":[]`, `"accepted":false`},
		danglingIf + "%lr ix --heap":     {`"stack":[["S","p2","p3"]],"heap":[["x"],["i"],["S","p1"]]`},
		onlyLR1 + "%lr bcd --kind lalr1": {`"accepted":false`, `"in_language":true`},
	} {
		outputs, err := magictest.Outputs(t, magics.Options{JSON: true}, cell)
		if err != nil {
			t.Fatal(err)
		}
		magictest.Contains(t, string(outputs[len(outputs)-1].JSON), parts...)
	}
}

func TestLargeTablesAreListed(t *testing.T) {
	var cell strings.Builder
	for i := range 150 {
		fmt.Fprintf(&cell, "<n%d> ::= 'x%[1]d' <n%d> | 'x%[1]d'\n", i, i+1)
	}
	cell.WriteString("<n150> ::= 'y'\n")
	magictest.Contains(t, magictest.Text(t, cell.String()+"%lr"), "each row lists its entries", "too large to draw")
	magictest.Contains(t, magictest.Text(t, cell.String()+"%lr --format dot"), "digraph {", "n302 [")
	magictest.Contains(t, magictest.Text(t, cell.String()+"%ll1"), "each row lists its entries", "Only the first 20 pairs")
}

func FuzzScheme(f *testing.F) {
	for _, seed := range []string{"1: add", "(2) x\n3. y # z", "1, 2 -> \"a\"", "1.2.3:", "\xff6:"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, body string) {
		if slices.Contains([]byte(body), '%') {
			t.Skip("that opens another command")
		}
		_, err := magictest.Outputs(t, magics.Options{TextOnly: true, NoFiles: true}, sums+"%translate a\n"+body)
		if err != nil && strings.Contains(err.Error(), "failed inside") {
			t.Fatal(err)
		}
	})
}

func TestAWordMayEndWithTheEndMarker(t *testing.T) {
	for _, name := range []string{"%ll1 ", "%lr "} {
		for cell, want := range map[string]bool{
			"%set end=$\n" + name + "ab$":  true,
			"%set end=$\n" + name + "$":    true,
			"%set end=$\n" + name + "a$":   false,
			"%set end=$\n" + name + "a$b":  false,
			"%set end=$\n" + name + "ab$$": false,
			name + "ab$":                   false,
		} {
			if got := magictest.JSON[struct{ Accepted bool }](t, "S -> aSb | ε\n"+cell); got.Accepted != want {
				t.Errorf("%s: accepted is %v", cell, got.Accepted)
			}
		}
	}
}
