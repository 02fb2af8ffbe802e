package automata_test

import (
	"fmt"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"

	"gramatika/magics"
	"gramatika/magics/internal/magictest"
	"gramatika/magics/internal/view"
)

const (
	fives    = "%grammar\nA → 1B|0A|ϵ\nB → 0C |1D\nC → 0E |1A\nD → 0B|1C\nE → 0D|1E\n"
	endsInAB = "%automaton N\n a b\n-> p {p,q} p\n q - r\n* r - -\n"
	evenOnes = "%automaton\n 0 1\n->* A A B\n B B A\n"
)

type result struct {
	Automaton view.AutomatonJSON
	Grammar   view.GrammarJSON
	Accepted  bool
	Source    string
}

func TestMultiplesOfFiveGoThereAndBack(t *testing.T) {
	rules := func(cell string) []string {
		return slices.Sorted(slices.Values(strings.Split(strings.Trim(fmt.Sprint(magictest.JSON[result](t, cell).Grammar.Rules), "[{}]"), "]} {[")))
	}
	if got, want := rules(fives+"%nfa --as M\n%to-grammar -g M"), rules(fives); !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
	for _, way := range []string{"", "%to-regex --as R\n%use R\n", "%to-grammar --left --as L\n%use L\n"} {
		if states := magictest.JSON[result](t, fives+way+"%minimize").Automaton.States; len(states) != 5 {
			t.Errorf("%s gives the states %v", way, states)
		}
	}
	for n := range 32 {
		if got := magictest.JSON[result](t, fmt.Sprintf("%s%%run %b", fives, n)).Accepted; got != (n%5 == 0) {
			t.Errorf("%b: %v", n, got)
		}
	}
}

func TestWorking(t *testing.T) {
	magictest.Shows(t, map[string][]string{
		endsInAB:                                            {"N: NFA with 3 states", "N = (Q, Σ, δ, p, {r})", "→ │ p │ {p, q} │ {p}", "p ──a, b─→ p"},
		"%automaton\np a -> q":                              {"M: partial DFA", "No start state is marked", "No state is accepting"},
		"%automaton\n->p a -> p\n*q a -> p":                 {"No word leads to q", "The language is empty"},
		"%automaton\n->p a-z -> *q":                         {"δ(p, z) = q", "p ──a…z─→ q"},
		"%set epsilon=λ\n%regex a+ε\n%nfa":                  {"q₃ λ → q₄"},
		"%regex R = (aa+b)*":                                {"R = (aa+b)*", "Σ = {a, b}", "R → T+R | T T → FT | F F → F* | (R) | C C → a | b", "└─ *"},
		"%regex E\n# even\n(aa)*":                           {"E = (aa)*"},
		"%regex Σ*a --alphabet a,b":                         {"R = (a+b)*a"},
		"%regex D = 0+1\n%regex DD*":                        {"D was read as a symbol"},
		"%regex (aa+b)*\n%nfa":                              {"ε-NFA with 10 states", "3 │ aa │ concatenation │ q₂ │ q₅ │ q₃ ε → q₄", "5. union: aa+b", "6. iteration"},
		"%regex a*\n%nfa --no-epsilon":                      {"DFA with 2 states", "E(q₀) = {q₀, q₁, q₃}"},
		"%grammar --start B\nA -> ε\nB -> bA\n%standardize": {"rules. B → bA A → ε"},
		"S -> abS | A\nA -> c\n%standardize":                {"S → aS₁ | cZ", "S → abS │ S → aS₁, S₁ → bS", "S │ {S, A} │ S → aS₁ | A │ S → aS₁ | cZ"},
		"S -> Sa | b\n%nfa":                                 {"left-linear", "S → aS | b", "→ │ Z │ – │ S"},
		endsInAB + "%dfa":                                   {"DFA with 3 states", "B │ {p, q} │ {p, q} = B │ {p, r} = C"},
		"%regex ab\n%dfa --partial":                         {"partial DFA with 3 states", "∅ = C"},
		"%regex (a+b)*abb\n%minimize":                       {"DFA with 4 states", "≡₀ : {A, B, C, D} {E} ≡₁ : {A, B, C} {D} {E} ≡₂ : {A, C} {B} {D} {E}"},
		"%automaton\n->p a -> *q\nr a -> p\n%minimize":      {"DFA with 3 states", "were dropped: r", "sent to a new state, trap"},
		evenOnes + "%to-grammar":                            {"A → 0A | 1B | ε B → 0B | 1A", "A 1 → B │ A → 1B", "A is accepting │ A → ε"},
		endsInAB + "%to-grammar --left":                     {"start symbol r", "r → qb", "p is a start state │ p → ε"},
		"%automaton\n->0 a -> *1\n%to-grammar":              {"Q₀ → aQ₁", "0 ↦ Q₀"},
		evenOnes + "%to-regex":                              {"L(M) = (0+10*1)*", "1. Remove B.", "s → f : ε(0+10*1)*ε = (0+10*1)*"},
		evenOnes + "%to-regex --order A,B":                  {"1. Remove A.", "s → B : ε0*1 = 0*1"},
		evenOnes + "%run 011":                               {"✓ M accepts 011", "(A, 011) ⊢ (A, 11) ⊢ (B, 1) ⊢ (A, ε)", "A ──1; (2)─→ B"},
		evenOnes + "%run 1":                                 {"✗ M rejects 1. It ends in B, which is not accepting."},
		evenOnes + "%run 012":                               {"its symbol 2 at position 3"},
		evenOnes + "%run " + strings.Repeat("1", 1000):      {"✓", "only for up to 200 steps"},
		endsInAB + "%run aab":                               {"(p, aab) ⊢ (p, ab) ⊢ (q, b) ⊢ (r, ε)", "aa │ {p, q}"},
		"%regex ab\n%run aa":                                {"There is no move from {q₁, q₂} on a, at position 2."},
	})
}

