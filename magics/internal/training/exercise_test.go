package training_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"gramatika/internal/exercise"
	"gramatika/magics/internal/magictest"
)

type task struct {
	Task, Check, Solve, Name string
	Word                     []string
}

type verdict struct {
	Correct  bool
	Solution string
}

func TestEveryTaskIsSolvedAndChecked(t *testing.T) {
	for _, kind := range exercise.Kinds() {
		for level := 1; level <= exercise.MaxLevel; level++ {
			cell := fmt.Sprintf("%%exercise %s --seed alice --level %d\n", kind, level)
			set := magictest.JSON[task](t, cell)
			if set.Task == "" {
				t.Errorf("%s has no task", kind)
			}
			magictest.Contains(t, magictest.Text(t, cell), set.Task, set.Check, strings.Join(set.Word, ""))
			magictest.JSON[struct{}](t, cell+set.Solve)
			blank := magictest.JSON[verdict](t, cell+set.Check+" --reveal")
			if solved := magictest.JSON[verdict](t, cell+set.Check+"\n"+blank.Solution); blank.Correct || !solved.Correct {
				t.Errorf("%sa blank is correct: %v; this is correct: %v\n%s", cell, blank.Correct, solved.Correct, blank.Solution)
			}
		}
	}
}

func TestTheWordBelongsToItsGrammar(t *testing.T) {
	const two = "%exercise derivation --seed a --as One\n%exercise derivation --seed b --as Two\n"
	lastForm := func(cell string) []string {
		forms := magictest.JSON[struct{ Forms [][]string }](t, cell).Forms
		return forms[len(forms)-1]
	}
	for seed, command := range map[string]string{"a": "%derive -g One", "b": "%derive"} {
		if got, want := lastForm(two+command), magictest.JSON[task](t, "%exercise derivation --seed "+seed).Word; !slices.Equal(got, want) {
			t.Errorf("%s derives %v, and not %v", command, got, want)
		}
	}
	if got := lastForm(two + "%derive S"); !slices.Equal(got, []string{"S"}) {
		t.Errorf("a word that is given loses to the task's: %v", got)
	}
	magictest.Contains(t, magictest.Error(t, "%exercise cyk --seed a\nS -> a\n%cyk").Message, "needs a word")
}

func TestOnlyKindLevelAndSeedMatter(t *testing.T) {
	grammar := func(cell string) string { return fmt.Sprint(magictest.JSON[map[string]any](t, cell)["grammar"]) }
	usual := grammar("%exercise cnf --seed Ján")
	for cell, same := range map[string]bool{
		"%exercise cnf --seed Ja\u0301n":                      true,
		"%exercise --level 2 --seed \"Ján\" CNF":              true,
		"%set cnf=sipser epsilon=λ\n%exercise cnf --seed Ján": true,
		"%exercise cnf --seed Jan":                            false,
		"%exercise cnf --seed Ján --level 1":                  false,
	} {
		if (grammar(cell) == usual) != same {
			t.Errorf("%q gives the same task: %v", cell, !same)
		}
	}
}

func TestALanguageHidesItsSolution(t *testing.T) {
	if text := magictest.Text(t, "%exercise language --seed alice"); strings.Contains(text, "→") || !strings.Contains(text, "n, m ≥ 0 }") {
		t.Errorf("the task is:\n%s", text)
	}
}

func TestErrors(t *testing.T) {
	for cell, want := range map[string]string{
		"%exercise":                                      "needs a kind of task",
		"%exercise folow --seed a":                       "Did you mean follow?",
		"%exercise cyk":                                  "%exercise cyk --seed alice",
		"%exercise cyk --seed a --level 4":               "from 1 to 3",
		"%exercise cyk --seed Jana Malá":                 "Malá is one argument too many",
		"%practice first":                                "There is no grammar yet",
		cnf + "%practice cnf":                            "has no kind cnf",
		cnf + "%practice cyk":                            "needs a word",
		cnf + "%practice cyk ε":                          "The empty word has no table",
		cnf + "%practice first ab":                       "one argument too many",
		cnf + "%practice cyk " + strings.Repeat("a", 16): "the limit for practice",
	} {
		magictest.Contains(t, magictest.Error(t, cell).Message, want)
	}
}
