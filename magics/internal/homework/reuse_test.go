package homework

import (
	"slices"
	"testing"

	"pgregory.net/rapid"

	"gramatika/core/equiv"
	"gramatika/core/language"
	"gramatika/internal/grammartest"
	"gramatika/magics/internal/command"
)

func languageOfRules(text string) language.Language {
	return language.OfGrammar(grammartest.Parse(text).General())
}

func TestNamelessKeepsTheLanguage(t *testing.T) {
	grammartest.Check(t, func(t *rapid.T) {
		g := grammartest.Random(t)
		h, _ := nameless(language.OfGrammar(g.General())).ContextFree()
		if !slices.Equal(grammartest.Language(g, 5), grammartest.Language(h, 5)) {
			t.Fatalf("%v became %v", g, h)
		}
	})
}

func TestAComparisonIsReusedOnlyForTheSameRules(t *testing.T) {
	c := &command.Call{Ctx: t.Context(), Host: command.Host{Cache: &command.Cache{}}}
	for _, test := range []struct {
		goal, answer    string
		ignoreEpsilon   bool
		differs, reused bool
	}{
		{goal: "S -> a S b | c", answer: "S -> a X | c; X -> S Y; Y -> b"},
		{goal: "S -> a S b | c", answer: "Z -> c | a B; A -> b; B -> Z A", reused: true},
		{goal: "S -> a S b | c", answer: "S -> b X | c; X -> S Y; Y -> a", differs: true},
		{goal: "S -> a S b | c", answer: "X -> S Y; S -> a X | c; Y -> b", differs: true},
		{goal: "S -> a S d | c", answer: "S -> a X | c; X -> S Y; Y -> b", differs: true},
		{goal: "S -> a S b | ε", answer: "S -> a S b | a b", differs: true},
		{goal: "S -> a S b | ε", answer: "S -> a S b | a b", ignoreEpsilon: true},
	} {
		searched := false
		options := equiv.Options{IgnoreEpsilon: test.ignoreEpsilon, Progress: func(int) { searched = true }}
		result, err := compareOnce(c, languageOfRules(test.goal), languageOfRules(test.answer), options)
		if err != nil || (result.Verdict == equiv.Different) != test.differs || searched == test.reused {
			t.Errorf("%+v: %+v, searched: %v, %v", test, result, searched, err)
		}
	}
}
