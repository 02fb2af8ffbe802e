package forms_test

import (
	"fmt"
	"reflect"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"gramatika/core/notation"
	"gramatika/internal/grammartest"
	"gramatika/magics"
	"gramatika/magics/internal/magictest"
	"gramatika/magics/internal/settings"
	"gramatika/magics/internal/view"
)

const twoTrees = "S → CB\nB → CD | EC\nC → DD | EE | ED\nD → a\nE → b\n"

func TestWorking(t *testing.T) {
	magictest.Shows(t, map[string][]string{
		"S → aSb | A\nA → cB | cc\nB → aSBc | ε\n%cnf": {
			"Step 1. Remove ε-rules", "= {B} // by B → ε", "B → aSBc │ B → aSc", "Added: A → c, B → aSc", "Removed: B → ε",
			"N_S = {S} ∪ {A} = {S, A}", "Not reachable: A.", "V₁ → a, V₂ → b, V₃ → c",
		},
		"S → a\n%cnf":                             {"Nothing to do: there is no unit rule."},
		"S → Sa\n%simplify":                       {"P = ∅", "The language is empty"},
		"S → aS | ε\n%cnf --method hopcroft":      {"the method hopcroft drops it"},
		"S → aS | ε\n%set cnf=hopcroft\n%cyk ε":   {"ε is in the language"},
		"S → a | bB\n%cyk ab":                     {"ab is not in the language", "N₂,₂"},
		"S → Sa | b\n%remove-left-recursion":      {"S → bS′ S′ → aS′ | ε", "Remove the direct recursion of S."},
		"S → aB | aC\nB → b\nC → b\n%left-factor": {"Take out a.", "still not LL(1)"},
		"S → aSb | ab\n%cyk aabb":                 {"converted by the method stepwise", "In the original grammar"},
		twoTrees + "%cyk aabba": {
			"the start symbol S is in N₁,₅", "B ∈ N₃,₅ by B → CD, C ∈ N₃,₄, D ∈ N₅,₅", "2 derivation trees", "is ambiguous", "{S*}", "No rule fits for N₂,₃.",
		},
		twoTrees + "%set cyk-index=length cyk-name=X\n%cyk aabba": {"B ∈ X₃,₃ by B → CD, C ∈ X₃,₂, D ∈ X₅,₁"},
		twoTrees + "%set cyk-index=offset\n%cyk aabba":            {"B ∈ N₃,₂ by B → CD, C ∈ N₃,₁, D ∈ N₅,₀"},
		"S → SS | a\n%cyk " + strings.Repeat("a", 30):             {"1002242216651368 derivation trees", "too many to list"},
		"S → SS | a\n%cyk " + strings.Repeat("a", 600):            {"(600 symbols) is in the language", "words of up to 40 symbols"},
	})
	magictest.Contains(t, magictest.HTML(t, twoTrees+"%cyk aabba"), `title="S ∈ N₁,₅ by S → CB, C ∈ N₁,₂, B ∈ N₃,₅"`, "<img")
}

func TestOnlyAConvertedTreeHasACaption(t *testing.T) {
	for rules, want := range map[string]bool{"S → ab": true, "S → AB\nA → a\nB → b": false} {
		if text := magictest.Text(t, rules+"\n%cyk ab"); strings.Contains(text, "In Chomsky normal form") != want || strings.Contains(text, "Tree 1") {
			t.Errorf("the captions of %q are wrong:\n%s", rules, text)
		}
	}
}

func TestManyNullableSymbols(t *testing.T) {
	cell := "S ->"
	for i := range 40 {
		cell += fmt.Sprintf(" X%d", i)
	}
	for i := range 40 {
		cell += fmt.Sprintf("\nX%d -> a | ε", i)
	}
	magictest.Contains(t, magictest.Error(t, cell+"\n%cnf").Message, "more than 200000 rules", "--method compact")
	magictest.Contains(t, magictest.Text(t, cell+"\n%cyk aaa --brief"), "aaa is in the language", "by the method compact")
}

// The terminals are those that the reader could take for something else.
var awkward = []string{"a", "b", "1", "+", "*", "(", ")", "id", "if", "|", "'", `"`, "->", ",", ";", ".", "#", "S", "A1", "<", ">", "{", "}", "$", "ε", "/", "λ", "%", `\`, "a b", "x_1", "="}

func TestEveryPrintedGrammarReadsBack(t *testing.T) {
	type result struct{ Grammar view.GrammarJSON }
	commands := []string{"%show --brief", "%show", "%cnf --brief", "%gnf --brief --left-corner", "%remove-left-recursion --brief", "%left-factor --brief", "%remove-epsilon --brief"}
	grammartest.Check(t, func(r *rapid.T) {
		g := grammartest.Random(r)
		if len(g.Rules()) == 0 {
			return
		}
		names := rapid.SliceOfNDistinct(rapid.SampledFrom(awkward), 3, 3, rapid.ID).Draw(r, "terminals")
		text := strings.NewReplacer("a", notation.Quote(names[0]), "b", notation.Quote(names[1]), "c", notation.Quote(names[2]), "; ", "\n").Replace(g.String())
		cell := "%set cnf=" + rapid.SampledFrom(settings.Methods).Draw(r, "method") + "\n%grammar\nN = {" + strings.Join(g.Nonterminals(), ", ") + "}\n" + text + "\n" +
			rapid.SampledFrom(commands).Draw(r, "command")
		want := magictest.JSON[result](t, cell).Grammar
		if len(want.Rules) > 200 {
			return
		}
		for _, printed := range []string{magictest.Text(t, cell), magictest.Text(t, cell+" --format text")} {
			var kept []string
			for paragraph := range strings.SplitSeq(printed, "\n\n") {
				if !strings.HasPrefix(paragraph, "Note:") && !strings.Contains(paragraph, "═") {
					kept = append(kept, paragraph)
				}
			}
			again := "%grammar\n" + strings.Join(kept, "\n")
			if _, err := magictest.Outputs(t, magics.Options{JSON: true}, again); err != nil {
				r.Fatalf("%s\nprints\n%s\n%v", cell, again, err)
			}
			if got := magictest.JSON[result](t, again).Grammar; !reflect.DeepEqual(got, want) {
				r.Fatalf("%s\nprints\n%s\n got %v\nwant %v", cell, again, got, want)
			}
		}
	})
}

func TestRemovingLeftRecursionKeepsEpsilonInHopcroftsCourse(t *testing.T) {
	cell := "%set cnf=hopcroft\nS -> ASb | ε\nA -> a | ε\n%remove-left-recursion --as H\n%member ε -g H"
	magictest.Contains(t, magictest.Text(t, cell), "ε is in the language")
}