func TestErrors(t *testing.T) {
	for cell, want := range map[string]string{
		"%automaton":                                          "1:1 There is no automaton here",
		"%automaton\n a b\n->p p\n*q p q":                     "3:3 The row of p has 1 cell, but the header has 2 symbols",
		"%automaton\nδ(p, a, Z) = (p, Z)":                     "2:12 This looks like a pushdown automaton",
		"%regex":                                              "1:1 There is no expression here",
		"%regex R = (a+b*":                                    "1:12 ( is never closed",
		"%regex\n# try\n  R = a+":                             "3:8 + is union and has nothing after it",
		"S -> aA | ε\nA -> Sb\n%nfa":                          "3:1 %nfa needs a right- or left-linear grammar, but G mixes both: S → aA is right-linear and A → Sb is left-linear",
		"S -> aSb | ε\n%minimize":                             "2:1 %minimize needs a right- or left-linear grammar, but the rule S → aSb of G is neither",
		"%regex (a+b)*a(a+b)^{30}\n%dfa":                      "2:1 This would take more than 50000 states, which is the limit",
		evenOnes + "%to-regex --order A,X":                    "5:19 X is not a state",
		"%regex 'id'*\n%nfa --format jff":                     "2:15 JFLAP cannot hold the symbol id",
		"%automaton\n<structure><type>pda</type></structure>": "2:1 This JFLAP file is of the type pda. Read it with %pda --file",
	} {
		e := magictest.Error(t, cell)
		magictest.Contains(t, fmt.Sprintf("%d:%d %s", e.Line, e.Column, e.Message), want)
	}
}

// What is shown, from the tuple to the table, can be pasted into a cell.
func TestShownAutomataReadBack(t *testing.T) {
	const choices = "%automaton A\n a '+' ε\n->* q0 {q0,q1} - -\nq1 - q0 q0\n"
	for _, cell := range []string{
		evenOnes, choices, choices + "%intersect A A --as A\n", choices + "%concat A A --as A\n", choices + "%minimize --partial --as A\n",
		"%automaton\n->p a -> *q\n->q a -> p\n", "%automaton\n->p a-z -> *q\n", "%automaton\n a\n->{p} {p,q}\n*{p,q} ∅\n∅ ∅\n",
		"%automaton\n->'a b' a -> *final\n", "%automaton Q\n->*p\n", "<a> -> a<b> | ab\n<b> -> b<a>\n%nfa --as G\n",
	} {
		want := magictest.JSON[result](t, cell+"%show").Automaton
		var pasted []string
		for line := range strings.Lines(magictest.Text(t, cell+"%show")) {
			if strings.ContainsAny(line, "=│┼") {
				pasted = append(pasted, line)
			}
		}
		for _, text := range []string{strings.Join(pasted, ""), magictest.JSON[result](t, cell+"%show --format text").Source} {
			if got := magictest.JSON[result](t, "%automaton\n"+text).Automaton; !reflect.DeepEqual(got, want) {
				t.Errorf("%s\nwas read as %v", text, got)
			}
		}
	}
}

func TestPictureFormatsGiveTheResultAlone(t *testing.T) {
	for format, opening := range map[string]string{"dot": "digraph", "svg": "<svg", "tikz": `\begin{tikzpicture}`} {
		if source := magictest.JSON[result](t, "%regex a*\n%nfa --format "+format).Source; strings.Count(source, opening) != 1 {
			t.Errorf("%s:\n%s", format, source)
		}
	}
	magictest.Contains(t, magictest.Text(t, "%regex a^{40}\n%nfa --format dot"), "q₇₉")
	magictest.Contains(t, magictest.Error(t, "%regex a^{40}\n%nfa --format svg").Message, "is not drawn")
}

func TestFilesGoThroughJFLAP(t *testing.T) {
	dir := t.TempDir()
	for kind, definition := range map[string]string{"automaton": endsInAB, "regex": "%regex (a+ε)*b\n", "grammar": fives} {
		cell := definition + "%show --out saved.jff\n%show --format text\n%" + kind + " --file saved.jff\n%show --format text"
		outputs, err := magictest.Outputs(t, magics.Options{Dir: dir, TextOnly: true}, cell)
		if err != nil || outputs[2].Text != outputs[4].Text {
			t.Errorf("%s: %v\n%v", kind, err, outputs)
		}
		if data, err := os.ReadFile(filepath.Join(dir, "saved.jff")); err != nil || !strings.Contains(string(data), "<structure>") {
			t.Errorf("%s: %v\n%s", kind, err, data)
		}
	}
}

// Whatever is typed, the answer is a page or an error in words, and never a fault.
func FuzzDefinitions(f *testing.F) {
	for _, text := range []string{"a b\n->p {p,q} p\n*q - q", "δ(p, a) = {q}\nF = {q}", "R = (a|b)+ # more", "<?xml?><structure><type>fa</type></structure>"} {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		for _, command := range []string{"%automaton --format text\n", "%regex --brief\n"} {
			_, err := magictest.Outputs(t, magics.Options{TextOnly: true, NoFiles: true, JSON: true}, command+strings.ReplaceAll(text, "%", ""))
			if err != nil && strings.Contains(err.Error(), "failed inside") {
				t.Fatal(err)
			}
		}
	})
}
